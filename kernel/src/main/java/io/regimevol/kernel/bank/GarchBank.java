package io.regimevol.kernel.bank;

/** A bank of first-order variance recursions, with an AR(1) mean, a leverage term and normal or t errors. */
public final class GarchBank extends Bank {
    static final int MU = 0;
    static final int PHI = 1;
    static final int OMEGA = 2;
    static final int ALPHA = 3;
    static final int GAMMA = 4;
    static final int BETA = 5;
    static final int WIDTH = 6;
    static final int VARIANCE = 7;
    static final int LAST_RETURN = 8;
    static final int SQUARES = 9;
    static final int VARIANCES = 10;
    static final int TAILS = 12;
    private static final int FIELDS = 14;

    /** Where a one-regime filter's exported state has the next variance. Its last value is the last return. */
    private static final int EXPORTED_VARIANCE = 3;

    private final double[] logPeaks = new double[capacity()];

    public GarchBank(int instruments) {
        super(instruments, FIELDS);
    }

    /**
     * Sets an instrument's model.
     *
     * @param coefficients mu, phi, omega, alpha, gamma and beta
     * @param nu the degrees of freedom, infinite for normal errors
     * @param logPeak the log density at 0 of an error of variance 1
     */
    public void define(int instrument, double[] coefficients, double nu, double logPeak) {
        for (int field = MU; field <= BETA; field++) {
            set(instrument, field, coefficients[field]);
        }
        set(instrument, WIDTH, 1 / (nu - 2));
        logPeaks[instrument] = logPeak;
    }

    @Override
    void step() {
        VectorGarchBank.step(this);
    }

    @Override
    public double variance(int instrument) {
        return get(instrument, VARIANCE);
    }

    @Override
    public double logLikelihood(int instrument, long observations) {
        double width = get(instrument, WIDTH);
        double shocks = width == 0 ? get(instrument, SQUARES) : (3 + 1 / width) * logOfProduct(instrument, TAILS);
        return observations * logPeaks[instrument] - 0.5 * (logOfProduct(instrument, VARIANCES) + shocks);
    }

    @Override
    public void getState(int instrument, double[] into) {
        into[EXPORTED_VARIANCE] = get(instrument, VARIANCE);
        into[into.length - 1] = get(instrument, LAST_RETURN);
    }

    @Override
    public void setState(int instrument, double[] values) {
        set(instrument, VARIANCE, values[EXPORTED_VARIANCE]);
        set(instrument, LAST_RETURN, values[values.length - 1]);
        set(instrument, SQUARES, 0);
        restartProduct(instrument, VARIANCES);
        restartProduct(instrument, TAILS);
    }
}
