package io.regimevol.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.msm.Msm;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** A normal law whose mean is the sum of the first two parameters, where everything has a closed form. */
class EstimatorTest {
    private static final int N = 500;
    private static final double[] DATA =
            new SplittableRandom(1).doubles(N).map(u -> 3 - 2 * Math.log(u)).toArray();
    private static final double MEAN = StatUtils.mean(DATA);
    private static final double DEVIATION = Math.sqrt(StatUtils.populationVariance(DATA));
    private static final double FREE = Double.NaN;

    /** Lends its four names: m0 and sigma are the two means, b the deviation, and gamma has no effect. */
    private static final Spec<Msm> NAMES = Msm.spec(2);

    private record Normal(double highestMean, double irregularAbove) implements Problem, Likelihood {
        @Override
        public int observations() {
            return N;
        }

        @Override
        public List<Coordinate> coordinates() {
            return List.of(
                    Coordinate.linear(1, -100, highestMean),
                    Coordinate.linear(1),
                    Coordinate.logarithmic(0, 1e-3, 1e3),
                    Coordinate.logistic(0, 1, 1e-6));
        }

        @Override
        public Likelihood newLikelihood() {
            return this;
        }

        @Override
        public List<double[]> starts() {
            return List.of(new double[] {-20, 1, 0.1, 0.5});
        }

        @Override
        public Optional<String> irregularity(double[] theta) {
            return theta[0] > irregularAbove ? Optional.of("has a spike") : Optional.empty();
        }

        @Override
        public double value(double[] theta, double[] terms) {
            return gradient(theta, terms, new double[4]);
        }

        @Override
        public double gradient(double[] theta, double[] terms, double[] gradient) {
            Arrays.fill(gradient, 0);
            for (int t = 0; t < N; t++) {
                double z = (DATA[t] - theta[0] - theta[1]) / theta[2];
                terms[t] = -0.5 * z * z - Math.log(theta[2]);
                gradient[0] += z / theta[2];
                gradient[2] += (z * z - 1) / theta[2];
            }
            gradient[1] = gradient[0];
            return Arrays.stream(terms).sum();
        }
    }

    private record Solved(Search.Mode mode, StandardErrors errors) {}

    private static Solved solve(Problem problem, double... fixed) {
        try (Objective objective = new Objective(problem, fixed, FitOptions.defaults())) {
            Search.Mode mode = new Search(objective).global();
            return new Solved(mode, StandardErrors.of(NAMES, new Derivatives(objective, mode.theta())));
        }
    }

    @Test
    void findsTheClosedFormEstimatesAndBothKindsOfError() {
        Solved solved = solve(new Normal(100, 100), FREE, 0, FREE, 0.5);
        assertThat(solved.mode().theta()).containsExactly(new double[] {MEAN, 0, DEVIATION, 0.5}, within(1e-7));
        assertThat(solved.errors().classical().get("m0")).isCloseTo(DEVIATION / Math.sqrt(N), withinPercentage(1e-4));
        assertThat(solved.errors().classical().get("b"))
                .isCloseTo(DEVIATION / Math.sqrt(2 * N), withinPercentage(1e-4));
        double kurtosis = Arrays.stream(DATA)
                        .map(x -> Math.pow((x - MEAN) / DEVIATION, 4))
                        .sum()
                / N;
        assertThat(solved.errors().robust().get("b"))
                .isCloseTo(DEVIATION * Math.sqrt((kurtosis - 1) / (4 * N)), withinPercentage(1e-4));
        assertThat(solved.errors().warnings()).isEmpty();
    }

    @Test
    void aBoundLeavesTheOtherErrorsDefined() {
        Solved solved = solve(new Normal(4, 100), FREE, 0, FREE, 0.5);
        assertThat(solved.mode().converged()).isTrue();
        assertThat(solved.mode().theta()[0]).isEqualTo(4);
        assertThat(solved.mode().theta()[2]).isCloseTo(Math.hypot(DEVIATION, MEAN - 4), within(1e-7));
        assertThat(solved.errors().classical().get("m0")).isNaN();
        assertThat(solved.errors().classical().get("b")).isPositive();
        assertThat(solved.errors().warnings()).singleElement().asString().startsWith("m0 is on a bound");
    }

    @Test
    void aRidgeAndAnIdleParameterAreWarnings() {
        Solved solved = solve(new Normal(100, 100), FREE, FREE, FREE, FREE);
        assertThat(solved.mode().theta()[0] + solved.mode().theta()[1]).isCloseTo(MEAN, within(1e-6));
        assertThat(solved.errors().classical().get("sigma")).isNaN();
        assertThat(solved.errors().classical().get("b"))
                .isCloseTo(DEVIATION / Math.sqrt(2 * N), withinPercentage(1e-3));
        assertThat(String.join("\n", solved.errors().warnings()))
                .contains("gamma is not identified", "m0, sigma are not identified, as the Hessian is singular");
    }

    @Test
    void withEverythingFixedItOnlyEvaluates() {
        Solved solved = solve(new Normal(100, 100), MEAN, 0, DEVIATION, 0.5);
        assertThat(solved.mode().converged()).isFalse();
        assertThat(solved.mode().logLikelihood()).isCloseTo(-N * (0.5 + Math.log(DEVIATION)), within(1e-9));
    }

    @Test
    void aSpikeIsNeverReported() {
        assertThatThrownBy(() -> solve(new Normal(100, 2), FREE, 0, FREE, 0.5)).hasMessageContaining("has a spike");
    }
}
