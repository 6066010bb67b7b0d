package io.regimevol.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.internal.family.garch.GarchExamples;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GarchFitTest {
    private static final String PLAIN = "mu=0.02 omega=0.02 alpha1=0.08 beta1=0.9";
    private static final String SWITCHING =
            "mu=0.02 omega_1=0.03 omega_2=0.4 alpha1_1=0.06 alpha1_2=0.12 beta1_1=0.7 beta1_2=0.75 p_1_2=0.01 p_2_1=0.02";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "garch mean=ar1 dist=t leverage=true | " + PLAIN + " phi=0.1 gamma1=-0.06 nu=6",
                "garch order=0,2 | mu=0 omega=0.5 alpha1=0.3 alpha2=0.15",
                "cc-garch dist=t | omega_1=0.02 omega_2=0.2 alpha1_1=0.08 alpha1_2=0.15 beta1_1=0.9 beta1_2=0.7 rho=-0.5 nu=7",
                "rs-garch dist=t | " + SWITCHING + " nu=8",
                "rs-garch variant=gray | " + SWITCHING,
                "rs-garch variant=haas | " + SWITCHING,
                "rs-garch order=0,1;1,1 mean=zero | omega_1=0.1 omega_2=0.2 alpha1_1=0.2 alpha1_2=0.1 beta1_2=0.85 p_1_2=0.02 p_2_1=0.01",
                "rs-garch order=0,0 regimes=3 mean=zero | omega_1=0.1 omega_2=1 omega_3=9 p_1_2=0.02 p_1_3=0.01 p_2_1=0.02 p_2_3=0.02 p_3_1=0.02 p_3_2=0.03"
            })
    @Tag("studies")
    void eachModelRecoversItsOwnParameters(String structure, String parameters) {
        Model truth = GarchExamples.model(structure, parameters);
        double[][] sample = truth.simulate(4000, 11);
        Fit<?> fit = truth.spec().fit(sample);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.model().logLikelihood(sample)).isCloseTo(fit.logLikelihood(), within(1e-8));
        truth.parameters().forEach((name, value) -> {
            if (!name.startsWith("presample")) {
                assertThat(fit.model().parameters().get(name))
                        .as(name)
                        .isCloseTo(value, within(3.5 * fit.standardErrors().get(name)));
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"klaassen", "gray", "haas"})
    @Tag("studies")
    void regimesComeOutAlikeFromAnySeedThreadsUnitAndStart(String variant) {
        Model truth = GarchExamples.model("rs-garch variant=" + variant, SWITCHING);
        double[] returns = truth.simulate(1200, 5)[0];
        Fit<?> fit = truth.spec().fit(FitOptions.defaults().withThreads(1), returns);
        assertThat(((RsGarch) fit.model()).unconditionalVariances()).isSorted();
        assertThat(truth.spec()
                        .fit(FitOptions.defaults().withSeed(9).withThreads(3), returns)
                        .model())
                .isEqualTo(fit.model());

        Model swapped = GarchExamples.model(
                "rs-garch variant=" + variant,
                SWITCHING.replace("_1", "_x").replace("_2", "_1").replace("_x", "_2"));
        assertAlike(
                truth.spec().fit(FitOptions.defaults().withWarmStart(swapped), returns),
                truth.spec().fit(FitOptions.defaults().withWarmStart(truth), returns),
                1);
        for (double unit : new double[] {1e-20, 1e4}) {
            assertAlike(
                    truth.spec().fit(Arrays.stream(returns).map(r -> r * unit).toArray()), fit, unit);
        }
    }

    private static void assertAlike(Fit<?> actual, Fit<?> expected, double unit) {
        expected.model().parameters().forEach((name, value) -> {
            double factor = name.equals("mu") ? unit : name.startsWith("omega") ? unit * unit : 1;
            assertThat(actual.model().parameters().get(name) / factor).as(name).isCloseTo(value, within(1e-5));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"klaassen", "gray", "haas"})
    @Tag("studies")
    void oneRegimeFittedWithThreeIsUsableAndWarnedOf(String variant) {
        double[] returns = GarchExamples.model("garch", PLAIN).simulate(800, 3)[0];
        Fit<?> fit = GarchExamples.spec("rs-garch regimes=3 variant=" + variant).fit(returns);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("little evidence of 3 regimes"));
        assertUsable(fit, returns);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"garch dist=t", "rs-garch", "rs-garch variant=gray dist=t", "rs-garch variant=haas regimes=3"})
    @Tag("studies")
    void aHundredPointsAreUsableAndWarnedOf(String structure) {
        for (int seed = 0; seed < 4; seed++) {
            double[] returns = GarchExamples.model("garch", PLAIN).simulate(100, seed)[0];
            Fit<?> fit = GarchExamples.spec(structure).fit(returns);
            assertThat(fit.warnings()).anyMatch(warning -> warning.contains("only 100 observations"));
            assertUsable(fit, returns);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"garch dist=t", "rs-garch", "rs-garch variant=gray dist=t", "rs-garch variant=haas"})
    @Tag("studies")
    void aCollapseOntoZerosIsNeverTheEstimate(String structure) {
        double[] scattered = GarchExamples.model("garch", PLAIN).simulate(600, 4)[0];
        double[] halted = scattered.clone();
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(scattered, t -> random.nextDouble() < 0.3 ? 0 : scattered[t]);
        Arrays.fill(halted, 200, 400, 0);
        for (double[] returns : new double[][] {scattered, halted}) {
            try {
                Fit<?> fit = GarchExamples.spec(structure).fit(returns);
                assertThat(fit.warnings()).anyMatch(warning -> warning.contains("exactly zero"));
                assertThat(Arrays.stream(fit.model().filter(returns).logDensities()))
                        .allMatch(density -> density < 5);
                assertUsable(fit, returns);
            } catch (BadInputException refusal) {
                assertThat(refusal).hasMessageContaining("collapses onto returns that are exactly zero");
            }
        }
    }

    @Test
    void aTrulyCalmSpellIsNoSpike() {
        SplittableRandom random = new SplittableRandom(2);
        double[] returns = new double[900];
        Arrays.setAll(returns, t -> random.nextGaussian() * (t >= 300 && t < 500 ? 1e-3 : 1));
        RsGarch model = (RsGarch)
                GarchExamples.spec("rs-garch order=0,0 mean=zero").fit(returns).model();
        assertThat(model.unconditionalVariances()[0]).isCloseTo(1e-6, withinPercentage(30));
    }

    private static void assertUsable(Fit<?> fit, double[] returns) {
        double variance = Arrays.stream(returns).map(r -> r * r).average().orElseThrow();
        try (Filter filter = fit.model().newFilter()) {
            filter.observeAll(returns);
            assertThat(filter.logLikelihood()).isCloseTo(fit.logLikelihood(), within(1e-7));
            for (int horizon : new int[] {1, 10, 250}) {
                assertThat(filter.forecast().variance(horizon) / variance).isBetween(1e-3, 100.0);
            }
            assertThat(filter.forecast().variance(100_000) / variance).isBetween(0.0, 1e5);
            assertThat(filter.forecast().expectedShortfall(0.99)).isFinite();
        }
    }

    @Test
    @Tag("studies")
    void theSearchSlidesAlongTheEdgesOfTheAdmissibleRegion() {
        double[] growing = GarchExamples.model("garch", PLAIN).simulate(1500, 6)[0];
        Arrays.setAll(growing, t -> growing[t] * Math.exp(t / 200.0));
        Fit<Garch> integrated = Garch.spec(GarchForm.defaults()).fit(growing);
        assertThat(integrated.converged()).isTrue();
        assertThat(integrated.model().persistence()).isBetween(0.9999, 1.0);
        assertThat(integrated.warnings()).anyMatch(warning -> warning.contains("integrated"));

        Model risesOnly =
                GarchExamples.model("garch leverage=true", "mu=0 omega=0.05 alpha1=0.2 gamma1=-0.2 beta1=0.85");
        for (int seed = 0; seed < 4; seed++) {
            double[] returns = risesOnly.simulate(1500, seed)[0];
            Fit<?> fit = risesOnly.spec().fit(returns);
            double[] mirrored = Arrays.stream(returns).map(r -> -r).toArray();
            assertThat(fit.converged()).isTrue();
            assertThat(fit.logLikelihood())
                    .isCloseTo(risesOnly.spec().fit(mirrored).logLikelihood(), within(1e-6));
        }
    }

    @Test
    void fixedParametersAreKept() {
        double[] returns = GarchExamples.model("garch", PLAIN).simulate(1000, 7)[0];
        for (Map<String, Double> fixed :
                List.of(Map.of("beta1", 0.99), Map.of("alpha1", 0.4, "presample", 2.0), Map.of("gamma1", -0.3))) {
            FitOptions options = FitOptions.defaults();
            for (var entry : fixed.entrySet()) {
                options = options.withFixed(entry.getKey(), entry.getValue());
            }
            Fit<Garch> fit = Garch.spec(GarchForm.defaults().withLeverage(true)).fit(options, returns);
            assertThat(fit.model().parameters()).containsAllEntriesOf(fixed);
            assertThat(fit.model().logLikelihood(returns)).isCloseTo(fit.logLikelihood(), within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "garch | " + PLAIN + " beta1=0.95 presample=1 | forecasts would explode",
                "garch | " + PLAIN + " beta1=0.92 | give presample",
                "garch leverage=true | " + PLAIN + " gamma1=-0.1 | alpha1 + gamma1 is negative",
                "garch order=2,0 | " + PLAIN + " | ARCH(2) is 0,2",
                "garch order=1 | " + PLAIN + " | such as 1,1",
                "garch order=1,1/1,1 | " + PLAIN + " | 2 orders for 1",
                "rs-garch regimes=5 | " + SWITCHING + " | from 2 to 4",
                "rs-garch variant=haas | " + SWITCHING + " beta1_2=0.89 | below 1 in every regime",
                "rs-garch | " + SWITCHING + " beta1_2=0.95 | do not exist",
                "rs-garch | " + SWITCHING + " p_2_1=0 | never left",
                "cc-garch mean=ar1 | rho=0 | not ar1"
            })
    void impossibleModelsAreRefusedByName(String structure, String parameters, String words) {
        assertThatThrownBy(() -> GarchExamples.model(structure, parameters))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
