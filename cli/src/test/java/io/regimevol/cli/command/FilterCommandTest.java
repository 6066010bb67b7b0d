package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Run;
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
}
