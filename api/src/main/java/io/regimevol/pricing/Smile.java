package io.regimevol.pricing;

import io.regimevol.BadInputException;
import io.regimevol.internal.Checks;
import io.regimevol.kernel.math.Gaussian;

/**
 * The European options of one expiry in one market, by strike and as an FX desk quotes them. Prices are in the domestic
 * currency, for one unit of the foreign one, and volatilities are yearly fractions.
 *
 * <p>It belongs to a {@link PriceLaw}, and holds until that changes. One thread at a time; nothing here allocates.
 */
public final class Smile {
    private static final int MAX_ITERATIONS = 200;

    /** In deviations, the steps that look for the two strikes between which a delta lies. */
    private static final double STEP = 0.25;

    final RelativePrice relative;
    double spot;
    double forward;
    double discount;
    double foreignDiscount;
    double rootYears;
    private final Valuation valuation;

    Smile(RelativePrice relative) {
        this.relative = relative;
        valuation = new Valuation(this);
    }

    Smile reset(double itsSpot, double domesticRate, double foreignRate, double years) {
        Checks.positive("the spot", itsSpot);
        Checks.rate("the domestic rate", domesticRate);
        Checks.rate("the foreign rate", foreignRate);
        spot = itsSpot;
        forward = spot * Math.exp((domesticRate - foreignRate) * years);
        discount = Math.exp(-domesticRate * years);
        foreignDiscount = discount * forward / spot;
        rootYears = Math.sqrt(years);
        return this;
    }

    /** Returns the forward rate at expiry. */
    public double forward() {
        return forward;
    }

    /** Values an option, in the same object each time. */
    public Valuation value(Payoff payoff, double strike) {
        Checks.positive("the strike", strike);
        return valuation.of(payoff, strike, false);
    }

    /** Values a call or a put that pays one unit of the domestic currency, in the same object as {@link #value}. */
    public Valuation digital(Payoff payoff, double strike) {
        Checks.positive("the strike", strike);
        requireOneLeg(payoff);
        return valuation.of(payoff, strike, true);
    }

    /** Returns the volatility at which Garman-Kohlhagen gives the price; NaN where the time value is lost in its error. */
    public double impliedVolatility(double strike) {
        Checks.positive("the strike", strike);
        relative.evaluate(strike / forward, Math.log(strike / forward));
        return relative.isResolved() ? relative.impliedDeviation(relative.deviation()) / rootYears : Double.NaN;
    }

    /** Returns the delta by which a desk names a call's or a put's strike. A put's is negative. */
    public double quotedDelta(Payoff payoff, double strike, DeltaConvention convention) {
        requireOneLeg(payoff);
        double side = payoff == Payoff.CALL ? 1 : -1;
        return side * deltaSize(side, Math.log(strike / forward), impliedVolatility(strike) * rootYears, convention);
    }

    /**
     * Returns the strike with a quoted delta, such as 0.25, whose sign is ignored; NaN if there is none. Two calls can
     * share a premium-adjusted delta, and this is then the higher strike.
     */
    public double strike(Payoff payoff, double delta, DeltaConvention convention) {
        requireOneLeg(payoff);
        double wanted = Math.abs(delta);
        Checks.probability("the size of a delta", wanted);
        double side = payoff == Payoff.CALL ? 1 : -1;
        double deviation = deviationAt(0, relative.deviation());
        // From here on, a call's delta falls with the strike in every convention.
        double near = deviation * deviation / 2;
        double nearMiss = miss(side, near, deviation, wanted, convention);
        double step = Math.copySign(STEP * deviation, side * nearMiss);
        for (int iteration = 0; iteration < MAX_ITERATIONS && !Double.isNaN(nearMiss); iteration++) {
            double farMiss = miss(side, near + step, deviation, wanted, convention);
            if (nearMiss * farMiss <= 0) {
                return resolved(solve(side, near, nearMiss, near + step, farMiss, wanted, convention));
            }
            near += step;
            nearMiss = farMiss;
        }
        return Double.NaN;
    }

