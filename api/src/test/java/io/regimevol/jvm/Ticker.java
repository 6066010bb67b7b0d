package io.regimevol.jvm;

import com.sun.management.ThreadMXBean;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import io.regimevol.testing.ModelFixtures;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;

/** A pricing engine's use of one filter, which counts what each tick allocates. */
final class Ticker implements AutoCloseable {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int SAMPLE = 1000;

    static {
        // When C2 takes up the counter, the JVM makes this class's strings, and that must not count against a tick.
        for (int call = 0; call < 200_000; call++) {
            allocated();
        }
    }

    final Filter filter;
    private final Forecast forecast;
    private final boolean hasDensity;
    private final double[][] sample;
    private final double[] row;
    private final double[] state;
    private int ticks;

    Ticker(Model model) {
        filter = model.newFilter();
        forecast = filter.forecast(ModelFixtures.weights(model));
        hasDensity = model.spec().hasDensity();
        sample = ModelFixtures.sample(model, SAMPLE);
        sample[model.spec().returnColumn(0)][20] *= 300;
        row = new double[sample.length];
        state = new double[model.stateNames().size()];
    }

    /** Reads a fixture, such as {@code bmsm.json}, or that fixture with another option, as in {@code bmsm.json k 8}. */
    static Model model(String name) {
        String[] words = name.split(" ", -1);
        Model model = ModelFile.read(ModelFixtures.FOLDER.resolve(words[0]));
        if (words.length == 1) {
            return model;
        }
        Map<String, String> options = new HashMap<>(model.spec().options());
        options.put(words[1], words[2]);
        return Models.spec(model.spec().name(), options).model(model.parameters());
    }

    static long allocated() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /** Returns the bytes allocated by an update and its forecasts. Some steps are uneven, and one is an outlier. */
    long tick() {
        for (int c = 0; c < row.length; c++) {
            row[c] = sample[c][ticks % SAMPLE];
        }
        long before = allocated();
        filter.observeOver(ticks++ % 7 == 6 ? 2.5 : 1, row);
        forecast.cumulativeVariance(10);
        filter.filteredState(state);
        if (hasDensity) {
            forecast.valueAtRisk(0.99);
            forecast.expectedShortfall(0.99);
        }
        return allocated() - before;
    }

    @Override
    public void close() {
        filter.close();
    }
}
