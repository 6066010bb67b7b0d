package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A backtest's data: what each contender is shown, and the outcomes that all are scored against. */
final class BacktestSample {
    /** The mean of a shorter training sample is mostly noise, and zero is the better guess. */
    private static final int SHORTEST_FOR_A_MEAN = 30;

    private final double[][] columns;
    private final List<Spec.Observed> holds;
    private final boolean realized;
    private final double[] weights;
    private final double[] returns;
    private final double[] variances;

    BacktestSample(double[][] data, List<Spec.Observed> holds, BacktestOptions options) {
        check(data, holds);
        this.holds = holds;
        realized = holds.contains(Spec.Observed.REALIZED_VARIANCE);
        columns = Vectors.slice(data, 0, data[0].length);
        List<double[]> assets = columnsOf(Spec.Observed.RETURN);
        weights = weights(options.weights(), assets.size());
        returns = new double[data[0].length];
        for (int asset = 0; asset < weights.length; asset++) {
            Vectors.addMultiple(returns, weights[asset], assets.get(asset));
        }
        int training = Math.min(options.training(), returns.length);
        double mean = training < SHORTEST_FOR_A_MEAN
                ? 0
                : Arrays.stream(returns, 0, training).sum() / training;
        variances = realized
                ? Vectors.map(columnsOf(Spec.Observed.REALIZED_VARIANCE).getFirst(), rv -> weights[0] * weights[0] * rv)
                : Vectors.map(returns, r -> (r - mean) * (r - mean));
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
        List<double[]> chosen = new ArrayList<>();
        for (Spec.Observed kind : new LinkedHashSet<>(spec.observes())) {
            boolean isReturn = kind == Spec.Observed.RETURN;
            List<double[]> found = isReturn && seesPortfolio(spec) ? List.of(returns) : columnsOf(kind);
            int wanted = Collections.frequency(spec.observes(), kind);
            if (found.size() != wanted) {
                throw new BadInputException(spec.name()
                        + (isReturn
                                ? " models " + wanted + " assets"
                                : " observes " + wanted + " column(s) of " + word(kind))
                        + ", but the data hold " + found.size());
            }
            chosen.addAll(found);
        }
        return chosen.toArray(double[][]::new);
    }

    private List<double[]> columnsOf(Spec.Observed kind) {
        return IntStream.range(0, columns.length)
                .filter(c -> holds.get(c) == kind)
                .mapToObj(c -> columns[c])
                .toList();
    }

    private static String word(Spec.Observed kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** The weights that turn such a model's forecasts into the portfolio's. */
    double[] weightsFor(Spec<?> spec) {
        return seesPortfolio(spec) ? new double[] {1} : weights;
    }

    private static boolean seesPortfolio(Spec<?> spec) {
        return spec.assets() == 1 && spec.observes().getFirst() == Spec.Observed.RETURN;
    }

    private static double[] weights(double[] given, int assets) {
        return given.length > 0 ? Checks.weights(given, assets) : Vectors.filled(assets, 1.0 / assets);
    }

    private static void check(double[][] data, List<Spec.Observed> holds) {
        if (data.length != holds.size()) {
            String wanted = holds.size() == 1
                    ? "a column of returns"
                    : (holds.size() == 2 ? "two" : holds.size()) + " columns, "
                            + holds.stream().map(BacktestSample::word).collect(Collectors.joining(" and then "));
            throw new BadInputException("the backtest needs " + wanted + ", but has " + data.length);
        }
        Checks.columns(data);
        for (int c = 0; c < data.length; c++) {
            boolean variance = holds.get(c) == Spec.Observed.REALIZED_VARIANCE || holds.get(c) == Spec.Observed.RANGE;
            for (int t = 0; variance && t < data[c].length; t++) {
                if (data[c][t] < 0) {
                    throw new BadInputException("observation " + (t + 1) + " of column " + (c + 1) + " is " + data[c][t]
                            + ", but a " + word(holds.get(c)) + " cannot be negative");
                }
            }
        }
    }
}
