package io.regimevol.pricing;

/** What an FX desk means by a delta. Each is Garman and Kohlhagen's, at the strike's own implied volatility. */
public enum DeltaConvention {
    /** The hedge in the spot market. */
    SPOT,
    /** The hedge in the forward market. */
    FORWARD,
    /** The spot hedge less the premium, for a premium that is paid in the foreign currency. */
    SPOT_PREMIUM_ADJUSTED,
    /** The forward hedge less that premium. */
    FORWARD_PREMIUM_ADJUSTED;

    boolean isSpot() {
        return this == SPOT || this == SPOT_PREMIUM_ADJUSTED;
    }

    /** Returns the log of the strike over the forward at which a straddle has no delta. */
    double neutralMoneyness(double deviation) {
        return (isPremiumAdjusted() ? -0.5 : 0.5) * deviation * deviation;
    }

    boolean isPremiumAdjusted() {
        return this == SPOT_PREMIUM_ADJUSTED || this == FORWARD_PREMIUM_ADJUSTED;
    }
}
