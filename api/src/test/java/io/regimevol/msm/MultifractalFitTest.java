package io.regimevol.msm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.FitOptions.Method;
import io.regimevol.Model;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultifractalFitTest {
    private static final Msm SINGLE = Msm.of(3, 1.6, 0.7, 4, 0.3);
    private static final double[] RETURNS = SINGLE.simulate(2500, 1)[0];
    private static final BivariateMsm PAIR = BivariateMsm.spec(2)
            .model(Map.of(
                    "m0_1", 1.6, "m0_2", 1.7, "sigma_1", 0.6, "sigma_2", 1.1, "b", 5.0, "gamma", 0.2, "rho", 0.5,
                    "lambda", 0.6));

    private static void assertRecovers(Fit<?> fit, Model truth) {
        assertThat(fit.converged()).isTrue();
        truth.parameters().forEach((name, value) -> {
            if (!name.equals("rho_m")) {
                assertThat(fit.model().parameters().get(name))
                        .as(name)
                        .isCloseTo(value, within(3.5 * fit.standardErrors().get(name)));
            }
        });
    }

    @Test
    @Tag("studies")
    void recoversItsParametersTheSameOnAnyNumberOfThreads() {
        Fit<Msm> fit = Msm.spec(3).fit(FitOptions.defaults().withThreads(1), RETURNS);
        assertRecovers(fit, SINGLE);
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.logLikelihood()).isCloseTo(fit.model().logLikelihood(RETURNS), within(1e-9));
        assertThat(fit.bic() - fit.aic()).isCloseTo(4 * (Math.log(2500) - 2), within(1e-9));
        assertThat(Msm.spec(3).fit(FitOptions.defaults().withThreads(3), RETURNS))
                .isEqualTo(fit);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e4})
    @Tag("studies")
    void theUnitChangesOnlySigma(double unit) {
        Fit<Msm> plain = Msm.spec(3).fit(RETURNS);
        Fit<Msm> scaled =
                Msm.spec(3).fit(Arrays.stream(RETURNS).map(r -> r * unit).toArray());
        plain.model().parameters().forEach((name, value) -> {
            double factor = name.equals("sigma") ? unit : 1;
            assertThat(scaled.model().parameters().get(name)).isCloseTo(factor * value, withinPercentage(1e-4));
            assertThat(scaled.standardErrors().get(name))
                    .isCloseTo(factor * plain.standardErrors().get(name), withinPercentage(1e-2));
        });
    }

    @Test
    void honoursFixedParametersAndWarmStarts() {
        Fit<Msm> full = Msm.spec(3).fit(RETURNS);
        Fit<Msm> held = Msm.spec(3).fit(FitOptions.defaults().withFixed("b", 9), RETURNS);
        assertThat(held.model().parameters()).containsEntry("b", 9.0);
        assertThat(held.standardErrors().get("b")).isNaN();
        assertThat(held.freeParameters()).isEqualTo(3);
        assertThat(held.logLikelihood()).isLessThan(full.logLikelihood());
        assertThat(Msm.spec(3)
                        .fit(FitOptions.defaults().withWarmStart(held.model()), RETURNS)
                        .logLikelihood())
                .isCloseTo(full.logLikelihood(), within(1e-7));
        assertThatThrownBy(() -> Msm.spec(3).fit(FitOptions.defaults().withFixed("m0", 2), RETURNS))
                .hasMessageContaining("1 <= m0 < 2");
    }

    @Test
    @Tag("studies")
    void freeingOneFrequencyCannotLowerTheLikelihood() {
        double restricted = Msm.spec(3).fit(RETURNS).logLikelihood();
        for (String own : new String[] {"gamma", "m0"}) {
            Fit<Msm> fit = Msm.spec(3, own, 2).fit(RETURNS);
            assertThat(fit.freeParameters()).isEqualTo(5);
            assertThat(2 * (fit.logLikelihood() - restricted)).isBetween(-1e-6, 10.8);
        }
    }

    @Test
    void whatCannotBeIdentifiedIsAWarning() {
        Fit<Msm> one = Msm.spec(1).fit(RETURNS);
        assertThat(one.standardErrors().get("b")).isNaN();
        assertThat(one.standardErrors().get("m0")).isPositive();
        assertThat(one.warnings()).anyMatch(warning -> warning.contains("b is not identified"));

        // Thin tails push m0 to 1, where the frequencies mean nothing.
        Fit<Msm> constant =
                Msm.spec(2).fit(new SplittableRandom(1).doubles(600, -1, 1).toArray());
        assertThat(constant.model().parameters().get("m0")).isLessThan(1.01);
        assertThat(constant.standardErrors().get("gamma")).isNaN();
        assertThat(constant.warnings()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.15, 0.4, 0.9})
    @Tag("studies")
    void manyZerosGiveARegularFitOrARefusalThatSaysSo(double share) {
        SplittableRandom random = new SplittableRandom(2);
        double[] sparse = Arrays.stream(RETURNS, 0, 1000)
                .map(r -> random.nextDouble() < share ? 0 : r)
                .toArray();
        String said;
        try {
            Fit<Msm> fit = Msm.spec(4).fit(sparse);
            assertThat(fit.model().parameters().get("m0")).isLessThan(1.97);
            said = String.join(" ", fit.warnings());
        } catch (BadInputException e) {
            said = e.getMessage();
        }
        assertThat(said).contains("zero");
    }

    @Test
    void unusableSamplesAreNamed() {
        double[] prices = RETURNS.clone();
        prices[0] = 500;
        Arrays.parallelPrefix(prices, Double::sum);
        double[] withNaN = RETURNS.clone();
        withNaN[6] = Double.NaN;
        assertThatThrownBy(() -> Msm.spec(3).fit(new double[100])).hasMessageContainingAll("flat", "zero");
        assertThatThrownBy(() -> Msm.spec(3).fit(Arrays.copyOf(RETURNS, 9))).hasMessageContaining("too short");
        assertThatThrownBy(() -> Msm.spec(3).fit(withNaN)).hasMessageContainingAll("observation 7", "NaN");
        assertThatThrownBy(() -> Msm.spec(3).fit(prices)).hasMessageContaining("prices");
        assertThatThrownBy(() -> PAIR.spec().fit(RETURNS, RETURNS)).hasMessageContaining("perfectly correlated");
        assertThatThrownBy(() -> PAIR.spec().fit(RETURNS)).hasMessageContaining("2 column");
    }

    @Test
    @Tag("studies")
    void thePairsEstimatorsAgreeWithTheTruthAndRankAsTheyMust() {
        double[][] sample = PAIR.simulate(2500, 5);
        Fit<?> full = PAIR.spec().fit(sample);
        Fit<?> twoStep = PAIR.spec().fit(FitOptions.defaults().withMethod(Method.TWO_STEP), sample);
        Fit<?> alone = PAIR.spec().fit(FitOptions.defaults().withMethod(Method.COMBINED_UNIVARIATE), sample);
        assertRecovers(full, PAIR);
        assertRecovers(twoStep, PAIR);
        assertThat(twoStep.logLikelihood()).isBetween(alone.logLikelihood(), full.logLikelihood());
        assertThat(alone.freeParameters()).isEqualTo(6);
        assertThat(alone.model().logLikelihood(sample)).isCloseTo(alone.logLikelihood(), within(1e-8));
        assertThat(twoStep.model().parameters().get("b"))
                .isEqualTo(alone.model().parameters().get("b"));
        Fit<?> freed = PAIR.spec().fit(FitOptions.defaults().withFreed("rho_m"), sample);
        assertThat(freed.freeParameters()).isEqualTo(9);
        assertThat(freed.logLikelihood()).isGreaterThan(full.logLikelihood() - 1e-6);
    }

    @Test
    @Tag("studies")
    void twoStepErrorsMatchTheSpreadOfTheEstimates() {
        Model truth = BivariateMsm.spec(1)
                .model(Map.of(
                        "m0_1", 1.7, "m0_2", 1.8, "sigma_1", 1.0, "sigma_2", 2.0, "gamma", 0.1, "rho", 0.8, "lambda",
                        0.5));
        int samples = 60;
        String[] names = {"m0_1", "rho", "lambda"};
        double[][] estimates = new double[names.length][samples];
        double[][] errors = new double[names.length][samples];
        for (int seed = 0; seed < samples; seed++) {
            Fit<?> fit = truth.spec().fit(FitOptions.defaults().withMethod(Method.TWO_STEP), truth.simulate(800, seed));
            for (int i = 0; i < names.length; i++) {
                estimates[i][seed] = fit.model().parameters().get(names[i]);
                errors[i][seed] = fit.standardErrors().get(names[i]);
            }
        }
        for (int i = 0; i < names.length; i++) {
            assertThat(StatUtils.percentile(errors[i], 50))
                    .as(names[i])
                    .isCloseTo(Math.sqrt(StatUtils.variance(estimates[i])), withinPercentage(25));
        }
    }
}
