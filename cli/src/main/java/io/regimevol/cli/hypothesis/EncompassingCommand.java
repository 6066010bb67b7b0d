package io.regimevol.cli.hypothesis;

import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.ModelRun;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.stats.Estimate;
import io.regimevol.stats.ForecastRegression;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The forecast regressions of Maheu and McCurdy (2001), Tables 4 and 5. */
@Command(
        name = "encompassing",
        description = "Does one variance forecast add to another? Regressions out of sample.",
        footer = {"%nExample:", "  regimevol test encompassing sm-armax armax simulated-realized.csv"})
final class EncompassingCommand implements Subcommand {
    @Parameters(index = "0+", paramLabel = "FIRST", description = TestFlags.FITTED_OR_SAVED)
    private String firstModel;

    @Parameters(index = "0+", paramLabel = "SECOND", description = "Its rival.")
    private String secondModel;

    @Option(names = "--lags", paramLabel = "N", description = "Newey-West lags. Default: their automatic choice.")
    private @Nullable Integer lags;

    @Mixin
    private SplitFlags split;

    @Mixin
    private TestFlags flags;

    @Override
    public void run(Streams streams) {
        Trial trial = flags.read(split.columns(), streams, firstModel, secondModel);
        Backtest backtest = split.run(trial);
        ModelRun one = backtest.runs().getFirst();
        ModelRun other = backtest.runs().getLast();
        double[] outcomes = one.forecasts(1).observedVariance();
        double[] first = one.forecasts(1).expectedVariance();
        double[] second = other.forecasts(1).expectedVariance();
        double factor = SplitFlags.varianceFactor(backtest);
        int used = lags != null ? lags : ForecastRegression.automaticLags(outcomes, first, second);
        ForecastRegression both = ForecastRegression.encompassing(outcomes, first, second, used, factor);

        List<Estimate> coefficients = both.coefficients();
        List<String> names = List.of("intercept", one.label(), other.label());
        Table table = new Table("regressor", "coefficient", "std. error");
        for (int j = 0; j < names.size(); j++) {
            table.row(
                    names.get(j),
                    coefficients.get(j).value(),
                    coefficients.get(j).standardError());
        }
        trial.findings("Encompassing regression", backtest.options().training())
                .put("coefficients", coefficients.stream().map(Estimate::value).toList())
                .put(
                        "standardErrors",
                        coefficients.stream().map(Estimate::standardError).toList())
                .put("rSquared", both.rSquared())
                .put("lags", used)
                .put("varianceFactor", factor)
                .table(table)
                .test(
                        "firstAddsNothing",
                        one.label() + " adds nothing",
                        coefficients.get(1).against(0))
                .test(
                        "secondAddsNothing",
                        other.label() + " adds nothing",
                        coefficients.get(2).against(0))
                .remark("The outcome is " + (backtest.realized() ? "realized variance" : "the squared return")
                        + ", and R-squared is " + Table.fixed(both.rSquared(), 3)
                        + ". A small p-value says that a forecast adds to the other.")
                .remark("The errors have " + used + " Newey-West lags, and a variance factor of "
                        + Table.fixed(factor, 2) + " for estimation.")
                .print();
    }
}
