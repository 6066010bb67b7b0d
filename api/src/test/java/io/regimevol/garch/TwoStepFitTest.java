package io.regimevol.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;
import io.regimevol.store.Models;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class TwoStepFitTest {
    private static final FitOptions TWO_STEP =
            FitOptions.defaults().withMethod(FitOptions.Method.TWO_STEP).withThreads(1);
    private static final Spec<?> PAIR = Models.spec("cc-garch", Map.of());
    private static final Model TRUTH = PAIR.model(Map.of(
            "omega_1",
            0.05,
            "omega_2",
            0.1,
            "alpha1_1",
            0.1,
            "alpha1_2",
            0.15,
            "beta1_1",
            0.85,
            "beta1_2",
            0.75,
            "rho",
            0.7));

    @Test
    void eachSeriesGetsItsOwnFitAndRhoMaximisesWhatIsLeft() {
        double[][] returns = TRUTH.simulate(2000, 1);
        Fit<?> fit = PAIR.withOption("mean", "constant").fit(TWO_STEP, returns);
        double[][] z = new double[2][];
        for (int n = 0; n < 2; n++) {
            Fit<?> alone = Models.spec("garch", Map.of()).fit(returns[n]);
            for (String name : List.of("mu", "omega", "alpha1", "beta1")) {
                assertThat(fit.model().parameters().get(name + "_" + (n + 1)))
                        .isCloseTo(alone.model().parameters().get(name), within(1e-5));
            }
            z[n] = alone.model().filter(returns[n]).standardizedResiduals(0);
        }
        // The first-order condition of a bivariate normal's correlation, where the variances are known to be 1.
        double rho = fit.model().parameters().get("rho");
        double product = Vectors.dot(z[0], z[1]) / 2000;
        double squares = (Vectors.dot(z[0], z[0]) + Vectors.dot(z[1], z[1])) / 2000;
        assertThat(rho * (1 - rho * rho) + (1 + rho * rho) * product - rho * squares)
                .isCloseTo(0, within(1e-5));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.freeParameters()).isEqualTo(9);
        assertThat(fit.logLikelihood()).isCloseTo(fit.model().logLikelihood(returns), within(1e-7));
    }

    @Test
    void aFixedCorrelationIsKept() {
        double[][] returns = TRUTH.simulate(1000, 2);
        Fit<?> fit = PAIR.fit(TWO_STEP.withFixed("rho", 0.3), returns);
        assertThat(fit.model().parameters()).containsEntry("rho", 0.3);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.freeParameters()).isEqualTo(6);
        assertThat(fit.logLikelihood()).isCloseTo(fit.model().logLikelihood(returns), within(1e-7));
    }

    @Test
    void errorsThatAreJointlyTAreRefused() {
        assertThatThrownBy(() -> PAIR.withOption("dist", "t").fit(TWO_STEP, TRUTH.simulate(500, 3)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("normal errors");
    }

    @Test
    @Tag("studies")
    void theStandardErrorsAreTheSpreadOfTheEstimates() {
        List<Fit<?>> fits = IntStream.range(0, 200)
                .<Fit<?>>mapToObj(seed -> PAIR.fit(TWO_STEP, TRUTH.simulate(3000, seed)))
                .toList();
        for (String name : List.of("rho", "alpha1_1", "beta1_2")) {
            double[] misses = Vectors.centred(fits.stream()
                    .mapToDouble(fit -> fit.model().parameters().get(name))
                    .toArray());
            double stated = fits.stream()
                    .mapToDouble(fit -> fit.standardErrors().get(name))
                    .average()
                    .orElseThrow();
            assertThat(stated / Math.sqrt(Vectors.dot(misses, misses) / misses.length))
                    .as(name)
                    .isBetween(0.85, 1.15);
        }
    }
}
