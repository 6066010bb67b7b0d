package io.regimevol.internal.shock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.analysis.integration.IterativeLegendreGaussIntegrator;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;

class ShockMixtureTest {
    @Test
    void theUnitLawMatchesHipparchus() {
        for (double nu : new double[] {2.01, 3, 4, 5.5, 30, 500, 1e4}) {
            StudentT law = new StudentT(nu);
            TDistribution reference = new TDistribution(nu);
            double stretch = Math.sqrt(nu / (nu - 2));
            for (double x : new double[] {-25, -6, -1.8, -1.6, -0.3, 0, 0.01, 1, 4}) {
                assertThat(law.cdf(x)).isCloseTo(reference.cumulativeProbability(x * stretch), withinPercentage(1e-8));
                assertThat(law.logDensity(x))
                        .isCloseTo(reference.logDensity(x * stretch) + Math.log(stretch), within(1e-9));
            }
        }
    }

    @Property(tries = 300, seed = "1")
    void quantilesInvertTheDistribution(
            @ForAll @DoubleRange(min = -4, max = 13) double logExcessNu,
            @ForAll @DoubleRange(min = -100, max = -0.7) double logProbability,
            @ForAll @DoubleRange(min = 0, max = 1) double weight,
            @ForAll @DoubleRange(min = -10, max = 10) double logRatio) {
        ShockMixture law = new ShockMixture(2, new StudentT(2 + Math.exp(logExcessNu)));
        law.clear(0);
        law.add(weight, 1);
        law.add(1 - weight, Math.exp(logRatio));
        double probability = Math.exp(logProbability);
        assertThat(law.cdf(law.quantile(probability))).isCloseTo(probability, withinPercentage(1e-7));
    }

    @Test
    void theDistributionAndThePartialMeanAreIntegralsOfTheDensity() {
        ShockMixture law = new ShockMixture(2, new StudentT(4.5));
        law.clear(0.2);
        law.add(0.7, 0.5);
        law.add(0.3, 2);
        var integrator = new IterativeLegendreGaussIntegrator(16, 1e-12, 1e-14);
        assertThat(law.cdf(1) - law.cdf(-3))
                .isCloseTo(integrator.integrate(100_000, x -> Math.exp(law.logDensity(x)), -3, 1), within(1e-11));
        assertThat(law.partialMean(1) - law.partialMean(-3))
                .isCloseTo(integrator.integrate(100_000, x -> x * Math.exp(law.logDensity(x)), -3, 1), within(1e-11));
        assertThat(law.partialMean(Double.NEGATIVE_INFINITY)).isZero();
        assertThat(law.partialMean(Double.POSITIVE_INFINITY)).isCloseTo(0.2, within(1e-15));
        assertThat(law.quantile(0.5)).isEqualTo(0.2);
        assertThat(law.quantile(0.99) - 0.2).isCloseTo(0.2 - law.quantile(0.01), within(1e-12));
    }
}
