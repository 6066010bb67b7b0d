package io.regimevol.pricing;

import io.regimevol.BadInputException;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import org.hipparchus.stat.descriptive.moment.Variance;

/**
 * Prices as the mean of the Garman-Kohlhagen price over a model's volatility paths, each at its own integrated variance
 * (Hull and White 1987). That is exact, up to sampling error, where shocks are normal and do not move the volatility, as
 * in the multifractal model. For GARCH and its kin it leaves out the feedback from returns and the shocks' own tails.
 * Every strike uses the same paths, so the smile is smooth and put-call parity holds to rounding.
 */
public final class PathMixture {
    /** The most paths. */
    public static final int MAX_PATHS = 10_000_000;

    /** The most paths times periods. */
    public static final long MAX_STEPS = 1_000_000_000L;

    /** An option's value under the mixture. */
    public static final class Value {
        private final double price;
        private final double standardError;
        private final double delta;
        private final double impliedVolatility;

        private Value(double price, double standardError, double delta, double impliedVolatility) {
            this.price = price;
            this.standardError = standardError;
            this.delta = delta;
            this.impliedVolatility = impliedVolatility;
        }

        /** Returns the mean price over the paths. */
        public double price() {
            return price;
        }

        /** Returns the sampling error of the price. It says nothing of errors in the model or its parameters. */
        public double standardError() {
            return standardError;
        }

        /** Returns the derivative of the price by the spot. */
        public double delta() {
            return delta;
        }

        /** Returns the yearly volatility at which the formula gives this price; NaN if the time value underflows. */
        public double impliedVolatility() {
            return impliedVolatility;
        }
    }

    private final GarmanKohlhagen formula;
    private final double[] volatilities;

    private PathMixture(GarmanKohlhagen formula, double[] volatilities) {
        this.formula = formula;
        this.volatilities = volatilities;
    }

    /**
     * Draws the paths on all cores; the result depends on the seed alone.
     *
     * @param sampler from {@link io.regimevol.Forecast#paths()}
     * @param horizon the model's periods to expiry
     * @param paths from 2 to {@link #MAX_PATHS}, and with the horizon at most {@link #MAX_STEPS}
     */
    public static PathMixture draw(PathSampler sampler, int horizon, Units units, Market market, int paths, long seed) {
        checkSize(horizon, paths);
        GarmanKohlhagen formula = new GarmanKohlhagen(market, units.years(horizon));
        double[] volatilities = new double[paths];
        Seeds.draw(paths, seed, 0, (random, path) -> {
            double variance = sampler.draw(horizon, random).integratedVariance();
            volatilities[path] = units.annualVolatility(variance, horizon);
        });
        return new PathMixture(formula, volatilities);
    }

    /**
     * Checks the limits of {@link #draw}, for a caller that has slow work to do first.
     *
     * @throws BadInputException if the horizon, the paths or their product is out of range
     */
    public static void checkSize(int horizon, int paths) {
        Checks.horizon(horizon);
        Checks.range("the number of paths", paths, 2, MAX_PATHS);
        if ((long) paths * horizon > MAX_STEPS) {
            throw new BadInputException(paths + " paths of " + horizon + " periods are over the limit of " + MAX_STEPS
                    + " steps; draw at most " + MAX_STEPS / horizon);
        }
    }

    /** Values an option, in time proportional to the number of paths. */
    public Value value(Payoff payoff, double strike) {
        // Only the option out of the money is averaged, as its digits are not lost in an intrinsic value.
        Payoff outside = strike >= formula.forward() ? Payoff.CALL : Payoff.PUT;
        Variance spread = new Variance();
        double priceSum = 0;
        double deltaSum = 0;
        for (double volatility : volatilities) {
            double price = formula.price(outside, strike, volatility);
            spread.increment(price);
            priceSum += price;
            deltaSum += formula.delta(payoff, strike, volatility);
        }
        int paths = volatilities.length;
        int legs = payoff == Payoff.STRADDLE ? 2 : 1;
        double timeValue = priceSum / paths;
        return new Value(
                formula.price(payoff, strike, 0) + legs * timeValue,
                legs * Math.sqrt(spread.getResult() / paths),
                deltaSum / paths,
                formula.impliedVolatility(outside, strike, timeValue));
    }
}
