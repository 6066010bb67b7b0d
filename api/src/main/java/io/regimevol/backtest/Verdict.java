package io.regimevol.backtest;

import io.regimevol.stats.TestResult;
import io.regimevol.stats.TrafficLight;
import java.util.List;
import java.util.Optional;

/**
 * Whether one contender's risk forecasts held at one horizon. Eight tests are made, each at {@link #SIZE}, so that a
 * true model fails at most about once in twenty. A fitted model is not blamed for the ordinary error of its estimates.
 *
 * @param outcome passes only if the value at risk and the distribution both do
 * @param valueAtRisk judges the breaches' number, timing and depth, and the worst loss
 * @param distribution judges the integral transforms, their lower tail, the worst loss and the largest gain
 * @param faults the tests that rejected, the gravest first
 * @param shortfall the expected-shortfall backtest, {@link io.regimevol.stats.ExactCoverage#shortfall}
 * @param trafficLight at horizon 1 only, as Basel defines no other; it makes no allowance for estimation
 */
public record Verdict(
        Outcome outcome,
        Outcome valueAtRisk,
        Outcome distribution,
        List<Fault> faults,
        TestResult shortfall,
        Extreme worstLoss,
        Extreme largestGain,
        Optional<TrafficLight> trafficLight) {
    /** The size of each test behind a verdict: an equal share of 5%. */
    public static final double SIZE = 0.05 / 8;

    /** Copies the list. */
    public Verdict {
        faults = List.copyOf(faults);
    }

    /** The answer to one question. */
    public enum Outcome {
        /** No test rejected. */
        PASSES,
        /** At least one did. */
        FAILS,
        /** The forecasts, or the paths behind them, are too few for any test but those of the extremes, which held. */
        UNTESTED
    }

    /** What a test found. */
    public enum Fault {
        /** The worst loss was beyond belief. */
        EXTREME_LOSS,
        /** So was the largest gain. */
        EXTREME_GAIN,
        /** Kupiec's test, with more breaches than promised. */
        TOO_MANY_BREACHES,
        /** Kupiec's test, with fewer. */
        TOO_FEW_BREACHES,
        /** The expected shortfall was understated. */
        SHORTFALL,
        /** Christoffersen's test of independence. */
        DEPENDENT_BREACHES,
        /** Berkowitz's test of the lower 5%. */
        LOWER_TAIL,
        /** Berkowitz's test of the normal scores' mean, variance and autocorrelation. */
        MOMENTS,
        /** The Cramer-von Mises test. */
        SHAPE
    }

    /**
     * The return that its forecast made least likely, on one side.
     *
     * @param index its position in {@link Forecasts}
     * @param value the summed return
     * @param deviations its distance from the forecast mean, in forecast standard deviations; negative for a loss
     * @param pValue the chance that a true model meets anything as unlikely on that side, over the whole test
     */
    public record Extreme(int index, double value, double deviations, double pValue) {}
}
