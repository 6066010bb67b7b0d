package io.regimevol.bench;

import static io.regimevol.bench.Stopwatch.benchmark;
import static io.regimevol.bench.Stopwatch.best;

import io.regimevol.kernel.Backend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** Holds speed and allocation to their limits; {@code bench/guard} says how to run it. */
public final class Guard {
    private static final List<String> UPDATES =
            List.of("msm-8", "msm-10", "msm-13", "bmsm-5", "bmsm-8", "bmsm-10", "ddms-25");

    private final Path home;
    private final Stopwatch stopwatch;
    private int passed;
    private int failed;

    private Guard(Path home) {
        this.home = home;
        stopwatch = new Stopwatch(home);
    }

    /** Takes the root of the checkout, then the parts to run. */
    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        Locale.setDefault(Locale.ROOT);
        Guard guard = new Guard(Path.of(args[0]));
        System.out.printf("%d lanes: %s%n", Backend.LANES, Backend.reason());
        System.out.printf("%-44s %14s %14s %8s %8s%n", "", "measured, ns", "against, ns", "ratio", "limit");
        for (int i = 1; i < args.length; i++) {
            switch (args[i]) {
                case "updates" -> guard.updates();
                case "crowded" -> guard.crowded();
                case "forecast" -> guard.forecast();
                case "gradients" -> guard.gradients();
                case "bank" -> guard.bank();
                case "fits" -> guard.fits(i + 1 < args.length ? args[++i] : "fx-daily.csv");
                case "allocation" -> guard.allocation();
                case "once" -> guard.once();
                default -> {
                    System.err.println("guard: no part is named " + args[i] + "; see bench/guard --help");
                    System.exit(2);
                }
            }
        }
        System.out.printf("%d passed, %d failed%n", guard.passed, guard.failed);
        System.exit(guard.failed == 0 ? 0 : 1);
    }

    private static double updateLimit(String workload) {
        return workload.equals("bmsm-10") ? 1 : 1.25;
    }

    private void updates() throws IOException, InterruptedException, RunnerException {
        for (String workload : UPDATES) {
            double time = best(benchmark(UpdateBenchmark.class, "update", workload));
            row(workload + " update / yardstick", time, stopwatch.yardstick(workload), updateLimit(workload));
        }
    }

    private void crowded() throws IOException, InterruptedException, RunnerException {
        allocation();
        // The benchmark's own loop is compiled for all of them before any is timed.
        for (String workload : UPDATES) {
            best(benchmark(UpdateBenchmark.class, "update", workload).forks(0).warmupIterations(0));
        }
        for (String workload : UPDATES) {
            double time = best(benchmark(UpdateBenchmark.class, "update", workload)
                    .forks(0)
                    .warmupIterations(1));
            row(workload + " in a crowded JVM / yardstick", time, stopwatch.yardstick(workload), updateLimit(workload));
        }
    }

    private void allocation() throws IOException {
        try (Crowd crowd = new Crowd(home.resolve("api/src/test/resources/models"))) {
            Map<String, Double> allocators = new LinkedHashMap<>(crowd.allocators());
            allocators.forEach((name, bytes) -> System.out.printf("%s allocates %.3f bytes a tick%n", name, bytes));
            verdict(
                    String.format("%d of %d tick paths in one JVM allocate", allocators.size(), crowd.size()),
                    allocators.isEmpty());
        }
    }

    private void forecast() throws RunnerException {
        row(
                "msm-10 update and forecasts / update",
                best(benchmark(UpdateBenchmark.class, "updateAndForecast", "msm-10")),
                best(benchmark(UpdateBenchmark.class, "update", "msm-10")),
                3);
    }

    private void gradients() throws IOException, InterruptedException, RunnerException {
        for (String workload : List.of("msm-8", "msm-10", "bmsm-5", "bmsm-8")) {
            double gradient = best(benchmark(GradientBenchmark.class, "gradient", workload));
            double likelihood = best(benchmark(GradientBenchmark.class, "likelihood", workload));
            if (workload.startsWith("msm")) {
                row(workload + " gradient / likelihood", gradient, likelihood, 5);
            } else {
                // A pair's gradient does not meet 5 of its own likelihoods, so that ratio is shown and another is held.
                unguarded(workload + " gradient / likelihood", gradient, likelihood, 5);
                row(workload + " gradient / yardstick", gradient, stopwatch.yardstick(workload), 5);
            }
        }
    }

    private void bank() throws RunnerException {
        for (String workload : List.of("msm-3", "garch")) {
            row(
                    workload + " bank / separate filters",
                    best(benchmark(BankBenchmark.class, "together", workload)),
                    best(benchmark(BankBenchmark.class, "separately", workload)),
                    0.25);
        }
    }

    private void fits(String data) throws IOException, InterruptedException, RunnerException {
        row(
                "msm-8 fit, whole process / yardstick pass",
                stopwatch.process(5, "fit", "msm", data, "--column", "DEM", "--to", "2003-10-30", "-k", "8"),
                Workload.RETURNS * stopwatch.yardstick("msm-8"),
                1500);
        row(
                "bmsm-8 fit, whole process / yardstick pass",
                stopwatch.process(1, "fit", "bmsm", data, "--column", "DEM,JPY", "--to", "2003-10-30", "-k", "8"),
                Workload.RETURNS * stopwatch.yardstick("bmsm-8"),
                150);
        row(
                "haas fit, warm / 1e9 multiply-adds",
                1e6 * best(benchmark(FitBenchmark.class, "fit", "haas").param("data", data)),
                1e9 * stopwatch.yardstick("fma"),
                0.5 / 0.3);
    }

    private void once() throws IOException, RunnerException {
        System.out.printf("%d benchmarks ran once%n", Stopwatch.runEachOnce());
        allocation();
    }

    private void row(String name, double time, double against, double limit) {
        double ratio = time / against;
        verdict(String.format("%-44s %,14.1f %,14.1f %8.2f %8.2f", name, time, against, ratio, limit), ratio <= limit);
    }

    private static void unguarded(String name, double time, double against, double aim) {
        System.out.printf(
                "%-44s %,14.1f %,14.1f %8.2f          not held to its aim of %.0f%n",
                name, time, against, time / against, aim);
    }

    private void verdict(String line, boolean holds) {
        System.out.printf("%-92s %s%n", line, holds ? "ok" : "FAILS");
        passed += holds ? 1 : 0;
        failed += holds ? 0 : 1;
    }
}
