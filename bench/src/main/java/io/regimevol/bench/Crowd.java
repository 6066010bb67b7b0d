package io.regimevol.bench;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.UnivariateModel;
import io.regimevol.bank.FilterBank;
import io.regimevol.internal.Vectors;
import io.regimevol.kernel.memory.Jvm;
import io.regimevol.pricing.DeltaConvention;
import io.regimevol.pricing.Payoff;
import io.regimevol.pricing.Pricer;
import io.regimevol.pricing.Smile;
import io.regimevol.pricing.Units;
import io.regimevol.risk.ExactRisk;
import io.regimevol.store.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Runs every model and size in one JVM, and counts what their tick paths allocate. A fresh JVM can hide vectors that
 * become heap objects once the compiler has seen other shapes.
 */
final class Crowd implements AutoCloseable {
    private static final int SAMPLE = 64;
    private static final long PATIENCE_NANOS = 30_000_000_000L;
    private static final long BATCH_NANOS = 30_000_000L;

    private final Map<String, IntConsumer> ticks = new LinkedHashMap<>();
    private final Map<String, Runnable> closers = new LinkedHashMap<>();

    /** Takes the benchmarks' workloads, and every model file in a folder. */
    Crowd(Path modelFiles) throws IOException {
        for (int k : new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13}) {
            add("msm-" + k, Workload.model("msm-" + k));
        }
        for (String name :
                List.of("bmsm-1", "bmsm-3", "bmsm-5", "bmsm-6", "bmsm-8", "ddms-3", "ddms-25", "ddms-2500")) {
            add(name, Workload.model(name));
        }
        try (Stream<Path> files = Files.list(modelFiles)) {
            files.sorted().forEach(file -> add(String.valueOf(file.getFileName()), ModelFile.read(file)));
        }
        addBank("msm-3");
        addBank("garch");
    }

    private void add(String name, Model model) {
        boolean density = model.spec().hasDensity();
        double[][] sample = density ? model.simulate(SAMPLE, 1) : new double[][] {Workload.returns(SAMPLE, 0)};
        Filter filter = model.newFilter();
        Forecast forecast = filter.forecast(Vectors.filled(model.spec().assets(), -1));
        double[] row = new double[sample.length];
        double[] state = new double[model.stateNames().size()];
        double[] variances = new double[2];
        double[] sums = new double[2];
        IntConsumer desk = desk(forecast);
        closers.put(name, filter::close);
        ticks.put(name, tick -> {
            Vectors.row(sample, tick % SAMPLE, row);
            row[model.spec().returnColumn(0)] *= tick % SAMPLE == 9 ? 300 : 1;
            filter.observeOver(tick % 4 == 3 ? 0.5 : 1, row);
            if (tick % 16 == 0) {
                filter.advance();
                filter.filteredState(state);
                forecast.termStructure(variances, sums);
            }
            if (tick % 4 == 0) {
                forecast.cumulativeVariance(10);
                filter.covariance(0, 0, 1);
            }
            if (tick % 4 == 0 && density) {
                forecast.expectedShortfall(0.99);
            }
            if (tick % 4 == 0) {
                desk.accept(tick);
            }
        });
    }

    /** Returns the exact prices and risk of a tick, for a model that has them. */
    private static IntConsumer desk(Forecast forecast) {
        if (!ExactRisk.canFollow(forecast, 2)) {
            return _ -> {};
        }
        ExactRisk risk = ExactRisk.following(forecast, 2);
        Pricer pricer = Pricer.of(forecast, Units.percent(252), 2);
        return tick -> {
            risk.expectedShortfall(0.99);
            Smile smile = pricer.law(tick % 8 == 0 ? 2 : 1.5)
                    .scaleTo(0.1, DeltaConvention.SPOT)
                    .smile(100, 0.03, 0.01);
            smile.value(Payoff.CALL, 101).vega();
            smile.digital(Payoff.PUT, 99).impliedVolatility();
            smile.butterfly(0.25, DeltaConvention.SPOT);
        };
    }

    private void addBank(String name) {
        FilterBank bank = FilterBank.of(Collections.nCopies(SAMPLE, (UnivariateModel) Workload.model(name)));
        double[] returns = Workload.returns(SAMPLE, 0);
        double[] variances = new double[SAMPLE];
        closers.put("bank of " + name, bank::close);
        ticks.put("bank of " + name, tick -> {
            bank.update(returns);
            bank.variances(variances);
            bank.forecast(0).valueAtRisk(0.99);
        });
    }

    /** Returns the bytes per tick of each model that still allocates once the compiler has had its time. */
    Map<String, Double> allocators() {
        ticks.values().forEach(Crowd::bytesPerTick);
        Map<String, Double> allocators = new LinkedHashMap<>();
        ticks.forEach((name, tick) -> {
            long deadline = System.nanoTime() + (allocators.isEmpty() ? PATIENCE_NANOS : PATIENCE_NANOS / 10);
            double bytes = bytesPerTick(tick);
            while (bytes > 0 && System.nanoTime() < deadline) {
                bytes = bytesPerTick(tick);
            }
            if (bytes > 0) {
                allocators.put(name, bytes);
            }
        });
        return allocators;
    }

    int size() {
        return ticks.size();
    }

    private static double bytesPerTick(IntConsumer tick) {
        long before = Jvm.allocatedBytes();
        long end = System.nanoTime() + BATCH_NANOS;
        int count = 0;
        while (count < SAMPLE || System.nanoTime() < end) {
            tick.accept(count++);
        }
        return (double) (Jvm.allocatedBytes() - before) / count;
    }

    @Override
    public void close() {
        closers.values().forEach(Runnable::run);
    }
}
