package io.regimevol.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times the benchmarks, the yardstick and the command line. Each gives its best run, as the yardstick does. */
final class Stopwatch {
    private final Path home;

    /** Takes the root of a checkout. */
    Stopwatch(Path home) {
        this.home = home;
    }

    /** Selects one benchmark method. Its JVM inherits this one's flags. */
    static ChainedOptionsBuilder benchmark(Class<?> type, String method, String workload) {
        return new OptionsBuilder()
                .include(type.getName() + "." + method + "$")
                .param("workload", workload)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
    }

    static double best(ChainedOptionsBuilder options) throws RunnerException {
        RunResult result = new Runner(options.build()).runSingle();
        return result.getPrimaryResult().getStatistics().getMin();
    }

    /** Runs every benchmark once in this JVM, and returns how many there are. */
    static int runEachOnce() throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .forks(0)
                        .warmupIterations(0)
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(1))
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run()
                .size();
    }

    /** Returns the yardstick's nanoseconds for a workload such as {@code msm-8}, or for {@code fma}. */
    double yardstick(String workload) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(home.resolve("bench/yardstick/run").toString()));
        command.addAll(List.of(workload.split("-", -1)));
        return Double.parseDouble(output(command));
    }

    /** Returns the nanoseconds of a whole {@code regimevol} process. */
    double process(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(home.resolve("regimevol").toString(), "info"));
        // The first start may have to build.
        output(command);
        command.removeLast();
        command.addAll(List.of(arguments));
        long start = System.nanoTime();
        output(command);
        return (double) (System.nanoTime() - start);
    }

    private static String output(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed:\n" + output);
        }
        return output;
    }
}
