package io.regimevol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.input.SeriesInput;
import io.regimevol.cli.output.Streams;
import io.regimevol.read.RequiredColumns;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

class MainTest {
    private static final String PRICES = "date,price\n2020-01-01,100\n2020-01-02,110\n2020-01-03,\n2020-01-06,99\n";

    @Command(name = "probe")
    static final class Probe implements Subcommand {
        @Parameters(index = "0", paramLabel = "MODEL")
        String model;

        @Mixin
        SeriesInput input;

        @Override
        public void run(Streams streams) {
            streams.out()
                    .print(model + " "
                            + input.read(RequiredColumns.ONE, streams).size());
        }
    }

    @Test
    void describesPercentLogReturnsDatedByTheLaterPrice() {
        Run run = Run.piped(PRICES, "describe", "-", "--json");
        assertThat(run.json())
                .containsEntry("observations", "2")
                .containsEntry("first", "2020-01-02")
                .containsEntry("last", "2020-01-06")
                .containsEntry("skewness", "null");
        assertThat(run.number("mean")).isCloseTo(50 * Math.log(0.99), within(1e-12));
        assertThat(run.number("stdev")).isCloseTo(100 * Math.log(1.1 / 0.9) / Math.sqrt(2), within(1e-12));
        assertThat(Run.piped(PRICES, "describe", "-").out()).containsPattern("observations +2\n");
    }

    @Test
    void fileFollowsACommandsOwnParameters() {
        Run run = Run.with(new Probe(), PRICES, "probe", "msm", "-", "--from", "2020-01-06", "--date-order", "ymd");
        assertThat(run.out()).as(run.err()).isEqualTo("msm 1");
    }

    @Test
    void everyCommandHasHelp() {
        assertThat(Run.of("--help").out()).contains("describe");
        assertThat(Run.of("describe", "-h").out()).contains("--column");
        assertThat(Run.of("fit", "-h").out()).contains("shocks: normal, t, skew-t, ged");
        assertThat(Run.of("--version").out()).startsWith("regimevol ");
    }

    @Test
    void badUsageAndBadInputGetOneLineAndExitTwo() {
        for (Run run : new Run[] {Run.of("descibe"), Run.of("describe"), Run.of("describe", "no-such-file.csv")}) {
            assertThat(run.exit()).isEqualTo(2);
            assertThat(run.err()).startsWith("regimevol: ").hasLineCount(1);
            assertThat(run.out()).isEmpty();
        }
    }

    @Test
    void aClosedPipeEndsQuietlyButAFullDiskFails() {
        assertThat(exitWhenOutputFails("Broken pipe")).isZero();
        assertThat(exitWhenOutputFails("No space left on device")).isOne();
    }

    private static int exitWhenOutputFails(String message) {
        OutputStream failing = new ByteArrayOutputStream() {
            @Override
            public void flush() throws IOException {
                throw new IOException(message);
            }
        };
        return Main.run(
                new String[] {"--help"},
                Streams.of(InputStream.nullInputStream(), failing, OutputStream.nullOutputStream(), false));
    }
}
