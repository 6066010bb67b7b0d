package io.regimevol.stats;

import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Hansen, Lunde and Nason's (2011) model confidence set, with the range statistic and a circular block bootstrap: the
 * models that the data cannot tell from the best.
 */
public final class ModelConfidenceSet {
    private static final int MOST_MODELS = 100;
    private static final int MOST_RESAMPLES = 100_000;

    private ModelConfidenceSet() {}

    /**
     * Each model's p-value. The 90% set holds the models with at least 0.10, and the model of lowest mean loss has 1.
     *
     * @param losses for each of up to 100 models, its loss in each period
     * @param blockLength long enough to span the autocorrelation of the losses
     * @param resamples from 100 to 100,000
     */
    public static double[] pValues(double[][] losses, int blockLength, int resamples, long seed) {
        requireLosses(losses);
        Checks.range("blockLength", blockLength, 1, losses[0].length / 2);
        Checks.range("resamples", resamples, 100, MOST_RESAMPLES);
        if (losses.length == 1) {
            return new double[] {1};
        }
        double[] means = Arrays.stream(losses).mapToDouble(Vectors::mean).toArray();
        return eliminate(means, resampledMeanErrors(losses, blockLength, resamples, seed));
    }

    /** Drops the worst model again and again. {@code noise} holds draws of the error in each model's mean loss. */
    static double[] eliminate(double[] means, double[][] noise) {
        int resamples = noise[0].length;
        List<Integer> left =
                new ArrayList<>(IntStream.range(0, means.length).boxed().toList());
        double[] pValues = Vectors.generate(means.length, _ -> 1);
        double highest = 0;
        while (left.size() > 1) {
            double range = 0;
            int worst = -1;
            double[] resampledRanges = new double[resamples];
            for (int i : left) {
                for (int j : left) {
                    if (i < j) {
                        double deviation = widen(resampledRanges, Vectors.difference(noise[i], noise[j]));
                        double t = Math.abs(means[i] - means[j]) / deviation;
                        // Twins give 0 / 0, and neither is dropped for the other.
                        if (t > range) {
                            range = t;
                            worst = means[i] > means[j] ? i : j;
                        }
                    }
                }
            }
            if (worst < 0) {
                break;
            }
            highest = Math.max(highest, shareAtLeast(resampledRanges, range));
            pValues[worst] = highest;
            left.remove(Integer.valueOf(worst));
        }
        return pValues;
    }

    /** Raises each resample's range to one pair's studentized difference, and returns that pair's standard error. */
    private static double widen(double[] ranges, double[] differences) {
        double deviation = Math.sqrt(Vectors.laggedProduct(differences, differences, 0) / differences.length);
        if (deviation > 0) {
            for (int b = 0; b < ranges.length; b++) {
                ranges[b] = Math.max(ranges[b], Math.abs(differences[b]) / deviation);
            }
        }
        return deviation;
    }

    private static double shareAtLeast(double[] values, double threshold) {
        return (double) Arrays.stream(values)
                        .filter(value -> value >= threshold)
                        .count()
                / values.length;
    }

    /** For each model and resample, the resampled mean loss less the sample's. All models share the blocks. */
    private static double[][] resampledMeanErrors(double[][] losses, int blockLength, int resamples, long seed) {
        int n = losses[0].length;
        double[][] runningSums = new double[losses.length][n + blockLength + 1];
        for (int m = 0; m < losses.length; m++) {
            double[] centred = Vectors.centred(losses[m]);
            for (int t = 0; t < n + blockLength; t++) {
                runningSums[m][t + 1] = runningSums[m][t] + centred[t % n];
            }
        }
        SplittableRandom random = new SplittableRandom(seed);
        double[][] errors = new double[losses.length][resamples];
        for (int b = 0; b < resamples; b++) {
            for (int filled = 0; filled < n; filled += blockLength) {
                int start = random.nextInt(n);
                int end = start + Math.min(blockLength, n - filled);
                for (int m = 0; m < losses.length; m++) {
                    errors[m][b] += (runningSums[m][end] - runningSums[m][start]) / n;
                }
            }
        }
        return errors;
    }

    static void requireLosses(double[][] losses) {
        Checks.range("the number of models", losses.length, 1, MOST_MODELS);
        for (int m = 0; m < losses.length; m++) {
            SampleChecks.requirePair("losses[0]", losses[0], "losses[" + m + "]", losses[m], 2);
        }
    }
}
