package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Fit;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.Vectors;
import io.regimevol.realized.RealizedFilter;
import io.regimevol.stats.Likelihoods;
import io.regimevol.stats.NeweyWest;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Vuong's test in sample, as in Calvet, Fisher and Thompson (2006), section 5.1. */
@Command(
        name = "vuong",
        description = "Which of two models that are not nested has the better BIC? Vuong's test in sample.",
        footer = {"%nExample:", "  regimevol test vuong bmsm cc-garch simulated-pair.csv -k 4"})
final class VuongCommand implements Subcommand {
    @Parameters(index = "0+", paramLabel = "FIRST", description = TestFlags.FITTED)
    private String firstModel;

    @Parameters(index = "0+", paramLabel = "SECOND", description = "Its rival.")
    private String secondModel;

    @Mixin
    private TestFlags flags;

    @Override
    public void run(Streams streams) {
        Trial trial = flags.read(streams, firstModel, secondModel);
        trial.subjects().forEach(Subject::requireDensity);
        Subject one = trial.subjects().getFirst();
        Subject other = trial.subjects().getLast();
        if (Nesting.obstacle(one.spec(), other.spec()).isEmpty()
                || Nesting.obstacle(other.spec(), one.spec()).isEmpty()) {
            throw new BadInputException(one.label() + " and " + other.label() + " are nested, so use 'test ratio'");
        }
        Fit<?> first = trial.fit(one);
        Fit<?> second = trial.fit(other);
        if (!explained(first.model()).equals(explained(second.model()))) {
            throw new BadInputException("the likelihoods of " + one.label() + " and " + other.label()
                    + " are of different data, so they do not compare; a backtest compares their forecasts");
        }
        double[] ones =
                first.model().filter(trial.columns(first.model().spec())).logDensities();
        double[] others =
                second.model().filter(trial.columns(second.model().spec())).logDensities();
        // An observation that either likelihood is conditional on counts for neither.
        int from = 0;
        while (from < ones.length && (ones[from] == 0 || others[from] == 0)) {
            from++;
        }
        double[] a = Arrays.copyOfRange(ones, from, ones.length);
        double[] b = Arrays.copyOfRange(others, from, others.length);
        int extra = first.freeParameters() - second.freeParameters();
        int lags = NeweyWest.automaticLags(Vectors.generate(a.length, t -> a[t] - b[t]));
        List<Double> sums = List.of(Arrays.stream(a).sum(), Arrays.stream(b).sum());
        trial.findings("Vuong's test", from)
                .put("logLikelihoods", sums)
                .put("freeParameters", List.of(first.freeParameters(), second.freeParameters()))
                .put("lags", lags)
                .table(new Table("model", "log-likelihood", "parameters")
                        .row(one.label(), Table.fixed(sums.getFirst(), 3), first.freeParameters())
                        .row(other.label(), Table.fixed(sums.getLast(), 3), second.freeParameters()))
                .test("vuong", "Vuong", Likelihoods.vuong(a, b, extra))
                .test("vuongHac", "with " + lags + " Newey-West lags", Likelihoods.vuongHac(a, b, extra, lags))
                .remark("A positive statistic favours " + one.label() + ". Each parameter is charged as in the BIC.")
                .remark("The p-values are two-sided. They do not hold if one model is a special case of the other.")
                .print();
    }

    /** What a model's density is of. Models of a measure of variance differ in whether it includes the return. */
    private static List<?> explained(Model model) {
        Spec<?> spec = model.spec();
        if (spec.observes().getFirst() == Spec.Observed.RETURN) {
            return Collections.nCopies(spec.assets(), Spec.Observed.RETURN);
        }
        try (Filter filter = model.newFilter()) {
            return filter instanceof RealizedFilter
                    ? List.of(Spec.Observed.REALIZED_VARIANCE)
                    : List.of(spec.name(), spec.observes());
        }
    }
}
