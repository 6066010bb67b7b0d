package io.regimevol.cli.report;

import io.regimevol.cli.output.Table;
import io.regimevol.pricing.DeltaConvention;
import io.regimevol.pricing.Market;
import io.regimevol.pricing.Payoff;
import io.regimevol.pricing.PriceLaw;
import io.regimevol.pricing.Smile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One tenor's smile, as an FX desk quotes it. What the law cannot resolve is NaN.
 *
 * @param scaled whether its level is the market's
 * @param strikes those of the 10- and 25-delta puts, the delta-neutral straddle, and the 25- and 10-delta calls
 * @param volatilities the implied volatilities at those strikes
 * @param curve those at the {@link #DEVIATIONS}, if they were asked for
 */
public record TenorQuotes(
        int tenor,
        double years,
        double forward,
        boolean simulated,
        boolean scaled,
        List<Double> strikes,
        List<Double> volatilities,
        List<Double> curve) {
    /** Where a smile is drawn: the log of the strike over the forward, in at-the-money deviations. */
    static final List<Double> DEVIATIONS =
            IntStream.rangeClosed(-24, 24).mapToObj(step -> step / 8.0).toList();

    private static final List<String> PILLARS = List.of("put10", "put25", "atTheMoney", "call25", "call10");
    private static final int AT_THE_MONEY = 2;

    public static TenorQuotes of(
            int tenor, PriceLaw law, Market market, DeltaConvention convention, boolean scaled, boolean withCurve) {
        Smile smile = law.smile(market.spot(), market.domesticRate(), market.foreignRate());
        List<Double> strikes = List.of(
                smile.strike(Payoff.PUT, 0.1, convention),
                smile.strike(Payoff.PUT, 0.25, convention),
                smile.atTheMoneyStrike(convention),
                smile.strike(Payoff.CALL, 0.25, convention),
                smile.strike(Payoff.CALL, 0.1, convention));
        List<Double> volatilities =
                strikes.stream().map(strike -> volatility(smile, strike)).toList();
        double deviation = volatilities.get(AT_THE_MONEY) * Math.sqrt(law.years());
        List<Double> curve = DEVIATIONS.stream()
                .filter(_ -> withCurve)
                .map(z -> volatility(smile, smile.forward() * Math.exp(z * deviation)))
                .toList();
        return new TenorQuotes(
                tenor, law.years(), smile.forward(), law.isSimulated(), scaled, strikes, volatilities, curve);
    }

    double atTheMoney() {
        return volatilities.get(AT_THE_MONEY);
    }

    /** Takes 25 or 10. */
    double riskReversal(int delta) {
        return wing(delta, 1) - wing(delta, -1);
    }

    double butterfly(int delta) {
        return (wing(delta, 1) + wing(delta, -1)) / 2 - atTheMoney();
    }

    /** Returns the keys of {@code --json}. */
    public Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("tenor", tenor);
        facts.put("years", years);
        facts.put("forward", forward);
        facts.put("simulated", simulated);
        facts.put("scaledToMarket", scaled);
        facts.put("atTheMoneyVolatility", atTheMoney());
        for (int delta : new int[] {25, 10}) {
            facts.put("riskReversal" + delta, riskReversal(delta));
            facts.put("butterfly" + delta, butterfly(delta));
        }
        for (int pillar = 0; pillar < PILLARS.size(); pillar++) {
            facts.put(PILLARS.get(pillar) + "Strike", strikes.get(pillar));
        }
        return facts;
    }

    /** Returns a table's rows, the titles first. Volatilities are in percent there, as a desk reads them. */
    public static List<List<String>> rows(List<TenorQuotes> quotes) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "tenor", "ATM %", "25 RR %", "25 BF %", "10 RR %", "10 BF %", "10 put", "25 put", "ATM", "25 call",
                "10 call"));
        for (TenorQuotes one : quotes) {
            List<String> row = new ArrayList<>(List.of(one.tenor + (one.scaled ? " (market)" : "")));
            DoubleStream.of(
                            one.atTheMoney(),
                            one.riskReversal(25),
                            one.butterfly(25),
                            one.riskReversal(10),
                            one.butterfly(10))
                    // Adding 0 turns a rounded -0 into 0.
                    .forEach(value -> row.add(Table.fixed(Math.rint(value * 1e5) / 1e3 + 0.0, 3)));
            one.strikes.forEach(strike -> row.add(Table.number(strike)));
            rows.add(row);
        }
        return rows;
    }

    private double wing(int delta, int side) {
        return volatilities.get(AT_THE_MONEY + side * (delta == 25 ? 1 : 2));
    }

    private static double volatility(Smile smile, double strike) {
        return Double.isNaN(strike) ? strike : smile.impliedVolatility(strike);
    }
}
