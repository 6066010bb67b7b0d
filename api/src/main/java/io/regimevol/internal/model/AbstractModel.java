package io.regimevol.internal.model;

import io.regimevol.Model;
import io.regimevol.Spec;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds checked parameters, and makes models with the same structure and values equal. */
public abstract class AbstractModel implements Model {
    private final Spec<?> spec;
    private final Map<String, Double> parameters;

    protected AbstractModel(Spec<?> spec, Map<String, Double> parameters) {
        this.spec = spec;
        this.parameters = ParameterValues.toMap(spec, ParameterValues.toArray(spec, parameters));
    }

    @Override
    public Spec<?> spec() {
        return spec;
    }

    @Override
    public final Map<String, Double> parameters() {
        return parameters;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof AbstractModel model
                && spec.name().equals(model.spec.name())
                && spec.options().equals(model.spec.options())
                && parameters.equals(model.parameters);
    }

    @Override
    public final int hashCode() {
        return Objects.hash(spec.name(), spec.options(), parameters);
    }

    @Override
    public final String toString() {
        return spec.name() + spec.options() + parameters;
    }
}
