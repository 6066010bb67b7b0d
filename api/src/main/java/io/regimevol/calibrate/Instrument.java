package io.regimevol.calibrate;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One instrument's sample, as a {@link Calibration} takes it. Immutable and thread-safe. */
public final class Instrument {
    final String name;
    final double[][] columns;
    final Map<String, String> notes;
    final @Nullable String previous;

    private Instrument(String name, double[][] columns, Map<String, String> notes, @Nullable String previous) {
        this.name = name;
        this.columns = columns;
        this.notes = notes;
        this.previous = previous;
    }

    /** Copies a sample: one array per column, oldest first. */
    public static Instrument of(String name, double[]... columns) {
        double[][] copy = Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
        return new Instrument(name, copy, Map.of(), null);
    }

    /** Adds a note for the model file, such as the date of the last return. */
    public Instrument withNote(String key, String value) {
        Map<String, String> more = new TreeMap<>(notes);
        more.put(key, value);
        return new Instrument(name, columns, more, previous);
    }

    /** Adds the text of an earlier model file to start from. One that cannot be used gives a warning. */
    public Instrument withPrevious(String modelFile) {
        return new Instrument(name, columns, notes, modelFile);
    }
}
