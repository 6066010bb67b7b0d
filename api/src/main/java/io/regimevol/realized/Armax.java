package io.regimevol.realized;

import io.regimevol.BivariateModel;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.AbstractModel;
import java.util.List;
import java.util.Map;

/**
 * The linear model of realized variance in Table 3 of Maheu and McCurdy (2001): {@code rv = mu + beta (rv[-1] - mu) +
 * alpha r[-1]^2 + theta1 e[-1] + e}, with normal errors of deviation lambda. Immutable and thread-safe.
 *
 * <p>Its columns are realized variance, then return. The likelihood is conditional on the first day.
 */
public final class Armax extends AbstractModel implements BivariateModel {
    private final Equation equation;

    private Armax(ArmaxSpec<Armax> spec, Map<String, Double> parameters) {
        super(spec, parameters);
        equation = spec.equation(parameters);
    }

    /** Returns the spec of a form, such as {@link ArmaxForm#defaults()}. */
    public static Spec<Armax> spec(ArmaxForm form) {
        return new ArmaxSpec<>(Layout.linear(form), Armax::new);
    }

    @Override
    public List<String> stateNames() {
        return List.of();
    }

    @Override
    public RealizedFilter newFilter() {
        return new ArmaxFilter(this, equation);
    }

    /** Draws realized variances and returns. On levels the errors are normal, so some of the former may be negative. */
    @Override
    public double[][] simulate(int periods, long seed) {
        return ArmaxFilter.simulate(this, equation, periods, seed);
    }

    @Override
    public Smoothed smooth(double[]... columns) {
        Checks.sample(spec(), columns);
        return Smoothed.of(stateNames());
    }
}
