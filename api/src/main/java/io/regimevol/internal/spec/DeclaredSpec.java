package io.regimevol.internal.spec;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.FitResult;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The spec of every model: a {@link Structure}, and the maker of the class that users see.
 *
 * @param <M> that class
 */
public final class DeclaredSpec<M extends Model> implements Spec<M> {
    private final Structure structure;
    private final BiFunction<DeclaredSpec<M>, Map<String, Double>, M> maker;
    private final List<Observed> observes;
    private final int assets;

    // There may be tens of thousands, so they are listed on first use. A race only lists them twice.
    private volatile @Nullable List<Parameter> parameters;

    public DeclaredSpec(Structure structure, BiFunction<DeclaredSpec<M>, Map<String, Double>, M> maker) {
        this.structure = structure;
        this.maker = maker;
        observes = structure.observes();
        assets = Collections.frequency(observes, Observed.RETURN);
    }

    public Structure structure() {
        return structure;
    }

    /** Returns the spec of another structure that makes the same class. */
    public DeclaredSpec<M> with(Structure other) {
        return new DeclaredSpec<>(other, maker);
    }

    @Override
    public String name() {
        return structure.family().name();
    }

    @Override
    public Map<String, String> options() {
        return Collections.unmodifiableMap(structure.options());
    }

    @Override
    public Spec<M> withOption(String option, String value) {
        return with(structure.family().parse(structure.optionsWith(option, value)));
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> known = parameters;
        if (known == null) {
            known = List.copyOf(structure.parameters());
            parameters = known;
        }
        return known;
    }

    @Override
    public List<Observed> observes() {
        return observes;
    }

    @Override
    public int assets() {
        return assets;
    }

    @Override
    public Input input() {
        return observes.getFirst() == Observed.RETURN ? Input.RETURNS : Input.REALIZED;
    }

    @Override
    public boolean hasDensity() {
        return structure.hasDensity();
    }

    @Override
    public boolean hasExactLikelihood() {
        return structure.hasExactLikelihood();
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public M model(Map<String, Double> values) {
        Structure settled = structure.withParameters(values.keySet());
        return maker.apply(settled == structure ? this : with(settled), values);
    }

    /** Returns the model with these parameters in order; optional ones at the end may be left out. */
    public M model(double... values) {
        Checks.range(
                "the number of parameters of " + name(),
                values.length,
                0,
                parameters().size());
        return model(ParameterValues.toMap(this, values));
    }

    @Override
    public FitResult<M> fit(FitOptions options, double[]... columns) {
        return structure.fit(this, options, columns);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DeclaredSpec<?> spec
                && name().equals(spec.name())
                && options().equals(spec.options());
    }

    @Override
    public int hashCode() {
        return Objects.hash(name(), options());
    }

    @Override
    public String toString() {
        return name() + options();
    }
}
