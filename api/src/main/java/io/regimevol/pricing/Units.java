package io.regimevol.pricing;

import io.regimevol.internal.Checks;

/**
 * The units of the returns to which a model was fitted. Models have none of their own.
 *
 * @param returnScale what the log returns were multiplied by: 100 for percent, 1 for fractions
 * @param periodsPerYear how many of the model's periods make a year, such as 252 for trading days or 52 for weeks
 */
public record Units(double returnScale, double periodsPerYear) {
    /** Checks that both are positive. */
    public Units {
        Checks.positive("the scale of the returns", returnScale);
        Checks.positive("the number of periods in a year", periodsPerYear);
    }

    /** Returns the units of percent log returns. */
    public static Units percent(double periodsPerYear) {
        return new Units(100, periodsPerYear);
    }

    /** Returns so many periods in years. */
    public double years(double periods) {
        return periods / periodsPerYear;
    }

    /** Returns the yearly volatility, as a fraction, of a return that has this variance over so many periods. */
    public double annualVolatility(double cumulativeVariance, double periods) {
        return Math.sqrt(cumulativeVariance / years(periods)) / returnScale;
    }
}
