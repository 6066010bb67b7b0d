package io.regimevol.internal.mean;

/** The expected return {@code mu + phi r}, where r is the return before. A constant mean has a phi of 0. */
public record Autoregression(double mu, double phi) {
    public static final Autoregression ZERO = new Autoregression(0, 0);

    public double after(double previous) {
        return mu + phi * previous;
    }

    public double longRun() {
        return mu / (1 - phi);
    }

    /** Returns the return before a period of a sample; before the first, the long-run mean. */
    public double before(double[] returns, int period) {
        return period > 0 ? returns[period - 1] : longRun();
    }

    public double residual(double[] returns, int period) {
        return returns[period] - after(before(returns, period));
    }

    /** Returns the expected sum of {@code horizon} returns, the first of which has the mean {@code first}. */
    public double sum(double first, int horizon) {
        return phi == 0
                ? horizon * first
                : first + (horizon - 1) * longRun() + (first - longRun()) * (phi - Math.pow(phi, horizon)) / (1 - phi);
    }

    /** Returns the long-run variance of a return, given that of a shock. */
    public double returnVariance(double shockVariance) {
        return shockVariance / (1 - phi * phi);
    }
}
