package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.model.RealizedErrors;
import io.regimevol.stats.Density;
import io.regimevol.store.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A sample simulated from a model, cut into blocks of one horizon, with each block's pull on the parameter estimates: the
 * score of its likelihood. What a test measures is exposed to estimation error as far as it is correlated with the scores.
 */
final class Influence {
    /** The normal score of the far tail, where the worst loss of a backtest is judged. */
    static final double FAR_SCORE = 4.265;

    private static final double FAR_TAIL = 1e-5;
    private static final int FAR_POINTS = 50;
    private static final int FEWEST_PERIODS = 10_000;
    private static final int MOST_PERIODS = 200_000;
    private static final int WANTED_BLOCKS = 1000;

    /** Log densities that move by less than this, on average, show mostly rounding. */
    private static final double SMALLEST_CHANGE = 1e-10;

    private static final int MOST_PARAMETERS = 40;

    /** Stands in for a model whose likelihood is absent, simulated or too costly to differentiate. */
    private static final Model TYPICAL =
            Models.spec("garch", Map.of()).model(Map.of("mu", 0.0, "omega", 0.03, "alpha1", 0.07, "beta1", 0.9));

    /** Each block's residual, as {@link Forecasts#residuals} defines it. */
    final double[] residuals;

    /** Each block's place in its forecast law, as a rank among the blocks so that no tail is over-filled by chance. */
    final double[] transforms;

    /** Each block's forecast variance, and the variance that came. */
    final double[] variances;

    final double[] observed;

    /** The scores, made orthonormal. Past the blocks, each holds what it does to the far tail on some dates. */
    final List<double[]> scores = new ArrayList<>();

    private final Model model;
    private final double[] weights;
    private final int horizon;
    private final int blocks;
    private final double[][] columns;
    private final double[] farQuantiles = new double[FAR_POINTS];

    private Influence(Model model, List<String> estimated, double[] weights, int horizon, long seed) {
        this.model = model;
        this.weights = weights;
        this.horizon = horizon;
        blocks = Math.clamp((long) WANTED_BLOCKS * horizon, FEWEST_PERIODS, MOST_PERIODS) / horizon;
        columns = model.simulate(blocks * horizon, seed);
        residuals = new double[blocks];
        variances = new double[blocks];
        observed = new double[blocks];
        transforms = ranks(forecastBlocks());
        double[] base = response(model);
        for (String parameter : estimated) {
            Orthonormal.extend(scores, score(parameter, base), blocks);
        }
    }

    /** The model's own influence where it can be had, and else a typical one. */
    static Influence of(Model model, List<String> estimated, double[] weights, int horizon, long seed) {
        if (model.spec().hasExactLikelihood() && model.spec().assets() <= 2 && estimated.size() <= MOST_PARAMETERS) {
            try {
                return new Influence(model, estimated, weights, horizon, seed);
            } catch (BadInputException _) {
                // An explosive estimate cannot be simulated.
            }
        }
        return new Influence(TYPICAL, List.of("mu", "omega", "alpha1", "beta1"), new double[] {1}, horizon, seed);
    }

    /** The variance of the far tail's normal score when the parameters are estimated from one period. */
    double farTailVariance() {
        double sum = 0;
        for (double[] score : scores) {
            for (int i = blocks; i < score.length; i++) {
                sum += score[i] * score[i];
            }
        }
        return sum / FAR_POINTS * blocks * horizon;
    }

