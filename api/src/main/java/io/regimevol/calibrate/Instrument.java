package io.regimevol.calibrate;

import io.regimevol.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One instrument's sample, as a {@link Calibration} takes it. Immutable and thread-safe. */
public final class Instrument {
    final String name;
    final double[][] columns;
    final Map<String, String> notes;
    final @Nullable String previous;
    final List<String> labels;

    private Instrument(
            String name,
            double[][] columns,
            Map<String, String> notes,
            @Nullable String previous,
            List<String> labels) {
        this.labels = labels;
        this.name = name;
        this.columns = columns;
        this.notes = notes;
        this.previous = previous;
    }

    /** Copies a sample: one array per column, oldest first. */
    public static Instrument of(String name, double[]... columns) {
        double[][] copy = Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
        return new Instrument(name, copy, Map.of(), null, List.of());
    }

    /** Adds a note for the model file, such as the date of the last return. */
    public Instrument withNote(String key, String value) {
        Map<String, String> more = new TreeMap<>(notes);
        more.put(key, value);
        return new Instrument(name, columns, more, previous, labels);
    }

    /** Adds the text of an earlier model file to start from. One that cannot be used gives a warning. */
    public Instrument withPrevious(String modelFile) {
        return new Instrument(name, columns, notes, modelFile, labels);
    }

    /** Adds a name for each period, such as its date, by which warnings point to an observation. */
    public Instrument withLabels(List<String> labels) {
        if (columns.length > 0 && labels.size() != columns[0].length) {
            throw new BadInputException(
                    name + " has " + columns[0].length + " observations, but " + labels.size() + " labels");
        }
        return new Instrument(name, columns, notes, previous, List.copyOf(labels));
    }
}
