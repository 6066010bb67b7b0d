package io.regimevol.garch;

import io.regimevol.BadInputException;
import io.regimevol.BivariateFilter;
import io.regimevol.BivariateModel;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.garch.GarchForm.Mean;
import io.regimevol.garch.GarchForm.Order;
import io.regimevol.garch.RsGarch.Variant;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.model.ParameterValues;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * Two {@link Garch} series whose errors have the constant correlation {@code rho} (Bollerslev 1990), the benchmark of
 * Calvet, Fisher and Thompson's section 5.1. Immutable and thread-safe; its filter allocates nothing.
 *
 * <p>Each series' variance forecast is exact. Beyond one period the covariance has no closed form, and is taken as
 * {@code rho} times the root of the product of the two variance forecasts, which slightly overstates its size.
 */
public final class CcGarch extends AbstractModel implements BivariateModel {
    private final Pair initial;

    private CcGarch(Structure structure, Map<String, Double> parameters) {
        super(structure, parameters);
        double[] theta = ParameterValues.toArray(structure, parameters);
        initial = new Pair(
                new Track(Start.of(structure.first, theta).orRefuse()),
                new Track(Start.of(structure.second, theta).orRefuse()),
                theta[ParameterValues.indexOf(structure, "rho")]);
    }

    /**
     * Returns the model of a given form, whose mean is zero, as in the paper, or constant. Student's errors are jointly
     * t.
     */
    public static Spec<CcGarch> spec(GarchForm form) {
        if (form.mean() == Mean.AR1) {
            throw new BadInputException("cc-garch takes a zero or a constant mean, not ar1");
        }
        return new Structure(form);
    }

    @Override
    public List<String> stateNames() {
        return List.of();
    }

    @Override
    public BivariateFilter newFilter() {
        return new PairFilter(this, initial);
    }

    @Override
    public double[][] simulate(int periods, long seed) {
        Checks.simulationLength(spec(), periods);
        RandomGenerator random = Seeds.stream(seed, 0);
        Pair pair = initial.copy();
        double[][] returns = new double[2][periods];
        for (int t = -GarchFilter.BURN_IN; t < periods; t++) {
            pair.draw(random);
            returns[0][Math.max(t, 0)] = pair.latest(0);
            returns[1][Math.max(t, 0)] = pair.latest(1);
        }
        return returns;
    }

    @Override
    public Smoothed smooth(double[]... columns) {
        Checks.sample(spec(), columns);
        return Smoothed.of(List.of());
    }

    private static final class Structure implements Spec<CcGarch> {
        private final List<Parameter> parameters;
        private final Layout first;
        private final Layout second;

        Structure(GarchForm form) {
            List<Order> orders = Names.orders(form, 2, "series");
            parameters = Names.parameters(
                    form, orders, 2, List.of(Parameter.named("rho").above(-1).below(1)));
            first = new Layout(parameters, form, Variant.HAAS, orders.subList(0, 1), "_1");
            second = new Layout(parameters, form, Variant.HAAS, orders.subList(1, 2), "_2");
        }

        @Override
        public String name() {
            return "cc-garch";
        }

        @Override
        public Map<String, String> options() {
            return Names.options(Map.of(), first.form);
        }

        @Override
        public List<Parameter> parameters() {
            return parameters;
        }

        @Override
        public int assets() {
            return 2;
        }

        @Override
        public CcGarch model(Map<String, Double> values) {
            return new CcGarch(this, values);
        }

        @Override
        public Fit<CcGarch> fit(FitOptions options, double[]... columns) {
            Estimator.requireExact(this, options, FitOptions.Method.FULL);
            Samples.check(this, columns);
            List<Series> series = List.of(new Series(first, columns[0]), new Series(second, columns[1]));
            return Estimator.fit(this, new PlainProblem(series), options, columns);
        }
    }
}
