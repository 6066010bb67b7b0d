package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Run;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FilterCommandTest extends Workbench {
    private static final double[] RETURNS = MSM.simulate(60, 4)[0];

    @Test
    void eachRowHoldsTheForecastOfTheRowsBefore() {
        Run run = Run.of("filter", save(MSM), returns(RETURNS));
        assertThat(column(run, "return")).containsExactly(RETURNS);
        assertThat(run.out()).doesNotContain("smoothed");
        Run earlier = Run.of("forecast", save(MSM), returns(Arrays.copyOf(RETURNS, 59)), "--json");
        assertThat(column(run, "variance")[59]).isCloseTo(earlier.number("variance/0"), within(1e-12));
        assertThat(Arrays.stream(column(run, "logDensity"), 0, 59).sum())
                .isCloseTo(earlier.number("logLikelihood"), within(1e-10));
    }

    @Test
    void smoothingMeetsFilteringInTheLastRowOnly() {
        Run run = Run.of("filter", save(MSM), returns(RETURNS), "--smooth");
        double[] filtered = column(run, "filtered_M_1");
        double[] smoothed = column(run, "smoothed_M_1");
        assertThat(smoothed[59]).isCloseTo(filtered[59], within(1e-12));
        assertThat(smoothed[0]).isNotCloseTo(filtered[0], within(1e-3));
    }

    @Test
    void rowsCarryTheDateOfTheLaterPrice() {
        Run run = Run.piped("date,price\n2020-01-02,100\n2020-01-03,101\n2020-01-06,99\n", "filter", save(MSM), "-");
        assertThat(records(run.out()))
                .extracting(row -> row.getField("date"))
                .containsExactly("2020-01-03", "2020-01-06");
    }

    @Test
    void durationModelsMostLikelyPathFindsAStorm() {
        Path model = write("ddms.json", """
                {"format": 1, "model": "ddms", "options": {"tau": 5}, "parameters": {"mu": 0, "phi": 0,
                 "omega_1": 0.7, "omega_2": 2, "zeta_1": 0, "zeta_2": 0,
                 "gamma1_1": 3, "gamma1_2": 3, "gamma2_1": 0, "gamma2_2": 0}}
                """);
        double[] returns = new double[30];
        Arrays.setAll(returns, t -> t / 10 == 1 ? 5 : 0.3);
        double[] expected = Arrays.stream(returns).map(r -> r == 5 ? 2 : 1).toArray();
        assertThat(column(Run.of("filter", model, returns(returns), "--smooth"), "mostLikelyRegime"))
                .containsExactly(expected);
        assertThat(Run.of("filter", model, returns(returns)).out()).doesNotContain("mostLikely");
    }
}
