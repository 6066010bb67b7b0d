package io.regimevol.internal;

/** A loss over periods that the daily cycle weighs, from the same loss over average ones. */
public final class SeasonalLoss {
    private SeasonalLoss() {}

    /** The weight multiplies both the variance and the mean of the return. */
    public static double of(double loss, double mean, double weight) {
        return weight == 1 ? loss : (loss + mean) * Math.sqrt(weight) - mean * weight;
    }
}
