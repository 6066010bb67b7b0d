package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.read.RequiredColumns;
import io.regimevol.store.Models;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A model as the user chose it, before the number of series is known.
 *
 * @param label the name with the options typed after it, such as {@code msm:k=5}; distinct within one list
 */
public record ModelChoice(String label, String name, Map<String, String> options) {
    private static final String ASSETS = "assets";

    /** The columns that a spec reads. */
    public static RequiredColumns columnsOf(Spec<?> spec) {
        if (spec.input() == Spec.Input.REALIZED) {
            return RequiredColumns.REALIZED;
        }
        return switch (spec.assets()) {
            case 1 -> RequiredColumns.ONE;
            case 2 -> RequiredColumns.TWO;
            default -> RequiredColumns.TWO_OR_MORE;
        };
    }

    /** The columns to ask the reader for. */
    public RequiredColumns columns() {
        boolean open = takesAnyNumber() && !options.containsKey(ASSETS);
        return open ? RequiredColumns.TWO_OR_MORE : columnsOf(Models.spec(name, options));
    }

    /** The spec for data with this many columns, which it refuses if the model cannot take them. */
    public Spec<?> spec(int columns) {
        Map<String, String> all = new LinkedHashMap<>(options);
        if (takesAnyNumber()) {
            all.putIfAbsent(ASSETS, Integer.toString(columns));
        }
        Spec<?> spec = Models.spec(name, all);
        requireWidth(spec, columns);
        return spec;
    }

    static void requireWidth(Spec<?> spec, int columns) {
        if (spec.columns() != columns) {
            throw new BadInputException(spec.name() + " takes " + spec.columns() + " column(s), not " + columns
                    + "; choose them with --column");
        }
    }

    /** Refuses a bad option before any file is read, unless its range may depend on the number of series. */
    void check() {
        if (!takesAnyNumber()) {
            Models.spec(name, options);
        }
    }

    private boolean takesAnyNumber() {
        return Models.optionNames(name).contains(ASSETS);
    }
}