    /** Returns the strike of the straddle that has no quoted delta. */
    public double atTheMoneyStrike(DeltaConvention convention) {
        double deviation = relative.deviation();
        double moneyness = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            deviation = deviationAt(moneyness, deviation);
            double last = moneyness;
            moneyness = convention.neutralMoneyness(deviation);
            if (!(Math.abs(moneyness - last) > 1e-12 * deviation)) {
                return resolved(moneyness);
            }
        }
        return Double.NaN;
    }

    /** Returns the implied volatility of that straddle. */
    public double atTheMoneyVolatility(DeltaConvention convention) {
        return volatilityOrNaN(atTheMoneyStrike(convention));
    }

    /** Returns the implied volatility of the call or the put with a quoted delta. */
    public double volatilityAtDelta(Payoff payoff, double delta, DeltaConvention convention) {
        return volatilityOrNaN(strike(payoff, delta, convention));
    }

    /** Returns the volatility of the call with a quoted delta, less the put's. */
    public double riskReversal(double delta, DeltaConvention convention) {
        return volatilityAtDelta(Payoff.CALL, delta, convention) - volatilityAtDelta(Payoff.PUT, delta, convention);
    }

    /** Returns the mean of those two volatilities, less the one at the money. This is the smile strangle, not a broker's. */
    public double butterfly(double delta, DeltaConvention convention) {
        return (volatilityAtDelta(Payoff.CALL, delta, convention) + volatilityAtDelta(Payoff.PUT, delta, convention))
                        / 2
                - atTheMoneyVolatility(convention);
    }

    /** Regula falsi in its Illinois form, between two points whose misses differ in sign. */
    private double solve(
            double side,
            double from,
            double fromMiss,
            double to,
            double toMiss,
            double wanted,
            DeltaConvention convention) {
        double deviation = Math.abs(to - from) / STEP;
        double kept = from;
        double keptMiss = fromMiss;
        double latest = to;
        double latestMiss = toMiss;
        for (int iteration = 0; iteration < MAX_ITERATIONS && Math.abs(latestMiss) > 1e-11 * wanted; iteration++) {
            double next = latest - latestMiss * (latest - kept) / (latestMiss - keptMiss);
            double nextMiss = miss(side, next, deviation, wanted, convention);
            boolean crossed = nextMiss * latestMiss < 0;
            kept = crossed ? latest : kept;
            keptMiss = crossed ? latestMiss : keptMiss / 2;
            latest = next;
            latestMiss = nextMiss;
        }
        return latest;
    }

    private double miss(double side, double moneyness, double guess, double wanted, DeltaConvention convention) {
        return deltaSize(side, moneyness, deviationAt(moneyness, guess), convention) - wanted;
    }

    private double deltaSize(double side, double moneyness, double deviation, DeltaConvention convention) {
        double d1 = deviation / 2 - moneyness / deviation;
        double size = convention.isPremiumAdjusted()
                ? Math.exp(moneyness) * Gaussian.cdf(side * (d1 - deviation))
                : Gaussian.cdf(side * d1);
        return convention.isSpot() ? foreignDiscount * size : size;
    }

    private double deviationAt(double moneyness, double guess) {
        relative.evaluate(Math.exp(moneyness), moneyness);
        return relative.impliedDeviation(guess);
    }

    private double resolved(double moneyness) {
        relative.evaluate(Math.exp(moneyness), moneyness);
        return relative.isResolved() ? forward * Math.exp(moneyness) : Double.NaN;
    }

    private double volatilityOrNaN(double strike) {
        return Double.isNaN(strike) ? strike : impliedVolatility(strike);
    }

    private static void requireOneLeg(Payoff payoff) {
        if (payoff == Payoff.STRADDLE) {
            throw new BadInputException("a digital or a quoted delta is that of a call or a put, not of a straddle");
        }
    }
}
