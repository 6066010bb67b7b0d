package io.regimevol.internal.family.multifractal;

import static io.regimevol.internal.family.multifractal.Parameterisation.value;

import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.internal.estimate.Guard;
import io.regimevol.internal.estimate.Objective;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.estimate.Search;
import io.regimevol.internal.family.multifractal.cloud.Chains;
import io.regimevol.internal.family.multifractal.cloud.VolatilityMoments;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the joint search begins: the exact fit of each series alone with shared frequencies (equation 2.2), and moment
 * estimates of the links. Values are in the form that {@link ManyAssetCoordinates#toPoint} takes.
 */
final class ManyAssetStartingValues {
    /** With more frequencies than this, a fit with this many is stretched over them. */
    static final int MOST_EXACT = 8;

    private static final int MODES = 3;

    private final Parameterisation parameterisation;
    private final Map<String, Double> held;
    private final double[][] columns;
    private final VolatilityMoments moments;
    private final Guard guard;
    private final int k;

    ManyAssetStartingValues(
            Parameterisation parameterisation, Map<String, Double> held, double[][] columns, Guard guard) {
        this.parameterisation = parameterisation;
        this.guard = guard;
        this.held = held;
        this.columns = columns;
        moments = new VolatilityMoments(columns);
        // The exact fit of a lone binomial series would be the answer itself, not a start for simulating it.
        boolean lone = parameterisation.assets() == 1 && parameterisation.binomial();
        k = Math.clamp(lone ? parameterisation.k() - 1L : parameterisation.k(), 1, MOST_EXACT);
    }

    /** Returns a model's parameters in the form of a start. */
    static Map<String, Double> of(Parameterisation parameterisation, Map<String, Double> parameters) {
        Map<String, Double> start = new HashMap<>(parameters);
        if (parameterisation instanceof FactorParameterisation factor) {
            for (int n = 0; n < parameterisation.assets(); n++) {
                putExposures(factor, n, factor.exposures(n, parameters), start);
            }
        }
        return start;
    }

    private static void putExposures(
            FactorParameterisation factor, int asset, double[] exposures, Map<String, Double> start) {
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
        int assets = parameterisation.assets();
        MultifractalProblem problem = new MultifractalProblem(CascadeStructure.plain(assets, k), columns);
        double[] fixed = new double[problem.coordinates().size()];
        List<Parameter> marginal = parameterisation.marginalParameters();
        for (int i = 0; i < marginal.size(); i++) {
            boolean sigma = i >= assets && i < 2 * assets;
            double usual = holdSigmas && sigma ? Samples.scale(columns[i - assets]) : Double.NaN;
            boolean sameMeaning = k == parameterisation.k() && (parameterisation.binomial() || i >= assets);
            fixed[i] = sameMeaning ? held.getOrDefault(marginal.get(i).name(), usual) : usual;
        }
        try (Objective objective = new Objective(problem, fixed, options)) {
            objective.announce("each series alone", Double.NaN);
            return new Search(objective, problem.judgeOfEachSeries(guard), List::of)
                    .roughModes().stream()
                            .limit(MODES)
                            .map(theta -> link(stretch(theta)))
                            .toList();
        }
    }

    /** Keeps the slowest and the fastest frequency, and the variance of log volatility. */
    private Map<String, Double> stretch(double[] theta) {
        int assets = parameterisation.assets();
        Map<String, Double> start = new HashMap<>();
        for (int n = 0; n < assets; n++) {
            double dispersion =
                    0.5 * Math.log(theta[n] / (2 - theta[n])) * Math.sqrt((double) k / parameterisation.k());
            start.put(parameterisation.named(parameterisation.spread(), n), parameterisation.spreadOf(dispersion));
            start.put(parameterisation.named("sigma", n), theta[assets + n]);
        }
        start.put(
                "b",
                k == parameterisation.k() || k == 1
                        ? theta[2 * assets]
                        : Math.pow(theta[2 * assets], (k - 1.0) / (parameterisation.k() - 1)));
        start.put("gamma", theta[2 * assets + 1]);
        return start;
    }

    private Map<String, Double> link(Map<String, Double> start) {
        switch (parameterisation) {
            case FactorParameterisation factor ->
                addExposures(factor, start, moments.factorCorrelations(factor.factors()));
            case MultiParameterisation multi -> {
                double[] none = {0};
                Chains frequencies =
                        new Chains(parameterisation.k(), value(start, "b"), value(start, "gamma"), true, none, none);
                double[] follow = moments.followProbabilities(frequencies);
                List<String> names = multi.arrivalNames();
                for (int n = 0; n < names.size(); n++) {
                    start.put(names.get(n), parameterisation.assets() == 2 ? follow[0] * follow[1] : follow[n]);
                }
                start.put("rho_m", 0.9);
            }
        }
        return start;
    }

    private void addExposures(FactorParameterisation factor, Map<String, Double> start, double[][] correlations) {
        for (int n = 0; n < parameterisation.assets(); n++) {
            double total =
                    parameterisation.dispersion(value(start, parameterisation.named(parameterisation.spread(), n)));
            double[] exposures = new double[factor.factors() + 1];
            double shared = 0;
            double fixedLoadings = 0;
            for (int l = 0; l < factor.factors(); l++) {
                exposures[l] = total * correlations[n][l];
                shared += correlations[n][l] * correlations[n][l];
                Double fixed = held.get(factor.factorSpread(l));
                fixedLoadings += fixed == null ? 0 : exposures[l] / parameterisation.dispersion(fixed);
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
