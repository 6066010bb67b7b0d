package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import java.util.Arrays;

/** A backtest's data: what each contender is shown, and the outcomes that all are scored against. */
final class BacktestSample {
    /** The mean of a shorter training sample is mostly noise, and zero is the better guess. */
    private static final int SHORTEST_FOR_A_MEAN = 30;

    private final double[][] columns;
    private final boolean realized;
    private final double[] weights;
    private final double[] returns;
    private final double[] variances;

    BacktestSample(double[][] data, boolean realized, BacktestOptions options) {
        check(data, realized);
        this.realized = realized;
        columns = slice(data, 0, data[0].length);
        weights = weights(options.weights(), realized ? 1 : data.length);
        returns = new double[data[0].length];
        for (int asset = 0; asset < weights.length; asset++) {
            double[] column = columns[realized ? 1 : asset];
            for (int t = 0; t < returns.length; t++) {
                returns[t] += weights[asset] * column[t];
            }
        }
        int training = Math.min(options.training(), returns.length);
        double mean = training < SHORTEST_FOR_A_MEAN
                ? 0
                : Arrays.stream(returns, 0, training).sum() / training;
        variances = realized
                ? Arrays.stream(columns[0])
                        .map(rv -> weights[0] * weights[0] * rv)
                        .toArray()
                : Arrays.stream(returns).map(r -> (r - mean) * (r - mean)).toArray();
    }

    static double[][] slice(double[][] columns, int start, int end) {
        return Arrays.stream(columns)
                .map(column -> Arrays.copyOfRange(column, start, end))
                .toArray(double[][]::new);
    }

    int length() {
        return returns.length;
    }

    boolean realized() {
        return realized;
    }

    double[] weights() {
        return weights;
    }

    /** The portfolio's returns. */
    double[] returns() {
        return returns;
    }

    /** Each period's realized variance, or else its squared return about the training mean: Klaassen's (12). */
    double[] variances() {
        return variances;
    }

    /** The columns that a model of this kind observes. A model of one series observes the portfolio itself. */
    double[][] columnsFor(Spec<?> spec) {
        if (seesPortfolio(spec)) {
            return new double[][] {returns};
        }
        if (spec.assets() != weights.length) {
            throw new BadInputException(
                    spec.name() + " models " + spec.assets() + " assets, but the data hold " + weights.length);
        }
        return columns;
    }

    /** The weights that turn such a model's forecasts into the portfolio's. */
    double[] weightsFor(Spec<?> spec) {
        return seesPortfolio(spec) ? new double[] {1} : weights;
    }

    private static boolean seesPortfolio(Spec<?> spec) {
        return spec.columns() == 1;
    }

    private static double[] weights(double[] given, int assets) {
        if (given.length > 0) {
            return Checks.weights(given, assets);
        }
        double[] equal = new double[assets];
        Arrays.fill(equal, 1.0 / assets);
        return equal;
    }

    private static void check(double[][] data, boolean realized) {
        if (data.length == 0 || (realized && data.length != 2)) {
            String wanted = realized ? "two columns, realized variance and then return" : "a column of returns";
            throw new BadInputException("the backtest needs " + wanted + ", but has " + data.length);
        }
        Checks.columns(data);
        for (int t = 0; realized && t < data[0].length; t++) {
            if (data[0][t] < 0) {
                throw new BadInputException("observation " + (t + 1) + " of column 1 is " + data[0][t]
                        + ", but a realized variance cannot be negative");
            }
        }
    }
}
