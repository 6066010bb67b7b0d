package io.regimevol.risk;

import io.regimevol.internal.horizon.VarianceLaw;
import io.regimevol.kernel.math.BellSums;
import io.regimevol.kernel.math.Gaussian;

/** The symmetric law of a summed return about its mean, on a {@link VarianceLaw}. Nothing here allocates. */
final class SummedShock {
    private static final int MAX_ITERATIONS = 200;

    /** In units of the law's scale, a distance beyond which nothing is left. */
    private static final double FARTHEST = 100;

    private final VarianceLaw law;

    // A shortfall is asked for right after its value at risk.
    private double solvedTail = Double.NaN;
    private double solvedDistance;

    // At the last distance, in units of the law's scale.
    private double tail;
    private double density;
    private double excess;

    SummedShock(VarianceLaw law) {
        this.law = law;
    }

    /** Says that the law has changed. */
    void forget() {
        solvedTail = Double.NaN;
    }

    double cdf(double value) {
        evaluate(Math.min(Math.abs(value) / law.scale, FARTHEST));
        return value > 0 ? 1 - tail : tail;
    }

    /** Returns the mean of the shock less a value, where that is positive. */
    double excess(double value) {
        evaluate(Math.abs(value) / law.scale);
        return law.scale * excess + Math.max(0, -value);
    }

    double quantile(double probability) {
        double wanted = Math.min(probability, 1 - probability);
        if (wanted != solvedTail) {
            solvedDistance = wanted == 0.5 ? 0 : distance(wanted);
            solvedTail = wanted;
        }
        return (probability < 0.5 ? -law.scale : law.scale) * solvedDistance;
    }

    /** Newton's method on the log of the tail, which is nearly straight, kept inside a bracket. */
    private double distance(double wanted) {
        double near = 0;
        double far = FARTHEST;
        double distance =
                (Gaussian.ROUGH_QUANTILE_ERROR - Gaussian.roughQuantile(wanted)) * law.deviation() / law.scale;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            evaluate(distance);
            near = tail > wanted ? distance : near;
            far = tail > wanted ? far : distance;
            double step = Math.log(tail / wanted) * tail / density;
            double next = distance + step;
            if (Math.abs(step) < 1e-6 * distance) {
                return next;
            }
            distance = next > near && next < far ? next : Math.min(2 * distance, (near + far) / 2);
        }
        return distance;
    }

    private void evaluate(double distance) {
        BellSums bells = law.bells;
        bells.evaluate(distance * distance / 2, 0);
        double least = Math.sqrt(law.lowest);
        double z = distance / least;
        double leastTail = z < 10 ? Gaussian.cdf(-z) : 0;
        double leastDensity = z < 10 ? Gaussian.density(z) : 0;
        tail = Math.max(0, leastTail + distance * bells.overVariance);
        density = leastDensity / least + distance * distance * bells.overSquare - bells.overVariance;
        excess = least * leastDensity - distance * leastTail + bells.sum;
    }
}
