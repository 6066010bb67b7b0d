package io.regimevol.internal.family.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.testing.Structures;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("backends")
class GarchGradientTest {
    private static final int PERIODS = 150;

    @ParameterizedTest
    @MethodSource("io.regimevol.internal.family.garch.GarchExamples#structures")
    @ValueSource(
            strings = {
                "garch dist=skew-t leverage=true order=2,2",
                "rs-garch variant=haas dist=skew-t leverage=true",
                "rs-garch dist=ged mean=ar1"
            })
    void gradientsMatchDifferences(String structure) {
        Model model = GarchExamples.model(structure, 1);
        GarchProblem problem =
                problem(model.spec(), GarchExamples.model(structure, 2).simulate(PERIODS, 3));
        double[] theta = ParameterValues.toArray(model.spec(), model.parameters());
        assertGradient(problem.newLikelihood(), theta);

        double[] fixed = new double[theta.length];
        Arrays.setAll(fixed, i -> theta[i] == 0 ? 0 : Double.NaN);
        Reparameterisation searched = new Reparameterisation(problem, fixed);
        assertThat(searched.toTheta(searched.toPoint(theta))).containsExactly(theta, within(1e-15));
        assertGradient(searched.newLikelihood(), searched.toPoint(theta));
    }

    @ParameterizedTest
    @MethodSource("io.regimevol.internal.family.garch.GarchExamples#structures")
    void theLikelihoodIsTheFilters(String structure) {
        Model typed = GarchExamples.model(structure, 4);
        Spec<?> spec = typed.spec();
        double[] theta = ParameterValues.toArray(spec, typed.parameters());
        Arrays.setAll(theta, i -> theta[i] == 0 ? 0.7 : theta[i]);
        double[][] sample = typed.simulate(PERIODS, 5);
        sample[0][100] = 300;
        double[] terms = new double[PERIODS];
        Likelihood likelihood = problem(spec, sample).newLikelihood();
        likelihood.value(theta, terms);
        Model model = spec.model(ParameterValues.toMap(spec, theta));
        assertThat(terms).containsExactly(model.filter(sample).logDensities(), within(1e-9));
    }

    private static void assertGradient(Likelihood likelihood, double[] theta) {
        double[] terms = new double[PERIODS];
        double[] gradient = new double[theta.length];
        double value = likelihood.gradient(theta, terms, gradient);
        assertThat(value).isFinite().isEqualTo(likelihood.value(theta, terms));
        for (int i = 0; i < theta.length; i++) {
            if (theta[i] != 0) {
                double step = 1e-5 * Math.abs(theta[i]);
                double[] moved = theta.clone();
                moved[i] = theta[i] + step;
                double up = likelihood.value(moved, terms);
                moved[i] = theta[i] - step;
                double slope = (up - likelihood.value(moved, terms)) / (2 * step);
                assertThat(gradient[i]).as("parameter %d", i).isCloseTo(slope, within(2e-6 * (1 + Math.abs(slope))));
            }
        }
    }

    static GarchProblem problem(Spec<?> spec, double[][] sample) {
        return (GarchProblem) Structures.problem(spec, sample);
    }
}
