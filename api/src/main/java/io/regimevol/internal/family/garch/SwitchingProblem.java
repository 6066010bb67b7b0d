package io.regimevol.internal.family.garch;

import io.regimevol.internal.estimate.Likelihood;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The fit of two or more regimes. */
final class SwitchingProblem extends GarchProblem {
    private static final double FEW_OBSERVATIONS = 10;

    /** A long-run variance, over the sample's, to rule out. */
    private static final double ABSURD = 1e5;

    /** What a second search asks for that the best maximum lacks. */
    enum Demand {
        NONE,
        /** Regimes with different lags cannot be renumbered, so their order has to be searched for. */
        ORDER,
        STABLE_REGIMES
    }

    private final GarchSample sample;
    private final CoefficientIndex index;
    private final SwitchingStartingValues starts;
    private final Demand demand;

    SwitchingProblem(GarchStructure structure, double[][] columns, Demand demand) {
        super(structure, columns);
        sample = series.getFirst();
        this.demand = demand;
        index = sample.index;
        starts = new SwitchingStartingValues(sample);
    }

    static boolean rising(double[] values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i - 1] <= values[i]);
    }

    @Override
    boolean stableRegimes() {
        return super.stableRegimes() || demand == Demand.STABLE_REGIMES;
    }

    @Override
    public Likelihood newLikelihood() {
        return TwoRegimeLikelihood.covers(index)
                ? new TwoRegimeLikelihood(index, sample.returns)
                : new GeneralLikelihood(index, sample.returns);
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
        return new Effort(Integer.MAX_VALUE, 2 * index.regimes + starts.draws() / 6, 200, false);
    }

    @Override
    public Optional<String> irregularity(double[] theta) {
        InitialState start = sample.start(canonical(theta));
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
        int regimes = index.regimes;
        int[] source = IntStream.range(0, regimes).toArray();
        for (int i = 0; i < regimes; i++) {
            for (int j = i + 1; j < regimes; j++) {
                if (index.orders.get(i).equals(index.orders.get(j)) && variances[source[j]] < variances[source[i]]) {
                    int lower = source[j];
                    source[j] = source[i];
                    source[i] = lower;
                }
            }
        }
        double[] sorted = theta.clone();
        for (int[] table : List.of(index.omega, index.alpha, index.beta)) {
            for (int cell = 0; cell < table.length; cell++) {
                int from = table[cell - cell % regimes + source[cell % regimes]];
                CoefficientIndex.write(sorted, table[cell], CoefficientIndex.read(theta, from, 0));
            }
        }
        for (int cell = 0; cell < index.transition.length; cell++) {
            int from = index.transition[source[cell / regimes] * regimes + source[cell % regimes]];
            CoefficientIndex.write(sorted, index.transition[cell], CoefficientIndex.read(theta, from, 0));
        }
        return sorted;
    }

    @Override
    public List<String> warnings(double[] theta) {
        List<String> warnings = super.warnings(theta);
        InitialState start = sample.start(theta);
        for (int i = 0; i < index.regimes; i++) {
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
