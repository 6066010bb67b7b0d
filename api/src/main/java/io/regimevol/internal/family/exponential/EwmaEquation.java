package io.regimevol.internal.family.exponential;

/** The moving average, with a floor that keeps a run of zeros from driving it to 0. */
record EwmaEquation(double decay, double presample) implements VarianceEquation {
    /** The least variance, as a share of the first. */
    private static final double FLOOR = 1e-4;

    @Override
    public double next(double variance, double shock) {
        double next = decay * variance + (1 - decay) * shock * shock;
        return next > FLOOR * presample ? next : FLOOR * presample;
    }

    @Override
    public void derivatives(double variance, double shock, double next, double[] into) {
        boolean floored = next == FLOOR * presample;
        into[BY_VARIANCE] = floored ? 0 : decay;
        into[BY_SHOCK] = floored ? 0 : 2 * (1 - decay) * shock;
        into[BY_PRESAMPLE] = floored ? FLOOR : 0;
        into[BY_COEFFICIENTS] = floored ? 0 : variance - shock * shock;
    }
}
