package io.regimevol.kernel.math;

/** A logarithm that inlines, where {@code Math.log} is a call that costs a tenth of a small filter's step. */
public final class Log {
    public static final long MANTISSA = (1L << 52) - 1;
    public static final long ONE = Double.doubleToLongBits(1);
    /** Or-ing these bits onto a biased exponent and subtracting the offset gives the exponent as a double. */
    public static final long TWO_TO_52 = Double.doubleToLongBits(0x1p52);

    public static final double EXPONENT_OFFSET = 0x1p52 + Double.MAX_EXPONENT;

    private static final int BITS = 7;
    private static final int SIZE = 1 << BITS;

    /** For each slice of the mantissa: its centre's inverse, and its centre's logarithm. */
    private static final double[] TABLE = new double[2 * SIZE];

    static {
        for (int slice = 0; slice < SIZE; slice++) {
            TABLE[2 * slice] = 1 / (1 + (slice + 0.5) / SIZE);
            TABLE[2 * slice + 1] = -StrictMath.log(TABLE[2 * slice]);
        }
    }

    private Log() {}

    /** Returns the logarithm of a positive normal number, within 3e-16 times the larger of 1 and its size. */
    public static double of(double x) {
        long bits = Double.doubleToRawLongBits(x);
        int slice = (int) (bits >>> (52 - BITS)) & (SIZE - 1);
        double mantissa = Double.longBitsToDouble((bits & ((1L << 52) - 1)) | (1023L << 52));
        double r = mantissa * TABLE[2 * slice] - 1;
        double square = r * r;
        double series =
                (r + square * (r * (1.0 / 3) - 0.5)) + square * square * ((r * 0.2 - 0.25) - square * (1.0 / 6));
        return ((int) (bits >>> 52) - 1023) * 0.6931471805599453 + (TABLE[2 * slice + 1] + series);
    }
}
