package io.regimevol.bench;

import io.regimevol.kernel.memory.Backend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Holds speed and allocation to their limits, at this JVM's vector width; {@code bench/guard} says how to run it. */
public final class Guard {
    private Guard() {}

    /** Takes the root of the checkout, then the parts to run. */
    public static void main(String[] args) throws IOException, RunnerException {
        Locale.setDefault(Locale.ROOT);
        Path home = Path.of(args[0]);
        System.out.printf("%n%d lanes: %s%n", Backend.LANES, Backend.reason());
        Scoreboard board = new Scoreboard();
        KernelRows kernel = new KernelRows(home, board);
        String data = System.getProperty(
                "regimevol.bench.data",
                home.resolveSibling("shared/data/fx-daily.csv").toString());
        ProcessRows processes = new ProcessRows(home, board, data);
        for (int i = 1; i < args.length; i++) {
            switch (args[i]) {
                case "allocation" -> allocation(home, board);
                case "updates" -> kernel.updates();
                case "extensions" -> kernel.extensions();
                case "forecast" -> kernel.forecast();
                case "pricing" -> kernel.pricing();
                case "live" -> kernel.live();
                case "gradients" -> kernel.gradients();
                case "bank" -> kernel.bank();
                case "commands" -> processes.commands();
                case "fits" -> processes.fits();
                case "once" -> System.out.printf("%d benchmarks ran once%n", runEachOnce());
                default -> {
                    System.err.println("guard: no part is named " + args[i] + "; see bench/guard --help");
                    System.exit(2);
                }
            }
        }
        System.exit(board.finish());
    }

    private static void allocation(Path home, Scoreboard board) throws IOException {
        try (Crowd crowd = new Crowd(home.resolve("api/src/test/resources/models"))) {
            Map<String, Double> allocators = crowd.allocators();
            allocators.forEach((name, bytes) -> System.out.printf("%s allocates %.3f bytes a tick%n", name, bytes));
            board.verdict(
                    String.format("%d of %d tick paths in one JVM allocate", allocators.size(), crowd.size()),
                    allocators.isEmpty());
        }
    }

    private static int runEachOnce() throws RunnerException {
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
}
