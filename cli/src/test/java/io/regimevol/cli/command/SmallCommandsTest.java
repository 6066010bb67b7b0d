package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Run;
import io.regimevol.kernel.memory.Backend;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The commands that read no data: simulate, info and demo. */
class SmallCommandsTest extends Workbench {
    @Test
    void simulatedSampleIsSeededAndReadsBackWithoutFlags() {
        Run run = Run.of("simulate", save(PAIR), "-n", 50, "--seed", 9);
        double[][] expected = PAIR.simulate(50, 9);
        assertThat(column(run, "return_2")).containsExactly(expected[1]);
        assertThat(Run.piped(run.out(), "forecast", save(PAIR), "-", "--json").number("logLikelihood"))
                .isEqualTo(PAIR.logLikelihood(expected));
    }

    @Test
    void simulationHasLimits() {
        assertRefused(Run.of("simulate", save(MSM), "-n", 0), "periods");
        assertRefused(Run.of("simulate", save(MSM), "-n", 2_000_000_000), "50000000");
    }

    @Test
    void infoNamesTheBackEnd() {
        assertThat(Run.of("info", "--json").json())
                .containsEntry("lanes", Integer.toString(Backend.LANES))
                .containsEntry("reason", Backend.reason());
        assertThat(Run.of("info").out()).contains(Runtime.version().toString(), Backend.VECTOR ? "vector" : "scalar");
    }

    @Test
    @Tag("studies")
    void demoSaysThatItSimulatesAndRecoversTheTruth() {
        String out = Run.of("demo").out();
        assertThat(out).contains("simulated", "ns per update", "value at risk");
        List<String[]> estimates = out.lines()
                .filter(line -> line.matches("[a-z]\\w* +[\\d.]+ +[\\d.]+ +[\\d.]+"))
                .map(line -> line.split(" +"))
                .toList();
        assertThat(estimates).hasSize(8);
        for (String[] row : estimates) {
            assertThat(Double.parseDouble(row[2]))
                    .as(row[0])
                    .isCloseTo(Double.parseDouble(row[1]), within(4 * Double.parseDouble(row[3])));
        }
    }
}
