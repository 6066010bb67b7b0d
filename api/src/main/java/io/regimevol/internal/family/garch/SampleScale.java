package io.regimevol.internal.family.garch;

import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** One column of returns, with the measures of its size that a search needs. */
public class SampleScale {
    private static final double MEDIAN_SQUARED_NORMAL = 0.455;
    /** A variance this far below the typical one may be a spike of the likelihood. */
    private static final double COLLAPSED = 1e-4;

    public final double[] returns;
    /** The mean square about the centre. */
    public final double variance;
    /** The same with outliers cut back, which is where a search starts. */
    public final double trimmedVariance;

    public final double centre;
    public final double typicalVariance;

    /** Measures the returns about their own centre if the model has a mean, and else about 0. */
    public SampleScale(double[] returns, boolean hasMean) {
        this.returns = returns;
        double median = !hasMean ? 0 : median(returns.clone());
        double[] squares = Vectors.map(returns, r -> (r - median) * (r - median));
        double typical =
                median(Arrays.stream(squares).filter(square -> square > 0).toArray()) / MEDIAN_SQUARED_NORMAL;
        double reach = 6 * Math.sqrt(typical);
        centre = !hasMean
                ? 0
                : Arrays.stream(returns)
                                .map(r -> Math.clamp(r, median - reach, median + reach))
                                .sum()
                        / returns.length;
        typicalVariance = typical;
        variance = Arrays.stream(squares).sum() / returns.length;
        trimmedVariance = Arrays.stream(squares)
                        .map(square -> Math.min(square, reach * reach))
                        .sum()
                / returns.length;
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    /** Says so if a model's variances, one for each return, have collapsed onto returns that are exactly zero. */
    public final Optional<String> collapse(double[] variances) {
        int zerosLessOthers = 0;
        for (int t = 0; t < returns.length; t++) {
            if (variances[t] < COLLAPSED * typicalVariance) {
                zerosLessOthers += returns[t] == 0 ? 1 : -1;
            }
        }
        return zerosLessOthers > 0 ? Optional.of(VarianceCollapse.ONTO_ZEROS) : Optional.empty();
    }
}
