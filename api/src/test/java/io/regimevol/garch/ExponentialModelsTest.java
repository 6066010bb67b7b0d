package io.regimevol.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.store.ModelFile;
import io.regimevol.testing.ModelFixtures;
import io.regimevol.testing.Structures;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExponentialModelsTest {
    private static final Spec<Ewma> EWMA = Ewma.spec(GarchForm.Errors.NORMAL);
    private static final Spec<Egarch> EGARCH = Egarch.spec(GarchForm.Mean.CONSTANT, GarchForm.Errors.NORMAL);
    private static final Egarch NELSON = Egarch.of(0.03, -0.01, 0.2, -0.1, 0.95);

    private static Model fixture(String name) {
        return ModelFile.read(ModelFixtures.FOLDER.resolve(name + ".json"));
    }

    private static Egarch withT(double nu) {
        Map<String, Double> parameters = new HashMap<>(NELSON.parameters());
        parameters.putAll(Map.of("phi", 0.1, "nu", nu, "presample", 0.7));
        return Egarch.spec(GarchForm.Mean.AR1, GarchForm.Errors.T).model(parameters);
    }

    @Test
    void egarchIsNelsonsRecursionWithAClip() {
        double[] returns = NELSON.simulate(200, 1)[0];
        returns[80] = -300;
        TDistribution law = new TDistribution(5);
        double logVariance = Math.log(0.7);
        double previous = 0.03 / 0.9;
        double expected = 0;
        for (double value : returns) {
            double z = (value - 0.03 - 0.1 * previous) / Math.exp(logVariance / 2);
            expected += law.logDensity(z / Math.sqrt(0.6)) - 0.5 * (Math.log(0.6) + logVariance);
            double c = Math.clamp(z, -10, 10);
            logVariance = -0.01 + 0.2 * (Math.abs(c) - Math.sqrt(2 / Math.PI)) - 0.1 * c + 0.95 * logVariance;
            previous = value;
        }
        assertThat(withT(5).logLikelihood(returns)).isCloseTo(expected, within(1e-9));
        Structures.assertGradient(withT(5), returns);
    }

    @Test
    void ewmaIsAWeightedSumOfSquares() {
        double[] returns = NELSON.simulate(100, 1)[0];
        double expected = 0;
        for (int t = 0; t < returns.length; t++) {
            double variance = 0.7 * Math.pow(0.9, t);
            for (int lag = 1; lag <= t; lag++) {
                variance += 0.1 * Math.pow(0.9, lag - 1) * returns[t - lag] * returns[t - lag];
            }
            expected += new NormalDistribution(0, Math.sqrt(variance)).logDensity(returns[t]);
        }
        assertThat(Ewma.of(0.9, 0.7).logLikelihood(returns)).isCloseTo(expected, within(1e-10));
    }

    @Test
    void gradientsMatchDifferences() {
        double[] returns = NELSON.simulate(400, 2)[0];
        Structures.assertGradient(fixture("egarch"), returns);
        Structures.assertGradient(fixture("ewma"), returns);
        Arrays.fill(returns, 100, 300, 0);
        Structures.assertGradient(fixture("ewma"), returns);
    }

    /** Nelson's theorem A1.1 gives E exp(c g) under normal errors. */
    @Test
    void egarchForecastsMatchTheClosedForm() {
        NormalDistribution normal = new NormalDistribution();
        try (UnivariateFilter filter = NELSON.newFilter()) {
            filter.update(-3);
            double first = filter.variance(1);
            double product = 1;
            for (int h = 2; h <= 600; h++) {
                double c = Math.pow(0.95, h - 2);
                double sides = 0;
                for (double slope : new double[] {0.1 * c, 0.3 * c}) {
                    sides += Math.exp(slope * slope / 2) * normal.cumulativeProbability(slope);
                }
                product *= sides * Math.exp(c * (-0.01 - 0.2 * Math.sqrt(2 / Math.PI)));
                assertThat(filter.variance(h)).isCloseTo(Math.pow(first, 0.95 * c) * product, withinPercentage(1e-8));
            }
            assertThat(NELSON.unconditionalVariance()).isCloseTo(product, withinPercentage(1e-8));
        }
    }

    @Test
    void egarchForecastsMatchItsPathsUnderFatTails() {
        try (UnivariateFilter filter = withT(3).newFilter()) {
            filter.update(-3);
            PathSampler paths = filter.paths();
            SplittableRandom random = new SplittableRandom(1);
            StreamingStatistics sums = new StreamingStatistics();
            for (int i = 0; i < 100_000; i++) {
                sums.addValue(paths.draw(8, random).integratedVariance());
            }
            // The shocks' variances, with the autoregression's share taken out.
            double expected = filter.variance(1);
            for (int h = 2; h <= 8; h++) {
                expected += filter.variance(h) - 0.01 * filter.variance(h - 1);
            }
            assertThat(sums.getMean()).isCloseTo(expected, within(4 * sums.getStandardDeviation() / Math.sqrt(1e5)));
        }
    }

    @Test
    @Tag("studies")
    void fitsRecoverSimulatedParameters() {
        GarchChecks.assertRecovers(fixture("egarch"), FitOptions.defaults(), 4000);
        GarchChecks.assertRecovers(fixture("ewma"), FitOptions.defaults().withFreed("decay"), 1000);
    }

    @Test
    void anEgarchFitIsTheSameInAnyUnit() {
        double[] returns = NELSON.simulate(1500, 3)[0];
        Fit<Egarch> fit = EGARCH.fit(returns);
        Fit<Egarch> small = EGARCH.fit(Arrays.stream(returns).map(r -> 1e-5 * r).toArray());
        assertThat(small.logLikelihood()).isCloseTo(fit.logLikelihood() - 1500 * Math.log(1e-5), within(1e-4));
        assertThat(small.standardErrors().get("beta1"))
                .isCloseTo(fit.standardErrors().get("beta1"), withinPercentage(1));
    }

    /** The mean's error is near that of a weighted mean, also where the maximum lies on a kink. */
    @Test
    @Tag("studies")
    void kinksDoNotShrinkTheStandardErrorOfTheMean() {
        for (int seed = 0; seed < 20; seed++) {
            Fit<Egarch> fit = EGARCH.fit(NELSON.simulate(1000, seed));
            assertThat(fit.converged()).isTrue();
            double usual = Math.sqrt(NELSON.unconditionalVariance() / 1000);
            assertThat(fit.standardErrors().get("mu") / usual).isBetween(0.6, 1.2);
        }
    }

    @Test
    void riskMetricsNeedsNoSearchAndRaisesNoAlarmAfterAStorm() {
        double[] returns = NELSON.simulate(3000, 4)[0];
        Arrays.setAll(returns, t -> returns[t] * (t >= 2960 && t < 2980 ? 6 : 1));
        Fit<Ewma> fit = EWMA.fit(returns);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.model().parameters()).containsEntry("decay", 0.94);
    }

    @Test
    void variancesSurviveALongRunOfZeros() {
        for (UnivariateModel model : List.of(Ewma.of(0.94, 1), Egarch.of(0, 0, 0.2, -0.1, 0.9999))) {
            try (UnivariateFilter filter = model.newFilter()) {
                filter.observeAll(new double[50_000]);
                assertThat(filter.variance(1)).isEqualTo(model instanceof Ewma ? 1e-4 : 1e-100);
                filter.observeAll(NELSON.simulate(1000, 1));
                assertThat(filter.logLikelihood()).isFinite();
                assertThat(filter.variance(1)).isBetween(0.1, 10.0);
            }
        }
    }

    @Test
    void anEwmaSimulationStartsAtItsLevelAndNeverVanishes() {
        double[] returns = Ewma.of(0.94, 4).simulate(100_000, 1)[0];
        assertThat(Samples.scale(Arrays.copyOf(returns, 30))).isBetween(1.0, 4.0);
        assertThat(Samples.scale(Arrays.copyOfRange(returns, 99_000, 100_000))).isGreaterThan(0.02);
    }

    @Test
    void aModelWithoutAFirstVarianceIsRefused() {
        assertThatThrownBy(() -> EWMA.model(Map.of())).hasMessageContaining("give presample");
        assertThatThrownBy(() -> Egarch.of(0, 1, 0.1, 0, 0.999)).hasMessageContaining("give presample");
    }
}
