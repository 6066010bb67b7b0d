package io.regimevol.cli.command;

import io.regimevol.cli.output.Streams;
import io.regimevol.store.SavedModel;
import java.util.ArrayList;
import java.util.List;

/** Repeats the warnings stored in a model file, for any command that uses the model. */
public final class FitWarnings {
    private FitWarnings() {}

    /** Returns the warnings, each worded so that the reader knows that it is about the fit. */
    public static List<String> of(SavedModel saved) {
        List<String> warnings = new ArrayList<>();
        for (String warning : saved.warnings()) {
            warnings.add("when this model was fitted: " + warning);
        }
        return warnings;
    }

    /** Writes the warnings to standard error. */
    public static void repeat(SavedModel saved, Streams streams) {
        for (String warning : of(saved)) {
            streams.note("warning: " + warning);
        }
    }
}
