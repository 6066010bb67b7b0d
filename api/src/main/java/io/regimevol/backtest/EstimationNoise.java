package io.regimevol.backtest;

import java.util.List;

/**
 * How much estimation error the windows of a backtest let into a mean over its forecasts.
 *
 * @param varianceFactor what the variance of such a mean is multiplied by, if the estimates respond to just the same
 *     shocks. This is West and McCracken's (1998) factor, worked out for the actual windows.
 * @param sampleLength the harmonic mean, over the forecasts, of the length of the sample behind each
 * @param periods the number of periods forecast
 */
record EstimationNoise(double varianceFactor, double sampleLength, int periods) {
    /** The periods that a spell of daily volatility lasts: 1 / (1 - 0.98). */
    private static final int SPELL = 50;

    private static final int MOST_COMPARED = 200;

    /** {@code length} is that of the whole history. */
    static EstimationNoise of(List<Window> windows, int length) {
        int training = windows.getFirst().end();
        // A period's shock enters once as an outcome, and is taken out again by every forecast estimated from it.
        double[] steps = new double[length + 1];
        steps[training] = 1;
        double reciprocals = 0;
        Window fitted = windows.getFirst();
        for (int w = 0; w < windows.size(); w++) {
            Window window = windows.get(w);
            fitted = window.failure().isEmpty() ? window : fitted;
            int until = w + 1 < windows.size() ? windows.get(w + 1).end() : length;
            double share = (double) (until - window.end()) / (fitted.end() - fitted.start());
            steps[fitted.start()] -= share;
            steps[fitted.end()] += share;
            reciprocals += share;
        }
        double weight = 0;
        double squares = 0;
        for (int t = 0; t < length; t++) {
            weight += steps[t];
            squares += weight * weight;
        }
        int periods = length - training;
        return new EstimationNoise(squares / periods, periods / reciprocals, periods);
    }

    /**
     * The standard deviation of what one estimated parameter adds to the mean QLIKE. It adds a chi-squared draw over the
     * sample's length, and two forecasts share that draw as far as their samples overlap.
     */
    static double lossDeviation(List<Window> windows) {
        int count = Math.min(windows.size(), MOST_COMPARED);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            Window one = windows.get((int) ((long) i * windows.size() / count));
            for (int j = 0; j < count; j++) {
                Window other = windows.get((int) ((long) j * windows.size() / count));
                double shared = Math.max(0, Math.min(one.end(), other.end()) - Math.max(one.start(), other.start()));
                sum += Math.pow(shared / (one.end() - one.start()) / (other.end() - other.start()), 2);
            }
        }
        return Math.sqrt(2 * sum) / count;
    }

    /**
     * The factor with two terms that vanish for long samples, but not for usual ones. Overfitting costs each forecast
     * twice the parameters over the sample's length, as in Akaike's criterion; that bias never averages out, so it rules
     * a long test on a rolling window. And a wrong parameter misleads for as long as a spell of volatility lasts.
     */
    double meanSquareFactor(int parameters) {
        double perPeriod = parameters / sampleLength;
        return varianceFactor + 4 * perPeriod * perPeriod * periods + Math.max(1, varianceFactor) * perPeriod * SPELL;
    }
}
