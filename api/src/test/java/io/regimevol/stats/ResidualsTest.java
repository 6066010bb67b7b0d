package io.regimevol.stats;

import static io.regimevol.stats.Fixtures.N;
import static io.regimevol.stats.Fixtures.X;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.internal.Vectors;
import io.regimevol.testing.RealData;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ResidualsTest {
    @Test
    void portmanteauTestsMatchStatsmodels() {
        assertThat(Residuals.ljungBox(X, 10).statistic()).isCloseTo(10.560086940960966, within(1e-8));
        assertThat(Residuals.ljungBox(X, 10).pValue()).isCloseTo(0.39280125620478634, within(1e-8));
        assertThat(Residuals.boxPierce(X, 10).statistic()).isCloseTo(10.363107568433199, within(1e-8));
        assertThat(Residuals.robustLjungBox(X, 10).statistic()).isCloseTo(10.77376029613832, within(1e-8));
    }

    @Test
    void jarqueBeraMatchesSciPy() {
        assertThat(Residuals.jarqueBera(X).pValue()).isCloseTo(0.0007795861235488583, within(1e-11));
    }

    @Property(tries = 10, seed = "1")
    void tsayMatchesStatsmodelsInAnyUnits(@ForAll @IntRange(min = -12, max = 12) int exponent) {
        double[] scaled = Vectors.generate(N, t -> X[t] * Math.pow(10, exponent));
        assertThat(Residuals.tsayWald(scaled, 4).statistic()).isCloseTo(18.396451377770386, within(1e-7));
        // Wooldridge's auxiliary regression of ones on the scores.
        assertThat(Residuals.tsay(scaled, 4).statistic()).isCloseTo(18.480384168587193, within(1e-7));
        assertThat(Residuals.tsay(scaled, 4).degreesOfFreedom()).isEqualTo(10);
    }

    @Test
    void aConstantLeavesTheTestsUndefined() {
        double[] constant = Vectors.generate(100, _ -> 0.1);
        assertThat(List.of(
                        Residuals.ljungBox(constant, 5), Residuals.jarqueBera(constant), Residuals.tsay(constant, 2)))
                .allMatch(result -> Double.isNaN(result.pValue()) && !result.rejects(0.05));
    }

    @Test
    void namesTheBadValueOrLag() {
        assertThatThrownBy(() -> Residuals.ljungBox(new double[] {1, Double.NaN, 2}, 1))
                .hasMessageContaining("values[1] is NaN");
        assertThatThrownBy(() -> Residuals.ljungBox(X, N)).hasMessageContaining("lags must be from 1 to 399");
    }

    @Test
    void theSummaryMatchesSciPy() {
        ReturnSummary summary = ReturnSummary.of(X);
        assertThat(summary.returns().mean().value()).isCloseTo(0.06201676056398863, within(1e-10));
        assertThat(summary.returns().stdev().value()).isCloseTo(0.9275597835055674, within(1e-10));
        assertThat(summary.returns().skewness().value()).isCloseTo(0.10326054000797752, within(1e-10));
        assertThat(summary.returns().kurtosis().value()).isCloseTo(3.903415037677448, within(1e-10));
        assertThat(summary.absoluteAutocorrelations().get(1).value()).isCloseTo(0.12801447646244915, within(1e-10));
    }

    @Test
    void theSummarysErrorsAreTheTextbookOnesForANormalLaw() {
        SplittableRandom random = new SplittableRandom(1);
        int n = 200_000;
        Moments moments = Moments.of(Vectors.generate(n, _ -> random.nextGaussian()));
        assertThat(moments.stdev().standardError()).isCloseTo(Math.sqrt(0.5 / n), withinPercentage(2));
        assertThat(moments.skewness().standardError()).isCloseTo(Math.sqrt(6.0 / n), withinPercentage(4));
        assertThat(moments.kurtosis().standardError()).isCloseTo(Math.sqrt(24.0 / n), withinPercentage(10));
    }

    /** The paper's quotes come from another source, so the figures agree closely but not to the digit. */
    @Test
    void theWeeklyPoundResemblesTheDurationPapersTables() {
        ReturnSummary summary = ReturnSummary.of(RealData.returns("fx-weekly.csv", "GBP", "1974", "1999"));
        assertThat(summary.returns().stdev().value()).isCloseTo(1.423, within(0.046));
        assertThat(summary.returns().stdev().standardError()).isCloseTo(0.046, withinPercentage(10));
        assertThat(summary.returns().kurtosis().standardError()).isCloseTo(0.843, withinPercentage(20));
        assertThat(summary.absoluteAutocorrelations().getFirst().value()).isCloseTo(0.156, within(0.045));
        assertThat(summary.logAbsolute().mean().value()).isCloseTo(-0.5, within(0.034));
        assertThat(summary.robustLjungBox().getLast().statistic()).isCloseTo(11.565, withinPercentage(20));
    }
}
