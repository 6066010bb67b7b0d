package io.regimevol.internal.shock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.NestedFits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every error law promises, at its starting shapes and far to each side of them. */
@ParameterizedClass
@MethodSource("laws")
class ShockLawsTest {
    private static final double[] POINTS = {-30, -7, -2.2, -0.9, -0.05, 0, 0.03, 0.6, 1.7, 9};

    private final ShockFamily family;
    private final double[] shapes;
    private final ShockLaw law;

    ShockLawsTest(ShockFamily family, double[] shapes) {
        this.family = family;
        this.shapes = shapes;
        law = family.at(shapes, 0);
    }

    static List<Arguments> laws() {
        List<Arguments> laws = new ArrayList<>();
        for (ShockFamily family : ShockFamily.all()) {
            laws.add(Arguments.of(family, family.starts()));
            for (int corner = 0;
                    !family.shapes().isEmpty() && corner < 1 << family.shapes().size();
                    corner++) {
                double[] shapes = family.starts();
                for (int i = 0; i < shapes.length; i++) {
                    Coordinate range = family.coordinates().get(i);
                    double end = (corner >> i & 1) == 0 ? range.lowest() : Math.min(range.highest(), 100);
                    shapes[i] += 0.6 * (end - shapes[i]);
                }
                laws.add(Arguments.of(family, shapes));
            }
        }
        return laws;
    }

    /** Integrates a power of z times the density outwards from a point, over the log of the distance. */
    private double beyond(double from, int side, int power) {
        double step = 0.001;
        double sum = 0;
        for (int i = -35_000; i < 20_000; i++) {
            double distance = Math.exp(i * step);
            double z = from + side * distance;
            sum += Math.pow(z, power) * Math.exp(law.logDensity(z)) * distance * step;
        }
        return sum;
    }

    @Test
    void isStandardised() {
        assertThat(beyond(0, -1, 0) + beyond(0, 1, 0)).isCloseTo(1, within(1e-8));
        assertThat(beyond(0, -1, 1) + beyond(0, 1, 1)).isCloseTo(0, within(1e-8));
        assertThat(beyond(0, -1, 2) + beyond(0, 1, 2)).isCloseTo(1, within(1e-8));
        assertThat(law.negativeShare()).isCloseTo(beyond(0, -1, 2), within(1e-8));
    }

    @Test
    void tailsAndPartialMeansAreIntegralsOfTheDensity() {
        for (double z : POINTS) {
            int side = z > 0 ? 1 : -1;
            double tail = beyond(z, side, 0);
            double partialMean = -side * beyond(z, side, 1);
            assertThat(law.tail(z)).as("at %s", z).isCloseTo(tail, within(1e-7 * tail + 1e-300));
            assertThat(law.cdf(z)).isCloseTo(z > 0 ? 1 - tail : tail, within(1e-8));
            assertThat(law.partialMean(z)).isCloseTo(partialMean, within(-1e-7 * partialMean + 1e-300));
        }
    }

    @Test
    void quantilesInvertTheDistributionAloneAndInMixtures() {
        ScaleMixture mixture = law.mixture(2);
        mixture.clear(0.2);
        mixture.add(0.7, 0.5);
        mixture.add(0.3, 4);
        for (double p : new double[] {1e-100, 1e-12, 0.001, 0.05, 0.4, 0.49, 0.5, 0.52, 0.6, 0.99, 1 - 1e-6}) {
            assertThat(law.cdf(law.quantile(p))).isCloseTo(p, withinPercentage(1e-7));
            assertThat(mixture.cdf(mixture.quantile(p))).isCloseTo(p, withinPercentage(1e-7));
        }
        double cdf = 0.7 * law.cdf(-1.2 / 0.5) + 0.3 * law.cdf(-1.2 / 4);
        assertThat(mixture.cdf(-1)).isCloseTo(cdf, within(1e-12));
        double density = Math.exp(mixture.logDensity(-1));
        assertThat(density).isCloseTo(slope(mixture::cdf, -1), within(1e-8));
        assertThat(-density).isCloseTo(slope(mixture::partialMean, -1), within(1e-8));
    }

    private static double slope(DoubleUnaryOperator function, double at) {
        double step = 1e-6 * Math.max(1, Math.abs(at));
        return (function.applyAsDouble(at + step) - function.applyAsDouble(at - step)) / (2 * step);
    }

    @Test
    void derivativesMatchDifferences() {
        double variance = 2.25;
        for (double residual : POINTS) {
            double kernel = law.kernel(residual, variance);
            assertClose(law.logPeak - law.power * kernel, law.logDensity(residual / 1.5));
            assertClose(law.score(residual, variance), slope(r -> law.logDensity(r / 1.5), residual));
            double[] byShape = new double[shapes.length];
            law.addShapeGradient(residual, variance, kernel, 3, byShape);
            for (int i = 0; i < shapes.length; i++) {
                int moved = i;
                double[] other = shapes.clone();
                DoubleUnaryOperator logDensity = shape -> {
                    other[moved] = shape;
                    return family.at(other, 0).logDensity(residual / 1.5);
                };
                assertClose(byShape[i], 3 * slope(logDensity, shapes[i]));
            }
        }
        double[] variances = new double[POINTS.length];
        Arrays.fill(variances, variance);
        double[] kernels = new double[POINTS.length];
        law.kernels(POINTS, variances, kernels);
        for (int i = 0; i < POINTS.length; i++) {
            assertClose(kernels[i], law.kernel(POINTS[i], variance));
        }
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
    }

    @Test
    void staysFiniteAtZeroAndAtTheLargestObservation() {
        for (double residual : new double[] {0, 1e100, -1e100}) {
            double kernel = law.kernel(residual, 1e-4);
            double[] byShape = new double[shapes.length];
            law.addShapeGradient(residual, 1e-4, kernel, 1, byShape);
            assertThat(DoubleStream.concat(
                            Arrays.stream(byShape),
                            DoubleStream.of(kernel, law.score(residual, 1e-4), law.logDensity(residual))))
                    .allMatch(Double::isFinite);
        }
        for (double far : new double[] {1e100, Double.POSITIVE_INFINITY}) {
            assertThat(new double[] {law.cdf(-far), law.cdf(far), law.partialMean(-far), law.partialMean(far)})
                    .containsExactly(new double[] {0, 1, 0, 0}, within(1e-100));
        }
    }

    /** Kolmogorov's statistic, at the level of 0.1%. */
    @Test
    void drawsFollowTheDistribution() {
        SplittableRandom random = new SplittableRandom(1);
        double[] draws = DoubleStream.generate(() -> law.draw(random))
                .limit(50_000)
                .sorted()
                .toArray();
        double gap = 0;
        for (int i = 0; i < draws.length; i++) {
            gap = Math.max(gap, Math.abs(law.cdf(draws[i]) - (i + 0.5) / draws.length));
        }
        assertThat(gap * Math.sqrt(draws.length)).isLessThan(1.95);
    }

    @Test
    void nestsItsSimplerLaw() {
        ShockFamily simpler = family.simpler();
        assertThat(simpler == null).isEqualTo(family.shapes().isEmpty());
        if (simpler != null) {
            Map<String, Double> own = ParameterValues.toMap(
                    simpler.parameters(), Arrays.copyOf(shapes, simpler.shapes().size()));
            ShockLaw nesting = family.at(NestedFits.padded(family.nesting(own), family.parameters()), 0);
            for (double z : new double[] {-2.2, -0.05, 0, 1.7}) {
                assertThat(nesting.logDensity(z))
                        .isCloseTo(simpler.at(shapes, 0).logDensity(z), within(1e-4));
            }
        }
    }
}
