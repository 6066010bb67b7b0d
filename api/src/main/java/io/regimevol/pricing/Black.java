package io.regimevol.pricing;

import io.regimevol.kernel.math.Gaussian;

/** Black's formula for the option that is out of the money, on a forward of 1 and without discounting. */
final class Black {
    private static final double WIDEST_DEVIATION = 12;
    private static final int MAX_ITERATIONS = 200;

    private Black() {}

    /** {@code moneyness} is the log of the strike over the forward. */
    static double timeValue(double moneyness, double deviation) {
        double side = moneyness < 0 ? -1 : 1;
        double d1 = deviation / 2 - moneyness / deviation;
        return side * (Gaussian.cdf(side * d1) - Math.exp(moneyness) * Gaussian.cdf(side * (d1 - deviation)));
    }

    /** Inverts that by Newton's method on its log, inside a bracket. Gives NaN if no deviation has this value. */
    static double deviation(double moneyness, double timeValue, double guess) {
        if (!(timeValue > 0 && timeValue < timeValue(moneyness, WIDEST_DEVIATION))) {
            return Double.NaN;
        }
        double low = 0;
        double high = WIDEST_DEVIATION;
        double deviation = guess < high ? guess : high / 2;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double value = timeValue(moneyness, deviation);
            low = value < timeValue ? deviation : low;
            high = value < timeValue ? high : deviation;
            double slope = Gaussian.density(deviation / 2 - moneyness / deviation) / value;
            double next = deviation - Math.log(value / timeValue) / slope;
            if (Math.abs(next - deviation) < 1e-8 * deviation) {
                return next;
            }
            deviation = next > low && next < high ? next : Math.min(2 * deviation, (low + high) / 2);
        }
        return deviation;
    }
}
