package io.regimevol.internal.family.multifractal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Model;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.msm.Cascades;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("backends")
class CascadeGradientTest {
    /** There some chances are zero, and the loops' ratios of chances have nothing to divide by. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, -1", "0, 1", "0, -1"})
    void holdsOnAPairsBounds(double lambda, double rhoM) {
        Model model = Cascades.with(
                Cascades.random("bmsm 4", new SplittableRandom(2)), Map.of("lambda", lambda, "rho_m", rhoM));
        double[][] sample = model.simulate(30, 4);
        double[] theta = ParameterValues.toArray(model.spec(), model.parameters());
        double[] gradient = new double[theta.length];
        try (var likelihood =
                new CascadeLikelihood((CascadeStructure) ((DeclaredSpec<?>) model.spec()).structure(), sample)) {
            likelihood.gradient(theta, new double[30], gradient);
        }
        for (int i = 0; i < theta.length; i++) {
            String name = model.spec().parameters().get(i).name();
            double inward = theta[i] > 0.5 ? -1e-6 : 1e-6;
            double near = Cascades.with(model, Map.of(name, theta[i] + inward)).logLikelihood(sample);
            double far =
                    Cascades.with(model, Map.of(name, theta[i] + 2 * inward)).logLikelihood(sample);
            double slope = (4 * near - far - 3 * model.logLikelihood(sample)) / (2 * inward);
            assertThat(gradient[i]).as(name).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
        }
    }

    @ParameterizedTest
    @MethodSource("io.regimevol.msm.ExactFilterTest#shapes")
    void matchesFiniteDifferencesOfTheFilter(String shape) {
        Model model = Cascades.random(shape, new SplittableRandom(shape.hashCode() + 1L));
        double[][] sample = model.simulate(24, 4);
        sample[0][9] = 400;
        double[] theta = ParameterValues.toArray(model.spec(), model.parameters());
        double[] gradient = new double[theta.length];
        try (var likelihood =
                new CascadeLikelihood((CascadeStructure) ((DeclaredSpec<?>) model.spec()).structure(), sample)) {
            likelihood.gradient(theta, new double[24], gradient);
            // A second call shows that nothing is left over from the first.
            assertThat(likelihood.gradient(theta, new double[24], gradient)).isEqualTo(model.logLikelihood(sample));
        }
        for (int i = 0; i < theta.length; i++) {
            String name = model.spec().parameters().get(i).name();
            double step = 1e-5;
            double up = Cascades.with(model, Map.of(name, theta[i] + step)).logLikelihood(sample);
            double down = Cascades.with(model, Map.of(name, theta[i] - step)).logLikelihood(sample);
            double rounding = 1e-15 * Math.abs(up) / step;
            assertThat(gradient[i])
                    .as(name)
                    .isCloseTo((up - down) / (2 * step), within(1e-6 * (1 + Math.abs(gradient[i])) + rounding));
        }
    }

    /** A fit's result must not depend on whether a thread was free. */
    @ParameterizedTest
    @CsvSource({"msm 1, 1", "msm 3, 2", "msm 8, 3", "msm 8, 701", "bmsm 1, 9", "bmsm 4, 64", "bmsm 6, 1500"})
    @Tag("studies")
    void aSecondThreadChangesNoBit(String shape, int periods) {
        Model model = Cascades.random(shape, new SplittableRandom(periods));
        double[][] sample = model.simulate(periods, 4);
        double[] theta = ParameterValues.toArray(model.spec(), model.parameters());
        CascadeStructure structure = (CascadeStructure) ((DeclaredSpec<?>) model.spec()).structure();
        double[] alone = new double[theta.length];
        double[] shared = new double[theta.length];
        try (var likelihood = new CascadeLikelihood(structure, sample);
                var idle = new CascadeLikelihood(structure, sample)) {
            double value = likelihood.gradient(theta, new double[periods], alone);
            for (int call = 0; call < 2; call++) {
                assertThat(likelihood.gradientWith(idle, theta, new double[periods], shared))
                        .isEqualTo(value);
                assertThat(shared).isEqualTo(alone);
            }
        }
    }
}
