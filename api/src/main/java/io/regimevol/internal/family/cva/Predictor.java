package io.regimevol.internal.family.cva;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.spec.Dynamics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A forecaster's numbers, and their order as parameters. Immutable. Volatilities are in units of {@code level}, so that
 * only it and {@code mu} carry the unit of the returns.
 */
public final class Predictor implements Dynamics {
    public final CvaStructure form;
    final double mu;
    public final double level;
    final double kappa;
    final double floor;
    public final double[] correlations;
    private final List<RadialFunction> functions = new ArrayList<>();
    private final double[] intercepts;

    /** The product B A of the paper's (17), one row per horizon. */
    private final double[][] coefficients;

    /** Reads values in the order of {@link #parameters}. */
    public Predictor(CvaStructure form, double[] values) {
        this.form = form;
        int rank = form.rank().orElseThrow();
        PrimitiveIterator.OfDouble next = Arrays.stream(values).iterator();
        mu = next.nextDouble();
        level = next.nextDouble();
        kappa = next.nextDouble();
        floor = next.nextDouble();
        for (int n = 0; n < form.radialFunctions(); n++) {
            functions.add(new RadialFunction(take(next, form.lags().size()), next.nextDouble()));
        }
        intercepts = take(next, form.future());
        correlations = take(next, rank);
        coefficients = new double[form.future()][form.features()];
        for (int i = 0; i < rank; i++) {
            double[] weights = take(next, form.features());
            for (double[] row : coefficients) {
                Vectors.addMultiple(row, next.nextDouble(), weights);
            }
        }
    }

    private static double[] take(PrimitiveIterator.OfDouble next, int count) {
        return Vectors.generate(count, i -> next.nextDouble());
    }

    /** Lists the parameters; while the rank is open, those that do not depend on it. */
    static List<Parameter> parameters(CvaStructure form) {
        List<Parameter> all = new ArrayList<>(List.of(
                Parameter.named("mu"),
                Parameter.named("level").above(0),
                Parameter.named("kappa").above(0),
                Parameter.named("floor").above(0)));
        for (int n = 1; n <= form.radialFunctions(); n++) {
            number(all, "centre_" + n + "_", form.lags().size());
            all.add(Parameter.named("radius_" + n).above(0));
        }
        number(all, "intercept_", form.future());
        int rank = form.rank().orElse(0);
        for (int i = 1; i <= rank; i++) {
            all.add(Parameter.named("correlation_" + i).atLeast(0).atMost(1));
        }
        for (int i = 1; i <= rank; i++) {
            number(all, "a_" + i + "_", form.features());
            number(all, "b_" + i + "_", form.future());
        }
        return List.copyOf(all);
    }

    private static void number(List<Parameter> all, String stem, int count) {
        for (int i = 1; i <= count; i++) {
            all.add(Parameter.named(stem + i));
        }
    }

    /** Lays out the first {@code rank} variates in that order, after mu, level, kappa and floor. */
    static double[] values(double[] head, List<RadialFunction> functions, Variates variates, int rank) {
        DoubleStream.Builder values = DoubleStream.builder();
        Arrays.stream(head).forEach(values);
        for (RadialFunction function : functions) {
            Arrays.stream(function.centre()).forEach(values);
            values.add(function.radius());
        }
        double[] intercepts = variates.futureMeans.clone();
        for (int i = 0; i < rank; i++) {
            Vectors.addMultiple(
                    intercepts, -Vectors.dot(variates.weights[i], variates.basisMeans), variates.loadings[i]);
        }
        Arrays.stream(intercepts).forEach(values);
        Arrays.stream(variates.correlations, 0, rank).forEach(values);
        for (int i = 0; i < rank; i++) {
            Arrays.stream(variates.weights[i]).forEach(values);
            Arrays.stream(variates.loadings[i]).forEach(values);
        }
        return values.build().toArray();
    }

    /** Completes a row of the basis whose first entries are the past. */
    void expand(double[] features) {
        int lags = features.length - functions.size();
        for (int n = 0; n < functions.size(); n++) {
            features[lags + n] = functions.get(n).at(features);
        }
    }

    /** Returns the volatility at a horizon within the future window, in the unit of the returns. */
    double volatility(double[] features, int horizon) {
        return level * Math.max(floor, intercepts[horizon - 1] + Vectors.dot(coefficients[horizon - 1], features));
    }

    public static BadInputException withoutDensity(String lacking) {
        return new BadInputException("cva forecasts the size of returns but not their distribution, so it has no "
                + lacking + "; use its variance forecasts, or a model with a density such as garch or msm");
    }

    @Override
    public Filter newFilter(Model model) {
        return new CvaFilter(model, this);
    }

    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        throw withoutDensity("law to simulate from");
    }

    /** Returns the volatility in each period of the future window after a sample. */
    public double[] volatilitiesAfter(double[] returns) {
        RecentVolatility recent = new RecentVolatility(this);
        Arrays.stream(returns).forEach(recent::observe);
        return IntStream.rangeClosed(1, form.future())
                .mapToDouble(recent::volatility)
                .toArray();
    }
}
