package io.regimevol.internal.family.multifractal;

import io.regimevol.kernel.math.Log;

/**
 * The part of the variance that past returns fix, apart from the hidden components: exp(x) for leverage, times the
 * squared ratio of a moving mean absolute return to its starting level. It allocates nothing.
 */
final class VarianceFactor {
    static final int VALUES = 4;

    /** The decay of the mean square that a return is measured against. It includes that return, so z stays near 4 at most. */
    private static final double RUNNING_DECAY = 0.94;

    private static final double LARGEST_SHOCK = 4;
    private static final double LARGEST_LOG = 30;
    private static final double FARTHEST_DRIFT = 1e4;
    private static final double NEGLIGIBLE = 1e-200;

    final double leverage;
    final double decay;
    private final double level;
    /** The weight of one period in the moving mean; 0 without a drift. */
    private final double pace;

    private double x;
    private double squares;
    private double weights;
    private double drift = 1;

    /** Takes the parameters of the extensions alone. */
    VarianceFactor(Extensions extensions, double[] added) {
        leverage = extensions.leverage() ? added[extensions.leverageAt()] : 0;
        decay = extensions.leverage() ? added[extensions.leverageAt() + 1] : 0;
        level = extensions.drift() ? added[extensions.driftAt()] : 1;
        pace = extensions.drift() ? 1 / added[extensions.driftAt() + 1] : 0;
    }

    /** Returns the log of the factor on the next period's variance. */
    double log() {
        return pace == 0 ? x : x + 2 * Log.of(drift);
    }

    double leverageLog() {
        return x;
    }

    /** Tells whether the leverage term is at its limit, where the parameters no longer move it. */
    boolean isCapped() {
        return Math.abs(x) == LARGEST_LOG;
    }

    /** Returns the factor that is expected at a horizon, taking the shocks as standard normal and the level as settled. */
    double expected(int horizon) {
        double kept = horizon == 1 ? 1 : Math.pow(decay, horizon - 1.0);
        double spread = leverage * leverage * (1 - kept * kept) / (1 - decay * decay);
        return drift * drift * Math.exp(Math.min(kept * x + 0.5 * spread, LARGEST_LOG));
    }

    /** Takes a return over a span of periods, already scaled to one period, and gives its shock. */
    double observe(double periods, double value) {
        if (pace > 0) {
            double weight = periods == 1 ? pace : -Math.expm1(periods * Math.log1p(-pace));
            drift = within(drift + weight * (Math.abs(value) / level - drift), 1 / FARTHEST_DRIFT, FARTHEST_DRIFT);
        }
        return moveLeverage(periods, value);
    }

    /** Moves the leverage term alone. */
    double moveLeverage(double periods, double value) {
        double kept = periods == 1 ? RUNNING_DECAY : Math.pow(RUNNING_DECAY, periods);
        squares = kept * squares + (1 - kept) * (value * value);
        squares = squares < NEGLIGIBLE ? 0 : squares;
        weights = kept * weights + (1 - kept);
        double shock = squares == 0 ? 0 : within(value * Math.sqrt(weights / squares), -LARGEST_SHOCK, LARGEST_SHOCK);
        double lasting = periods == 1 ? decay : Math.pow(decay, periods);
        double reach = periods == 1 ? 1 : Math.sqrt((1 - lasting * lasting) / (1 - decay * decay));
        moveTo(lasting * x - leverage * reach * shock);
        return shock;
    }

    void skip() {
        moveTo(decay * x);
    }

    private void moveTo(double next) {
        x = Math.abs(next) < NEGLIGIBLE ? 0 : within(next, -LARGEST_LOG, LARGEST_LOG);
    }

    private static double within(double value, double lowest, double highest) {
        return value < lowest ? lowest : value > highest ? highest : value;
    }

    void restart() {
        x = 0;
        squares = 0;
        weights = 0;
        drift = 1;
    }

    /** Writes the state at the end of an array. */
    void save(double[] into) {
        int at = into.length - VALUES;
        into[at] = x;
        into[at + 1] = squares;
        into[at + 2] = weights;
        into[at + 3] = drift;
    }

    void restore(double[] saved) {
        int at = saved.length - VALUES;
        x = saved[at];
        squares = saved[at + 1];
        weights = saved[at + 2];
        drift = saved[at + 3];
    }
}
