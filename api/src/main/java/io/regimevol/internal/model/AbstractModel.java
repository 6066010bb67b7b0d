package io.regimevol.internal.model;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The base of every model: checked parameters, and the {@link Dynamics} that they give. */
public abstract class AbstractModel implements Model {
    protected final Dynamics dynamics;
    private final Spec<?> spec;
    private final Map<String, Double> parameters;
    private final List<String> stateNames;

    protected AbstractModel(DeclaredSpec<?> spec, Map<String, Double> parameters) {
        double[] theta = ParameterValues.toArray(spec, parameters);
        this.spec = spec;
        this.parameters = ParameterValues.toMap(spec, theta);
        stateNames = List.copyOf(spec.structure().stateNames());
        dynamics = spec.structure().at(theta);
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
    public List<String> stateNames() {
        return stateNames;
    }

    @Override
    public Filter newFilter() {
        return dynamics.newFilter(this);
    }

    @Override
    public double[][] simulate(int periods, long seed) {
        Checks.simulationLength(spec, periods);
        return dynamics.simulate(this, periods, seed);
    }

    @Override
    public Smoothed smooth(double[]... columns) {
        Checks.sample(spec, columns);
        return Smoothed.of(stateNames, dynamics.smooth(this, columns));
    }

    @Override
    public final double unconditionalVariance(int asset) {
        Checks.range("an asset", asset, 0, spec.assets() - 1L);
        return dynamics.unconditionalVariance(asset).orElseGet(() -> Model.super.unconditionalVariance(asset));
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof AbstractModel model && spec.equals(model.spec) && parameters.equals(model.parameters);
    }

    @Override
    public final int hashCode() {
        return Objects.hash(spec, parameters);
    }

    @Override
    public final String toString() {
        return spec.toString() + parameters;
    }
}
