package io.regimevol.kernel.math;

/** The standard normal law for the tick path, where a general library's version would allocate. */
public final class Gaussian {
    public static final double LOG_SQRT_TWO_PI = 0.9189385332046728;
    public static final double ROUGH_QUANTILE_ERROR = 1e-3;
    public static final double PEAK_DENSITY = 0.3989422804014327;

    /** With t = 4 / (4 + z), the upper tail is exp(-z^2 / 2) t P(2t - 1). P is a Chebyshev fit for z from 0 to 40. */
    static final double[] TAIL = {
        0.18882128260393788, 0.15197416049297272, 0.09678435018555112, 0.046630464489946725,
        0.01509914372284165, 0.001885047240686353, -0.0008699230935233563, -0.00040770460030137236,
        3.333608972239273e-05, 5.777362375506377e-05, -4.770958479727822e-07, -8.785655706940933e-06,
        1.7911734005859228e-07, 1.4785383019422715e-06, -1.568428946878676e-07, -2.526648381161897e-07,
        6.622093583417735e-08, 3.585198883079548e-08, -1.875955384544849e-08, -1.837974751003569e-09,
        2.9069864714888956e-09, -5.343260003204202e-10
    };

    private Gaussian() {}

    public static double density(double z) {
        return PEAK_DENSITY * Math.exp(-0.5 * z * z);
    }

    public static double cdf(double z) {
        double t = 4 / (4 + Math.abs(z));
        double tail = Math.exp(-0.5 * z * z) * t * tailPolynomial(2 * t - 1);
        return z > 0 ? 1 - tail : tail;
    }

    /** Returns the tail beyond a distance over the density there, for a caller that has the density already. */
    public static double millsRatio(double distance) {
        double t = 4 / (4 + distance);
        return t * tailPolynomial(2 * t - 1) * (1 / PEAK_DENSITY);
    }

    /** Four terms at a time, as one long chain of them would keep the processor waiting. */
    private static double tailPolynomial(double u) {
        double square = u * u;
        double sum = TAIL[TAIL.length - 2] + u * TAIL[TAIL.length - 1];
        for (int i = TAIL.length - 6; i >= 0; i -= 4) {
            sum = sum * (square * square) + ((TAIL[i] + u * TAIL[i + 1]) + square * (TAIL[i + 2] + u * TAIL[i + 3]));
        }
        return sum;
    }

    /** Returns the quantile of a probability up to 1/2, within the stated error (Abramowitz and Stegun, 26.2.23). */
    public static double roughQuantile(double probability) {
        double t = Math.sqrt(-2 * Math.log(probability));
        return (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
    }
}
