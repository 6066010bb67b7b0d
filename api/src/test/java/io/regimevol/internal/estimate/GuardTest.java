package io.regimevol.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Filter;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchForm;
import io.regimevol.msm.Msm;
import io.regimevol.store.Models;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest {
    private static final FitOptions DATED = FitOptions.defaults()
            .withLabels(period -> LocalDate.of(2020, 1, 1).plusDays(period).toString());

    private static double[] noise(int periods, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] returns = new double[periods];
        Arrays.setAll(returns, t -> random.nextGaussian());
        return returns;
    }

    private static double yearOverSample(Model model, double[]... columns) {
        try (Filter filter = model.newFilter()) {
            filter.observeAll(columns);
            return filter.covariance(0, 0, 250) / Math.pow(Samples.scale(columns[0]), 2);
        }
    }

    @ParameterizedTest
    @CsvSource({"8, -35, 1", "6, 60, 2", "4, -230, 3", "8, 5000, 4"})
    @Tag("studies")
    void anOldJumpLeavesTheMultifractalModelSane(int k, double jump, long seed) {
        double[] returns = noise(600, seed);
        returns[200] = jump;
        Fit<Msm> fit = Msm.spec(k).fit(DATED, returns);
        assertThat(yearOverSample(fit.model(), returns)).isLessThan(2.5);
        assertThat(fit.model().parameters().get("sigma")).isLessThan(2.3 * Samples.scale(returns));
        assertThat(fit.model().logLikelihood(returns)).isCloseTo(fit.logLikelihood(), within(1e-7));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("driven by the return at 2020-07-19"));
    }

    @ParameterizedTest
    @CsvSource({"garch,,", "rs-garch,,", "ddms, tau, 4", "ms-arch,,", "bmsm, k, 2", "cc-garch,,"})
    @Tag("studies")
    void everyFamilyNamesAJumpAndIsCredibleOrSaysNot(String name, String option, String value) {
        var spec = Models.spec(name, option == null ? Map.of() : Map.of(option, value));
        double[][] columns = Arrays.copyOf(new double[][] {noise(400, 5), noise(400, 6)}, spec.assets());
        columns[0][31] = -40;
        Fit<?> fit = spec.fit(DATED, columns);
        assertThat(fit.warnings()).anyMatch(warning -> warning.matches("the fit is driven by .*2020-02-01.*"));
        assertThat(yearOverSample(fit.model(), columns) > 2.5)
                .isEqualTo(fit.warnings().stream().anyMatch(warning -> warning.contains("distrust its forecasts")));
    }

    @Test
    @Tag("studies")
    void filledWeekendsDoNotInflateAStudentVariance() {
        double[] returns = noise(1100, 7);
        Arrays.setAll(returns, t -> t % 7 >= 5 || t % 23 == 0 ? 0 : returns[t] * (t % 3 == 0 ? 1.6 : 0.8));
        Fit<Garch> fit =
                Garch.spec(GarchForm.defaults().withErrors(GarchForm.Errors.T)).fit(returns);
        assertThat(yearOverSample(fit.model(), returns)).isBetween(0.4, 2.5);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("exactly zero"));
    }

    @Test
    void aBadPriceIsNamedOnBothOfItsDaysAndByNumberWithoutDates() {
        double[] returns = noise(500, 8);
        returns[99] = 70;
        returns[100] = -69;
        Guard guard = new Guard(Msm.spec(2), FitOptions.defaults(), new double[][] {returns});
        assertThat(guard.sampleWarnings())
                .singleElement()
                .asString()
                .contains("observation 100 (70.00), observation 101 (-69.00)");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
    void aModelIsCredibleBesideItsOwnDraws(long seed) {
        Msm truth = Msm.of(6, 1.45, 1, 3, 0.5);
        Guard guard = new Guard(truth.spec(), DATED, truth.simulate(3000, seed));
        assertThat(guard.sampleWarnings()).isEmpty();
        assertThat(guard.doubt(truth)).isEmpty();
        assertThat(guard.doubt(Msm.of(6, 1.45, 10, 3, 0.5))).get().matches(doubt -> !doubt.credible());
        assertThat(guard.doubt(Msm.of(6, 1.45, 0.02, 3, 0.5))).get().matches(doubt -> !doubt.credible());
    }

    @Test
    void withoutASearchNothingHasConverged() {
        FitOptions allFixed = FitOptions.defaults()
                .withFixed("m0", 1.4)
                .withFixed("sigma", 1)
                .withFixed("b", 3)
                .withFixed("gamma", 0.5);
        Fit<Msm> held = Msm.spec(2).fit(allFixed, noise(200, 1));
        assertThat(held.converged()).isFalse();
        assertThat(held.warnings()).contains(Estimator.NO_SEARCH.text());

        double[][] nine = new double[9][];
        Arrays.setAll(nine, asset -> noise(200, asset));
        assertThat(Models.spec("multi-msm", Map.of("assets", "9", "k", "1", "particles", "200"))
                        .fit(nine)
                        .converged())
                .isFalse();
    }

    @Test
    void aWildLastMinuteDoesNotExcuseAnAbsurdUnconditionalVariance() {
        SplittableRandom random = new SplittableRandom(5);
        double[] returns = new double[20_000];
        for (int t = 0; t < returns.length; t++) {
            returns[t] = random.nextGaussian() * (t < returns.length - 20 ? 1 : 4);
        }
        Guard guard = new Guard(Msm.spec(2), FitOptions.defaults(), new double[][] {returns});
        assertThat(guard.doubt(Msm.of(2, 1.5, 1, 3, 0.5))).isEmpty();
        assertThat(guard.doubt(Msm.of(2, 1.5, 6, 3, 0.5)))
                .hasValueSatisfying(doubt -> assertThat(doubt.credible()).isFalse());
    }
}
