package io.regimevol.duration;

import static io.regimevol.duration.DurationChecks.assertRecovers;
import static io.regimevol.duration.DurationChecks.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.store.Models;
import io.regimevol.testing.RealData;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurationFitTest {
    private static final Ddms DISTINCT = model(Ddms.spec(8), 0.05, 0.1, 0.6, 1.3, -0.03, 0.06, 1, 1, 0.2, 0.1);

    @ParameterizedTest
    @CsvSource({"DEM, -2257.867, 1.139", "GBP, -2146.706, 1.113"})
    void reachesTheBestKnownMaximum(String currency, double logLikelihood, double calmOmega) {
        Fit<Ddms> fit = Ddms.spec(25).fit(RealData.returns("fx-weekly.csv", currency, "1974-01-01", "1998-12-23"));
        assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(0.001));
        assertThat(fit.model().parameters().get("omega_1")).isCloseTo(calmOmega, within(0.002));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    @Tag("studies")
    void recoversSimulatedParameters() {
        assertRecovers(DISTINCT, 4000);
        assertRecovers(model(MsArch.spec(2), 0.05, 0.1, 0.3, 2.5, 0.1, 0.2, 3.5, 3), 2000);
        assertRecovers(model(MsArch.spec(1, 6), 0.05, 0.1, 0.1, 5, 0.05, 0.5, 1, 0.4, 0.2), 2500);
    }

    @Test
    @Tag("studies")
    void choosesTauByLikelihood() {
        Ddms truth = model(Ddms.spec(6), 0, 0, 1.5, 1.6, -0.21, 0.1, 3, 1, -0.1, 0);
        double[] returns = truth.simulate(390, 1)[0];
        Fit<?> fit = Models.spec("ddms", Map.of("tau", "auto")).fit(returns);
        assertThat(((Ddms) fit.model()).tau()).isBetween(5, 7);
        for (int tau = 5; tau <= 7; tau++) {
            assertThat(fit.logLikelihood())
                    .isGreaterThan(Ddms.spec(tau).fit(returns).logLikelihood() - 1e-6);
        }
        assertThat(fit.freeParameters()).isEqualTo(11);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theCalmRegimeComesFirstEvenFromAStartInTheOtherOrder(long seed) {
        Ddms swapped = model(Ddms.spec(8), 0.05, 0.1, -1.2, 0.8, -0.06, -0.04, 1.5, 1, 0.1, 0.25);
        Ddms found = Ddms.spec(8)
                .fit(FitOptions.defaults().withWarmStart(swapped), DISTINCT.simulate(1000, seed))
                .model();
        assertThat(found.volatility(1, 4)).isLessThan(found.volatility(2, 4));
        assertThat(found.parameters().get("omega_2")).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"ddms, 1e-20", "ms-arch, 1e15"})
    @Tag("studies")
    void theUnitChangesNothingElse(String name, double unit) {
        Spec<?> spec = Models.spec(name, Map.of("tau", "8"));
        double[] returns = DISTINCT.simulate(400, 5)[0];
        Fit<?> plain = spec.fit(returns);
        Fit<?> scaled =
                spec.fit(Arrays.stream(returns).map(value -> value * unit).toArray());
        assertThat(scaled.logLikelihood() + 399 * Math.log(unit)).isCloseTo(plain.logLikelihood(), within(1e-6));
        assertThat(scaled.model().parameters().get("gamma1_1"))
                .isCloseTo(plain.model().parameters().get("gamma1_1"), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "ddms, 500, 0, only one regime",
        "ms-arch, 500, 0, only one regime",
        "ddms, 100, 0, are few",
        "ms-arch, 100, 0, are few",
        "ddms, 400, 0.3, collapses",
        "ms-arch, 400, 0.3, collapses"
    })
    @Tag("studies")
    void aDegenerateSampleGivesAUsableFitOrARefusalThatSaysWhy(String name, int periods, double zeros, String cause) {
        Random random = new Random(periods);
        double[] returns = new double[periods];
        Arrays.setAll(returns, t -> random.nextDouble() < zeros ? 0 : random.nextGaussian());
        Fit<?> fit;
        try {
            fit = Models.spec(name, Map.of()).fit(returns);
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageContaining(cause);
            return;
        }
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains(cause));
        double variance = Math.pow(Samples.scale(returns), 2);
        try (Filter filter = fit.model().newFilter()) {
            filter.observeAll(returns);
            assertThat(filter.forecast().variance(1000)).isBetween(variance / 3, variance * 3);
            assertThat(filter.forecast().valueAtRisk(0.99)).isBetween(0.1, 10.0);
        }
    }

    @Test
    @Tag("studies")
    void oneWildReturnDoesNotMakeTheOthersLookCollapsed() {
        double[] returns = DISTINCT.simulate(300, 1)[0];
        returns[150] = 1e6;
        Ddms found = Ddms.spec(2).fit(returns).model();
        assertThat(found.volatility(1, 2)).isBetween(0.3, 3.0);
    }
}
