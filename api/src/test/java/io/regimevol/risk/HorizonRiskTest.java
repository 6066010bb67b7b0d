package io.regimevol.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.PathSampler;
import io.regimevol.UnivariateFilter;
import io.regimevol.msm.Msm;
import io.regimevol.stats.Estimate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class HorizonRiskTest {
    private static final PathSampler STUDENT = (horizon, random) -> new PathSampler.Path(0, 1, 5, 1);

    @Test
    void aNormalSumHasNoSimulationError() {
        HorizonRisk risk = HorizonRisk.simulate((h, random) -> PathSampler.Path.normal(0.1 * h, h), 4, 100, 1);
        assertThat(risk.valueAtRisk(0.99).value()).isCloseTo(2 * 2.3263478740408408 - 0.4, within(1e-9));
        assertThat(risk.expectedShortfall(0.99).value()).isCloseTo(2 * 2.665214220345808 - 0.4, within(1e-9));
        assertThat(risk.cdf(2.4).value()).isCloseTo(0.8413447460685429, within(1e-12));
        assertThat(risk.valueAtRisk(0.99).standardError()).isLessThan(1e-12);
    }

    @Test
    void matchesStudentsLawWithinItsStatedError() {
        TDistribution t = new TDistribution(5);
        double scale = Math.sqrt(3.0 / 5);
        double q = t.inverseCumulativeProbability(0.99);
        HorizonRisk risk = HorizonRisk.simulate(STUDENT, 1, 200_000, 1);
        assertThat(risk.valueAtRisk(0.99).against(scale * q).pValue()).isGreaterThan(0.001);
        assertThat(risk.expectedShortfall(0.99)
                        .against(scale * t.density(q) / 0.01 * (5 + q * q) / 4)
                        .pValue())
                .isGreaterThan(0.001);
        assertThat(risk.cdf(-scale * q).against(0.01).pValue()).isGreaterThan(0.001);
        assertThat(risk.valueAtRisk(0.99).standardError()).isLessThan(0.01);
    }

    @Test
    void theStatedErrorIsTheSpreadAcrossSeeds() {
        List<HorizonRisk> runs = LongStream.range(0, 300)
                .mapToObj(seed -> HorizonRisk.simulate(STUDENT, 1, 2000, seed))
                .toList();
        List<Function<HorizonRisk, Estimate>> figures =
                List.of(risk -> risk.valueAtRisk(0.99), risk -> risk.expectedShortfall(0.99), risk -> risk.cdf(-2));
        for (Function<HorizonRisk, Estimate> figure : figures) {
            List<Estimate> estimates = runs.stream().map(figure).toList();
            double spread = StatUtils.variance(
                    estimates.stream().mapToDouble(Estimate::value).toArray());
            double stated = StatUtils.mean(estimates.stream()
                    .mapToDouble(e -> Math.pow(e.standardError(), 2))
                    .toArray());
            assertThat(Math.sqrt(stated)).isCloseTo(Math.sqrt(spread), withinPercentage(15));
        }
    }

    @Test
    void aFiltersThreePeriodLawIsTheSumOverItsStatePaths() {
        try (UnivariateFilter filter = Msm.of(1, 1.7, 1, 2, 0.4).newFilter()) {
            filter.update(2.5);
            double[] component = new double[1];
            filter.predictedState(component);
            double high = (component[0] - 0.3) / 1.4;
            double exact = 0;
            for (int path = 0; path < 8; path++) {
                int flips = Integer.bitCount((path ^ (path >> 1)) & 3);
                double chance = (path % 2 == 1 ? high : 1 - high) * Math.pow(0.2, flips) * Math.pow(0.8, 2 - flips);
                // A short position of 2 loses 8 when the sum gains 4.
                exact += chance
                        * new NormalDistribution(0, Math.sqrt(0.9 + 1.4 * Integer.bitCount(path)))
                                .cumulativeProbability(-4);
            }
            Estimate simulated =
                    HorizonRisk.simulate(filter.forecast(-2), 3, 50_000, 1).cdf(-8);
            assertThat(simulated.value()).isCloseTo(exact, within(3.5 * simulated.standardError()));
            assertThat(simulated.standardError()).isLessThan(exact / 200);
        }
    }

    @Test
    void aSeedFixesTheAnswer() {
        assertThat(HorizonRisk.simulate(STUDENT, 3, 100, 5).cdf(1))
                .isEqualTo(HorizonRisk.simulate(STUDENT, 3, 100, 5).cdf(1))
                .isNotEqualTo(HorizonRisk.simulate(STUDENT, 3, 100, 6).cdf(1));
    }

    @Test
    void refusesTooMuchWorkAndAnExplodingPath() {
        assertThatThrownBy(() -> HorizonRisk.simulate(STUDENT, 1_000_000, 10_000, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> HorizonRisk.simulate((h, random) -> PathSampler.Path.normal(0, Double.NaN), 2, 100, 1))
                .hasMessageContaining("variance NaN");
    }
}
