package io.regimevol.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.backtest.VerdictStudy.Kind;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A small run of {@link VerdictStudy}. One cell is too noisy to judge finely, so each rate is also pooled. */
@Tag("studies")
class VerdictSizeTest {
    @ParameterizedTest
    @CsvSource({"1,250,60", "1,1000,60", "1,10000,25", "10,250,60", "10,1000,30"})
    void aTrueModelIsSeldomBlamed(int horizon, int forecasts, int samples) {
        Map<String, Double> pooled = new TreeMap<>();
        List<VerdictStudy> studies = Stream.of(Kind.values())
                .parallel()
                .map(kind -> new VerdictStudy(VerdictStudy.truth("garch"), kind, forecasts, horizon).run(samples))
                .toList();
        for (VerdictStudy study : studies) {
            study.rates().forEach((name, rate) -> {
                assertThat(rate).as("%s in %s", name, study).isLessThan(highest(name, samples));
                pooled.merge(name, rate / Kind.values().length, Double::sum);
            });
            if (forecasts == 10_000) {
                assertThat(study.slopeErrorRatio()).as(study.toString()).isBetween(0.7, 2.0);
            }
        }
        pooled.forEach((name, rate) ->
                assertThat(rate).as(name).isLessThan(highest(name, samples * Kind.values().length)));
        // Beyond one period, the tests of breaches and extremes have too little to go on, and seldom reject.
        assertThat(pooled.values().stream()
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElseThrow())
                .isBetween(horizon == 1 ? 0.03 : 0.01, 0.07);
    }

    /** The stated size plus four standard errors, as some 600 rates are checked. */
    private static double highest(String name, int samples) {
        double size =
                name.equals(VerdictStudy.NOT_GREEN) ? 0.108 : name.equals(VerdictStudy.CONFIDENCE_SET) ? 0.1 : 0.05;
        return size + 4 * Math.sqrt(size * (1 - size) / samples);
    }
}
