package io.regimevol.garch;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.garch.GarchForm.Order;
import io.regimevol.garch.RsGarch.Variant;
import io.regimevol.internal.Checks;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.model.ParameterValues;
import java.util.List;
import java.util.Map;

/**
 * GARCH(P, Q) with one regime (Bollerslev 1986). Immutable and thread-safe; its filter allocates nothing.
 *
 * <pre>
 * r(t) = mu + phi r(t-1) + e(t),   e(t) = sqrt(h(t)) z(t)
 * h(t) = omega + sum_l (alpha_l + gamma_l [e(t-l) &lt; 0]) e(t-l)^2 + sum_l beta_l h(t-l)
 * </pre>
 *
 * <p>The optional parameter {@code presample} stands for every square and variance before the first return. A fit sets
 * it to the sample's mean squared residual; at 0, its default, the unconditional variance is used.
 */
public final class Garch extends AbstractModel implements UnivariateModel {
    private final Start start;

    private Garch(Structure structure, Map<String, Double> parameters) {
        super(structure, parameters);
        start = Start.of(structure.layout, ParameterValues.toArray(structure, parameters))
                .orRefuse();
    }

    /** Returns the model of a given form. */
    public static Spec<Garch> spec(GarchForm form) {
        return new Structure(form);
    }

    /** Returns the mean, the errors' law, the order and the leverage term. */
    public GarchForm form() {
        return start.recursion.layout.form;
    }

    /** Returns the sum of alpha, gamma / 2 and beta over the lags, which is at most 1. */
    public double persistence() {
        return start.recursion.persistence(0);
    }

    /** Returns the residuals' long-run variance; infinite where the persistence is 1. */
    public double unconditionalVariance() {
        return start.recursion.omega[0] / Math.max(0, 1 - persistence());
    }

    @Override
    public List<String> stateNames() {
        return List.of();
    }

    @Override
    public UnivariateFilter newFilter() {
        return new GarchFilter(this, start);
    }

    @Override
    public double[][] simulate(int periods, long seed) {
        return GarchFilter.simulate(this, start, periods, seed);
    }

    @Override
    public Smoothed smooth(double[]... columns) {
        Checks.sample(spec(), columns);
        return Smoothed.of(List.of());
    }

    private static final class Structure implements Spec<Garch> {
        private final List<Parameter> parameters;
        private final Layout layout;

        Structure(GarchForm form) {
            List<Order> orders = Names.orders(form, 1, "regime");
            parameters = Names.parameters(form, orders, 1, List.of());
            layout = new Layout(parameters, form, Variant.HAAS, orders, "");
        }

        @Override
        public String name() {
            return "garch";
        }

        @Override
        public Map<String, String> options() {
            return Names.options(Map.of(), layout.form);
        }

        @Override
        public List<Parameter> parameters() {
            return parameters;
        }

        @Override
        public Garch model(Map<String, Double> values) {
            return new Garch(this, values);
        }

        @Override
        public Fit<Garch> fit(FitOptions options, double[]... columns) {
            Estimator.requireExact(this, options, FitOptions.Method.FULL);
            Samples.check(this, columns);
            return Estimator.fit(this, new PlainProblem(List.of(new Series(layout, columns[0]))), options, columns);
        }
    }
}
