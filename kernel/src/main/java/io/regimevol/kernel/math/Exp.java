package io.regimevol.kernel.math;

/**
 * A scalar exponential, and constants for a vector one, good to about one unit in the last place for |x| up to 700. With n the integer
 * nearest x / ln 2 and r = x - n ln 2, exp(x) = 2^n (1 + r + r^2 C2 + ... + r^12 C12), a Chebyshev fit.
 */
public final class Exp {
    /** A weight whose log is below this counts as zero, which keeps subnormals out of a state. */
    public static final double NEGLIGIBLE = -414;

    public static final double LOG2_E = 1.4426950408889634;
    public static final double LN2_HIGH = 0.6931471803691238;
    public static final double LN2_LOW = 1.9082149292705877e-10;

    /** Adding this rounds to an integer, which is left in the low bits: shifted up by 52 they add n to an exponent. */
    public static final double ROUNDER = 0x1.8p52;

    public static final double C2 = 0.5;
    public static final double C3 = 0.1666666666666668;
    public static final double C4 = 0.04166666666666668;
    public static final double C5 = 0.008333333333319592;
    public static final double C6 = 0.0013888888888879075;
    public static final double C7 = 0.00019841269890069431;
    public static final double C8 = 2.480158733643726e-05;
    public static final double C9 = 2.7557240894691074e-06;
    public static final double C10 = 2.755726328441651e-07;
    public static final double C11 = 2.5110046444457486e-08;
    public static final double C12 = 2.0918135766484712e-09;

    private static final int SLICES = 64;
    private static final double[] POWERS_OF_TWO = new double[SLICES];

    static {
        for (int slice = 0; slice < SLICES; slice++) {
            POWERS_OF_TWO[slice] = StrictMath.pow(2, (double) slice / SLICES);
        }
    }

    private Exp() {}

    /** Returns exp(x) for |x| up to 700, within two units in the last place. Unlike {@code Math.exp}, it inlines. */
    public static double of(double x) {
        double rounded = x * (SLICES * LOG2_E) + ROUNDER;
        double n = rounded - ROUNDER;
        double r = (x - n * (LN2_HIGH / SLICES)) - n * (LN2_LOW / SLICES);
        double square = r * r;
        double series = r + square * ((0.5 + r * (1.0 / 6)) + square * (1.0 / 24 + r * (1.0 / 120)));
        long bits = Double.doubleToRawLongBits(rounded);
        double power = POWERS_OF_TWO[(int) bits & (SLICES - 1)];
        return Double.longBitsToDouble(Double.doubleToRawLongBits(power + power * series) + (bits >> 6 << 52));
    }
}
