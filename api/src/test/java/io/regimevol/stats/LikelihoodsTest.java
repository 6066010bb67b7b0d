package io.regimevol.stats;

import static io.regimevol.stats.Fixtures.NORMAL;
import static io.regimevol.stats.Fixtures.X;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;

class LikelihoodsTest {
    @Test
    void theRatioTestOfSharedFrequencies() {
        // Calvet, Fisher and Thompson's section 2: with two degrees of freedom the p-value is exp(-statistic / 2).
        assertThat(Likelihoods.ratio(-13063.11, -13060.86, 2).pValue()).isCloseTo(Math.exp(-2.25), within(1e-9));
        assertThatThrownBy(() -> Likelihoods.ratio(-13060.86, -13063.11, 2)).hasMessageContaining("swapped");
    }

    @Test
    void vuongMatchesStatsmodels() {
        double[] normal = Arrays.stream(X).map(NORMAL::logDensity).toArray();
        double[] student =
                Arrays.stream(X).map(new TDistribution(5)::logDensity).toArray();
        assertThat(Likelihoods.vuong(normal, student, -1).statistic()).isCloseTo(3.5720799452495537, within(1e-8));
        assertThat(Likelihoods.vuongHac(normal, student, -1, 5).statistic()).isCloseTo(2.767190956056429, within(1e-8));
    }

    @Test
    void correlatesEveryPairOfComponents() {
        double[][] table = Comovement.correlations(new double[][] {{1, 2, 3}}, new double[][] {{6, 4, 2}, {1, 3, 2}});
        assertThat(table[0]).containsExactly(new double[] {-1, 0.5}, within(1e-12));
    }
}
