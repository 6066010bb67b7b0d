package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.regimevol.cli.Main;
import io.regimevol.cli.Run;
import io.regimevol.kernel.lattice.GradientWarmUp;
import io.regimevol.kernel.memory.Backend;
import io.regimevol.msm.Msm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What shows only in a JVM of the command's own: its back end and its heap. */
class WholeProcessTest extends Workbench {
    private static final String VECTOR_SPECIES = "io.regimevol.kernel.memory.VectorLanes";

    /** Runs {@code forecast} on 100 returns, and returns the file that holds its output. */
    private Path forecast(int k, List<String> jvmFlags, String... flags) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of(
                "forecast",
                save(Msm.of(k, 1.4, 0.7, 3, 0.9)).toString(),
                returns(MSM.simulate(100, 1)).toString()));
        arguments.addAll(List.of(flags));
        return run(jvmFlags, arguments);
    }

    private Path run(List<String> jvmFlags, List<String> arguments) throws IOException, InterruptedException {
        return run(jvmFlags, arguments, 0);
    }

    private Path run(List<String> jvmFlags, List<String> arguments, int expectedExit)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(jvmFlags);
        command.add(Main.class.getName());
        command.addAll(arguments);
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        int exit = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start()
                .waitFor();
        assertThat(exit).as(Files.readString(err)).isEqualTo(expectedExit);
        assertThat(Files.readString(err)).doesNotContain("scalar");
        return out;
    }

    @Test
    @Tag("studies")
    void onlySmallWorkRunsScalarAndOnlyIfTheUserHasNotChosen() throws IOException, InterruptedException {
        assumeTrue(Backend.VECTOR, "needs the vector back end");
        assertThat(forecast(8, List.of("-verbose:class"))).content().doesNotContain(VECTOR_SPECIES);
        assertThat(forecast(8, List.of("-verbose:class", "-Dregimevol.lanes=8")))
                .content()
                .contains(VECTOR_SPECIES);
        assertThat(forecast(14, List.of("-verbose:class"), "--horizon=5000"))
                .content()
                .contains(VECTOR_SPECIES);
    }

    @Test
    @Tag("studies")
    void aHeadStartChangesNoEstimateEvenWhenItGuessesTheWrongSize() throws IOException, InterruptedException {
        Path log = folder.resolve("classes");
        List<String> jvmFlags = List.of(
                "-XX:ActiveProcessorCount=2", "-Dregimevol.lanes=" + Backend.LANES, "-Xlog:class+load:file=" + log);
        assumeTrue(Backend.VECTOR, "needs the vector back end");
        for (List<String> size : List.of(List.of("-k", "6"), List.of("--option", "k=5"))) {
            List<String> fit = new ArrayList<>(
                    List.of("fit", "msm", returns(MSM.simulate(300, 1)).toString()));
            fit.addAll(size);
            assertThat(run(jvmFlags, fit)).hasContent(Run.of(fit.toArray()).out());
            assertThat(log).content().contains(GradientWarmUp.class.getName());
        }
    }

    @Test
    @Tag("studies")
    void theLongestHorizonFitsASmallHeap() throws IOException, InterruptedException {
        try (Stream<String> table = Files.lines(forecast(2, List.of("-Xmx64m"), "--horizon=1000000"))) {
            assertThat(table.filter(line -> line.matches("\\d.*")).count()).isEqualTo(1_000_000);
        }
        try (Stream<String> json = Files.lines(forecast(2, List.of("-Xmx64m"), "--horizon=1000000", "--json"))) {
            assertThat(json.filter(line -> line.contains("\"variance\""))
                            .map(line -> line.chars().filter(c -> c == ',').count()))
                    .containsExactly(1_000_000L);
        }
    }

    @Test
    @Tag("studies")
    void aWidthThatDoesNotExistIsRefusedByName() throws IOException, InterruptedException {
        List<String> fit = List.of("fit", "msm", returns(MSM.simulate(300, 1)).toString());
        for (List<String> command : List.of(List.of("info"), fit)) {
            assertThat(run(List.of("-Dregimevol.lanes=3"), command, 2)).isEmptyFile();
            assertThat(folder.resolve("err"))
                    .content()
                    .contains("regimevol.lanes must be 1, 2, 4 or 8, not 3")
                    .doesNotContain("Exception");
        }
    }
}
