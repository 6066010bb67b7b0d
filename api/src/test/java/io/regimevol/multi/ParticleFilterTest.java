package io.regimevol.multi;

import static io.regimevol.multi.FactorMsm.Arrivals.INDEPENDENT;
import static io.regimevol.multi.FactorMsm.Arrivals.SIMULTANEOUS;
import static io.regimevol.multi.Multipliers.LOGNORMAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.Smoothed;
import io.regimevol.msm.BivariateMsm;
import io.regimevol.msm.Msm;
import io.regimevol.store.Models;
import io.regimevol.testing.ModelFixtures;
import io.regimevol.testing.RealData;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParticleFilterTest {
    private static final Model MARK = Msm.of(8, 1.3385, 0.5518, 3.820, 0.9975);

    private static double logLikelihood(Model model, int particles, long seed, double[]... columns) {
        try (Filter filter = Particles.filter(model, particles, seed)) {
            filter.observeAll(columns);
            return filter.logLikelihood();
        }
    }

    static List<Model> exactModels() {
        return List.of(
                Msm.of(10, 1.4, 0.6, 1.5, 0.9),
                Examples.with(BivariateMsm.spec(5), 1, Map.of("rho_m", -0.7, "b", 4.0)),
                Examples.with(MultiMsm.spec(3, 3), 2, Map.of("rho_m", 0.8, "gamma", 0.5)),
                Examples.with(MultiMsm.spec(3, 2), 3, Map.of("rho_m", 0.9, "gamma", 0.06, "b", 2.0)),
                Examples.with(FactorMsm.spec(2, 3, 1, SIMULTANEOUS), 4, Map.of("gamma", 0.3)),
                Examples.random(FactorMsm.spec(3, 2, 2, INDEPENDENT), 5));
    }

    @ParameterizedTest
    @MethodSource("exactModels")
    @Tag("studies")
    void agreesWithTheExactFilter(Model model) {
        double[][] sample = model.simulate(60, 1);
        double[] weights = ModelFixtures.weights(model);
        try (Filter exact = model.newFilter();
                Filter sampled = Particles.filter(model, 50_000, 1)) {
            for (Filter filter : List.of(exact, sampled)) {
                filter.observeAll(sample);
                filter.advance();
            }
            assertThat(sampled.logLikelihood()).isCloseTo(exact.logLikelihood(), within(0.15));
            assertThat(sampled.forecast(weights).cumulativeVariance(10))
                    .isCloseTo(exact.forecast(weights).cumulativeVariance(10), withinPercentage(3));
            assertThat(sampled.forecast(weights).valueAtRisk(0.99))
                    .isCloseTo(exact.forecast(weights).valueAtRisk(0.99), withinPercentage(2));
            double[] state = new double[model.stateNames().size()];
            double[] expected = new double[state.length];
            sampled.filteredState(state);
            exact.filteredState(expected);
            assertThat(state).containsExactly(expected, within(0.04));
        }
    }

    /** So few particles are far off in each run, and any fault in a switching probability would bias their mean. */
    @ParameterizedTest
    @MethodSource("exactModels")
    @Tag("studies")
    void theLikelihoodIsUnbiased(Model model) {
        double[][] sample = model.simulate(15, 2);
        double exact = model.logLikelihood(sample);
        StreamingStatistics ratios = new StreamingStatistics();
        for (int seed = 0; seed < 400; seed++) {
            ratios.addValue(Math.exp(logLikelihood(model, 61, seed, sample) - exact));
        }
        assertThat(ratios.getMean()).isCloseTo(1, within(Math.min(0.2, 4 * ratios.getStandardDeviation() / 20)));
    }

    /** The jump needs all three components to rise, a chance of 1e-8; with one of them low it costs 140 more. */
    @Test
    void aCollapsedPeriodIsDrawnAgain() {
        Model model = Msm.of(3, 1.6, 1, 30, 0.1);
        double[] returns = new double[101];
        Arrays.fill(returns, 0.2);
        returns[100] = 20;
        for (int seed = 0; seed < 5; seed++) {
            assertThat(logLikelihood(model, 300, seed, returns)).isCloseTo(model.logLikelihood(returns), within(5.0));
        }
    }

    @Test
    void onTheMarkItIsWithinThePapersErrorAndGainsFromParticles() {
        double[] mark = RealData.returns("fx-daily.csv", "DEM", "1973-06-01", "2003-10-30");
        double exact = MARK.logLikelihood(mark);
        double[] errors = new double[3];
        int[] counts = {100, 1000, 10_000};
        for (int i = 0; i < counts.length; i++) {
            for (int seed = 1; seed <= 6; seed++) {
                errors[i] += (logLikelihood(MARK, counts[i], seed, mark) - exact) / 6;
            }
        }
        assertThat(Math.abs(errors[2])).isLessThan(1.4).isLessThan(Math.abs(errors[1]));
        assertThat(Math.abs(errors[1])).isLessThan(Math.abs(errors[0]));
    }

    @Test
    void lognormalMultipliersAgreeWithQuadrature() {
        double s = 0.8;
        double gamma = 0.05;
        Model model = MultiMsm.spec(1, 1, LOGNORMAL, 0, 1).model(Map.of("s", s, "sigma", 1.0, "gamma", gamma));
        double[] returns = model.simulate(80, 3)[0];
        double[] variances = new double[241];
        double[] prior = new double[variances.length];
        Arrays.setAll(variances, j -> Math.exp(s * (j - 120) / 20 - s * s / 2));
        Arrays.setAll(prior, j -> Math.exp(-0.5 * Math.pow((j - 120) / 20.0, 2)));
        prior = DenseModel.normalised(prior);
        double[] belief = prior.clone();
        double expected = 0;
        for (double x : returns) {
            for (int j = 0; j < belief.length; j++) {
                double density = Math.exp(-0.5 * x * x / variances[j]) / Math.sqrt(2 * Math.PI * variances[j]);
                belief[j] = ((1 - gamma) * belief[j] + gamma * prior[j]) * density;
            }
            expected += Math.log(Arrays.stream(belief).sum());
            belief = DenseModel.normalised(belief);
        }
        assertThat(logLikelihood(model, 20_000, 1, returns)).isCloseTo(expected, within(0.1));
    }

    static List<Model> lognormalModels() {
        return List.of(
                Examples.with(MultiMsm.spec(3, 3, LOGNORMAL, 30_000, 1), 1, Map.of("gamma", 0.4, "rho_m", 0.9)),
                Examples.random(FactorMsm.spec(3, 3, 2, SIMULTANEOUS, LOGNORMAL, 30_000, 1), 2),
                Examples.random(FactorMsm.spec(3, 3, 1, INDEPENDENT, LOGNORMAL, 30_000, 1), 3));
    }

    /** The closed forms, the kernel's moves and the path sampler are three separate accounts of one process. */
    @ParameterizedTest
    @MethodSource("lognormalModels")
    @Tag("studies")
    void lognormalForecastsAgreeWithMovedParticlesAndWithPaths(Model model) {
        try (Filter filter = model.newFilter()) {
            filter.observe(new double[] {2.5, 2, -0.1});
            PathSampler paths = filter.forecast(1, 1, 1).paths();
            SplittableRandom random = new SplittableRandom(1);
            double sum = 0;
            for (int i = 0; i < 20_000; i++) {
                sum += paths.draw(8, random).variance();
            }
            assertThat(sum / 20_000).isCloseTo(filter.forecast(1, 1, 1).cumulativeVariance(8), withinPercentage(1.5));
            double covariance = filter.covariance(0, 1, 16);
            for (int t = 0; t < 15; t++) {
                filter.advance();
            }
            assertThat(filter.covariance(0, 1, 1)).isCloseTo(covariance, withinPercentage(1.5));
        }
    }

    @Test
    void smoothingComesCloseToTheExactSmoother() {
        Model exact = Msm.of(2, 1.6, 1, 4, 0.2);
        double[][] sample = exact.simulate(170, 1);
        Smoothed sampled = MultiMsm.spec(1, 2, Multipliers.BINOMIAL, 20_000, 1)
                .model(exact.parameters())
                .smooth(sample);
        assertThat(sampled.smoothed("M_1")).containsExactly(exact.smooth(sample).smoothed("M_1"), within(0.05));
    }

    @Test
    void theForecastDensityIsThatOfTheNextUpdate() {
        try (Filter filter = Particles.filter(MARK, 1000, 1)) {
            for (double value : MARK.simulate(20, 1)[0]) {
                double forecast = filter.forecast().logDensity(value);
                assertThat(filter.observe(new double[] {value})).isCloseTo(forecast, within(1e-12));
            }
        }
    }

    @Test
    void reportsACollapse() {
        try (ParticleFilter filter = Particles.filter(Msm.of(14, 1.3, 1, 2, 0.5), 2000, 1)) {
            filter.observe(new double[] {0.5});
            assertThat(filter.effectiveSampleSize()).isBetween(1500.0, 2000.0);
            assertThat(filter.warnings()).isEmpty();
            filter.observe(new double[] {300});
            filter.observe(new double[] {1});
            assertThat(filter.collapses()).isEqualTo(1);
            assertThat(filter.smallestEffectiveSampleSize()).isLessThan(20);
            assertThat(filter.warnings()).singleElement().asString().contains("collapsed at 1 of 3 observations");
        }
    }

    /** Saved states and published seeds rely on these bits, which every back end must give. */
    @Test
    @Tag("backends")
    void aSeedGivesTheSameResultAtEveryVectorWidth() {
        double[][] sample = new double[3][40];
        for (int n = 0; n < 3; n++) {
            int asset = n;
            Arrays.setAll(sample[n], t -> (t * (asset + 3) % 11 - 5) / 4.0);
        }
        Model binomial = Examples.with(MultiMsm.spec(3, 9), 1, Map.of("b", 2.0));
        Model lognormal = Examples.random(FactorMsm.spec(3, 5, 1, SIMULTANEOUS, LOGNORMAL, 0, 1), 1);
        assertThat(new double[] {
                    logLikelihood(binomial, 605, 1, sample),
                    logLikelihood(lognormal, 605, 1, sample),
                    logLikelihood(MARK, 605, 1, sample[0])
                })
                .containsExactly(
                        new double[] {-175.01768582670917, -150.15534208377383, -52.32468609092346}, within(1e-12));
    }

    @Test
    void refusesOtherModelsAndSizesPlainly() {
        Model garch =
                Models.spec("garch", Map.of()).model(Map.of("mu", 0.0, "omega", 0.1, "alpha1", 0.1, "beta1", 0.8));
        assertThatThrownBy(() -> Particles.filter(garch, 100, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("garch takes no particles");
        assertThatThrownBy(() -> Particles.filter(MARK, 0, 1)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Particles.filter(MARK, Integer.MAX_VALUE, 1)).hasMessageContaining("4000000");
        assertThatThrownBy(() -> MultiMsm.spec(100, 32, LOGNORMAL, 100_000, 1)).hasMessageContaining("at most");
        try (Filter few = Particles.filter(MARK, 100, 1);
                Filter more = Particles.filter(MARK, 101, 1)) {
            assertThatThrownBy(() -> more.restore(few.state())).hasMessageContaining("100 particles");
        }
    }
}
