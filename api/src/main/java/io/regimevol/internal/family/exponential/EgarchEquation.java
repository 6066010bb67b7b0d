package io.regimevol.internal.family.exponential;

/** Nelson's equation for the log variance. As in Python's arch, |z| is centred on its mean under the normal law. */
record EgarchEquation(double omega, double alpha, double gamma, double beta) implements VarianceEquation {
    /** The size at which z is clipped. Without that, t errors would give every forecast but the first no finite mean. */
    static final double CLIP = 10;

    private static final double NORMAL_SIZE = Math.sqrt(2 / Math.PI);

    /** Returns what a standardised error adds to the log variance. */
    double news(double z) {
        double clipped = clipped(z);
        return alpha * (Math.abs(clipped) - NORMAL_SIZE) + gamma * clipped;
    }

    private static double clipped(double z) {
        return Math.max(-CLIP, Math.min(z, CLIP));
    }

    static double variance(double logVariance) {
        return Math.max(
                ExponentialDynamics.SMALLEST_VARIANCE,
                Math.min(Math.exp(logVariance), ExponentialDynamics.LARGEST_VARIANCE));
    }

    @Override
    public double next(double variance, double shock) {
        return variance(omega + news(shock / Math.sqrt(variance)) + beta * Math.log(variance));
    }

    @Override
    public void derivatives(double variance, double shock, double next, double[] into) {
        boolean limited = next == ExponentialDynamics.SMALLEST_VARIANCE || next == ExponentialDynamics.LARGEST_VARIANCE;
        double byLog = limited ? 0 : next;
        double deviation = Math.sqrt(variance);
        double z = clipped(shock / deviation);
        double byZ = Math.abs(z) == CLIP ? 0 : alpha * Math.signum(z) + gamma;
        into[BY_VARIANCE] = byLog / variance * (beta - 0.5 * byZ * z);
        into[BY_SHOCK] = byLog * byZ / deviation;
        into[BY_PRESAMPLE] = 0;
        into[BY_COEFFICIENTS] = byLog;
        into[BY_COEFFICIENTS + 1] = byLog * (Math.abs(z) - NORMAL_SIZE);
        into[BY_COEFFICIENTS + 2] = byLog * z;
        into[BY_COEFFICIENTS + 3] = byLog * Math.log(variance);
    }
}