    /** Fills in the blocks' forecasts and outcomes, and returns what they are ranked by. */
    private double[] forecastBlocks() {
        boolean realized = model.spec().observes().getFirst() == Spec.Observed.REALIZED_VARIANCE;
        double[] places = new double[blocks];
        double[] row = new double[columns.length];
        try (Filter filter = model.newFilter()) {
            Forecast forecast = filter.forecast(weights);
            for (int b = 0; b < blocks; b++) {
                if (farPoint(b) >= 0) {
                    farQuantiles[farPoint(b)] = forecast.quantile(FAR_TAIL);
                }
                double mean = forecast.cumulativeMean(horizon);
                variances[b] = forecast.cumulativeVariance(horizon);
                double transform = horizon == 1 ? forecast.cdf(portfolio(b)) : Double.NaN;
                double error = filter instanceof RealizedErrors errors
                        ? errors.standardizedError(columns[0][b * horizon])
                        : Double.NaN;
                double sum = 0;
                for (int t = b * horizon; t < (b + 1) * horizon; t++) {
                    double surprise = portfolio(t) - mean / horizon;
                    sum += surprise;
                    observed[b] += realized ? columns[0][t] : surprise * surprise;
                    filter.observe(Vectors.row(columns, t, row));
                }
                double standardized = sum / Math.sqrt(variances[b]);
                residuals[b] = Double.isNaN(error) ? standardized : error;
                // A longer horizon's transform would take a simulation of its own, and its residual ranks much alike.
                places[b] = horizon == 1 ? transform : standardized;
            }
        }
        return places;
    }

    /** The change in the response to a small step in one parameter. Only its direction matters. */
    private double[] score(String parameter, double[] base) {
        double value = model.parameters().getOrDefault(parameter, 0.0);
        // An estimate at or near zero says nothing about its parameter's scale, so the step grows until it shows.
        double step = value == 0 ? 1e-12 : 1e-6 * Math.abs(value);
        for (int attempt = 0; attempt < 4; attempt++, step *= 1e3) {
            double[] moved = responseNear(parameter, value, step);
            if (moved.length == 0) {
                break;
            }
            Arrays.setAll(moved, i -> moved[i] - base[i]);
            if (Arrays.stream(moved, 0, blocks).map(Math::abs).sum() > SMALLEST_CHANGE * blocks) {
                return moved;
            }
        }
        return new double[base.length];
    }

    /** Steps whichever way the model allows; empty if it allows neither. */
    private double[] responseNear(String parameter, double value, double step) {
        for (double moved : new double[] {value + step, value - step}) {
            Map<String, Double> parameters = new HashMap<>(model.parameters());
            parameters.put(parameter, moved);
            try {
                return response(model.spec().model(parameters));
            } catch (BadInputException _) {
                // The estimate lies on a bound.
            }
        }
        return new double[0];
    }

    /** Each block's log-likelihood, and then the normal scores of the far quantiles. */
    private double[] response(Model variant) {
        double[] response = new double[blocks + FAR_POINTS];
        double[] farTransforms = new double[FAR_POINTS];
        double[] row = new double[columns.length];
        try (Filter filter = variant.newFilter()) {
            Forecast forecast = filter.forecast(weights);
            for (int b = 0; b < blocks; b++) {
                if (farPoint(b) >= 0) {
                    farTransforms[farPoint(b)] = forecast.cdf(farQuantiles[farPoint(b)]);
                }
                for (int t = b * horizon; t < (b + 1) * horizon; t++) {
                    response[b] += filter.observe(Vectors.row(columns, t, row));
                }
            }
        }
        System.arraycopy(Density.normalScores(farTransforms), 0, response, blocks, FAR_POINTS);
        return response;
    }

    /** Which of the evenly spaced far points this block is, or -1. */
    private int farPoint(int block) {
        int spacing = blocks / FAR_POINTS;
        return block % spacing == spacing - 1 && block / spacing < FAR_POINTS ? block / spacing : -1;
    }

    private double portfolio(int t) {
        double sum = 0;
        for (int asset = 0; asset < weights.length; asset++) {
            sum += weights[asset] * columns[model.spec().returnColumn(asset)][t];
        }
        return sum;
    }

    private static double[] ranks(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return Vectors.map(values, value -> (Arrays.binarySearch(sorted, value) + 0.5) / values.length);
    }
}
