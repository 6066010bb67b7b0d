package io.regimevol.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.UnivariateFilter;
import io.regimevol.garch.Garch;
import io.regimevol.internal.shock.MixtureSampler;
import io.regimevol.internal.shock.ShockFamily;
import io.regimevol.internal.shock.ShockLaw;
import io.regimevol.msm.Msm;
import io.regimevol.risk.ExactRisk;
import io.regimevol.risk.HorizonRisk;
import io.regimevol.stats.Estimate;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import io.regimevol.testing.ModelFixtures;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatedPricesTest {
    private static final Units UNITS = Units.percent(252);

    static Stream<String> everyModel() {
        return ModelFixtures.names().stream()
                .filter(name -> ModelFile.read(ModelFixtures.FOLDER.resolve(name))
                        .spec()
                        .hasDensity());
    }

    /** Every model's paths have its own expected variance, and an exact model's agree with its exact law. */
    @ParameterizedTest
    @MethodSource("everyModel")
    @Tag("studies")
    void simulationAgreesWithWhatIsKnown(String name) {
        Model model = ModelFile.read(ModelFixtures.FOLDER.resolve(name));
        try (Filter filter = model.newFilter()) {
            filter.observeAll(model.simulate(60, 1));
            Forecast forecast = filter.forecast(ModelFixtures.weights(model));
            PriceLaw simulated = PriceLaw.simulate(forecast.paths(), 10, UNITS, 20_000, 1);
            assertThat(simulated.volatility())
                    .isCloseTo(UNITS.annualVolatility(IntegratedVariance.of(forecast, 10), 10), withinPercentage(3));
            if (!PriceLaw.isExact(forecast, 10)) {
                return;
            }
            Smile exact = PriceLaw.exact(forecast, 10, UNITS).smile(1, 0, 0);
            for (int z = -2; z <= 2; z++) {
                double strike = Math.exp(z * simulated.volatility() * Math.sqrt(simulated.years()));
                assertAgrees(
                        simulated.smile(1, 0, 0).value(Payoff.CALL, strike),
                        exact.value(Payoff.CALL, strike).price(),
                        0);
            }
            Estimate loss = HorizonRisk.simulate(forecast, 10, 20_000, 1).expectedShortfall(0.99);
            assertThat(ExactRisk.of(forecast, 10).expectedShortfall(0.99))
                    .isCloseTo(loss.value(), within(4 * loss.standardError()));
        }
    }

    private static void assertAgrees(Valuation value, double expected, double itsError) {
        assertThat(value.price()).isCloseTo(expected, within(4 * Math.hypot(value.standardError(), itsError)));
    }

    /** The recursion is written out here, with a normal law's drift, which is within 1e-7 a day of the right one. */
    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    @Tag("studies")
    void leverageAndTErrorsMatchAPlainSimulation(double weight) {
        Model model = Models.spec("garch", Map.of("dist", "t", "leverage", "true", "mean", "zero"))
                .model(Map.of("omega", 0.05, "alpha1", 0.02, "gamma1", 0.2, "beta1", 0.83, "nu", 6.0));
        try (Filter filter = model.newFilter()) {
            filter.observeAll(new double[] {0.5, -2, 1});
            Smile smile = PriceLaw.simulate(filter.forecast(weight).paths(), 10, UNITS, 100_000, 1)
                    .smile(1, 0, 0);
            SplittableRandom random = new SplittableRandom(5);
            double[] prices = new double[200_000];
            for (int path = 0; path < prices.length; path++) {
                double variance = filter.covariance(0, 0, 1);
                prices[path] = 1;
                for (int day = 0; day < 10; day++) {
                    double chiSquared =
                            2 * (random.nextExponential() + random.nextExponential() + random.nextExponential());
                    double shock = Math.sqrt(variance * 4 / chiSquared) * random.nextGaussian();
                    prices[path] *= Math.exp(weight * shock / 100 - variance / 2e4);
                    variance = 0.05 + (shock < 0 ? 0.22 : 0.02) * shock * shock + 0.83 * variance;
                }
            }
            for (double strike : new double[] {0.92, 0.97, 1, 1.03, 1.08}) {
                double side = strike < 1 ? -1 : 1;
                double[] payoffs = Arrays.stream(prices)
                        .map(price -> Math.max(0, side * (price - strike)))
                        .toArray();
                assertAgrees(
                        smile.value(side < 0 ? Payoff.PUT : Payoff.CALL, strike),
                        StatUtils.mean(payoffs),
                        Math.sqrt(StatUtils.variance(payoffs) / payoffs.length));
            }
            assertThat(weight * smile.riskReversal(0.25, DeltaConvention.FORWARD))
                    .isLessThan(-0.005);
        }
    }

    @Test
    @Tag("studies")
    void eachErrorLawsDriftMakesAMartingale() {
        for (ShockFamily family : ShockFamily.all()) {
            double[] shapes = family.starts();
            // Moves a skew off its symmetric start.
            Arrays.setAll(shapes, i -> shapes[i] == 0 ? -0.4 : shapes[i]);
            ShockLaw law = family.at(shapes, 0);
            TruncatedError errors = new TruncatedError(law);
            for (double deviation : new double[] {0.01, -0.2, 0.6}) {
                double mean = 0;
                for (int i = -200_000; i < 200_000; i++) {
                    double z = (i + 0.5) / 2000;
                    mean += Math.exp(errors.logReturn(deviation, z) + law.logDensity(z)) / 2000;
                }
                assertThat(mean).as("%s at %s", family, deviation).isCloseTo(1, within(1e-6));
            }
        }
    }

    @Test
    void theStandardErrorIsTheSpreadOverSeeds() {
        try (UnivariateFilter filter = Garch.of(0, 0.05, 0.15, 0.8).newFilter()) {
            for (boolean digital : new boolean[] {false, true}) {
                double[] prices = new double[200];
                double stated = 0;
                for (int seed = 0; seed < prices.length; seed++) {
                    Smile smile = PriceLaw.simulate(filter.paths(), 5, UNITS, 1000, seed)
                            .smile(1, 0, 0);
                    Valuation value = digital ? smile.digital(Payoff.PUT, 1.005) : smile.value(Payoff.PUT, 1.005);
                    prices[seed] = value.price();
                    stated += value.standardError() / prices.length;
                }
                assertThat(Math.sqrt(StatUtils.variance(prices))).isCloseTo(stated, withinPercentage(15));
            }
        }
    }

    @Test
    void aMixtureIsPricedAsTheMeanOfItsMembers() {
        try (UnivariateFilter calm = Msm.of(3, 1.5, 0.4, 3, 0.5).newFilter();
                UnivariateFilter wild = Garch.of(0, 0.2, 0.15, 0.8).newFilter()) {
            PathSampler both = new MixtureSampler(List.of(calm.paths(), wild.paths()));
            Valuation second = PriceLaw.simulate(wild.paths(), 5, UNITS, 50_000, 2)
                    .smile(1, 0, 0)
                    .value(Payoff.CALL, 1.02);
            double first = PriceLaw.exact(calm, 5, UNITS)
                    .smile(1, 0, 0)
                    .value(Payoff.CALL, 1.02)
                    .price();
            assertAgrees(
                    PriceLaw.simulate(both, 5, UNITS, 50_000, 1).smile(1, 0, 0).value(Payoff.CALL, 1.02),
                    (first + second.price()) / 2,
                    second.standardError() / 2);
        }
    }
}
