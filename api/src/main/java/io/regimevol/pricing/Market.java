package io.regimevol.pricing;

import io.regimevol.internal.Checks;

/**
 * A spot rate and the two interest rates. Rates are yearly, continuously compounded fractions: 0.05 is 5%.
 *
 * @param spot the price of one unit of the foreign currency in the domestic one
 * @param domesticRate the rate of the currency in which prices are stated, from -2 to 2
 * @param foreignRate the rate of the currency that is bought or sold, from -2 to 2
 */
public record Market(double spot, double domesticRate, double foreignRate) {
    /** Checks the ranges. */
    public Market {
        Checks.positive("the spot", spot);
        Checks.rate("the domestic rate", domesticRate);
        Checks.rate("the foreign rate", foreignRate);
    }

    /** Returns the forward rate so many years ahead. */
    public double forward(double years) {
        return spot * Math.exp((domesticRate - foreignRate) * years);
    }
}
