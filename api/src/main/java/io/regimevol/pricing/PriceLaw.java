package io.regimevol.pricing;

import io.regimevol.BadInputException;
import io.regimevol.Forecast;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.horizon.ChainForecast;
import io.regimevol.internal.horizon.VarianceChain;
import io.regimevol.internal.horizon.VarianceLaw;

/**
 * The law of the price at one expiry, relative to its forward, under a model's whole dynamics. Each period's log return
 * is the model's shock less what makes the price a martingale; the model's own mean is not used.
 *
 * <pre>{@code
 * Smile smile = PriceLaw.exact(filter, 21, Units.percent(252)).smile(spot, domesticRate, foreignRate);
 * double call = smile.value(Payoff.CALL, strike).price();
 * }</pre>
 *
 * <p>One thread at a time. Only the static methods allocate. To follow a filter from tick to tick, use a {@link Pricer}.
 */
public final class PriceLaw {
    /** The most paths: 180 MB. */
    public static final int MAX_PATHS = 2_000_000;

    /** An error that is not normal moves the price by at most this many deviations, as t tails give it no mean. */
    public static final double MAX_ERROR = 20;

    /** The length of the array of {@link #copyTo}. */
    public static final int VALUES = VarianceLaw.VALUES + 1;

    private static final double MAX_YEARS = 100;
    private static final int MAX_ITERATIONS = 100;

    private final RelativePrice relative;
    private final Smile smile;
    private double years = Double.NaN;

    PriceLaw(RelativePrice relative) {
        this.relative = relative;
        smile = new Smile(relative);
    }

    /** Returns room for an exact law. Until it is filled, every answer is NaN. */
    public static PriceLaw blank() {
        return new PriceLaw(new ExactPrice(new VarianceLaw()));
    }

    /** Tells whether {@link #exact} can serve a forecast at a horizon. */
    public static boolean isExact(Forecast forecast, int horizon) {
        return ChainForecast.isExact(forecast, horizon);
    }

    /**
     * Returns the exact law, {@code horizon} periods from the filter's present state.
     *
     * @throws BadInputException unless the model has a finite hidden state and normal shocks that do not move it, its
     *     variances differ by a factor of 1e12 at most, and its states times the horizon are at most 250 million
     */
    public static PriceLaw exact(Forecast forecast, int horizon, Units units) {
        VarianceChain chain = VarianceChain.require(forecast, horizon).withoutMean();
        double years = checkedYears(units.years(horizon));
        return new PriceLaw(new ExactPrice(VarianceLaw.once(chain, horizon))).inUnits(units, years);
    }

    /**
     * Simulates the law on all cores; the result depends on the seed alone. A period's deviation counts as 100% at most,
     * and its error as {@link #MAX_ERROR}.
     *
     * @param sampler from {@link Forecast#paths()}; the paths of any other must be normal given their variance
     * @param paths from 2 to {@link #MAX_PATHS}, and with the horizon at most {@link PathMixture#MAX_STEPS}
     */
    public static PriceLaw simulate(PathSampler sampler, int horizon, Units units, int paths, long seed) {
        Checks.range("the number of paths", paths, 2, MAX_PATHS);
        PathMixture.checkSize(horizon, paths);
        double years = checkedYears(units.years(horizon));
        PriceLaw law = new PriceLaw(MartingalePaths.draw(sampler, horizon, 1 / units.returnScale(), paths, seed));
        law.years = years;
        return law;
    }

    /** Tells whether the law was simulated, so that its prices have a standard error. */
    public boolean isSimulated() {
        return relative instanceof SimulatedPrice;
    }

    /** Returns the time to expiry. */
    public double years() {
        return years;
    }

    /** Returns the yearly volatility that the expected variance to expiry comes to. */
    public double volatility() {
        return relative.deviation() / Math.sqrt(years);
    }

    /** Returns the options on this law in a market, in the same object each time. The rates are as in {@link Market}. */
    public Smile smile(double spot, double domesticRate, double foreignRate) {
        return smile.reset(spot, domesticRate, foreignRate, years);
    }

    /**
     * Scales every return so that the delta-neutral straddle has the market's implied volatility. The model then supplies
     * only the shape of the smile. This changes the law and returns it.
     */
    public PriceLaw scaleTo(double atTheMoneyVolatility, DeltaConvention convention) {
        double wanted = atTheMoneyVolatility * Math.sqrt(years);
        if (!(atTheMoneyVolatility >= 1e-6 && atTheMoneyVolatility <= 10) || wanted > 2) {
            throw new BadInputException("the at-the-money volatility must be from 1e-6 to 10, where 0.1 is 10% a year,"
                    + " and at most 2 over the root of the years to expiry; not " + atTheMoneyVolatility);
        }
        double moneyness = convention.neutralMoneyness(wanted);
        double factor = wanted / relative.deviation();
        for (int iteration = 0; iteration < MAX_ITERATIONS && Math.abs(factor - 1) > 1e-11; iteration++) {
            relative.scale(factor);
            relative.evaluate(Math.exp(moneyness), moneyness);
            // The implied deviation is nearly proportional to the scale, and falls behind it as both grow.
            factor = wanted / relative.impliedDeviation(wanted);
        }
        return this;
    }

    /** Writes an exact law into {@link #VALUES} numbers, so that it can pass to another thread or process. */
    public void copyTo(double[] values) {
        exactLaw(values).write(values);
        values[VALUES - 1] = years;
    }

    /** Becomes the law that {@link #copyTo} wrote, and returns itself. Numbers that are all NaN make it blank. */
    public PriceLaw copyFrom(double[] values) {
        exactLaw(values).read(values);
        years = values[VALUES - 1];
        return this;
    }

    private VarianceLaw exactLaw(double[] values) {
        Checks.length("the array for the law", values, VALUES);
        if (relative instanceof ExactPrice exact) {
            return exact.law;
        }
        throw new BadInputException("a simulated law is too large to copy");
    }

    /** Finishes a law that was just worked out in the unit of the model's returns. */
    PriceLaw inUnits(Units units, double itsYears) {
        relative.scale(1 / units.returnScale());
        years = itsYears;
        return this;
    }

    static double checkedYears(double years) {
        if (!(years > 0 && years <= MAX_YEARS)) {
            throw new BadInputException("the time to expiry must be above 0 and at most 100 years, not " + years);
        }
        return years;
    }
}
