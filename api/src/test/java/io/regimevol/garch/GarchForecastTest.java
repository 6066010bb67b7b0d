package io.regimevol.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Filter;
import io.regimevol.Filtered;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.family.garch.GarchExamples;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GarchForecastTest {
    private static final String TWO_REGIMES =
            "mu=0 omega_1=0.05 omega_2=0.3 alpha1_1=0.05 alpha1_2=0.2 beta1_1=0.6 beta1_2=0.7 p_1_2=0.05 p_2_1=0.15";

    @ParameterizedTest
    @MethodSource("io.regimevol.internal.family.garch.GarchExamples#structures")
    @Tag("studies")
    void forecastsAreTheMomentsOfDrawnPaths(String structure) {
        Model model = GarchExamples.model(structure, 1);
        double[][] sample = model.simulate(30, 2);
        sample[0][28] = -4;
        try (Filter filter = model.newFilter()) {
            filter.observeAll(sample);
            Forecast forecast = sample.length == 1 ? filter.forecast() : filter.forecast(1, 0);
            PathSampler paths = forecast.paths();
            SplittableRandom random = new SplittableRandom(3);
            double mean = forecast.cumulativeMean(6);
            StreamingStatistics means = new StreamingStatistics();
            StreamingStatistics squares = new StreamingStatistics();
            for (int n = 0; n < 30_000; n++) {
                PathSampler.Path path = paths.draw(6, random);
                means.addValue(path.mean());
                squares.addValue(path.variance() + (path.mean() - mean) * (path.mean() - mean));
            }
            assertThat(means.getMean()).isCloseTo(mean, within(4 * error(means)));
            assertThat(squares.getMean()).isCloseTo(forecast.cumulativeVariance(6), within(4 * error(squares)));
        }
    }

    private static double error(StreamingStatistics values) {
        return values.getStandardDeviation() / Math.sqrt((double) values.getN());
    }

    /** The variance three periods on is the mean of the variance two periods on, after each possible return. */
    @ParameterizedTest
    @ValueSource(strings = {"klaassen", "haas", "gray"})
    void forecastsObeyIteratedExpectations(String variant) {
        for (String options : new String[] {"", " order=2,1;1,2 leverage=true"}) {
            Model model = GarchExamples.model("rs-garch mean=zero variant=" + variant + options, 5);
            try (UnivariateFilter filter = (UnivariateFilter) model.newFilter()) {
                filter.observeAll(new double[] {0.3, -2, 0.5});
                var state = filter.state();
                double second = filter.variance(2);
                double third = filter.variance(3);
                double[] integrals = new double[2];
                for (int n = -1000; n < 1000; n++) {
                    double value = (n + 0.5) * 0.02;
                    double mass = 0.02 * Math.exp(filter.update(value));
                    integrals[0] += mass * filter.variance(1);
                    integrals[1] += mass * filter.variance(2);
                    filter.restore(state);
                }
                assertThat(second).isCloseTo(integrals[0], withinPercentage(1e-6));
                assertThat(third).isCloseTo(integrals[1], withinPercentage(variant.equals("gray") ? 0.3 : 1e-6));
                assertThat(filter.simulated(3)).isEqualTo(variant.equals("gray"));
                filter.advance();
                assertThat(filter.variance(1)).isCloseTo(second, withinPercentage(1e-10));
            }
        }
    }

    @Test
    void klaassensForecastsSettleAtEquationTen() {
        RsGarch model = (RsGarch) GarchExamples.model("rs-garch", TWO_REGIMES.replace("beta1_2=0.7", "beta1_2=0.85"));
        // With two regimes the chain is reversible, so A is the transition matrix with its rows scaled.
        double a11 = 0.95 * 0.65;
        double a12 = 0.05 * 0.65;
        double a21 = 0.15 * 1.05;
        double a22 = 0.85 * 1.05;
        double determinant = (1 - a11) * (1 - a22) - a12 * a21;
        double low = ((1 - a22) * 0.05 + a12 * 0.3) / determinant;
        double high = (a21 * 0.05 + (1 - a11) * 0.3) / determinant;
        assertThat(model.unconditionalVariances()).containsExactly(new double[] {low, high}, within(1e-12));
        assertThat(model.ergodicProbabilities()).containsExactly(new double[] {0.75, 0.25}, within(1e-15));
        assertThat(model.expectedDurations()).containsExactly(new double[] {20, 1 / 0.15}, within(1e-12));
        try (UnivariateFilter filter = model.newFilter()) {
            filter.update(7);
            assertThat(filter.variance(2000)).isCloseTo(0.75 * low + 0.25 * high, withinPercentage(1e-9));
        }
    }

    @Test
    void withManyLagsTheStartIsStillWhereForecastsSettle() {
        RsGarch model = (RsGarch) GarchExamples.model("rs-garch order=2,1;0,0;1,3 leverage=true", 7);
        try (UnivariateFilter filter = model.newFilter()) {
            double start = filter.variance(1);
            filter.update(-5);
            assertThat(filter.variance(3000)).isCloseTo(start, withinPercentage(1e-9));
        }
    }

    @Test
    void haassLikelihoodAndSmootherAreSumsOverAllPaths() {
        Model model = GarchExamples.model("rs-garch variant=haas", TWO_REGIMES);
        double[] returns = {0.1, -0.4, 2.5, -1.8, 0.05, 0.3, -0.2, 1.1};
        double[][] transition = {{0.95, 0.05}, {0.15, 0.85}};
        double total = 0;
        double[] inSecond = new double[returns.length];
        for (int path = 0; path < 1 << returns.length; path++) {
            double[] h = {0.05 / 0.35, 0.3 / 0.1};
            double mass = 1;
            for (int t = 0; t < returns.length; t++) {
                int regime = path >> t & 1;
                mass *= t == 0 ? 0.75 - 0.5 * regime : transition[path >> (t - 1) & 1][regime];
                mass *= new NormalDistribution(0, Math.sqrt(h[regime])).density(returns[t]);
                h[0] = 0.05 + 0.05 * returns[t] * returns[t] + 0.6 * h[0];
                h[1] = 0.3 + 0.2 * returns[t] * returns[t] + 0.7 * h[1];
            }
            total += mass;
            for (int t = 0; t < returns.length; t++) {
                inSecond[t] += mass * (path >> t & 1);
            }
        }
        double sum = total;
        assertThat(model.logLikelihood(returns)).isCloseTo(Math.log(sum), within(1e-12));
        assertThat(model.smooth(returns).smoothed("regime_2"))
                .containsExactly(Arrays.stream(inSecond).map(mass -> mass / sum).toArray(), within(1e-12));
    }

    @Test
    void aRegimeWithoutProbabilityLeavesNoNaN() {
        Model model = GarchExamples.model(
                "rs-garch order=0,0;0,0;1,1",
                "mu=0 omega_1=1e-4 omega_2=1e-2 omega_3=1 alpha1_3=0.1 beta1_3=0.8"
                        + " p_1_2=0.1 p_1_3=0 p_2_1=0.1 p_2_3=0.1 p_3_1=0 p_3_2=0.1");
        double[] returns = {0.01, 500, 0, 1e100, -3, 0};
        Filtered filtered = model.filter(returns);
        assertThat(filtered.predicted("regime_1")[2]).isZero();
        assertThat(Arrays.stream(filtered.logDensities())).allMatch(Double::isFinite);
        assertThat(Arrays.stream(filtered.variance(0))).allMatch(Double::isFinite);
        assertThat(model.smooth(returns).smoothed("regime_3")[1]).isCloseTo(1, within(1e-12));
        assertThat(model.smooth(returns).smoothed("regime_1")).doesNotContain(Double.NaN);
    }

    @Test
    void plainGarchFollowsItsEquation() {
        Model model = GarchExamples.model(
                "garch order=2,2 mean=ar1 dist=t leverage=true",
                "mu=0.1 phi=0.5 omega=0.2 alpha1=0.1 alpha2=0.05 gamma1=0.2 gamma2=-0.04 beta1=0.3 beta2=0.25 nu=5 presample=2");
        double first = 0.2 + (0.1 + 0.05 + 0.1 - 0.02 + 0.3 + 0.25) * 2;
        double second = 0.2 + 0.3 * 1.44 + (0.05 - 0.02) * 2 + 0.3 * first + 0.25 * 2;
        double third = 0.2 + 0.1 * 0.81 + 0.01 * 1.44 + 0.3 * second + 0.25 * first;
        Filtered filtered = model.filter(new double[] {-1, 0.5, 2});
        assertThat(filtered.mean(0)).containsExactly(new double[] {0.2, -0.4, 0.35}, within(1e-15));
        assertThat(filtered.variance(0)).containsExactly(new double[] {first, second, third}, within(1e-14));
        double scale = Math.sqrt(third * 3 / 5);
        assertThat(filtered.logDensities()[2])
                .isCloseTo(new TDistribution(5).logDensity(1.65 / scale) - Math.log(scale), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "t"})
    void aPairsDensityIntegratesToItsPortfoliosLaw(String dist) {
        Model model = GarchExamples.model("cc-garch mean=constant dist=" + dist, 1);
        try (Filter filter = model.newFilter()) {
            filter.observe(new double[] {1, -2});
            var state = filter.state();
            double expected = filter.forecast(1, -1).logDensity(0.7);
            double integral = IntStream.range(-1000, 1000)
                    .mapToDouble(n -> {
                        filter.restore(state);
                        return 0.05 * Math.exp(filter.observe(new double[] {0.7 + 0.05 * n, 0.05 * n}));
                    })
                    .sum();
            assertThat(Math.log(integral)).isCloseTo(expected, within(1e-9));
        }
    }
}
