package io.regimevol.stats;

import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.special.Beta;

/**
 * Diebold-Mariano tests and the model confidence set, in forms that keep their size in short samples and when forecasts
 * overlap. Immutable.
 *
 * <p>A Newey-West variance is then too small and too noisy to be taken as known. Here the variance comes from the losses'
 * projections on a few slow cosines. Those are nearly independent, each with the long-run variance, so the statistic has
 * Student's law with one degree of freedom per cosine.
 */
public final class LossComparison {
    private static final int MOST_COSINES = 50;

    /** The fastest cosine then has a period of ten horizons, which overlapping barely damps. */
    private static final int HORIZONS_PER_COSINE = 5;

    private static final int RESAMPLES = 5000;

    private final double[] means;
    private final double[][] projections;
    private final double[] luck;

    private LossComparison(double[] means, double[][] projections, double[] luck) {
        this.luck = luck;
        this.means = means;
        this.projections = projections;
    }

    /**
     * Prepares the tests.
     *
     * @param losses for each of up to 100 models, the losses of at least ten horizons' worth of consecutive forecasts
     * @param horizon the periods that each forecast covers
     */
    public static LossComparison of(double[][] losses, int horizon) {
        ModelConfidenceSet.requireLosses(losses);
        int n = losses[0].length;
        Checks.range("horizon", horizon, 1, Integer.MAX_VALUE);
        SampleChecks.requireCount("losses[0]", n, Math.max(12, 2L * HORIZONS_PER_COSINE * horizon));
        int cosines = (int) Math.min(
                Math.min(0.4 * Math.pow(n, 2.0 / 3), MOST_COSINES), (double) n / HORIZONS_PER_COSINE / horizon);
        return new LossComparison(
                Arrays.stream(losses).mapToDouble(Vectors::mean).toArray(),
                Arrays.stream(losses).map(loss -> project(loss, cosines)).toArray(double[][]::new),
                new double[losses.length]);
    }

    /**
     * Returns tests in which each model's mean loss has a further, independent error that the losses cannot show, such as
     * the luck of its estimation sample.
     */
    public LossComparison withFurtherErrors(double... standardErrors) {
        SampleChecks.requirePair("losses", means, "standardErrors", standardErrors, 1);
        SampleChecks.requireEach("standardErrors", standardErrors, error -> error >= 0, "but must not be negative");
        return new LossComparison(means, projections, standardErrors.clone());
    }

    /** The two-sided test that two models have the same mean loss. The statistic is negative when the first is better. */
    public TestResult dieboldMariano(int first, int second) {
        Checks.range("the first model's number", first, 0, means.length - 1L);
        Checks.range("the second model's number", second, 0, means.length - 1L);
        double distance = means[first] - means[second];
        double t = distance == 0 ? 0 : distance / standardError(first, second);
        int freedom = projections[0].length;
        return new TestResult(t, 0, Beta.regularizedBeta(freedom / (freedom + t * t), freedom / 2.0, 0.5));
    }

    /** Each model's p-value, as in {@link ModelConfidenceSet}, with draws of Student's law in place of the bootstrap. */
    public double[] confidenceSet(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int cosines = projections[0].length;
        double[][] noise = new double[means.length][RESAMPLES];
        for (int b = 0; b < RESAMPLES && means.length > 1; b++) {
            double[] mixture = Vectors.generate(cosines, _ -> random.nextGaussian());
            double[] spread = Vectors.generate(cosines, _ -> random.nextGaussian());
            double divisor = Math.sqrt(Vectors.laggedProduct(spread, spread, 0));
            for (int m = 0; m < means.length; m++) {
                double further = luck[m] * Math.sqrt(cosines) * random.nextGaussian();
                noise[m][b] = (Vectors.laggedProduct(projections[m], mixture, 0) + further) / divisor;
            }
        }
        // The statistic and its draws share one scale, which cancels, so it need not be the standard error itself.
        return ModelConfidenceSet.eliminate(means, noise);
    }

    private double standardError(int first, int second) {
        double shown = Vectors.meanPower(Vectors.difference(projections[first], projections[second]), 2);
        return Math.sqrt(shown + luck[first] * luck[first] + luck[second] * luck[second]);
    }

    /** Scaled so that each projection has the variance of the mean. */
    private static double[] project(double[] losses, int cosines) {
        int n = losses.length;
        double[] centred = Vectors.centred(losses);
        double[] sums = new double[cosines];
        for (int t = 0; t < n; t++) {
            double slowest = Math.cos(Math.PI * (t + 0.5) / n);
            double previous = 1;
            double cosine = slowest;
            for (int j = 0; j < cosines; j++) {
                sums[j] += centred[t] * cosine;
                double next = 2 * slowest * cosine - previous;
                previous = cosine;
                cosine = next;
            }
        }
        return Vectors.generate(cosines, j -> sums[j] * Math.sqrt(2) / n);
    }
}
