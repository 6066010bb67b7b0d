package io.regimevol.realized;

import static io.regimevol.duration.DurationChecks.assertRecovers;
import static io.regimevol.duration.DurationChecks.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Fit;
import io.regimevol.Spec;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealizedFitTest {
    private static final ArmaxForm LOGS = ArmaxForm.defaults().withLogs(true);
    private static final Armax LINEAR = model(Armax.spec(ArmaxForm.defaults()), 0.5, 0.08, 0.85, 0.05, -0.5);
    private static final SmArmax ON_LOGS =
            model(SmArmax.spec(4, LOGS), -1.3, -0.3, -0.05, 0.1, 0.2, 0.5, 1.5, 0.2, 0.2, 0.3, 0.8, 0.08, -0.4);

    @Test
    void reachesTheBestKnownMaximum() {
        Fit<SmArmax> fit = SmArmax.spec(25).fit(RealizedModelsTest.euro());
        assertThat(fit.logLikelihood()).isCloseTo(929.099, within(0.001));
        assertThat(fit.model().parameters().get("lambda_1")).isCloseTo(0.116, within(0.001));
    }

    @Test
    @Tag("studies")
    void recoversSimulatedParameters() {
        assertRecovers(LINEAR, 1500);
        assertRecovers(ON_LOGS, 1200);
        assertRecovers(SmArmax.spec(8).model(RealizedModelsTest.TABLE_3.parameters()), 1200);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("studies")
    void theUnitChangesNothingElse(boolean logs) {
        Spec<SmArmax> spec = SmArmax.spec(4, ArmaxForm.defaults().withLogs(logs));
        double[][] sample = ON_LOGS.simulate(300, 2);
        Fit<SmArmax> plain = spec.fit(sample);
        Fit<SmArmax> scaled = spec.fit(times(sample[0], 1e-20), times(sample[1], 1e-10));
        assertThat(scaled.logLikelihood() + 299 * Math.log(1e-20)).isCloseTo(plain.logLikelihood(), within(1e-6));
        assertThat(scaled.model().parameters().get("alpha"))
                .isCloseTo(plain.model().parameters().get("alpha"), within(1e-5));
        assertThat(plain.model().level(1, 2)).isLessThan(plain.model().level(2, 2));
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    @Test
    @Tag("studies")
    void aShortSampleOfOneRegimeGivesAUsableFitWithWarnings() {
        double[][] sample = LINEAR.simulate(100, 3);
        Fit<SmArmax> fit = SmArmax.spec(25).fit(sample);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("are few"));
        try (RealizedFilter filter = fit.model().newFilter()) {
            filter.observeAll(sample);
            assertThat(filter.variance(1000)).isBetween(0.3, 2.0);
        }
    }

    @Test
    @Tag("studies")
    void aLongerSampleOfOneRegimeIsToldFromTwo() {
        assertThat(SmArmax.spec(4).fit(LINEAR.simulate(600, 3)).warnings())
                .anyMatch(warning -> warning.contains("only one regime"));
    }

    @Test
    void refusesAFlatRealizedVariance() {
        double[][] sample = LINEAR.simulate(100, 3);
        Arrays.fill(sample[0], 0.4);
        assertThatThrownBy(() -> LINEAR.spec().fit(sample)).hasMessageContaining("flat");
    }
}
