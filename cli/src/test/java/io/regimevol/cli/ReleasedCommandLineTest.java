package io.regimevol.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.cli.command.Subcommand;
import io.regimevol.msm.Msm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** What scripts written for release 0.1.0 rely on. That release's own code made the lists, so never shorten them. */
class ReleasedCommandLineTest {
    private static final CommandLine PARSER = Main.parser(new String[0], new Subcommand[0]);

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeInputs() throws IOException {
        double[] returns = Msm.of(2, 1.6, 0.007, 4, 0.2).simulate(1200, 1)[0];
        StringBuilder prices = new StringBuilder("date,A,B\n");
        StringBuilder quotes = new StringBuilder("time,bid,ask\n");
        double a = 1;
        double b = 1;
        for (int t = 0; t < 515; t++) {
            a *= Math.exp(returns[t]);
            b *= Math.exp(returns[600 + t]);
            prices.append(LocalDate.of(2020, 1, 1).plusDays(t) + "," + a + "," + b + "\n");
            quotes.append(Instant.parse("2020-01-06T00:00:00Z").plusSeconds(900L * t) + "," + a + "," + a + "\n");
        }
        Files.writeString(folder.resolve("prices.csv"), prices);
        Files.writeString(folder.resolve("quotes.csv"), quotes);
        run("fit msm @prices.csv --column A -k 2 --out @one.json");
        run("fit cc-garch @prices.csv --column A,B --out @pair.json");
    }

    /** A flag that ends in {@code =} takes a value. */
    @ParameterizedTest
    @CsvFileSource(resources = "/release-0.1.0/flags.txt", delimiter = '|')
    void everyFlagIsStillAccepted(String command, String flags) {
        CommandLine line =
                command.equals("regimevol") ? PARSER : PARSER.getSubcommands().get(command);
        assertThat(line).as(command).isNotNull();
        assertThat(line.getCommandSpec().options().stream().flatMap(ReleasedCommandLineTest::spellings))
                .contains(flags.split(" "));
    }

    /** Programs may find a CSV column by its place, so new columns come last. */
    @ParameterizedTest
    @CsvFileSource(resources = "/release-0.1.0/outputs.txt", delimiter = '|', maxCharsPerColumn = 20_000)
    @Tag("studies")
    void everyKeyAndHeaderIsStillPrinted(String command, String names) throws IOException {
        if (command.endsWith("--json")) {
            assertThat(names(command)).contains(names.split(" "));
        } else {
            assertThat(names(command)).startsWith(names.split(" "));
        }
    }

    private static Stream<String> spellings(OptionSpec option) {
        return Arrays.stream(option.names()).map(name -> option.arity().max() > 0 ? name + "=" : name);
    }

    /** The paths of the JSON keys, with {@code *} for a place in an array, or else the CSV header. */
    private static List<String> names(String command) throws IOException {
        Run run = run(command);
        return command.endsWith("--json")
                ? run.json().keySet().stream()
                        .map(path -> path.replaceAll("/\\d+(?=/|$)", "/*"))
                        .distinct()
                        .toList()
                : List.of(run.out().lines().findFirst().orElseThrow().split(","));
    }

    /** A word that starts with {@code @} is a file in the folder. The quotes are on standard input. */
    private static Run run(String command) throws IOException {
        Run run = Run.piped(
                Files.readAllBytes(folder.resolve("quotes.csv")),
                Arrays.stream(command.split(" "))
                        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                        .toArray());
        assertThat(run.exit()).as(run.err()).isZero();
        return run;
    }
}
