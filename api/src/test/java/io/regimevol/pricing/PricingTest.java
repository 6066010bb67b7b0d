package io.regimevol.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import io.regimevol.PathSampler;
import io.regimevol.PathSampler.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class PricingTest {
    private static final Market MARKET = new Market(1.25, 0.05, 0.02);
    private static final Units DAILY = Units.percent(252);
    /** A quarter's volatility is 6% a year three times in four, and else 20%. */
    private static final PathSampler TWO_LEVELS = (_, random) -> Path.normal(0, random.nextInt(4) > 0 ? 9 : 100);

    @Property(tries = 100, seed = "1")
    void agreesWithQuadratureAndDifferences(
            @ForAll Payoff payoff,
            @ForAll @DoubleRange(min = 1.1, max = 1.4) double strike,
            @ForAll @DoubleRange(min = 0.06, max = 0.8) double volatility,
            @ForAll @DoubleRange(min = 0.25, max = 3) double years) {
        var formula = new GarmanKohlhagen(MARKET, years);
        double deviation = volatility * Math.sqrt(years);
        double expected = 0;
        for (int i = -10_000; i <= 10_000; i++) {
            double z = i / 1000.0;
            double gain = 1.25 * Math.exp(0.03 * years + deviation * (z - deviation / 2)) - strike;
            double paid =
                    (payoff == Payoff.PUT ? 0 : Math.max(gain, 0)) + (payoff == Payoff.CALL ? 0 : Math.max(-gain, 0));
            expected += paid * Math.exp(-0.05 * years - z * z / 2) / Math.sqrt(2 * Math.PI) / 1000;
        }
        double price = formula.price(payoff, strike, volatility);
        assertThat(price).isCloseTo(expected, within(2e-7));
        double up = new GarmanKohlhagen(new Market(1.25001, 0.05, 0.02), years).price(payoff, strike, volatility);
        double down = new GarmanKohlhagen(new Market(1.24999, 0.05, 0.02), years).price(payoff, strike, volatility);
        assertThat(formula.delta(payoff, strike, volatility)).isCloseTo((up - down) / 2e-5, within(1e-6));
        double rise =
                formula.price(payoff, strike, volatility + 1e-5) - formula.price(payoff, strike, volatility - 1e-5);
        assertThat(formula.vega(payoff, strike, volatility)).isCloseTo(rise / 2e-5, within(1e-6));
        assertThat(formula.impliedVolatility(payoff, strike, price)).isCloseTo(volatility, within(1e-9));
    }

    @Test
    void theMixtureIsWithinItsErrorOfTheExactOneAndSmiles() {
        var formula = new GarmanKohlhagen(MARKET, 0.25);
        PathMixture mixture = PathMixture.draw(TWO_LEVELS, 63, DAILY, MARKET, 20_000, 3);
        for (Payoff payoff : Payoff.values()) {
            for (double strike : new double[] {1.1, 1.26, 1.4}) {
                double calm = formula.price(payoff, strike, 0.06);
                double wild = formula.price(payoff, strike, 0.2);
                double error = (wild - calm) * Math.sqrt(0.25 * 0.75 / 20_000);
                PathMixture.Value value = mixture.value(payoff, strike);
                assertThat(value.standardError()).isCloseTo(error, within(0.02 * error));
                assertThat(value.price()).isCloseTo(0.75 * calm + 0.25 * wild, within(3 * error));
                double delta = 0.75 * formula.delta(payoff, strike, 0.06) + 0.25 * formula.delta(payoff, strike, 0.2);
                assertThat(value.delta()).isCloseTo(delta, within(0.003));
                assertThat(formula.price(payoff, strike, value.impliedVolatility()))
                        .isCloseTo(value.price(), within(1e-12));
            }
        }
        assertThat(mixture.value(Payoff.CALL, 1.26).impliedVolatility())
                .isLessThan(mixture.value(Payoff.CALL, 1.1).impliedVolatility())
                .isLessThan(mixture.value(Payoff.CALL, 1.4).impliedVolatility());
        assertThat(PathMixture.draw(TWO_LEVELS, 63, DAILY, MARKET, 20_000, 3)
                        .value(Payoff.PUT, 1.2)
                        .price())
                .isEqualTo(mixture.value(Payoff.PUT, 1.2).price());
    }

    @Test
    void limitsAreExactOrRefused() {
        var formula = new GarmanKohlhagen(new Market(2, 0, 0), 1);
        assertThat(formula.price(Payoff.STRADDLE, 1.5, 0)).isEqualTo(0.5);
        assertThat(formula.price(Payoff.CALL, 2, 0)).isZero();
        assertThat(formula.impliedVolatility(Payoff.CALL, 1.5, 0.4)).isNaN();
        assertThat(formula.impliedVolatility(Payoff.CALL, 20, formula.price(Payoff.CALL, 20, 0.1)))
                .isCloseTo(0.1, within(1e-9));
        assertThatThrownBy(() -> formula.price(Payoff.CALL, Double.NaN, 0.1)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> new Market(1, 5, 0)).hasMessageContaining("0.05 is 5%");
        assertThatThrownBy(() -> PathMixture.draw(TWO_LEVELS, 1000, DAILY, MARKET, 2_000_000, 1))
                .hasMessageContaining("limit");
    }
}
