package io.regimevol.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.store.ModelFile;
import io.regimevol.testing.ModelFixtures;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmileTest {
    private static final Units UNITS = Units.percent(252);

    private static PriceLaw law(String file, int horizon) {
        Model model = ModelFile.read(ModelFixtures.FOLDER.resolve(file));
        try (Filter filter = model.newFilter()) {
            filter.observeAll(model.simulate(200, 2));
            Forecast forecast = filter.forecast();
            return PriceLaw.isExact(forecast, horizon)
                    ? PriceLaw.exact(forecast, horizon, UNITS)
                    : PriceLaw.simulate(forecast.paths(), horizon, UNITS, 3000, 1);
        }
    }

    private static Valuation value(PriceLaw law, double spot, Payoff payoff, double strike, boolean digital) {
        Smile smile = law.smile(spot, 0.05, 0.02);
        return digital ? smile.digital(payoff, strike) : smile.value(payoff, strike);
    }

    @ParameterizedTest
    @CsvSource({"msm.json, 2", "msm.json, 500", "ddms.json, 21", "garch-leverage.json, 21"})
    void greeksMatchFiniteDifferences(String file, int horizon) {
        PriceLaw law = law(file, horizon);
        double volatility = law.smile(100, 0, 0).atTheMoneyVolatility(DeltaConvention.FORWARD);
        double deviation = volatility * Math.sqrt(law.years());
        for (double z : new double[] {-2, -0.1, 0.3, 1.5}) {
            double strike = 100 * Math.exp(0.03 * law.years() + z * deviation);
            for (Payoff payoff : Payoff.values()) {
                checkGreeks(law, payoff, strike, false, deviation);
                if (payoff != Payoff.STRADDLE) {
                    checkGreeks(law, payoff, strike, true, deviation);
                    double step = 1e-3 * deviation;
                    double slope =
                            (value(law, 100, payoff, strike + step, false).price()
                                            - value(law, 100, payoff, strike - step, false)
                                                    .price())
                                    / (2 * step);
                    assertThat(value(law, 100, payoff, strike, true).price()).isCloseTo(Math.abs(slope), within(1e-7));
                }
            }
        }
    }

    private static void checkGreeks(PriceLaw law, Payoff payoff, double strike, boolean digital, double deviation) {
        double step = 1e-3 * deviation;
        DoubleUnaryOperator price =
                spot -> value(law, spot, payoff, strike, digital).price();
        DoubleUnaryOperator delta =
                spot -> value(law, spot, payoff, strike, digital).delta();
        assertThat(delta.applyAsDouble(100))
                .isCloseTo(
                        (price.applyAsDouble(100 + step) - price.applyAsDouble(100 - step)) / (2 * step),
                        withinPercentage(1e-3));
        assertThat(value(law, 100, payoff, strike, digital).gamma())
                .isCloseTo(
                        (delta.applyAsDouble(100 + step) - delta.applyAsDouble(100 - step)) / (2 * step),
                        withinPercentage(1e-3));

        double level = deviation / Math.sqrt(law.years());
        double higher = law.scaleTo(level * (1 + 1e-5), DeltaConvention.FORWARD).volatility();
        double rise = price.applyAsDouble(100);
        double lower = law.scaleTo(level * (1 - 1e-5), DeltaConvention.FORWARD).volatility();
        rise -= price.applyAsDouble(100);
        law.scaleTo(level, DeltaConvention.FORWARD);
        assertThat(value(law, 100, payoff, strike, digital).vega())
                .isCloseTo(rise / (higher - lower), withinPercentage(1e-2));
    }

    @ParameterizedTest
    @CsvSource({"msm.json, 1", "msm.json, 1000", "garch-leverage.json, 21"})
    void aStrikeFoundFromADeltaGivesThatDeltaBack(String file, int horizon) {
        PriceLaw law = law(file, horizon);
        Smile smile = law.smile(100, 0.05, 0.02);
        GarmanKohlhagen formula = new GarmanKohlhagen(new Market(100, 0.05, 0.02), law.years());
        for (DeltaConvention convention : DeltaConvention.values()) {
            ToDoubleBiFunction<Payoff, Double> textbook = (payoff, strike) -> {
                double price = smile.value(payoff, strike).price();
                double spotDelta = formula.delta(payoff, strike, formula.impliedVolatility(payoff, strike, price))
                        - (convention.name().endsWith("ADJUSTED") ? price / 100 : 0);
                return convention.name().startsWith("SPOT") ? spotDelta : spotDelta * Math.exp(0.02 * law.years());
            };
            for (double delta : new double[] {0.02, 0.1, 0.25, 0.55, -0.02, -0.1, -0.25, -0.55}) {
                Payoff payoff = delta > 0 ? Payoff.CALL : Payoff.PUT;
                double strike = smile.strike(payoff, delta, convention);
                assertThat(textbook.applyAsDouble(payoff, strike)).isCloseTo(delta, within(1e-8));
                assertThat(smile.quotedDelta(payoff, strike, convention)).isCloseTo(delta, within(1e-9));
            }
            assertThat(textbook.applyAsDouble(Payoff.STRADDLE, smile.atTheMoneyStrike(convention)))
                    .isCloseTo(0, within(1e-8));
        }
        // A premium-adjusted call's delta rises, and then falls again short of 1.
        assertThat(smile.strike(Payoff.CALL, 0.9999, DeltaConvention.SPOT_PREMIUM_ADJUSTED))
                .isNaN();
    }

    @ParameterizedTest
    @ValueSource(strings = {"msm.json", "garch-leverage.json"})
    void theMarketSetsTheLevelAndTheModelTheShape(String file) {
        PriceLaw law = law(file, 21);
        for (DeltaConvention convention : DeltaConvention.values()) {
            Smile own = law.smile(100, 0.05, 0.02);
            double level = own.atTheMoneyVolatility(convention);
            double bend = own.butterfly(0.1, convention) / level;
            Smile scaled = law.scaleTo(1.2 * level, convention).smile(100, 0.05, 0.02);
            assertThat(scaled.atTheMoneyVolatility(convention)).isCloseTo(1.2 * level, within(1e-10));
            assertThat(scaled.butterfly(0.1, convention) / (1.2 * level))
                    .isPositive()
                    .isCloseTo(bend, withinPercentage(3));
        }
        assertThatThrownBy(() -> law.scaleTo(12, DeltaConvention.SPOT)).hasMessageContaining("0.1 is 10%");
    }

    @Test
    void aBlankLawHasNoAnswers() {
        Smile smile = PriceLaw.blank().scaleTo(0.1, DeltaConvention.SPOT).smile(100, 0, 0);
        Valuation value = smile.value(Payoff.CALL, 90);
        assertThat(List.of(value.price(), value.delta(), value.gamma(), value.vega(), value.impliedVolatility()))
                .containsOnly(Double.NaN);
        assertThat(smile.digital(Payoff.PUT, 90).price()).isNaN();
        assertThat(smile.butterfly(0.25, DeltaConvention.SPOT)).isNaN();
    }
}
