package io.regimevol.multi;

import static io.regimevol.multi.Shape.value;

import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.internal.estimate.Guard;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.estimate.Search;
import io.regimevol.internal.estimate.Space;
import io.regimevol.internal.estimate.Surface;
import io.regimevol.internal.multifractal.MultifractalProblem;
import io.regimevol.internal.multifractal.Structure;
import io.regimevol.internal.particle.Chains;
import io.regimevol.internal.particle.VolatilityMoments;
import io.regimevol.msm.Msm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the joint search begins: the exact fit of each series alone with shared frequencies (equation 2.2), and moment
 * estimates of the links. Values are in the form that {@link SearchSpace#toPoint} takes.
 */
final class Starts {
    /** With more frequencies than this, a fit with this many is stretched over them. */
    static final int MOST_EXACT = 8;

    private static final int MODES = 3;

    private final Shape shape;
    private final Map<String, Double> held;
    private final double[][] columns;
    private final VolatilityMoments moments;
    private final Guard guard;
    private final int k;

    Starts(Shape shape, Map<String, Double> held, double[][] columns, Guard guard) {
        this.shape = shape;
        this.guard = guard;
        this.held = held;
        this.columns = columns;
        moments = new VolatilityMoments(columns);
        // The exact fit of a lone binomial series would be the answer itself, not a start for simulating it.
        boolean lone = shape.assets() == 1 && shape.binomial();
        k = Math.clamp(lone ? shape.k() - 1L : shape.k(), 1, MOST_EXACT);
    }

    /** Returns a model's parameters in the form of a start. */
    static Map<String, Double> of(Shape shape, Map<String, Double> parameters) {
        Map<String, Double> start = new HashMap<>(parameters);
        if (shape instanceof FactorShape factor) {
            for (int n = 0; n < shape.assets(); n++) {
                putExposures(factor, n, factor.exposures(n, parameters), start);
            }
        }
        return start;
    }

    private static void putExposures(FactorShape factor, int asset, double[] exposures, Map<String, Double> start) {
        for (int l = 0; l < factor.factors(); l++) {
            start.put(factor.loading(asset, l), exposures[l]);
        }
        start.put(factor.named(factor.spread(), asset), exposures[factor.factors()]);
    }

    /** Returns the best maxima of the series alone, the best first. */
    List<Map<String, Double>> alone(FitOptions options) {
        return find(options, false);
    }

    /**
     * Does the same with each sigma at its series' root mean square, as in section 8.6. Left free, each series picks for
     * itself whether a slow component stays high or low, and together they may not agree.
     */
    List<Map<String, Double>> atSampleVariances(FitOptions options) {
        return find(options, true);
    }

    private List<Map<String, Double>> find(FitOptions options, boolean holdSigmas) {
        int assets = shape.assets();
        MultifractalProblem problem = new MultifractalProblem(
                new Structure(assets, k, Structure.NONE, 0), columns, single -> Msm.spec(single.k()));
        double[] fixed = new double[problem.coordinates().size()];
        List<Parameter> marginal = shape.marginalParameters();
        for (int i = 0; i < marginal.size(); i++) {
            boolean sigma = i >= assets && i < 2 * assets;
            double usual = holdSigmas && sigma ? Samples.scale(columns[i - assets]) : Double.NaN;
            boolean sameMeaning = k == shape.k() && (shape.binomial() || i >= assets);
            fixed[i] = sameMeaning ? held.getOrDefault(marginal.get(i).name(), usual) : usual;
        }
        try (Surface surface = new Surface(problem, new Space(problem.coordinates(), fixed), options)) {
            surface.announce("each series alone", Double.NaN);
            return new Search(surface, problem.judgeOfEachSeries(guard), List::of)
                    .roughModes().stream()
                            .limit(MODES)
                            .map(theta -> link(stretch(theta)))
                            .toList();
        }
    }

    /** Keeps the slowest and the fastest frequency, and the variance of log volatility. */
    private Map<String, Double> stretch(double[] theta) {
        int assets = shape.assets();
        Map<String, Double> start = new HashMap<>();
        for (int n = 0; n < assets; n++) {
            double dispersion = 0.5 * Math.log(theta[n] / (2 - theta[n])) * Math.sqrt((double) k / shape.k());
            start.put(shape.named(shape.spread(), n), shape.spreadOf(dispersion));
            start.put(shape.named("sigma", n), theta[assets + n]);
        }
        start.put(
                "b",
                k == shape.k() || k == 1
                        ? theta[2 * assets]
                        : Math.pow(theta[2 * assets], (k - 1.0) / (shape.k() - 1)));
        start.put("gamma", theta[2 * assets + 1]);
        return start;
    }

    private Map<String, Double> link(Map<String, Double> start) {
        switch (shape) {
            case FactorShape factor -> addExposures(factor, start, moments.factorCorrelations(factor.factors()));
            case MultiShape multi -> {
                double[] none = {0};
                Chains frequencies = new Chains(shape.k(), value(start, "b"), value(start, "gamma"), true, none, none);
                double[] follow = moments.followProbabilities(frequencies);
                List<String> names = multi.arrivalNames();
                for (int n = 0; n < names.size(); n++) {
                    start.put(names.get(n), shape.assets() == 2 ? follow[0] * follow[1] : follow[n]);
                }
                start.put("rho_m", 0.9);
            }
        }
        return start;
    }

    private void addExposures(FactorShape factor, Map<String, Double> start, double[][] correlations) {
        for (int n = 0; n < shape.assets(); n++) {
            double total = shape.dispersion(value(start, shape.named(shape.spread(), n)));
            double[] exposures = new double[factor.factors() + 1];
            double shared = 0;
            double fixedLoadings = 0;
            for (int l = 0; l < factor.factors(); l++) {
                exposures[l] = total * correlations[n][l];
                shared += correlations[n][l] * correlations[n][l];
                Double fixed = held.get(factor.factorSpread(l));
                fixedLoadings += fixed == null ? 0 : exposures[l] / shape.dispersion(fixed);
            }
            // A factor that is held calm must not need loadings of 1 or more.
            for (int l = 0; fixedLoadings > 0.8 && l < factor.factors(); l++) {
                exposures[l] *= 0.8 / fixedLoadings;
            }
            exposures[factor.factors()] = total * Math.sqrt(1 - Math.min(shared, 1));
            putExposures(factor, n, exposures, start);
        }
    }
}
