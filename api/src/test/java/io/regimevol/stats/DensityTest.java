package io.regimevol.stats;

import static io.regimevol.stats.Fixtures.V;
import static io.regimevol.stats.Fixtures.X;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;

class DensityTest {
    private final double[] transforms = Fixtures.transforms(X);

    @Test
    void berkowitzMatchesTheExactArimaLikelihood() {
        assertThat(Density.berkowitz(transforms).statistic()).isCloseTo(6.155182962210574, within(1e-6));
    }

    @Test
    void tailTestsMatchASimplexSearchOnTheTextbookLikelihoods() {
        assertThat(Density.berkowitzTail(transforms, 0.1).statistic()).isCloseTo(6.522928817035904, within(1e-6));
        assertThat(Density.truncatedTail(transforms, 0.1).statistic()).isCloseTo(9.25874294962431, within(1e-6));
        assertThat(Density.truncatedTail(Fixtures.U, 0.1).statistic()).isCloseTo(1.412344502443931, within(1e-6));
    }

    @Test
    void cramerVonMisesMatchesSciPy() {
        TestResult result = Density.cramerVonMises(transforms);
        assertThat(result.statistic()).isCloseTo(0.344559051777032, within(1e-10));
        assertThat(result.pValue()).isCloseTo(0.10173686272145799, within(1e-8));
        assertThat(Density.cramerVonMisesTail(0.02)).isCloseTo(0.9969993856983981, within(1e-8));
        assertThat(Density.cramerVonMisesTail(0.74346)).isCloseTo(0.009999961915457156, within(1e-8));
        assertThat(Density.cramerVonMisesTail(2)).isCloseTo(1.2780736265760595e-05, withinPercentage(0.01));
        assertThat(Density.cramerVonMisesTail(1000)).isZero();
    }

    @Test
    void anEmptyTailCountsAgainstTheCensoredTestOnly() {
        double[] high = Vectors.generate(100, t -> 0.5 + V[t] / 2);
        assertThat(Density.berkowitzTail(high, 0.05).statistic()).isCloseTo(-200 * Math.log(0.95), within(1e-9));
        assertThat(Density.truncatedTail(high, 0.05).pValue()).isNaN();
    }

    @Test
    void transformsOfZeroAndOneRejectWithoutOverflow() {
        double[] extreme = Fixtures.U.clone();
        extreme[10] = 0;
        extreme[20] = 1;
        for (TestResult result : List.of(
                Density.berkowitz(extreme), Density.berkowitzTail(extreme, 0.1), Density.truncatedTail(extreme, 0.1))) {
            assertThat(result.statistic()).isFinite();
            assertThat(result.pValue()).isLessThan(0.01);
        }
    }

    @Test
    void refusesWhatIsNoProbability() {
        assertThatThrownBy(() -> Density.berkowitz(X))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("not a probability");
    }
}
