package io.regimevol.stats;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import java.util.Arrays;
import org.hipparchus.special.Erf;

/**
 * The option market of Maheu and McCurdy (2001), section 5.2, in which two variance forecasts trade one-period
 * at-the-money straddles. The investor buys one at the market maker's price when its own price is higher, and otherwise
 * sells one.
 *
 * <p>Option prices need real units: variances here are those of the log price over one period, so divide a variance of
 * percent returns by 10,000.
 *
 * @param domesticRate a year, continuously compounded; 0.04 in the paper
 * @param foreignRate likewise; 0.05 in the paper
 * @param periodsPerYear such as 252
 * @param contractSize units of the foreign currency; 62,500 in the paper
 */
public record StraddleMarket(double domesticRate, double foreignRate, double periodsPerYear, double contractSize) {
    /**
     * What the investor made, in the domestic currency.
     *
     * @param meanGain a period, with its Newey-West standard error
     * @param shareOfGains the fraction of periods that ended in a gain
     * @param meanPrice what the market maker asked for a contract
     */
    public record Result(Estimate meanGain, double shareOfGains, double meanPrice) {}

    /** Checks the terms. */
    public StraddleMarket {
        SampleChecks.require(
                "the market's terms", new double[] {domesticRate, foreignRate, periodsPerYear, contractSize}, 4);
        if (periodsPerYear <= 0 || contractSize <= 0) {
            throw new BadInputException("periodsPerYear and contractSize must be positive, but are " + periodsPerYear
                    + " and " + contractSize);
        }
    }

    /** The Garman-Kohlhagen price of one contract's call and put, both struck at the spot price. */
    public double price(double spot, double variance) {
        if (!(spot > 0 && variance > 0 && Double.isFinite(spot + variance))) {
            throw new BadInputException("spot and variance must be positive, but are " + spot + " and " + variance);
        }
        double deviation = Math.sqrt(variance);
        double d1 = ((domesticRate - foreignRate) / periodsPerYear + variance / 2) / deviation;
        // N(d) - N(-d) is erf(d / sqrt 2).
        double foreignLeg = Math.exp(-foreignRate / periodsPerYear) * Erf.erf(d1 / Math.sqrt(2));
        double domesticLeg = Math.exp(-domesticRate / periodsPerYear) * Erf.erf((d1 - deviation) / Math.sqrt(2));
        return contractSize * spot * (foreignLeg - domesticLeg);
    }

    /**
     * Runs the market. A premium earns the domestic rate until the straddle expires.
     *
     * @param spots n + 1 prices of the foreign currency
     * @param investor n variances; number t is forecast at {@code spots[t]} for the move to {@code spots[t + 1]}
     * @param marketMaker likewise
     */
    public Result trade(double[] spots, double[] investor, double[] marketMaker) {
        SampleChecks.requirePair("investor", investor, "marketMaker", marketMaker, 2);
        int n = investor.length;
        if (spots.length != n + 1) {
            throw new BadInputException(n + " forecasts need " + (n + 1) + " spot prices, not " + spots.length);
        }
        SampleChecks.require("spots", spots, 0);
        SampleChecks.requirePositive("spots", spots);
        SampleChecks.requirePositive("investor", investor);
        SampleChecks.requirePositive("marketMaker", marketMaker);
        double growth = Math.exp(domesticRate / periodsPerYear);
        double[] asked = Vectors.generate(n, t -> price(spots[t], marketMaker[t]));
        double[] gains = Vectors.generate(n, t -> {
            double buyersGain = contractSize * Math.abs(spots[t + 1] - spots[t]) - growth * asked[t];
            return price(spots[t], investor[t]) > asked[t] ? buyersGain : -buyersGain;
        });
        double shareOfGains =
                (double) Arrays.stream(gains).filter(gain -> gain > 0).count() / n;
        return new Result(NeweyWest.mean(gains, NeweyWest.lags(n, 1)), shareOfGains, Vectors.mean(asked));
    }
}
