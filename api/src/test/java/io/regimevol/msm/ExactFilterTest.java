package io.regimevol.msm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.regimevol.BadInputException;
import io.regimevol.BivariateFilter;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.Smoothed;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.model.LawForecast;
import io.regimevol.internal.model.Summarised;
import io.regimevol.internal.shock.NormalMixture;
import io.regimevol.kernel.math.MixtureTail;
import io.regimevol.kernel.memory.Backend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("backends")
class ExactFilterTest {
    /** Every plan of passes at every width, and sizes beyond one cache block and one padded page. */
    static List<String> shapes() {
        return List.of(
                "msm 1",
                "msm 2",
                "msm 3",
                "msm 4",
                "msm 5",
                "msm 6",
                "msm 7",
                "msm 8",
                "msm 9",
                "msm 10",
                "msm 11",
                "msm 12",
                "msm 13",
                "msm 2 m0 1",
                "msm 6 m0 2",
                "msm 7 m0 4",
                "msm 8 m0 3",
                "msm 9 m0 9",
                "msm 13 m0 2",
                "msm 6 gamma 3",
                "bmsm 1",
                "bmsm 2",
                "bmsm 3",
                "bmsm 4",
                "bmsm 5",
                "bmsm 6",
                "bmsm 7",
                "bmsm 4 lambda 2",
                "bmsm 3 gamma 3");
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void filtersAndForecastsAsThePlainMatricesDo(String shape) {
        Model model = Cascades.random(shape, new SplittableRandom(shape.hashCode()));
        double[][] sample = model.simulate(12, 1);
        double[] weights = Arrays.copyOf(new double[] {-1.5, 0.7}, sample.length);
        DenseCascade dense = new DenseCascade(model);
        try (Filter filter = model.newFilter()) {
            for (int t = 0; t < 12; t++) {
                if (t == 5) {
                    filter.advance();
                    dense.probabilities = dense.ahead(1);
                }
                double[] row = Cascades.row(sample, t);
                assertThat(filter.observe(row)).isCloseTo(dense.update(1, row), within(1e-12));
            }
            Forecast forecast = filter.forecast(weights);
            double sum = 0;
            for (int h = 1; h <= 4; h++) {
                double variance = dense.variance(dense.ahead(h), weights);
                sum += variance;
                assertThat(forecast.variance(h)).isCloseTo(variance, withinPercentage(1e-10));
                assertThat(forecast.cumulativeVariance(h)).isCloseTo(sum, withinPercentage(1e-10));
            }
            double[] tail = dense.tail(-forecast.valueAtRisk(0.99), weights);
            assertThat(tail[0]).isCloseTo(0.01, withinPercentage(1e-9));
            assertThat(forecast.expectedShortfall(0.99)).isCloseTo(-tail[1] / 0.01, withinPercentage(1e-9));

            double[] state = new double[model.stateNames().size()];
            filter.filteredState(state);
            assertThat(state).containsExactly(dense.components(dense.probabilities), within(1e-12));
            filter.predictedState(state);
            assertThat(state).containsExactly(dense.components(dense.ahead(1)), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"msm 5", "msm 6 gamma 3", "msm 7", "msm 8"})
    void aSummaryIsTheSeparateQueriesToTheLastBit(String shape) {
        Model model = Cascades.random(shape, new SplittableRandom(shape.hashCode()));
        double[] returns = model.simulate(20, 1)[0];
        returns[7] *= 300;
        int k = model.stateNames().size();
        for (int count : new int[] {1, 2, 3, 7}) {
            int[] horizons = Arrays.copyOf(new int[] {10, 1, 250, 2, 3, 5, 22}, count);
            try (Summarised filter = (Summarised) model.newFilter();
                    UnivariateFilter plain = (UnivariateFilter) model.newFilter()) {
                assertThat(filter.prepareSummary(horizons)).isEqualTo(Backend.VECTOR);
                assumeTrue(Backend.VECTOR, "the scalar back end has no summary");
                for (int t = 0; t < returns.length; t++) {
                    assertThat(filter.update(returns[t])).isEqualTo(plain.update(returns[t]));
                    // Other horizons must not push the summary's coefficients out.
                    assertThat(filter.variance(t + 1)).isEqualTo(plain.variance(t + 1));
                    double[] summary = new double[count + k + Summarised.WEIGHTS];
                    filter.summarise(summary, 0, count, count + k);
                    double[] state = new double[k];
                    plain.filteredState(state);
                    MixtureTail law = ((NormalMixture) ((LawForecast) plain).law()).components();
                    assertThat(Arrays.copyOf(summary, count + 2 * k + 1))
                            .containsExactly(Stream.of(
                                            Arrays.stream(horizons).mapToDouble(plain::cumulativeVariance),
                                            Arrays.stream(state),
                                            IntStream.rangeClosed(0, k).mapToDouble(law::weight))
                                    .flatMapToDouble(values -> values)
                                    .toArray());
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"msm 16", "bmsm 9"})
    @Tag("studies")
    void statesBeyondTheCachesAreExactToo(String shape) {
        Model model = Cascades.random(shape, new SplittableRandom(3));
        double[][] sample = model.simulate(3, 1);
        DenseCascade dense = new DenseCascade(model);
        double[] weights = Arrays.copyOf(new double[] {1, 1}, sample.length);
        try (Filter filter = model.newFilter()) {
            for (int t = 0; t < 3; t++) {
                double[] row = Cascades.row(sample, t);
                assertThat(filter.observe(row)).isCloseTo(dense.update(1, row), within(1e-12));
            }
            assertThat(filter.forecast(weights).variance(1))
                    .isCloseTo(dense.variance(dense.ahead(1), weights), withinPercentage(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"msm 3", "bmsm 2"})
    void theLikelihoodIsTheSumOverAllStatePaths(String shape) {
        Model model = Cascades.random(shape, new SplittableRandom(5));
        double[][] sample = model.simulate(4, 2);
        DenseCascade dense = new DenseCascade(model);
        double sum = 0;
        for (int path = 0; path < Math.pow(dense.states, 4); path++) {
            double weight = dense.probabilities[path % dense.states];
            for (int t = 0, rest = path; t < 4; t++, rest /= dense.states) {
                weight *= Math.exp(dense.logDensity(rest % dense.states, 1, Cascades.row(sample, t)));
                weight *= t < 3 ? dense.transition(rest % dense.states, rest / dense.states % dense.states) : 1;
            }
            sum += weight;
        }
        assertThat(model.logLikelihood(sample)).isCloseTo(Math.log(sum), within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(strings = {"msm 1", "msm 6", "msm 7 m0 2", "bmsm 2", "bmsm 4"})
    void smoothsAsThePlainBackwardPassDoes(String shape) {
        Model model = Cascades.random(shape, new SplittableRandom(7));
        int periods = 37;
        double[][] sample = model.simulate(periods, 3);
        DenseCascade dense = new DenseCascade(model);
        double[][] filtered = new double[periods][];
        for (int t = 0; t < periods; t++) {
            dense.update(1, Cascades.row(sample, t));
            filtered[t] = dense.probabilities;
        }
        Smoothed smoothed = model.smooth(sample);
        double[] future = new double[dense.states];
        Arrays.fill(future, 1);
        for (int t = periods - 1; t >= 0; t--) {
            for (int state = 0; state < dense.states; state++) {
                filtered[t][state] *= future[state];
                future[state] *= Math.exp(dense.logDensity(state, 1, Cascades.row(sample, t)));
            }
            double[] expected = dense.components(filtered[t]);
            for (int i = 0; i < expected.length; i++) {
                assertThat(smoothed.smoothed(model.stateNames().get(i))[t]).isCloseTo(expected[i], within(1e-11));
            }
            future = dense.move(future, 1, true);
        }
    }

    @Test
    void outliersAreExactAlsoWhereTheirBestStatesHaveNoMass() {
        Model single = Cascades.random("msm 7", new SplittableRandom(1));
        Model pair = Cascades.random("bmsm 4", new SplittableRandom(1));
        double[][] rows = {{0.1, 0.2}, {300, 0}, {0, 0}, {0, -300}, {1e-9, 5000}, {1e6, -1e6}, {0.3, 0.1}, {0, 0}};
        for (Model model : List.of(
                single,
                Cascades.with(single, Map.of("b", 3000.0, "m0", 1.95)),
                pair,
                Cascades.with(pair, Map.of("rho_m", 1.0, "lambda", 1.0)),
                Cascades.with(pair, Map.of("rho_m", -1.0, "lambda", 1.0)),
                Cascades.with(pair, Map.of("rho_m", 1.0, "rho", 0.999, "b", 500.0)))) {
            DenseCascade dense = new DenseCascade(model);
            try (Filter filter = model.newFilter()) {
                for (double[] both : rows) {
                    double[] row = Arrays.copyOf(both, dense.series);
                    double expected = dense.update(1, row);
                    assertThat(filter.observe(row))
                            .as("%s at %s", model, Arrays.toString(row))
                            .isCloseTo(expected, within(1e-10 * (1 + Math.abs(expected))));
                }
            }
        }
    }

    @Test
    void aLongRunOfZerosOrGapsLeavesNoSubnormalState() {
        Msm model = Msm.of(8, 1.9, 1, 6, 0.9);
        try (UnivariateFilter filter = model.newFilter()) {
            for (int t = 0; t < 3000; t++) {
                filter.update(t % 1000 == 0 ? 0.003 * t : 0);
                assertThat(Arrays.stream(filter.state().valuesFor(model))
                                .noneMatch(p -> p != 0 && p < Double.MIN_NORMAL))
                        .isTrue();
            }
        }
        try (UnivariateFilter filter = Msm.of(6, 1.5, 2, 1.5, 0.9).newFilter()) {
            filter.update(9);
            for (int t = 0; t < 3000; t++) {
                filter.advance();
            }
            assertThat(filter.variance(1)).isCloseTo(4, within(1e-12));
        }
    }

    @Test
    void anUnevenStepScalesTheClockAndTheVariance() {
        Model model = Cascades.random("msm 6", new SplittableRandom(9));
        DenseCascade dense = new DenseCascade(model);
        try (Filter filter = model.newFilter()) {
            for (double span : new double[] {0.25, 1, 3.5, 1e-6, 1e9, 0.25, 0.25}) {
                double[] row = {Math.sqrt(span) * Math.sin(span + 1)};
                assertThat(filter.observeOver(span, row)).isCloseTo(dense.update(span, row), within(1e-11));
            }
        }
    }

    @Test
    void aPairsStepOverThreePeriodsIsTwoGapsAndAStep() {
        Model model = Cascades.random("bmsm 4", new SplittableRandom(11));
        DenseCascade dense = new DenseCascade(model);
        try (BivariateFilter filter = (BivariateFilter) model.newFilter()) {
            filter.update(3, -0.1);
            dense.update(1, 3, -0.1);
            dense.probabilities = dense.ahead(2);
            double expected = dense.update(1, 1 / Math.sqrt(3), 2 / Math.sqrt(3)) - Math.log(3);
            assertThat(filter.updateOver(3, 1, 2)).isCloseTo(expected, within(1e-12));
        }
    }

    /** The chance of staying put falls past what the vector loops divide by, and then to zero. */
    @ParameterizedTest
    @ValueSource(ints = {10, 39, 41, 400})
    void aPairsLongStepIsAsManyShortOnes(int span) {
        Model model =
                Cascades.with(Cascades.random("bmsm 4", new SplittableRandom(11)), Map.of("gamma", 0.9, "b", 3.0));
        DenseCascade dense = new DenseCascade(model);
        try (BivariateFilter filter = (BivariateFilter) model.newFilter()) {
            for (double size : new double[] {1, 300, 0.1}) {
                dense.probabilities = dense.ahead(span - 1);
                double root = Math.sqrt(span);
                double expected = dense.update(1, size, -0.3) - Math.log(span);
                assertThat(filter.updateOver(span, size * root, -0.3 * root))
                        .isCloseTo(expected, within(1e-11 * (1 + Math.abs(expected))));
                assertThat(filter.update(0.5, 0.2)).isCloseTo(dense.update(1, 0.5, 0.2), within(1e-11));
            }
        }
    }

    @Test
    void aPairsFractionalStepKeepsEveryProbabilityNonNegative() {
        Model model = Cascades.with(Cascades.random("bmsm 3", new SplittableRandom(13)), Map.of("rho_m", 1.0));
        try (BivariateFilter filter = (BivariateFilter) model.newFilter()) {
            for (int t = 0; t < 40; t++) {
                filter.updateOver(0.1, t % 2 * 5, (t + 1) % 2 * 5);
                assertThat(Arrays.stream(filter.state().valuesFor(model)).min().orElseThrow())
                        .isNotNegative();
            }
        }
    }

    @Test
    void sizesBeyondTheLimitAreRefusedWithTheMemoryTheyNeed() {
        assertThatThrownBy(() -> Msm.spec(21)).hasMessageContainingAll("limit of 20", "16 MB");
        assertThatThrownBy(() -> BivariateMsm.spec(16)).hasMessageContainingAll("limit of 12", "32 GB");
        assertThatThrownBy(() -> BivariateMsm.spec(Integer.MAX_VALUE)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> Msm.spec(0)).hasMessageContaining("from 1 to 20");
    }
}
