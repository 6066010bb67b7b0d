package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.model.RealizedErrors;
import io.regimevol.stats.Residuals;
import java.util.Arrays;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The residual tests of Klaassen (2002), Table 2, and of Maheu and McCurdy (2001), Table 3. */
@Command(
        name = "residuals",
        description = "Is a pattern left in the residuals? Box-Pierce, Ljung-Box and Tsay in sample.",
        footer = {"%nExample:", "  regimevol test residuals garch simulated-bars.csv"})
final class ResidualsCommand implements Subcommand {
    private static final int TSAY_LAGS = 4;

    @Parameters(index = "0+", paramLabel = "MODEL", description = TestFlags.FITTED_OR_SAVED)
    private String modelName;

    @Option(names = "--lags", paramLabel = "N", description = "The lags of Box-Pierce and Ljung-Box. Default: 10.")
    private int lags = 10;

    @Mixin
    private TestFlags flags;

    @Override
    public void run(Streams streams) {
        Trial trial = flags.read(streams, modelName);
        Subject subject = trial.subjects().getFirst();
        if (subject.spec().assets() > 1) {
            throw new BadInputException("this test is of one series, and " + subject.label() + " models several");
        }
        Model model = trial.model(subject);
        double[][] columns = trial.columns(model.spec());
        Optional<double[]> errors = realizedErrors(model, columns);
        double[] z = errors.orElseGet(() -> model.filter(columns).standardizedResiduals(0));
        double[] squares = Vectors.map(z, x -> x * x);
        String tested = errors.isPresent() ? "errors in realized variance" : "returns";
        trial.findings("Residuals of " + subject.label(), trial.series().size() - z.length)
                .put("residuals", tested)
                .put("lags", lags)
                .test("boxPierce", "Box-Pierce", Residuals.boxPierce(z, lags))
                .test("robustLjungBox", "robust Ljung-Box", Residuals.robustLjungBox(z, lags))
                .test("squaresBoxPierce", "Box-Pierce on squares", Residuals.boxPierce(squares, lags))
                .test("squaresLjungBox", "Ljung-Box on squares", Residuals.ljungBox(squares, lags))
                .test("tsay", "Tsay", Residuals.tsay(z, TSAY_LAGS))
                .test("tsayWald", "Tsay, Wald form", Residuals.tsayWald(z, TSAY_LAGS))
                .remark("The residuals are the standardized " + tested
                        + ". A small p-value means that a pattern is left.")
                .remark("A fit removes some autocorrelation by itself, so those p-values are on the large side.")
                .remark("The Wald form is the 2001 paper's, and rejects too often.")
                .print();
    }

    /** They start at the second day, since the first has no forecast. */
    private static Optional<double[]> realizedErrors(Model model, double[][] columns) {
        try (Filter filter = model.newFilter()) {
            if (!(filter instanceof RealizedErrors source)) {
                return Optional.empty();
            }
            double[] errors = new double[columns[0].length];
            double[] row = new double[columns.length];
            for (int t = 0; t < errors.length; t++) {
                errors[t] = source.standardizedError(columns[0][t]);
                filter.observe(Vectors.row(columns, t, row));
            }
            return Optional.of(Arrays.copyOfRange(errors, 1, errors.length));
        }
    }
}
