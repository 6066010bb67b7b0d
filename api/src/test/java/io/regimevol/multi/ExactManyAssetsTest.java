package io.regimevol.multi;

import static io.regimevol.multi.FactorMsm.Arrivals.INDEPENDENT;
import static io.regimevol.multi.FactorMsm.Arrivals.SIMULTANEOUS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.internal.family.multifractal.ManyAssetStructure;
import io.regimevol.internal.family.multifractal.cloud.ExactFilter;
import io.regimevol.msm.BivariateMsm;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExactManyAssetsTest {
    private static final int PERIODS = 12;

    static List<Model> smallModels() {
        return List.of(
                Examples.random(MultiMsm.spec(3, 2), 1),
                Examples.with(MultiMsm.spec(4, 1), 2, Map.of("rho_m", 1.0, "c_1", 1.0, "c_2", 0.0)),
                Examples.random(FactorMsm.spec(2, 2, 1, SIMULTANEOUS), 3),
                Examples.random(FactorMsm.spec(2, 2, 1, INDEPENDENT), 4),
                Examples.random(FactorMsm.spec(3, 1, 2, SIMULTANEOUS), 5),
                Examples.random(FactorMsm.spec(3, 1, 2, INDEPENDENT), 6));
    }

    private static double mean(double[] law, IntToDoubleFunction of) {
        return IntStream.range(0, law.length)
                .mapToDouble(state -> law[state] * of.applyAsDouble(state))
                .sum();
    }

    @ParameterizedTest
    @MethodSource("smallModels")
    void filtersForecastsAndSmoothsAsADenseMatrixDoes(Model model) {
        DenseModel dense = new DenseModel(model);
        double[][] sample = model.simulate(PERIODS, 1);
        double[][] beliefs = new double[PERIODS][];
        double[] law = dense.ergodic();
        try (Filter filter = model.newFilter()) {
            for (int t = 0; t < PERIODS; t++) {
                double[] weighed = dense.weigh(dense.transition.preMultiply(law), Examples.row(sample, t));
                assertThat(filter.observe(Examples.row(sample, t)))
                        .isCloseTo(Math.log(Arrays.stream(weighed).sum()), within(1e-10));
                law = DenseModel.normalised(weighed);
                beliefs[t] = law;
            }
            for (int horizon : new int[] {1, 2, 30}) {
                double[] ahead = dense.transition.power(horizon).preMultiply(law);
                assertThat(filter.covariance(1, 0, horizon))
                        .isCloseTo(mean(ahead, state -> dense.covariance(state, 0, 1)), withinPercentage(1e-8));
                assertThat(filter.covariance(1, 1, horizon))
                        .isCloseTo(mean(ahead, state -> dense.covariance(state, 1, 1)), withinPercentage(1e-8));
            }
        }
        double[] smoothed = model.smooth(sample).smoothed("M1_2");
        double[] future = new double[dense.states];
        Arrays.fill(future, 1);
        for (int t = PERIODS - 1; t >= 0; t--) {
            double[] joint = beliefs[t];
            for (int state = 0; state < joint.length; state++) {
                joint[state] *= future[state];
            }
            assertThat(smoothed[t])
                    .isCloseTo(
                            mean(DenseModel.normalised(joint), state -> dense.component(state, 1, 0)), within(1e-10));
            future = dense.transition.operate(dense.weigh(future, Examples.row(sample, t)));
        }
    }

    /** The model itself hands a pair to bmsm's filter, so the general one is made here by hand. */
    @Property(tries = 12, seed = "1")
    void theGeneralFilterOfTwoAssetsEqualsBmsm(
            @ForAll @IntRange(min = 1, max = 3) int k,
            @ForAll @DoubleRange(min = -1, max = 1) double drawCorrelation,
            @ForAll long seed) {
        MultiMsm multi = Examples.with(MultiMsm.spec(2, k), seed, Map.of("rho_m", drawCorrelation));
        Model pair = BivariateMsm.spec(k).model(multi.parameters());
        double[][] sample = pair.simulate(50, seed);
        assertThat(multi.logLikelihood(sample)).isEqualTo(pair.logLikelihood(sample));
        try (Filter general = new ExactFilter(multi, ManyAssetStructure.cloudOf(multi));
                Filter expected = pair.newFilter()) {
            general.observeAll(sample);
            expected.observeAll(sample);
            assertThat(general.logLikelihood()).isCloseTo(expected.logLikelihood(), within(1e-9));
            assertThat(general.forecast(1, -2).valueAtRisk(0.99))
                    .isCloseTo(expected.forecast(1, -2).valueAtRisk(0.99), withinPercentage(1e-7));
            assertThat(general.forecast(1, -2).cumulativeVariance(700))
                    .isCloseTo(expected.forecast(1, -2).cumulativeVariance(700), withinPercentage(1e-8));
            double[] state = new double[2 * k];
            double[] expectedState = new double[2 * k];
            general.predictedState(state);
            expected.predictedState(expectedState);
            assertThat(state).containsExactly(expectedState, within(1e-10));
        }
    }

    @Test
    void longTermStructuresMatchSingleHorizons() {
        Model model = Examples.with(MultiMsm.spec(3, 3), 1, Map.of("b", 60.0, "gamma", 0.1));
        try (Filter filter = model.newFilter()) {
            filter.observeAll(model.simulate(100, 1));
            Forecast forecast = filter.forecast(1, -1, 2);
            double[] variance = new double[100_000];
            forecast.termStructure(variance, new double[variance.length]);
            for (int h = 30; h < variance.length; h += h / 5) {
                assertThat(variance[h - 1]).isCloseTo(forecast.variance(h), withinPercentage(1e-10));
            }
        }
    }

    @Test
    void isExactUpToTheStatedLimits() {
        for (int[] size : new int[][] {{1, 20}, {2, 12}, {3, 4}, {4, 3}, {6, 2}}) {
            assertThat(MultiMsm.spec(size[0], size[1]).options()).doesNotContainKey("particles");
            assertThat(MultiMsm.spec(size[0], size[1] + 1).options()).containsEntry("particles", "10000");
        }
        assertThat(MultiMsm.spec(7, 1).options()).containsKey("particles");
    }

    @Test
    void refusesParametersThatContradictEachOther() {
        assertThatThrownBy(() ->
                        Examples.with(MultiMsm.spec(3, 2), 1, Map.of("rho_1_2", 0.9, "rho_1_3", 0.9, "rho_2_3", -0.9)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("positive definite");
        assertThatThrownBy(() ->
                        Examples.with(FactorMsm.spec(3, 2, 2, INDEPENDENT), 1, Map.of("w_2_1", 0.7, "w_2_2", 0.5)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("w_2_1");
    }
}
