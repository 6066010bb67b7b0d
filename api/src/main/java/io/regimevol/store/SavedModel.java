package io.regimevol.store;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import io.regimevol.sampling.SamplingPlan;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model with what its file says about its fit. Immutable and thread-safe. */
public final class SavedModel {
    private final Spec<?> spec;
    private final Map<String, Double> parameters;
    private final List<String> warnings;
    private final Map<String, String> source;
    private final @Nullable SamplingPlan sampling;

    /** What a refusal begins with: the file's name, if there is a file. */
    private final String origin;

    SavedModel(
            Spec<?> spec,
            Map<String, Double> parameters,
            List<String> warnings,
            Map<String, String> source,
            @Nullable SamplingPlan sampling,
            String origin) {
        this.sampling = sampling;
        this.spec = spec;
        this.parameters = ParameterValues.toMap(spec, ParameterValues.toArray(spec, parameters));
        this.warnings = List.copyOf(warnings);
        this.source = Map.copyOf(source);
        this.origin = origin;
    }

    /** Returns the model's structure. Unlike {@link #model}, this does not yet make the JVM choose its back end. */
    public Spec<?> spec() {
        return spec;
    }

    /**
     * Makes the model.
     *
     * @throws BadInputException if the parameters, each of which is in its range, together make no model
     */
    public Model model() {
        try {
            return spec.model(parameters);
        } catch (BadInputException e) {
            throw new BadInputException(origin + e.getMessage(), e);
        }
    }

    /** Returns the fit's warnings, which hold for every forecast and price. A typed file has none. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the free notes on the data that the model was fitted to. A typed file has none. */
    public Map<String, String> source() {
        return source;
    }

    /** Returns how quotes were sampled for the fit; empty unless the model was fitted to quotes. */
    public Optional<SamplingPlan> sampling() {
        return Optional.ofNullable(sampling);
    }
}
