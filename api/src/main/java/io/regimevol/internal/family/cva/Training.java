package io.regimevol.internal.family.cva;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** The paper's section 3 on one window of returns. Row t pairs a past with the future that starts at its target. */
public final class Training {
    public static final int LONGEST = 50_000;

    /** The share of the rows that is kept back to choose the rank. */
    private static final double HELD_BACK = 0.2;

    private static final double LEAST_FLOOR = 0.01;

    /** The form with its rank settled. */
    public final CvaStructure form;

    /** The parameters, in the order of {@link Predictor#parameters}. */
    public final double[] values;

    private final double[] targets;
    private final double[][] basis;

    public Training(CvaStructure open, double[] returns, double mu, RandomGenerator random) {
        double[] sizes = Vectors.map(returns, value -> Math.abs(value - mu));
        double level = Vectors.mean(sizes);
        double[] smooth = smooth(sizes, open.weights(), level);
        targets = Arrays.copyOfRange(smooth, open.longestLag(), smooth.length);
        int complete = targets.length - (open.future() - 1);
        int early = Math.min(complete, (int) ((1 - HELD_BACK) * targets.length));
        requireMovement(Arrays.copyOf(smooth, open.longestLag() + early - 1));

        double[][] pasts = Vectors.matrix(
                targets.length,
                open.lags().size(),
                (t, i) -> smooth[open.longestLag() + t - open.lags().get(i)]);
        List<RadialFunction> functions =
                BasisSelection.choose(open, Arrays.copyOf(pasts, early), Arrays.copyOf(targets, early), random);
        basis = basis(pasts, functions);
        double[][] future = new double[open.future()][];
        Arrays.setAll(future, ahead -> Arrays.copyOfRange(targets, ahead, ahead + complete));

        Variates variates = new Variates(basis, future, complete, open.cutOff());
        int wanted = open.rank()
                .orElseGet(() -> bestRank(
                        early == complete ? variates : new Variates(basis, future, early, open.cutOff()), early));
        int rank = Math.min(wanted, variates.correlations.length);
        if (rank == 0) {
            throw unchanging();
        }
        form = open.withRank(rank);

        double floor = Math.max(LEAST_FLOOR, 0.5 * Arrays.stream(smooth).min().orElseThrow());
        double[] fitted = Vectors.map(forecasts(variates, rank), y -> level * Math.max(floor, y));
        double[] outcomes = Arrays.copyOfRange(sizes, sizes.length - fitted.length, sizes.length);
        double kappa = Math.max(1, Vectors.dot(outcomes, outcomes) / Vectors.dot(fitted, fitted));
        values = Predictor.values(new double[] {mu, level, kappa, floor}, functions, variates, rank);
    }

    /** Returns the length of a sample that leaves half as many rows again as the basis has columns. */
    public static int shortest(CvaStructure form) {
        return form.smoothing() + form.longestLag() + form.future() - 2 + Math.max(30, 3 * form.basis() / 2);
    }

    private static double[] smooth(double[] sizes, double[] weights, double level) {
        double[] smooth = new double[sizes.length - weights.length + 1];
        for (int t = 0; t < smooth.length; t++) {
            for (int age = 0; age < weights.length; age++) {
                smooth[t] += weights[age] * (sizes[t + weights.length - 1 - age] / level);
            }
        }
        return smooth;
    }

    private static void requireMovement(double[] smooth) {
        if (!(Arrays.stream(smooth).max().orElseThrow()
                        - Arrays.stream(smooth).min().orElseThrow()
                > 1e-7)) {
            throw unchanging();
        }
    }

    private static BadInputException unchanging() {
        return new BadInputException(
                "the size of the returns does not change over the part of the sample that cva learns from, so there is no volatility to model");
    }

    private static double[][] basis(double[][] pasts, List<RadialFunction> functions) {
        int lags = pasts[0].length;
        return Vectors.matrix(
                lags + functions.size(),
                pasts.length,
                (c, t) -> c < lags ? pasts[t][c] : functions.get(c - lags).at(pasts[t]));
    }

    /** Returns the rank with the least squared one-step error over the rows from {@code first}, which were not fitted. */
    private int bestRank(Variates variates, int first) {
        double[] forecasts = forecasts(variates, 0);
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < variates.correlations.length; i++) {
            addVariate(forecasts, variates, i);
            double sum = 0;
            for (int t = first; t < targets.length; t++) {
                sum += (forecasts[t] - targets[t]) * (forecasts[t] - targets[t]);
            }
            if (sum < least) {
                least = sum;
                best = i + 1;
            }
        }
        return best;
    }

    private double[] forecasts(Variates variates, int rank) {
        double[] forecasts = Vectors.filled(targets.length, variates.futureMeans[0]);
        for (int i = 0; i < rank; i++) {
            addVariate(forecasts, variates, i);
        }
        return forecasts;
    }

    private void addVariate(double[] forecasts, Variates variates, int index) {
        double[] variate = Vectors.combine(variates.weights[index], basis);
        double mean = Vectors.dot(variates.weights[index], variates.basisMeans);
        Arrays.setAll(forecasts, t -> forecasts[t] + variates.loadings[index][0] * (variate[t] - mean));
    }
}
