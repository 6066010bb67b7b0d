package io.regimevol.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.UnivariateFilter;
import io.regimevol.garch.Garch;
import io.regimevol.msm.Msm;
import io.regimevol.risk.ExactRisk;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricerTest {
    private static final Units UNITS = Units.percent(252);

    /** Calm spells and outliers put the filter in its most extreme states. */
    @ParameterizedTest
    @CsvSource({"8, 1.34, 3.8, 0.9975", "6, 1.7, 4, 0.5", "1, 1.9, 2, 0.01", "4, 1.01, 2, 0.5", "5, 1.3, 10, 0.001"})
    @Tag("studies")
    void pricesAreMonotoneAndConvexFarIntoTheWings(int k, double m0, double b, double gamma) {
        Msm model = Msm.of(k, m0, 0.6, b, gamma);
        try (UnivariateFilter filter = model.newFilter()) {
            Pricer pricer = Pricer.of(filter, UNITS, 756);
            for (double size : new double[] {1, 1e-6, 30}) {
                Arrays.stream(model.simulate(150, 3)[0]).forEach(value -> filter.update(size * value));
                for (double periods : new double[] {0.01, 1, 2.5, 21, 333.3, 756}) {
                    checkShape(pricer.law(periods));
                }
                checkShape(PriceLaw.exact(filter, 1, UNITS));
                checkShape(PriceLaw.exact(filter, 252, UNITS));
            }
        }
    }

    private static void checkShape(PriceLaw law) {
        Smile smile = law.smile(1, 0, 0);
        double nearest = 1e-3 * law.volatility() * Math.sqrt(law.years());
        for (Payoff payoff : List.of(Payoff.CALL, Payoff.PUT)) {
            double lastStrike = 1;
            double lastPrice = smile.value(payoff, 1).price();
            double lastFall = 1;
            for (double distance = nearest; distance < 5 && lastPrice > 1e-200; distance *= 1.05) {
                double strike = Math.exp(payoff == Payoff.CALL ? distance : -distance);
                double price = smile.value(payoff, strike).price();
                double fall = (lastPrice - price) / Math.abs(strike - lastStrike);
                assertThat(price).isNotNegative();
                assertThat(fall).as("%s at %s", payoff, strike).isBetween(0.0, lastFall);
                lastStrike = strike;
                lastPrice = price;
                lastFall = fall;
            }
        }
    }

    @Test
    void itAgreesWithTheLawWorkedOutAtEachHorizon() {
        Msm model = Msm.of(7, 1.45, 0.6, 3, 0.9);
        try (UnivariateFilter filter = model.newFilter()) {
            Pricer pricer = Pricer.of(filter, UNITS, 300, 2000);
            filter.observeAll(model.simulate(300, 1));
            for (int horizon : new int[] {1, 21, 64, 300, 2000, 101, 777, 1501}) {
                PriceLaw exact = PriceLaw.exact(filter, horizon, UNITS);
                assertThat(exact.volatility())
                        .isCloseTo(
                                UNITS.annualVolatility(filter.cumulativeVariance(horizon), horizon),
                                withinPercentage(1e-6));
                boolean tabulated = horizon <= 64 || horizon % 100 == 0;
                for (int z = -3; z <= 3; z++) {
                    double strike = Math.exp(z * exact.volatility() * Math.sqrt(exact.years()));
                    Valuation expected = exact.smile(1, 0, 0).value(Payoff.CALL, strike);
                    Valuation value = pricer.law(horizon).smile(1, 0, 0).value(Payoff.CALL, strike);
                    assertThat(value.impliedVolatility())
                            .isCloseTo(expected.impliedVolatility(), withinPercentage(5e-3));
                    assertThat(value.price()).isCloseTo(expected.price(), within(tabulated ? 5e-9 : 5e-6));
                }
            }
        }
    }

    @Test
    void anOptionLosesValueSmoothlyAsTheClockRuns() {
        try (UnivariateFilter filter = Msm.of(5, 1.5, 0.6, 3, 0.5).newFilter()) {
            Pricer pricer = Pricer.of(filter, UNITS, 4);
            filter.update(3);
            double last = 0;
            double first = Math.pow(
                    pricer.law(1).smile(1, 0, 0).value(Payoff.STRADDLE, 1).price(), 2);
            for (int step = 1; step <= 400; step++) {
                double price = pricer.law(step / 100.0)
                        .smile(1, 0, 0)
                        .value(Payoff.STRADDLE, 1)
                        .price();
                // A straddle's square grows about as the time does.
                assertThat((price * price - last * last) * 100 / first).isBetween(0.5, 1.2);
                last = price;
            }
            assertThatThrownBy(() -> pricer.law(4.01)).hasMessageContaining("to 4.0");
            assertThatThrownBy(() -> pricer.law(0)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void whatCannotBeExactIsRefusedByCause() {
        try (UnivariateFilter garch = Garch.of(0, 0.01, 0.05, 0.9).newFilter();
                UnivariateFilter large = Msm.of(17, 1.3, 0.6, 2, 0.5).newFilter();
                UnivariateFilter spread = Msm.of(8, 1.99, 0.6, 2, 0.5).newFilter()) {
            assertThatThrownBy(() -> Pricer.of(garch, UNITS, 5)).hasMessageContaining("do not move the variance");
            assertThatThrownBy(() -> Pricer.of(large, UNITS, 5)).hasMessageContaining("65536 states");
            assertThatThrownBy(() -> PriceLaw.exact(large, 5000, UNITS)).hasMessageContaining("limited to 1907");
            assertThatThrownBy(() -> ExactRisk.of(spread, 5)).hasMessageContaining("1e12");
        }
        UnivariateFilter closed = Msm.of(2, 1.4, 0.6, 2, 0.5).newFilter();
        Pricer pricer = Pricer.of(closed, UNITS, 5);
        closed.close();
        assertThatThrownBy(() -> pricer.law(5)).isInstanceOf(IllegalStateException.class);
    }
}
