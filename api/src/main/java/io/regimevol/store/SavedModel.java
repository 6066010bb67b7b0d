package io.regimevol.store;

import io.regimevol.Model;
import java.util.List;
import java.util.Map;

/** A model with what its file says about its fit. Immutable. */
public final class SavedModel {
    private final Model model;
    private final List<String> warnings;
    private final Map<String, String> source;

    SavedModel(Model model, List<String> warnings, Map<String, String> source) {
        this.model = model;
        this.warnings = List.copyOf(warnings);
        this.source = Map.copyOf(source);
    }

    /** Returns the model. */
    public Model model() {
        return model;
    }

    /** Returns the fit's warnings, which hold for every forecast and price. A typed file has none. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the free notes on the data that the model was fitted to. A typed file has none. */
    public Map<String, String> source() {
        return source;
    }
}
