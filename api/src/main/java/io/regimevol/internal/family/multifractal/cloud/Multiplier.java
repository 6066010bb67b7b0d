package io.regimevol.internal.family.multifractal.cloud;

/**
 * A volatility component at any one frequency: exp(the sum of each exponent times its chain's value), scaled to mean 1.
 *
 * @param chains the chains that it depends on, in rising order
 * @param exponents one for each of them
 */
@SuppressWarnings("ArrayRecordComponent")
public record Multiplier(int[] chains, double[] exponents) {
    /** Returns the multiplier of a single chain. */
    public static Multiplier of(int chain, double exponent) {
        return new Multiplier(new int[] {chain}, new double[] {exponent});
    }

    /** Returns the log of the number by which the exponential is divided. */
    double logNormaliser(Chains process) {
        double sum = 0;
        for (double exponent : exponents) {
            sum += process.logMean(exponent);
        }
        return sum;
    }
}
