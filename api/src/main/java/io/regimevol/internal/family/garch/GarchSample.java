package io.regimevol.internal.family.garch;

import java.util.Arrays;

/** One column of a sample, with the measures of its size that a search needs, and the index of its coefficients. */
final class GarchSample {
    private static final double MEDIAN_SQUARED_NORMAL = 0.455;

    final CoefficientIndex index;
    final double[] returns;

    /** The mean square about the centre. */
    final double variance;

    /** The same with outliers cut back, which is where a search starts. */
    final double trimmedVariance;

    final double centre;
    final double typicalVariance;

    GarchSample(CoefficientIndex index, double[] returns) {
        GeneralLikelihood.values(index, returns.length);
        this.index = index;
        this.returns = returns;
        double median = index.mu == CoefficientIndex.ABSENT ? 0 : median(returns.clone());
        double[] squares =
                Arrays.stream(returns).map(r -> (r - median) * (r - median)).toArray();
        double typical =
                median(Arrays.stream(squares).filter(square -> square > 0).toArray()) / MEDIAN_SQUARED_NORMAL;
        double reach = 6 * Math.sqrt(typical);
        centre = index.mu == CoefficientIndex.ABSENT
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

    InitialState start(double[] theta) {
        return GeneralLikelihood.start(index, theta, returns);
    }
}
