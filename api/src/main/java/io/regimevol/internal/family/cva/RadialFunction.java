package io.regimevol.internal.family.cva;

/** A Gaussian function of the distance from a centre: the paper's (7). Immutable. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record RadialFunction(double[] centre, double radius) {
    /** Beyond this the value is zero for all purposes, and would soon be subnormal. */
    private static final double FAR = 600;

    double at(double[] past) {
        double sum = 0;
        for (int i = 0; i < centre.length; i++) {
            double gap = past[i] - centre[i];
            sum += gap * gap;
        }
        double square = sum / radius / radius;
        return square < FAR ? Math.exp(-0.5 * square) : 0;
    }
}
