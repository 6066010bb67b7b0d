package io.regimevol.cli.command;

import io.regimevol.Filter;
import io.regimevol.Spec;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.Vectors;
import io.regimevol.read.ReturnSeries;
import java.util.List;

/**
 * Warns where a model's variances are far from those of the data. It looks at the numbers alone, so it also catches
 * a model written by hand, and one that was fitted without a warning.
 */
final class VarianceCheck {
    /** The forecast is judged this far ahead at least, as a short one hides where the model is heading. */
    private static final int FAR_AHEAD = 250;

    // A calm or a crisis of some months can be four times off in volatility, and one of a few weeks still more.
    private static final double WIDEST_RATIO = 25;
    private static final double WIDEST_RATIO_IF_SHORT = 100;
    private static final int SHORT_SAMPLE = 100;
    private static final int SHORTEST_TO_JUDGE = 20;

    /** A forecast within this factor of the next period's only continues today's level. */
    private static final double LEVEL_RATIO = 2;

    /** A jump has already inflated the sample's variance, and zeros are known to inflate a model's. */
    private static final double HIGHEST_RATIO_IF_MISLEADING = 5;

    private static final double MANY_ZEROS = 0.1;
    private static final double DOMINANT_SHARE = 0.25;

    private final Filter filter;
    private final Spec<?> spec;
    private final double[] starting;

    /** Takes a filter that has seen nothing yet. */
    VarianceCheck(Filter filter) {
        this.filter = filter;
        spec = filter.model().spec();
        // A model without a density forecasts from its data alone.
        starting = Vectors.generate(
                spec.assets(), asset -> spec.hasDensity() ? filter.covariance(asset, asset, 1) : Double.NaN);
    }

    /** Returns the variance that the model gives an asset before any data; NaN if the model has none. */
    double startingVariance(int asset) {
        return starting[asset];
    }

    /**
     * Returns a warning about an asset, or none, once the filter has seen the series.
     *
     * @param scale what the series' returns were multiplied by for the filter
     */
    List<String> warnings(ReturnSeries series, double scale, int asset, int horizon) {
        ReturnSizes sample = new ReturnSizes(series, spec.returnColumn(asset), scale);
        if (series.size() < SHORTEST_TO_JUDGE || sample.meanSquare == 0) {
            return List.of();
        }
        double widest = series.size() < SHORT_SAMPLE ? WIDEST_RATIO_IF_SHORT : WIDEST_RATIO;
        boolean misleading = sample.zeroShare > MANY_ZEROS || sample.largestShare > DOMINANT_SHARE;
        double highest = (misleading && series.size() >= SHORT_SAMPLE ? HIGHEST_RATIO_IF_MISLEADING : widest)
                * sample.meanSquare;
        double lowest = sample.robustVariance / widest;
        String subject = "the model's variance for " + series.names().get(spec.returnColumn(asset)) + " is ";

        // A multifractal model starts at its long-run variance. Near a unit root, another model's start means little.
        if (spec.name().endsWith("msm") && (starting[asset] > highest || starting[asset] < lowest)) {
            return List.of(subject + Table.number(starting[asset]) + " in the long run" + sample.verdict());
        }
        int ahead = Math.max(horizon, FAR_AHEAD);
        double far = filter.covariance(asset, asset, ahead);
        if (far >= lowest && far <= highest) {
            return List.of();
        }
        // A persistent model rightly carries on a crash or a calm with which the sample ends.
        double next = filter.covariance(asset, asset, 1);
        boolean carriedOn = far > highest
                ? far <= LEVEL_RATIO * next && far <= widest * sample.wildestEnding
                : far >= next / LEVEL_RATIO && far >= sample.calmestEnding / widest;
        return carriedOn ? List.of() : List.of(subject + Table.number(far) + " at horizon " + ahead + sample.verdict());
    }

    /** The size of one column's returns, and what in them can mislead a fit. */
    private static final class ReturnSizes {
        final double meanSquare;

        /** The variance of a normal law with the same mean absolute value, which one jump hardly moves. */
        final double robustVariance;

        /** The extremes of the mean square of the last so many returns. */
        final double wildestEnding;

        final double calmestEnding;

        private final ReturnSeries series;
        final double zeroShare;
        private final int largest;
        final double largestShare;

        ReturnSizes(ReturnSeries series, int column, double scale) {
            this.series = series;
            double[] returns = series.returns(column);
            double sum = 0;
            double squares = 0;
            int zeros = 0;
            int top = 0;
            double wildest = 0;
            double calmest = Double.POSITIVE_INFINITY;
            for (int t = returns.length - 1; t >= 0; t--) {
                sum += returns[t];
                squares += returns[t] * returns[t];
                int count = returns.length - t;
                wildest = Math.max(wildest, squares / count);
                calmest = count < SHORTEST_TO_JUDGE ? calmest : Math.min(calmest, squares / count);
                zeros += returns[t] == 0 ? 1 : 0;
                top = Math.abs(returns[t]) > Math.abs(returns[top]) ? t : top;
            }
            double distances = 0;
            for (double value : returns) {
                distances += Math.abs(value - sum / returns.length);
            }
            meanSquare = scale * scale * squares / returns.length;
            robustVariance = Math.PI / 2 * Math.pow(scale * distances / returns.length, 2);
            wildestEnding = scale * scale * wildest;
            calmestEnding = scale * scale * calmest;
            zeroShare = (double) zeros / returns.length;
            largest = top;
            largestShare = returns[top] * returns[top] / squares;
        }

        String verdict() {
            String text = ", which is not credible beside the " + Table.number(meanSquare) + " of these returns; ";
            if (zeroShare > MANY_ZEROS) {
                return text + Math.round(100 * zeroShare) + "% of them are exactly zero, as when weekends or"
                        + " holidays are filled in, so refit with --filled drop";
            }
            if (largestShare > DOMINANT_SHARE) {
                return text + "the one at " + (series.hasDates() ? "" : "row ") + series.label(largest) + " makes up "
                        + Math.round(100 * largestShare)
                        + "% of that, so check it for an error or a split (see --splits), and refit";
            }
            return text + "check that the model belongs to this series, its unit and its interval, or refit it";
        }
    }
}
