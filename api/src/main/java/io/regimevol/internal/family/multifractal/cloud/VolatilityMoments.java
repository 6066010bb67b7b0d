package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Moment estimates of how volatilities move together. At lags of one period or more, the covariances of log absolute
 * returns are those of the log volatilities, free of the shocks. Short lags count for, and long lags against, which
 * cancels the slowest components, of which a sample holds too few switches.
 */
public final class VolatilityMoments {
    private static final int SHORT_LAGS = 20;
    private static final int LONG_LAGS = 200;
    private static final double MOST_SHARED = 0.95;
    private static final int SWEEPS = 300;

    private final double[] lagWeights;
    private final double[][] correlations;

    public VolatilityMoments(double[][] columns) {
        int periods = columns[0].length;
        lagWeights = lagWeights(Math.min(LONG_LAGS, periods / 3));
        double[][] logs =
                Arrays.stream(columns).map(VolatilityMoments::centredLogs).toArray(double[][]::new);
        double[][] covariances = new double[columns.length][columns.length];
        for (int n = 0; n < columns.length; n++) {
            for (int t = 0; t < periods; t++) {
                double past = 0;
                for (int lag = 1; lag < lagWeights.length && lag <= t; lag++) {
                    past += lagWeights[lag] * logs[n][t - lag];
                }
                for (int p = 0; p < columns.length; p++) {
                    covariances[n][p] += past * logs[p][t];
                    covariances[p][n] += past * logs[p][t];
                }
            }
        }
        correlations = Vectors.matrix(columns.length, columns.length, (n, p) -> {
            double own = Math.max(0, covariances[n][n]) * Math.max(0, covariances[p][p]);
            return own > 0 ? Math.clamp(covariances[n][p] / Math.sqrt(own), 0, 1) : 0;
        });
    }

    private static double[] lagWeights(int longest) {
        int shortLags = Math.min(SHORT_LAGS, longest / 2);
        double[] weights = new double[longest + 1];
        double sum = 0;
        for (int lag = 1; lag <= shortLags; lag++) {
            weights[lag] = 1 / Math.sqrt(lag);
            sum += weights[lag];
        }
        Arrays.fill(weights, shortLags + 1, weights.length, -sum / (longest - shortLags));
        return weights;
    }

    /** The offset keeps returns at or near zero from dominating. */
    private static double[] centredLogs(double[] returns) {
        double offset = 0.1 * Arrays.stream(returns).map(Math::abs).average().orElseThrow();
        return Vectors.centred(Vectors.map(returns, x -> Math.log(Math.abs(x) + offset)));
    }

    /** Returns each asset's correlation with each of some independent factors. */
    public double[][] factorCorrelations(int factors) {
        return factorise(correlations, factors);
    }

    /** Returns each asset's probability of following common arrivals, at the frequencies of {@code process}. */
    public double[] followProbabilities(Chains process) {
        double[][] lambdas = Arrays.stream(correlations)
                .map(row -> Vectors.map(row, r -> lambda(r, process)))
                .toArray(double[][]::new);
        return Arrays.stream(factorise(lambdas, 1)).mapToDouble(row -> row[0]).toArray();
    }

    /** Solves by bisection for the arrival correlation that gives the components this correlation (section 8.2). */
    private double lambda(double correlation, Chains process) {
        double[] weights = Vectors.generate(
                process.frequencies(),
                i -> IntStream.range(1, lagWeights.length)
                        .mapToDouble(lag -> lagWeights[lag] * (1 - process.chance(i, lag)))
                        .sum());
        double lambda = 0.5;
        for (double step = 0.25; step > 1e-4; step /= 2) {
            double excess = 0;
            for (int i = 0; i < weights.length; i++) {
                double together = lambda + (1 - lambda) * process.chance(i, 1);
                excess += weights[i] * (together / (2 - together) - correlation);
            }
            lambda += excess > 0 ? -step : step;
        }
        return lambda;
    }

    /** Fits non-negative loadings, whose products match the matrix off its diagonal, one loading at a time. */
    private static double[][] factorise(double[][] matrix, int factors) {
        double[][] loadings = firstLoadings(matrix, factors);
        if (matrix.length == 2) {
            double shared = Math.sqrt(Math.min(matrix[0][1], MOST_SHARED));
            return new double[][] {{shared}, {shared}};
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int n = 0; n < matrix.length; n++) {
                for (int l = 0; l < factors; l++) {
                    refit(matrix, loadings, n, l);
                }
            }
        }
        return loadings;
    }

    private static void refit(double[][] matrix, double[][] loadings, int asset, int factor) {
        loadings[asset][factor] = 0;
        double matched = 0;
        double squares = 1e-9;
        for (int p = 0; p < matrix.length; p++) {
            if (p != asset) {
                matched += loadings[p][factor] * (matrix[asset][p] - Vectors.dot(loadings[asset], loadings[p]));
                squares += loadings[p][factor] * loadings[p][factor];
            }
        }
        double room = Math.max(0, MOST_SHARED - Vectors.dot(loadings[asset], loadings[asset]));
        loadings[asset][factor] = Math.clamp(matched / squares, 0, Math.sqrt(room));
    }

    /** Each factor starts out like the asset whose correlations the earlier factors explain least. */
    private static double[][] firstLoadings(double[][] matrix, int factors) {
        int assets = matrix.length;
        double[][] loadings = new double[assets][factors];
        for (int l = 0; l < factors; l++) {
            int anchor = IntStream.range(0, assets)
                    .boxed()
                    .max(Comparator.comparingDouble(n -> IntStream.range(0, assets)
                            .filter(p -> p != n)
                            .mapToDouble(p -> matrix[n][p] - Vectors.dot(loadings[n], loadings[p]))
                            .sum()))
                    .orElseThrow();
            for (int n = 0; n < assets; n++) {
                loadings[n][l] =
                        0.05 + 0.8 * Math.max(0, matrix[n][anchor] - Vectors.dot(loadings[n], loadings[anchor]));
            }
        }
        return loadings;
    }
}
