package io.regimevol.realized;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.model.Options;
import io.regimevol.internal.model.ParameterValues;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The spec of either model of realized variance. */
final class ArmaxSpec<M extends Model> implements Spec<M> {
    private final Layout layout;
    private final BiFunction<ArmaxSpec<M>, Map<String, Double>, M> factory;

    ArmaxSpec(Layout layout, BiFunction<ArmaxSpec<M>, Map<String, Double>, M> factory) {
        this.layout = layout;
        this.factory = factory;
    }

    Equation equation(Map<String, Double> parameters) {
        return Equation.checked(layout, ParameterValues.toArray(this, parameters));
    }

    @Override
    public String name() {
        return layout.switching ? "sm-armax" : "armax";
    }

    @Override
    public Map<String, String> options() {
        ArmaxForm form = layout.form;
        Map<String, String> options = new LinkedHashMap<>(layout.switching ? Options.of("tau", layout.tau) : Map.of());
        options.putAll(Options.of(
                "q",
                form.movingAverageTerms(),
                "variant",
                form.logs() ? "logs" : "levels",
                "squares",
                form.squaredReturn()));
        return Collections.unmodifiableMap(options);
    }

    @Override
    public List<Parameter> parameters() {
        return layout.parameters;
    }

    @Override
    public Input input() {
        return Input.REALIZED;
    }

    @Override
    public M model(Map<String, Double> parameters) {
        return factory.apply(this, parameters);
    }

    @Override
    public Fit<M> fit(FitOptions options, double[]... columns) {
        Checks.sample(this, columns);
        RealizedSamples.check(layout.form.logs(), columns[0]);
        Samples.check(this, columns);
        return Estimator.fit(this, new ArmaxProblem(layout, columns), options, columns);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ArmaxSpec<?> spec && options().equals(spec.options());
    }

    @Override
    public int hashCode() {
        return options().hashCode();
    }

    @Override
    public String toString() {
        return name() + options();
    }
}
