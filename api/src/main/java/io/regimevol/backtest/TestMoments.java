package io.regimevol.backtest;

import io.regimevol.internal.Vectors;
import io.regimevol.kernel.math.Gaussian;
import io.regimevol.stats.Density;
import io.regimevol.stats.TestResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The series whose means a test compares with zero, to first order. {@link Allowance} needs nothing else of a test. */
interface TestMoments {
    /** The mean, variance and first autocorrelation of the normal scores. */
    TestMoments BERKOWITZ = sample -> {
        double[] x = Density.normalScores(sample.transforms);
        return List.of(x, Vectors.map(x, v -> v * v), laggedProducts(x, 1));
    };

    /** Their skewness and kurtosis. */
    TestMoments JARQUE_BERA = sample -> {
        double[] x = Density.normalScores(sample.transforms);
        return List.of(Vectors.map(x, v -> v * (v * v - 3)), Vectors.map(x, v -> v * v * (v * v - 6)));
    };

    /** The statistic is the sum over j of the squared mean of cos(j pi u), weighted by 1 / (j pi)^2. */
    TestMoments CRAMER_VON_MISES = new TestMoments() {
        @Override
        public List<double[]> series(Influence sample) {
            return IntStream.rangeClosed(1, 8)
                    .mapToObj(j -> Vectors.map(sample.transforms, u -> Math.cos(j * Math.PI * u)))
                    .toList();
        }

        @Override
        public double weight(int index) {
            return 1 / Math.pow((index + 1) * Math.PI, 2);
        }

        @Override
        public double totalWeight(TestResult test) {
            return 1 / 6.0;
        }
    };

    /** Returns fresh arrays, which the caller may change. */
    List<double[]> series(Influence sample);

    /** The weight of one series' square in the statistic. */
    default double weight(int index) {
        return 1;
    }

    /** The statistic's mean for known parameters, which may include terms too small to list. */
    default double totalWeight(TestResult test) {
        return test.degreesOfFreedom();
    }

    /** The bias of each moment, in parameters over sample length, that the scores do not account for. */
    default double bias() {
        return 0;
    }

    static TestMoments breaches(double rate) {
        return sample -> List.of(Vectors.map(sample.transforms, u -> u < rate ? 1 : 0));
    }

    static TestMoments depths(double rate) {
        return sample -> List.of(Vectors.map(sample.transforms, u -> u < rate ? Math.log(rate / u) : 0));
    }

    /** The scores of the censored normal likelihood for its mean and its deviation. */
    static TestMoments lowerTail(double tail) {
        double cutoff = Density.normalScores(new double[] {tail})[0];
        double hazard = Gaussian.density(cutoff) / (1 - tail);
        return sample -> {
            double[] x = Density.normalScores(sample.transforms);
            return List.of(
                    Vectors.map(x, v -> v < cutoff ? v : hazard),
                    Vectors.map(x, v -> v < cutoff ? v * v - 1 : cutoff * hazard));
        };
    }

    static TestMoments autocorrelations(int lags) {
        return sample -> laggedProductsUpTo(sample.residuals, lags);
    }

    /** The error in a forecast variance lasts, and so leaves some autocorrelation in the squares at every lag. */
    static TestMoments autocorrelationsOfSquares(int lags) {
        return new TestMoments() {
            @Override
            public List<double[]> series(Influence sample) {
                return laggedProductsUpTo(Vectors.map(sample.residuals, z -> z * z - 1), lags);
            }

            @Override
            public double bias() {
                return 1.5;
            }
        };
    }

    /** The two moments of {@link Efficiency}, whose instrument remembers this many blocks. */
    static TestMoments efficiency(double memory) {
        return sample -> {
            double[] errors = Efficiency.relativeErrors(sample.observed, sample.variances);
            double[] weighted = Efficiency.instrument(sample.variances, memory);
            Arrays.setAll(weighted, t -> weighted[t] * errors[t]);
            return List.of(errors, weighted);
        };
    }

    private static List<double[]> laggedProductsUpTo(double[] values, int lags) {
        return IntStream.rangeClosed(1, lags)
                .mapToObj(lag -> laggedProducts(values, lag))
                .toList();
    }

    private static double[] laggedProducts(double[] values, int lag) {
        double[] products = new double[values.length];
        for (int t = lag; t < values.length; t++) {
            products[t] = values[t] * values[t - lag];
        }
        return products;
    }
}
