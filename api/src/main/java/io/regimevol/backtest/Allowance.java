package io.regimevol.backtest;

import io.regimevol.internal.Vectors;
import io.regimevol.kernel.math.Gaussian;
import io.regimevol.stats.Density;
import io.regimevol.stats.TestResult;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * Widens the tests for the error in a fitted model's parameters. Without it, the right model fitted to 1,000 periods
 * fails most backtests of 10,000.
 *
 * <p>Each test asks whether some moments have mean zero. Under maximum likelihood, the share of a moment that the scores
 * explain has its variance multiplied by {@link EstimationNoise}'s factor, and the rest is untouched. A chi-squared
 * statistic thus becomes a weighted sum of squares.
 */
final class Allowance {
    /** For a model that is judged as it stands. */
    static final Allowance NONE = new Allowance();

    private final @Nullable Influence influence;
    private final double factor;
    private final double regressionFactor;
    private final double squaredBias;
    private final double freedom;
    private final double farTailFreedom;

    private Allowance() {
        influence = null;
        factor = 1;
        regressionFactor = 1;
        squaredBias = 0;
        freedom = Double.POSITIVE_INFINITY;
        farTailFreedom = Double.POSITIVE_INFINITY;
    }

    Allowance(Influence influence, EstimationNoise noise, int horizon) {
        this.influence = influence;
        int parameters = influence.scores.size();
        factor = noise.meanSquareFactor(parameters);
        regressionFactor = Math.max(1, noise.varianceFactor());
        squaredBias = Math.pow(parameters / noise.sampleLength(), 2) * noise.periods() / horizon;
        // A normal score follows Student's law if its scale has a relative variance of 1 / (2 freedom).
        freedom = noise.sampleLength() / parameters;
        farTailFreedom =
                noise.sampleLength() * Influence.FAR_SCORE * Influence.FAR_SCORE / (2 * influence.farTailVariance());
    }

    /** The factor on the variance of a single moment's mean. */
    double varianceFactor(TestMoments moment) {
        return influence == null ? 1 : covariance(influence, moment).getEntry(0, 0);
    }

    /**
     * The factor on the variance of the efficiency regression's coefficients. A rolling window's would be far below 1, but
     * the few volatile periods that rule the regression count for little in a likelihood, so nothing cancels.
     */
    double regressionFactor() {
        return regressionFactor;
    }

    /** Corrects the p-value of a test whose statistic is a sum of the squared means of these moments. */
    TestResult widen(TestResult test, TestMoments moments) {
        if (influence == null || !Double.isFinite(test.statistic())) {
            return test;
        }
        RealMatrix form = covariance(influence, moments);
        double[] weights = new double[form.getRowDimension()];
        double omitted = moments.totalWeight(test);
        for (int j = 0; j < weights.length; j++) {
            weights[j] = moments.weight(j);
            omitted -= weights[j];
        }
        form = form.multiply(MatrixUtils.createRealDiagonalMatrix(weights));
        double first = form.getTrace() + omitted;
        double second = form.power(2).getTrace();
        // Pearson's shifted gamma law has the right three cumulants. Below the mean its shift does harm, and two will
        // do.
        double scale = test.statistic() > first ? form.power(3).getTrace() / second : second / first;
        double degrees = second / (scale * scale);
        double p = Gamma.regularizedGammaQ(degrees / 2, Math.max(0, (test.statistic() - first) / scale + degrees) / 2);
        return new TestResult(test.statistic(), test.degreesOfFreedom(), p);
    }

    /** An integral transform under the slightly heavier tails that the error in the forecast variance makes. */
    double transform(double transform) {
        return student(transform, freedom);
    }

    /** The chance of a return to which the fitted model gives this tiny probability. An error in shape tells here too. */
    double farTail(double probability) {
        return student(probability, farTailFreedom);
    }

    /** Reads a normal score by Student's law, in Wallace's approximation. What has no finite score stays as it is. */
    private static double student(double probability, double freedom) {
        if (!(freedom < 1e9 && probability > 1e-15 && probability < 1 - 1e-15)) {
            return probability;
        }
        double z = Density.normalScores(new double[] {probability})[0];
        double size = Math.sqrt(freedom * Math.log1p(z * z / freedom)) * (8 * freedom + 1) / (8 * freedom + 3);
        return Gaussian.cdf(Math.copySign(size, z));
    }

    /** The covariance of the moments' means, where it would be the identity for known parameters. */
    private RealMatrix covariance(Influence sample, TestMoments moments) {
        int blocks = sample.residuals.length;
        List<double[]> basis = new ArrayList<>();
        moments.series(sample).forEach(series -> Orthonormal.extend(basis, series, blocks));
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(Math.max(1, basis.size()));
        if (basis.isEmpty() || sample.scores.isEmpty()) {
            return identity;
        }
        RealMatrix correlations = MatrixUtils.createRealMatrix(Vectors.matrix(
                basis.size(),
                sample.scores.size(),
                (j, s) -> Orthonormal.dot(basis.get(j), sample.scores.get(s), blocks)));
        RealMatrix explained = correlations.multiplyTransposed(correlations);
        // Even unrelated series have a squared sample correlation of 1 / blocks.
        double byChance = (double) basis.size() * sample.scores.size() / blocks;
        double real = Math.max(0, 1 - byChance / explained.getTrace());
        return identity.scalarMultiply(1 + moments.bias() * moments.bias() * squaredBias)
                .add(explained.scalarMultiply(real * (factor - 1)));
    }
}
