package io.regimevol.pricing;

import io.regimevol.BadInputException;
import io.regimevol.internal.Checks;
import io.regimevol.kernel.math.Gaussian;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The formula of Garman and Kohlhagen (1983) for one market and expiry. A call is worth S exp(-rf T) N(d1) - K exp(-rd
 * T) N(d2), where d1 and d2 are ln(F / K) / s plus and minus s / 2, and s is the volatility times the root of T.
 *
 * <p>Prices are in the domestic currency, for one unit of the foreign one. Volatilities are yearly fractions: 0.1 is 10%.
 * Only {@link #impliedVolatility} allocates.
 */
public final class GarmanKohlhagen {
    private static final double WIDEST_DEVIATION = 12;

    private final double years;
    private final double forward;
    private final double discount;
    private final double foreignDiscount;

    /** Sets the market and the time to expiry, which is above 0 and at most 100 years. */
    public GarmanKohlhagen(Market market, double years) {
        this.years = PriceLaw.checkedYears(years);
        forward = market.forward(years);
        discount = Math.exp(-market.domesticRate() * years);
        foreignDiscount = Math.exp(-market.foreignRate() * years);
    }

    /** Returns the time to expiry. */
    public double years() {
        return years;
    }

    /** Returns the forward rate at expiry. */
    public double forward() {
        return forward;
    }

    /** Returns an option's price. */
    public double price(Payoff payoff, double strike, double volatility) {
        double d1 = d1(strike, volatility);
        double d2 = d1 - volatility * Math.sqrt(years);
        return discount * Math.max(0, forward * exercise(payoff, d1) - strike * exercise(payoff, d2));
    }

    /** Returns the derivative of the price by the spot, with no adjustment for the premium. */
    public double delta(Payoff payoff, double strike, double volatility) {
        return foreignDiscount * exercise(payoff, d1(strike, volatility));
    }

    /** Returns the derivative of the price by the volatility; divide it by 100 for one percentage point. */
    public double vega(Payoff payoff, double strike, double volatility) {
        double d1 = d1(strike, volatility);
        double single = discount * forward * Gaussian.density(d1) * Math.sqrt(years);
        return payoff == Payoff.STRADDLE ? 2 * single : single;
    }

    /** Returns the volatility that gives a price; NaN if none does, as at or below the discounted intrinsic value. */
    public double impliedVolatility(Payoff payoff, double strike, double price) {
        UnivariateFunction excess = volatility -> price(payoff, strike, volatility) - price;
        double highest = WIDEST_DEVIATION / Math.sqrt(years);
        if (!(excess.value(0) < 0 && excess.value(highest) > 0)) {
            return Double.NaN;
        }
        return new BrentSolver(1e-14, 1e-300, 0).solve(5000, excess, 0, highest);
    }

    private double d1(double strike, double volatility) {
        Checks.positive("the strike", strike);
        if (!(volatility >= 0 && volatility <= 1e100)) {
            throw new BadInputException("the volatility must be finite and not negative, not " + volatility);
        }
        double deviation = volatility * Math.sqrt(years);
        double moneyness = Math.log(forward / strike);
        return (moneyness == 0 ? 0 : moneyness / deviation) + deviation / 2;
    }

    /** The signed probability of exercise: N(d) for a call, and -N(-d) for a put. */
    private static double exercise(Payoff payoff, double d) {
        return switch (payoff) {
            case CALL -> Gaussian.cdf(d);
            case PUT -> -Gaussian.cdf(-d);
            case STRADDLE -> Gaussian.cdf(d) - Gaussian.cdf(-d);
        };
    }
}
