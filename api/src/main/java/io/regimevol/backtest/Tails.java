package io.regimevol.backtest;

import io.regimevol.internal.Vectors;
import io.regimevol.internal.shock.StudentT;
import java.util.Arrays;

/**
 * How unlikely each return was under its forecast, allowing for what is not known about the far tails: paths that were
 * not drawn, and parameters that were estimated.
 */
final class Tails {
    /** No such doubt makes a tail heavier than this, so that a loss of hundreds of deviations is never excused. */
    private static final StudentT HEAVIEST = new StudentT(3);

    private final Allowance allowance;
    private final double[] returns;
    private final double[] residuals;
    private final double[] transforms;
    private final double[] tested;

    Tails(Forecasts forecasts, int paths, Allowance allowance) {
        this.allowance = allowance;
        returns = forecasts.returns();
        residuals = forecasts.residuals();
        transforms = forecasts.transforms();
        if (forecasts.horizon() > 1) {
            // A simulated law ends abruptly beyond its furthest path.
            double unseen = 1 / (paths + 1.0);
            Arrays.setAll(
                    transforms,
                    i -> transforms[i] < 0.5
                            ? raised(transforms[i], unseen, residuals[i])
                            : 1 - raised(1 - transforms[i], unseen, -residuals[i]));
        }
        tested = Vectors.map(forecasts.apart(transforms), allowance::transform);
    }

    /** The integral transforms of the forecasts that do not overlap. */
    double[] tested() {
        return tested;
    }

    Verdict.Extreme worstLoss() {
        return extreme(-1);
    }

    Verdict.Extreme largestGain() {
        return extreme(1);
    }

    private Verdict.Extreme extreme(int side) {
        int extreme = 0;
        for (int i = 1; i < returns.length; i++) {
            boolean further = side * residuals[i] > side * residuals[extreme];
            if (tail(side, i) < tail(side, extreme) || (tail(side, i) == tail(side, extreme) && further)) {
                extreme = i;
            }
        }
        double tail = tail(side, extreme);
        double chance = raised(tail, allowance.farTail(tail), -side * residuals[extreme]);
        // This is exact for independent periods, and errs on the safe side for overlapping ones.
        double p = -Math.expm1(returns.length * Math.log1p(-chance));
        return new Verdict.Extreme(extreme, returns[extreme], residuals[extreme], p);
    }

    private double tail(int side, int i) {
        return side < 0 ? transforms[i] : 1 - transforms[i];
    }

    /** Raises a lower tail's probability toward {@code doubt}. */
    private static double raised(double probability, double doubt, double residual) {
        return probability < doubt ? Math.max(probability, Math.min(doubt, HEAVIEST.cdf(residual))) : probability;
    }
}
