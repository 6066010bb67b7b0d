package io.regimevol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class CoverageTest {
    private static boolean[] hits(int count, int... at) {
        boolean[] hits = new boolean[count];
        for (int t : at) {
            hits[t] = true;
        }
        return hits;
    }

    @Test
    void matchesAHandCalculation() {
        boolean[] hits = hits(20, 3, 4, 11);
        double kupiec = 2 * (3 * Math.log(0.15 / 0.05) + 17 * Math.log(0.85 / 0.95));
        // The 19 transitions: 14 from 0 to 0, 2 from 0 to 1, 2 from 1 to 0 and 1 from 1 to 1.
        double markov = 14 * Math.log(14 / 16.0) + 2 * Math.log(2 / 16.0) + 2 * Math.log(2 / 3.0) + Math.log(1 / 3.0);
        double independence = 2 * (markov - 16 * Math.log(16 / 19.0) - 3 * Math.log(3 / 19.0));

        assertThat(Coverage.kupiec(hits, 0.05).statistic()).isCloseTo(kupiec, within(1e-12));
        assertThat(Coverage.independence(hits).statistic()).isCloseTo(independence, within(1e-12));
        assertThat(Coverage.conditional(hits, 0.05).pValue())
                .isCloseTo(Math.exp(-(kupiec + independence) / 2), within(1e-12));
    }

    @Test
    void isDefinedWithNoHitsOneHitAndAllHits() {
        boolean[] all = new boolean[250];
        Arrays.fill(all, true);
        assertThat(Coverage.conditional(hits(250), 0.01).statistic()).isCloseTo(-500 * Math.log(0.99), within(1e-10));
        assertThat(Coverage.conditional(all, 0.01).statistic()).isCloseTo(-500 * Math.log(0.01), within(1e-10));
        assertThat(Coverage.independence(hits(250, 0)).pValue()).isEqualTo(1);
        assertThat(Coverage.independence(hits(250, 249)).pValue()).isEqualTo(1);
        double middle = 2 * (247 * Math.log(247 / 248.0) - Math.log(248) - 248 * Math.log(248 / 249.0) + Math.log(249));
        assertThat(Coverage.independence(hits(250, 100)).statistic()).isCloseTo(middle, within(1e-10));
    }

    @Property(tries = 200, seed = "1")
    void anyPatternHasAProbability(@ForAll @Size(min = 2, max = 30) boolean[] hits) {
        assertThat(Coverage.conditional(hits, 0.1).pValue()).isBetween(0.0, 1.0);
    }

    @Test
    void marksLossesAndIntervalMisses() {
        assertThat(Coverage.breaches(new double[] {-3, -2, 3}, new double[] {2, 2, 2}))
                .containsExactly(true, false, false);
        assertThat(Coverage.outsideInterval(new double[] {0.05, 0.15, 0.85, 0.95}, 0.8))
                .containsExactly(true, false, false, true);
    }

    @Test
    void refusesARateThatIsNoProbability() {
        assertThatThrownBy(() -> Coverage.kupiec(hits(5), Double.NaN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("rate");
    }
}
