package io.regimevol.internal.shock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.special.Erf;

@Tag("backends")
class NormalMixtureTest {
    private final NormalMixture mixture = new NormalMixture(40);

    @Property(tries = 200, seed = "1")
    void quantilesInvertAnIndependentCdfFarIntoBothTails(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int n) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] weights = random.doubles(n, -12, 0).map(Math::exp).toArray();
        double total = Arrays.stream(weights).sum();
        double[] means = random.doubles(n, -3, 3).map(m -> m * (seed & 1)).toArray();
        double[] deviations = random.doubles(n, -4, 4).map(Math::exp).toArray();
        mixture.clear();
        for (int i = 0; i < n; i++) {
            mixture.add(weights[i] / total, means[i], deviations[i]);
        }
        for (double p : new double[] {1e-100, 1e-9, 0.01, 0.3, 0.5, 0.75, 1 - 0x1p-30}) {
            double x = mixture.quantile(p);
            double sign = p > 0.5 ? -1 : 1;
            double tail = 0;
            for (int i = 0; i < n; i++) {
                tail += weights[i] / total * 0.5 * Erf.erfc(sign * (means[i] - x) / (deviations[i] * Math.sqrt(2)));
            }
            assertThat(tail).as("p = %s", p).isCloseTo(Math.min(p, 1 - p), withinPercentage(1e-8));
            assertThat(mixture.cdf(x)).isCloseTo(p, within(1e-10 * p));
        }
        assertThat(mixture.cdf(Double.NEGATIVE_INFINITY)).isZero();
        assertThat(mixture.cdf(Double.MAX_VALUE)).isCloseTo(1, within(1e-14));
    }
}
