package io.regimevol.garch;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.garch.GarchForm.Order;
import io.regimevol.garch.RsGarch.Variant;
import io.regimevol.internal.estimate.Estimate;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Likelihood;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The fit of two or more regimes. */
final class SwitchingProblem extends GarchProblem {
    private static final double FEW_OBSERVATIONS = 10;

    // Long-run variances over the sample's: one at which Gray's forecasts count as exploding, and one to rule out.
    private static final double EXPLODED = 100;
    private static final double ABSURD = 1e5;

    /** What a second search asks for that the best maximum lacks. */
    enum Demand {
        NONE,
        /** Regimes with different lags cannot be renumbered, so their order has to be searched for. */
        ORDER,
        STABLE_REGIMES
    }

    private final Series sample;
    private final Layout layout;
    private final SwitchingStarts starts;
    private final Demand demand;

    SwitchingProblem(Series sample, Demand demand) {
        super(List.of(sample));
        this.sample = sample;
        this.demand = demand;
        layout = sample.layout;
        starts = new SwitchingStarts(sample);
    }

    static Fit<RsGarch> fit(Spec<RsGarch> spec, Series sample, FitOptions options) {
        boolean global = options.warmStart().isEmpty();
        Estimate<RsGarch> fit = search(spec, sample, options, Demand.NONE).orElseThrow();
        if (options.fixed().isEmpty() && !rising(fit.model().unconditionalVariances())) {
            fit = search(spec, sample, options, Demand.ORDER).orElse(fit);
        }
        // Gray's forecasts can explode although (10) exists, and further ahead than the guard looks.
        if (sample.layout.variant == Variant.GRAY && farthestForecast(fit.model()) > EXPLODED * sample.variance) {
            fit = search(spec, sample, options, Demand.STABLE_REGIMES).orElse(fit);
        }
        return global ? fit.withWarnings(compareWithOneRegime(fit, sample, options)) : fit;
    }

    private static double farthestForecast(RsGarch model) {
        try (UnivariateFilter filter = model.newFilter()) {
            return filter.variance(GrayPaths.LONGEST);
        }
    }

    /** Returns nothing where no maximum meets a demand; without a demand, that is a refusal. */
    private static Optional<Estimate<RsGarch>> search(
            Spec<RsGarch> spec, Series sample, FitOptions options, Demand demand) {
        try {
            return Optional.of(Estimator.fit(
                    spec, new SwitchingProblem(sample, demand), options, new double[][] {sample.returns}));
        } catch (BadInputException refusal) {
            if (demand == Demand.NONE) {
                throw refusal;
            }
            return Optional.empty();
        }
    }

    /** Warns where the regimes do not pay for their parameters, by the criterion of Hannan and Quinn. */
    private static List<String> compareWithOneRegime(Fit<RsGarch> fit, Series sample, FitOptions options) {
        Order longest = sample.layout.orders.stream()
                .max(Comparator.comparingInt(Order::variances).thenComparingInt(Order::squares))
                .orElseThrow();
        Fit<Garch> single;
        try {
            single = Garch.spec(sample.layout.form.withOrders(List.of(longest)))
                    .fit(
                            FitOptions.defaults().withThreads(options.threads()).withStandardErrors(false),
                            sample.returns);
        } catch (BadInputException noRegularMaximum) {
            return List.of();
        }
        double gain = fit.logLikelihood() - single.logLikelihood();
        int extra = fit.freeParameters() - single.freeParameters();
        if (extra <= 0 || gain > extra * Math.log(Math.log(fit.observations()))) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "the data give little evidence of %d regimes: %d more parameters than plain garch change the"
                        + " log-likelihood by only %+.1f",
                sample.layout.regimes,
                extra,
                gain));
    }

    private static boolean rising(double[] values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i - 1] <= values[i]);
    }

    @Override
    boolean stableRegimes() {
        return super.stableRegimes() || demand == Demand.STABLE_REGIMES;
    }

    @Override
    public Likelihood newLikelihood() {
        return TwoRegimeLikelihood.covers(layout)
                ? new TwoRegimeLikelihood(layout, sample.returns)
                : new Tape(layout, sample.returns);
    }

    @Override
    public List<double[]> starts() {
        return starts.spread();
    }

    @Override
    public List<double[]> neighbours(double[] theta) {
        return starts.around(theta);
    }

    @Override
    public List<double[]> departures(double[] nested) {
        return starts.departures(nested);
    }

    @Override
    public Effort effort() {
        return new Effort(Integer.MAX_VALUE, 2 * layout.regimes + starts.draws() / 6, 200, false);
    }

    @Override
    public Optional<String> irregularity(double[] theta) {
        Start start = sample.start(canonical(theta));
        double[] variances = start.variances;
        if (Arrays.stream(variances).anyMatch(variance -> variance > ABSURD * sample.variance)) {
            return Optional.of(
                    "also rises toward parameters whose unconditional variance is out of all proportion to the sample's");
        }
        if (demand == Demand.ORDER && !rising(variances)) {
            return Optional.of("is higher where the regimes, with their different lags, swap their order of variance");
        }
        return super.irregularity(theta);
    }

    /** Sorts each set of regimes that have the same lags by unconditional variance. */
    @Override
    public double[] canonical(double[] theta) {
        double[] variances = sample.start(theta).variances;
        int regimes = layout.regimes;
        int[] source = IntStream.range(0, regimes).toArray();
        for (int i = 0; i < regimes; i++) {
            for (int j = i + 1; j < regimes; j++) {
                if (layout.orders.get(i).equals(layout.orders.get(j)) && variances[source[j]] < variances[source[i]]) {
                    int lower = source[j];
                    source[j] = source[i];
                    source[i] = lower;
                }
            }
        }
        double[] sorted = theta.clone();
        for (int[] table : List.of(layout.omega, layout.alpha, layout.beta)) {
            for (int cell = 0; cell < table.length; cell++) {
                int from = table[cell - cell % regimes + source[cell % regimes]];
                Layout.write(sorted, table[cell], Layout.read(theta, from, 0));
            }
        }
        for (int cell = 0; cell < layout.transition.length; cell++) {
            int from = layout.transition[source[cell / regimes] * regimes + source[cell % regimes]];
            Layout.write(sorted, layout.transition[cell], Layout.read(theta, from, 0));
        }
        return sorted;
    }

    @Override
    public List<String> warnings(double[] theta) {
        List<String> warnings = super.warnings(theta);
        Start start = sample.start(theta);
        for (int i = 0; i < layout.regimes; i++) {
            if (start.probabilities[i] * observations() < FEW_OBSERVATIONS) {
                warnings.add("regime " + (i + 1) + " is expected in fewer than ten of the sample's periods, so its"
                        + " parameters mean little; try fewer regimes");
            } else if (start.recursion.leaving(i) > 0.5) {
                warnings.add("regime " + (i + 1) + " lasts under two periods on average, so it shapes the errors' law"
                        + " more than it marks spells of volatility");
            }
        }
        if (demand == Demand.STABLE_REGIMES) {
            warnings.add(
                    "each regime's alpha + beta is kept below 1, as forecasts explode at the likelihood's free maximum");
        }
        if (!rising(start.variances)) {
            warnings.add("the regimes are not in order of unconditional variance, since their lags or fixed parameters"
                    + " tell them apart");
        }
        return warnings;
    }
}
