package io.regimevol.bench;

import io.regimevol.kernel.memory.Backend;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The guard's rows that run inside this JVM, at its vector width. They time the JMH benchmarks' own methods. */
final class KernelRows {
    private static final int ROUNDS = 101;

    /** For rows of which one round takes a second or so. */
    private static final int LONG_ROUNDS = 7;

    private final Path home;
    private final Scoreboard board;

    KernelRows(Path home, Scoreboard board) {
        this.home = home;
        this.board = board;
    }

    void updates() throws IOException {
        try (Yardstick yardstick = new Yardstick(home, Backend.LANES)) {
            for (String workload : workloads("msm-8", "msm-10", "msm-13", "bmsm-5", "bmsm-8", "bmsm-10", "ddms-25")) {
                UpdateBenchmark filter = filter(workload);
                Batch ours = new Batch(filter::update);
                int rounds = workload.equals("bmsm-10") ? 2 * LONG_ROUNDS + 1 : ROUNDS;
                board.hold(
                        workload + " update / yardstick",
                        Paired.measure(rounds, ours, yardstick.batch(workload, ours.calls())),
                        Backend.LANES == 8 || workload.equals("bmsm-10") ? 1 : 1.1);
                filter.close();
            }
        }
    }

    void extensions() {
        UpdateBenchmark extended = filter("leveraged-10");
        UpdateBenchmark plain = filter("msm-10");
        board.hold("msm-10 with t errors and leverage / plain", paired(ROUNDS, extended::update, plain::update), 1.25);
        extended.close();
        plain.close();
    }

    void forecast() {
        UpdateBenchmark asked = filter("msm-10");
        UpdateBenchmark bare = filter("msm-10");
        board.hold("msm-10 update and forecasts / update", paired(ROUNDS, asked::updateAndForecast, bare::update), 3);
        asked.close();
        bare.close();
    }

    void pricing() {
        PricingBenchmark desk = new PricingBenchmark();
        desk.workload = "msm-8";
        desk.open();
        UpdateBenchmark bare = filter("msm-8");
        board.hold("msm-8 update and eleven strikes / update", paired(ROUNDS, desk::updateAndSmile, bare::update), 20);
        board.hold("msm-8 update and ten-day risk / update", paired(ROUNDS, desk::updateAndRisk, bare::update), 20);
        board.hold("msm-8 building a pricer / 10 ms", Paired.measure(ROUNDS, new Batch(desk::build), () -> 1e7), 1);
        desk.close();
        bare.close();
    }

    void live() {
        LiveBenchmark live = new LiveBenchmark();
        live.workload = "msm-8";
        live.open();
        UpdateBenchmark bare = filter("msm-8");
        board.hold("msm-8 sampling, update and snapshot / update", paired(ROUNDS, live::interval, bare::update), 2.5);
        board.show("the same, with its risk read / update", paired(ROUNDS, live::intervalAndRisk, bare::update));
        live.close();
        bare.close();
    }

    void gradients() {
        for (String workload : workloads("msm-8", "msm-10", "bmsm-5", "bmsm-8")) {
            GradientBenchmark sample = new GradientBenchmark();
            sample.workload = workload;
            sample.open();
            int rounds = workload.equals("bmsm-8") ? LONG_ROUNDS : ROUNDS / 3;
            board.hold(workload + " gradient / likelihood", paired(rounds, sample::gradient, sample::likelihood), 5);
            sample.close();
        }
    }

    void bank() {
        for (String workload : workloads("msm-3", "garch")) {
            BankBenchmark bank = new BankBenchmark();
            bank.workload = workload;
            bank.open();
            board.hold(workload + " bank / separate filters", paired(ROUNDS, bank::together, bank::separately), 0.25);
            bank.close();
        }
    }

    /** While working on one loop, {@code -Dregimevol.bench.only=REGEX} keeps only the workloads that match. */
    private static List<String> workloads(String... names) {
        String wanted = System.getProperty("regimevol.bench.only", ".*");
        return List.of(names).stream().filter(name -> name.matches(wanted)).toList();
    }

    private static Paired paired(int rounds, DoubleSupplier measured, DoubleSupplier against) {
        return Paired.measure(rounds, new Batch(measured), new Batch(against));
    }

    private static UpdateBenchmark filter(String workload) {
        UpdateBenchmark benchmark = new UpdateBenchmark();
        benchmark.workload = workload;
        benchmark.open();
        return benchmark;
    }
}
