package io.regimevol.stats;

import io.regimevol.internal.Vectors;
import io.regimevol.kernel.math.Gaussian;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Twice the log-likelihood that each alternative gains over independent standard normal scores. */
final class BerkowitzRatios {
    private static final int FEWEST_TAIL_SCORES = 5;

    private BerkowitzRatios() {}

    static double autoregressive(double[] z) {
        if (Vectors.variance(z) == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double underNull = -0.5 * Vectors.laggedProduct(z, z, 0);
        double best = NewtonAscent.maximum(x -> profileLogLikelihood(z, Math.tanh(x[0])), new double[1]);
        return 2 * (best - underNull);
    }

    /** Given rho, the best mean and variance are those of generalised least squares. */
    private static double profileLogLikelihood(double[] z, double rho) {
        int n = z.length;
        double firstWeight = 1 - rho * rho;
        double total = 0;
        for (int t = 1; t < n; t++) {
            total += z[t] - rho * z[t - 1];
        }
        double mu = ((1 + rho) * z[0] + total) / (1 + rho + (n - 1) * (1 - rho));
        double squares = firstWeight * (z[0] - mu) * (z[0] - mu);
        for (int t = 1; t < n; t++) {
            double innovation = z[t] - mu - rho * (z[t - 1] - mu);
            squares += innovation * innovation;
        }
        return 0.5 * (Math.log(firstWeight) - n * Math.log(squares / n) - n);
    }

    static double censored(double[] z, double cutoff) {
        double[] tail = Arrays.stream(z).filter(score -> score < cutoff).toArray();
        int above = z.length - tail.length;
        // In Olsen's parameters, mu / sigma and 1 / sigma, the likelihood is concave.
        ToDoubleFunction<double[]> logLikelihood = x -> {
            double sum = above * logUpperTail(x[1] * cutoff - x[0]) + tail.length * Math.log(x[1]);
            for (double score : tail) {
                double residual = x[1] * score - x[0];
                sum -= 0.5 * residual * residual;
            }
            return sum;
        };
        double[] underNull = {0, 1};
        double best = tail.length == 0 ? 0 : NewtonAscent.maximum(logLikelihood, underNull);
        return 2 * (best - logLikelihood.applyAsDouble(underNull));
    }

    /**
     * The depth y below the cutoff has a density proportional to exp(-m y - c y^2 / 2), with m linear in the previous
     * score. Unlike mu and sigma, m stays finite when a heavy tail sends c to zero.
     */
    static double truncated(double[] z, double cutoff) {
        int[] times = IntStream.range(1, z.length).filter(t -> z[t] < cutoff).toArray();
        if (times.length < FEWEST_TAIL_SCORES) {
            return Double.NaN;
        }
        ToDoubleFunction<double[]> logLikelihood = x -> {
            double rootC = Math.exp(x[2]);
            double sum = 0;
            for (int t : times) {
                double y = cutoff - z[t];
                double m = x[0] + x[1] * z[t - 1];
                sum += x[2] - logMillsRatio(m / rootC) - m * y - 0.5 * rootC * rootC * y * y;
            }
            return sum;
        };
        double[] underNull = {-cutoff, 0, 0};
        return 2 * (NewtonAscent.maximum(logLikelihood, underNull) - logLikelihood.applyAsDouble(underNull));
    }

    private static double logUpperTail(double x) {
        return logMillsRatio(x) - 0.5 * x * x - Gaussian.LOG_SQRT_TWO_PI;
    }

    /** The logarithm of (1 - Phi(x)) / phi(x). */
    private static double logMillsRatio(double x) {
        if (x < 3) {
            return Math.log(Gaussian.cdf(-x)) + 0.5 * x * x + Gaussian.LOG_SQRT_TWO_PI;
        }
        double continuedFraction = x;
        for (int k = 60; k >= 1; k--) {
            continuedFraction = x + k / continuedFraction;
        }
        return -Math.log(continuedFraction);
    }
}
