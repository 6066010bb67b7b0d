package io.regimevol.backtest;

import io.regimevol.backtest.Verdict.Fault;
import io.regimevol.backtest.Verdict.Outcome;
import io.regimevol.stats.Density;
import io.regimevol.stats.ExactCoverage;
import io.regimevol.stats.TestResult;
import io.regimevol.stats.TrafficLight;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The tests of one contender's forecast laws at one horizon, and the verdict that they add up to. */
record RiskTests(Score.CoverageScore coverage, Score.DensityScore density, Verdict verdict) {
    private static final double LOWER_TAIL = 0.05;

    private static final Set<Fault> OF_VALUE_AT_RISK = Set.of(
            Fault.EXTREME_LOSS,
            Fault.TOO_MANY_BREACHES,
            Fault.TOO_FEW_BREACHES,
            Fault.SHORTFALL,
            Fault.DEPENDENT_BREACHES);

    private static final Set<Fault> OF_DISTRIBUTION =
            Set.of(Fault.EXTREME_LOSS, Fault.EXTREME_GAIN, Fault.LOWER_TAIL, Fault.MOMENTS, Fault.SHAPE);

    static RiskTests of(Forecasts forecasts, Tails tails, Allowance allowance, BacktestOptions options) {
        double rate = 1 - options.level();
        Testable testable = Testable.of(forecasts);
        double[] transforms = tails.tested();
        boolean[] hits = forecasts.breaches();
        Score.CoverageScore coverage = coverage(forecasts, hits, allowance, rate);
        Score.DensityScore density = new Score.DensityScore(
                Arrays.stream(forecasts.logDensities()).average().orElseThrow(),
                testable.test(() -> allowance.widen(Density.berkowitz(transforms), TestMoments.BERKOWITZ)),
                testable.test(() -> allowance.widen(
                        Density.berkowitzTail(transforms, LOWER_TAIL), TestMoments.lowerTail(LOWER_TAIL))),
                testable.test(() -> allowance.widen(Density.cramerVonMises(transforms), TestMoments.CRAMER_VON_MISES)));
        TestResult shortfall = testable.test(
                () -> ExactCoverage.shortfall(transforms, rate, allowance.varianceFactor(TestMoments.depths(rate))));
        Verdict.Extreme loss = tails.worstLoss();
        Verdict.Extreme gain = tails.largestGain();

        Map<Fault, Double> pValues =
                new EnumMap<>(Map.of(Fault.EXTREME_LOSS, loss.pValue(), Fault.EXTREME_GAIN, gain.pValue()));
        boolean judged = testable.enough() && options.paths() >= pathsNeeded(forecasts, options.level());
        if (judged) {
            boolean many = coverage.breaches() > rate * coverage.tested();
            pValues.put(
                    many ? Fault.TOO_MANY_BREACHES : Fault.TOO_FEW_BREACHES,
                    coverage.kupiec().pValue());
            pValues.put(Fault.SHORTFALL, shortfall.pValue());
            pValues.put(Fault.DEPENDENT_BREACHES, coverage.independence().pValue());
            pValues.put(Fault.LOWER_TAIL, density.berkowitzTail().pValue());
            pValues.put(Fault.MOMENTS, density.berkowitz().pValue());
            pValues.put(Fault.SHAPE, density.cramerVonMises().pValue());
        }
        List<Fault> faults = pValues.entrySet().stream()
                .filter(test -> test.getValue() < Verdict.SIZE)
                .map(Map.Entry::getKey)
                .toList();

        Outcome otherwise = judged ? Outcome.PASSES : Outcome.UNTESTED;
        Verdict verdict = new Verdict(
                faults.isEmpty() ? otherwise : Outcome.FAILS,
                Collections.disjoint(faults, OF_VALUE_AT_RISK) ? otherwise : Outcome.FAILS,
                Collections.disjoint(faults, OF_DISTRIBUTION) ? otherwise : Outcome.FAILS,
                faults,
                shortfall,
                loss,
                gain,
                forecasts.horizon() == 1 && testable.enough()
                        ? Optional.of(TrafficLight.of(hits, rate))
                        : Optional.empty());
        return new RiskTests(coverage, density, verdict);
    }

    /**
     * A quantile from N paths is breached up to 1 / N too often. With this many, that moves the count of breaches by less
     * than its standard deviation.
     */
    static int pathsNeeded(Forecasts forecasts, double level) {
        double separate = Math.ceilDiv(forecasts.size(), forecasts.horizon());
        return forecasts.horizon() == 1 ? 0 : (int) Math.round(Math.sqrt(separate / Math.min(1 - level, 0.01)));
    }

    private static Score.CoverageScore coverage(Forecasts forecasts, boolean[] all, Allowance allowance, double rate) {
        double[] returns = forecasts.returns();
        double[] shortfall = forecasts.expectedShortfall();
        int[] breached = IntStream.range(0, all.length).filter(i -> all[i]).toArray();
        boolean[] hits = new boolean[Math.ceilDiv(all.length, forecasts.horizon())];
        int count = 0;
        for (int i = 0; i < hits.length; i++) {
            hits[i] = all[i * forecasts.horizon()];
            count += hits[i] ? 1 : 0;
        }
        Testable testable = Testable.of(forecasts);
        double factor = allowance.varianceFactor(TestMoments.breaches(rate));
        return new Score.CoverageScore(
                (double) breached.length / all.length,
                hits.length,
                count,
                Arrays.stream(breached).mapToDouble(i -> -returns[i]).sum()
                        / Arrays.stream(breached).mapToDouble(i -> shortfall[i]).sum(),
                testable.test(() -> ExactCoverage.kupiec(hits, rate, factor)),
                testable.test(() -> ExactCoverage.independence(hits)),
                testable.test(() -> ExactCoverage.conditional(hits, rate, factor)));
    }
}
