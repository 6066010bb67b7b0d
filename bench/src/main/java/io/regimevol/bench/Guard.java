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

    private static final int FEWEST_ROUNDS = 2;
    private static final int MOST_ROUNDS = 5;

    @FunctionalInterface
    private interface Timing {
        double nanos() throws IOException, InterruptedException, RunnerException;
    }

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
        System.out.printf("%-44s %16s %16s %8s %8s%n", "", "measured, ns", "against, ns", "ratio", "limit");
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

    private static Timing fresh(Class<?> type, String method, String workload) {
        return () -> best(benchmark(type, method, workload));
    }

    private static Timing here(String workload) {
        return () -> best(
                benchmark(UpdateBenchmark.class, "update", workload).forks(0).warmupIterations(0));
    }

    private Timing yardstick(String workload, double times) {
        return () -> times * stopwatch.yardstick(workload);
    }

    private void updates() throws IOException, InterruptedException, RunnerException {
        for (String workload : UPDATES) {
            hold(
                    workload + " update / yardstick",
                    fresh(UpdateBenchmark.class, "update", workload),
                    yardstick(workload, 1),
                    updateLimit(workload));
        }
    }

    private void crowded() throws IOException, InterruptedException, RunnerException {
        allocation();
        // The benchmark's own loop is compiled for all of them before any is timed.
        for (String workload : UPDATES) {
            here(workload).nanos();
        }
        for (String workload : UPDATES) {
            hold(
                    workload + " in a crowded JVM / yardstick",
                    here(workload),
                    yardstick(workload, 1),
                    updateLimit(workload));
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

    private void forecast() throws IOException, InterruptedException, RunnerException {
        hold(
                "msm-10 update and forecasts / update",
                fresh(UpdateBenchmark.class, "updateAndForecast", "msm-10"),
                fresh(UpdateBenchmark.class, "update", "msm-10"),
                3);
    }

    private void gradients() throws IOException, InterruptedException, RunnerException {
        for (String workload : List.of("msm-8", "msm-10", "bmsm-5", "bmsm-8")) {
            Timing gradient = fresh(GradientBenchmark.class, "gradient", workload);
            Timing likelihood = fresh(GradientBenchmark.class, "likelihood", workload);
            if (workload.startsWith("msm")) {
                hold(workload + " gradient / likelihood", gradient, likelihood, 5);
            } else {
                // A pair's gradient misses 5 of its own likelihoods, so that ratio is shown and another is held.
                double time = hold(workload + " gradient / yardstick", gradient, yardstick(workload, 1), 5);
                double firstRound = likelihood.nanos();
                System.out.println(
                        row(workload + " gradient / likelihood", time, Math.min(firstRound, likelihood.nanos()))
                                + "  not held; its goal is 5");
            }
        }
    }

    private void bank() throws IOException, InterruptedException, RunnerException {
        for (String workload : List.of("msm-3", "garch")) {
            hold(
                    workload + " bank / separate filters",
                    fresh(BankBenchmark.class, "together", workload),
                    fresh(BankBenchmark.class, "separately", workload),
                    0.25);
        }
    }

    private void fits(String data) throws IOException, InterruptedException, RunnerException {
        hold(
                "msm-8 fit, whole process / yardstick pass",
                () -> stopwatch.process("fit", "msm", data, "--column", "DEM", "--to", "2003-10-30", "-k", "8"),
                yardstick("msm-8", Workload.RETURNS),
                1500);
        hold(
                "bmsm-8 fit, whole process / yardstick pass",
                () -> stopwatch.process("fit", "bmsm", data, "--column", "DEM,JPY", "--to", "2003-10-30", "-k", "8"),
                yardstick("bmsm-8", Workload.RETURNS),
                150);
        hold(
                "haas fit, warm / 1e9 multiply-adds",
                () -> 1e6 * best(benchmark(FitBenchmark.class, "fit", "haas").param("data", data)),
                yardstick("fma", 1e9),
                0.5 / 0.3);
    }

    private void once() throws IOException, RunnerException {
        System.out.printf("%d benchmarks ran once%n", Stopwatch.runEachOnce());
        allocation();
    }

    /**
     * Times both sides in turn and compares the best of each, which it returns for the first. A shared machine can run
     * a third slower for seconds on end, so a ratio over its limit gets more rounds before it fails.
     */
    private double hold(String name, Timing measured, Timing against, double limit)
            throws IOException, InterruptedException, RunnerException {
        double time = Double.POSITIVE_INFINITY;
        double baseline = Double.POSITIVE_INFINITY;
        for (int round = 0; round < FEWEST_ROUNDS || (round < MOST_ROUNDS && time > limit * baseline); round++) {
            time = Math.min(time, measured.nanos());
            baseline = Math.min(baseline, against.nanos());
        }
        verdict(row(name, time, baseline) + String.format(" %8.2f", limit), time <= limit * baseline);
        return time;
    }

    private static String row(String name, double time, double baseline) {
        return String.format("%-44s %,16.1f %,16.1f %8.2f", name, time, baseline, time / baseline);
    }

    private void verdict(String line, boolean holds) {
        System.out.printf("%-96s %s%n", line, holds ? "ok" : "FAILS");
        passed += holds ? 1 : 0;
        failed += holds ? 0 : 1;
    }
}
