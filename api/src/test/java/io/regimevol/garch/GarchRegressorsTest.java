package io.regimevol.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.PathSampler;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.BacktestOptions;
import io.regimevol.backtest.Contender;
import io.regimevol.backtest.Forecasts;
import io.regimevol.backtest.ModelRun;
import io.regimevol.bank.FilterBank;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.store.ModelFile;
import io.regimevol.testing.ModelFixtures;
import io.regimevol.testing.Structures;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class GarchRegressorsTest {
    private static final Spec<Garch> PLAIN = Garch.spec(GarchForm.defaults());
    private static final Spec<Garch> BOTH = PLAIN.withOption("regressors", "1").withOption("regressors-in", "both");
    private static final Garch SIMPLE = BOTH.model(Map.of(
            "mu",
            0.1,
            "omega",
            0.05,
            "alpha1",
            0.1,
            "beta1",
            0.7,
            "b_1",
            -0.2,
            "d_1",
            0.15,
            "x_mean_1",
            1.0,
            "x_phi_1",
            0.7,
            "x_sd_1",
            0.9));
    private static final Garch RICH =
            ModelFile.read(ModelFixtures.FOLDER.resolve("garch-regressors.json"), Garch.class);

    @Test
    void aRowsRegressorsBearOnTheNextPeriod() {
        double[][] sample = SIMPLE.simulate(100, 1);
        double mean = 0.1 - 0.2;
        double variance = (0.05 + 0.15) / 0.2;
        double expected = 0;
        for (int t = 0; t < 100; t++) {
            expected += new NormalDistribution(mean, Math.sqrt(variance)).logDensity(sample[0][t]);
            variance = 0.05 + 0.1 * Math.pow(sample[0][t] - mean, 2) + 0.7 * variance + 0.15 * sample[1][t];
            mean = 0.1 - 0.2 * sample[1][t];
        }
        assertThat(SIMPLE.logLikelihood(sample)).isCloseTo(expected, within(1e-10));
    }

    @Test
    void gradientsMatchDifferences() {
        double[][] sample = RICH.simulate(200, 1);
        Structures.assertGradient(RICH, sample);

        // A fit's pre-sample variance follows the mean's parameters, which the filter's does not.
        double[] theta = ParameterValues.toArray(RICH.spec(), RICH.parameters());
        theta[ParameterValues.indexOf(RICH.spec(), "presample")] = 0;
        Likelihood likelihood = Structures.problem(RICH.spec(), sample).newLikelihood();
        double[] terms = new double[200];
        double[] gradient = new double[theta.length];
        double value = likelihood.gradient(theta, terms, gradient);
        for (String name : List.of("mu", "phi", "b_1", "b_2")) {
            int place = ParameterValues.indexOf(RICH.spec(), name);
            double[] moved = theta.clone();
            moved[place] += 1e-7;
            assertThat(gradient[place]).isCloseTo((likelihood.value(moved, terms) - value) / 1e-7, within(2e-4));
        }
    }

    @Test
    @Tag("studies")
    void aFitRecoversSimulatedParameters() {
        Fit<?> fit = GarchChecks.assertRecovers(SIMPLE, FitOptions.defaults(), 6000);
        for (String name : List.of("x_mean_1", "x_phi_1", "x_sd_1")) {
            assertThat(fit.model().parameters().get(name))
                    .isCloseTo(SIMPLE.parameters().get(name), withinPercentage(10));
        }
    }

    @Test
    @Tag("studies")
    void aFitDoesNotDependOnARegressorsUnitOrOrigin() {
        double[][] sample = SIMPLE.simulate(1500, 2);
        Spec<Garch> spec = BOTH.withOption("regressors-in", "mean");
        Fit<Garch> fit = spec.fit(sample);
        Fit<Garch> moved = spec.fit(
                sample[0], Arrays.stream(sample[1]).map(x -> 1e6 * (x + 1000)).toArray());
        assertThat(moved.logLikelihood()).isCloseTo(fit.logLikelihood(), within(1e-5));
        assertThat(1e6 * moved.standardErrors().get("b_1"))
                .isCloseTo(fit.standardErrors().get("b_1"), withinPercentage(1));
        assertThat(fit.logLikelihood()).isGreaterThan(PLAIN.fit(sample[0]).logLikelihood());
    }

    @Test
    void forecastsMatchPathsAndSimulations() {
        try (UnivariateFilter filter = RICH.newFilter()) {
            filter.observe(new double[] {-1, 4, 6});
            PathSampler paths = filter.paths();
            SplittableRandom random = new SplittableRandom(1);
            StreamingStatistics means = new StreamingStatistics();
            StreamingStatistics squares = new StreamingStatistics();
            double mean = filter.cumulativeMean(8);
            for (int i = 0; i < 100_000; i++) {
                PathSampler.Path path = paths.draw(8, random);
                means.addValue(path.mean());
                squares.addValue(path.variance() + Math.pow(path.mean() - mean, 2));
            }
            assertThat(means.getMean()).isCloseTo(mean, within(4 * means.getStandardDeviation() / Math.sqrt(1e5)));
            assertThat(squares.getMean())
                    .isCloseTo(
                            filter.cumulativeVariance(8), within(4 * squares.getStandardDeviation() / Math.sqrt(1e5)));
        }
        assertThat(StatUtils.variance(RICH.simulate(200_000, 1)[0]))
                .isCloseTo(RICH.unconditionalVariance(0), withinPercentage(3));
    }

    @Test
    void aPlantedRegressorMovesNoForecastUpToItsOwnDay() {
        double[][] sample = SIMPLE.simulate(530, 1);
        BacktestOptions options = BacktestOptions.trainedOn(500)
                .withRollingWindow(500, 10)
                .withColumns(BOTH.observes())
                .withHorizons(1, 5)
                .withPaths(100);
        ModelRun calm = Backtest.run(List.of(Contender.of(BOTH)), options, sample)
                .runs()
                .getFirst();
        sample[1][510] = 50;
        ModelRun planted = Backtest.run(List.of(Contender.of(BOTH)), options, sample)
                .runs()
                .getFirst();
        for (int horizon : options.horizons()) {
            Forecasts before = calm.forecasts(horizon);
            Forecasts after = planted.forecasts(horizon);
            assertThat(Arrays.mismatch(before.mean(), after.mean())).isEqualTo(11);
            assertThat(Arrays.mismatch(before.variance(), after.variance())).isEqualTo(11);
            assertThat(Arrays.mismatch(before.valueAtRisk(), after.valueAtRisk()))
                    .isEqualTo(11);
        }
    }

    @Test
    void aGapStandsForTheExpectedRow() {
        try (UnivariateFilter filter = SIMPLE.newFilter()) {
            filter.observe(new double[] {-1, 5});
            double variance = filter.variance(1);
            filter.advance();
            assertThat(filter.mean()).isCloseTo(0.1 - 0.2 * 3.8, within(1e-12));
            assertThat(filter.variance(1)).isCloseTo(0.05 + 0.8 * variance + 0.15 * 3.8, within(1e-12));
        }
    }

    @Test
    void badRegressorsAreRefusedByNameAndChangeNothing() {
        double[][] sample = RICH.simulate(200, 1);
        try (UnivariateFilter filter = RICH.newFilter()) {
            filter.observeAll(sample);
            byte[] before = filter.state().toBytes();
            sample[2][150] = -1;
            assertThatThrownBy(() -> filter.observe(new double[] {1, 1, -1})).hasMessageContaining("regressor 2 is -1");
            assertThatThrownBy(() -> filter.observeAll(sample)).hasMessageContaining("observation 151 of regressor 2");
            assertThatThrownBy(() -> filter.update(1)).hasMessageContaining("2 regressor(s)");
            assertThat(filter.state().toBytes()).isEqualTo(before);
        }
        assertThatThrownBy(() -> RICH.spec().fit(sample)).hasMessageContaining("observation 151 of regressor 2");
        assertThatThrownBy(() -> BOTH.fit(sample[0], new double[200])).hasMessageContaining("regressor 1 is constant");
        assertThatThrownBy(() -> PLAIN.withOption("regressors-in", "mean")).hasMessageContaining("for 0 regressor");
        assertThatThrownBy(() -> FilterBank.of(List.of(SIMPLE))).hasMessageContaining("returns alone");
        assertThat(PLAIN.withOption("regressors", "0")).isEqualTo(PLAIN);
    }
}
