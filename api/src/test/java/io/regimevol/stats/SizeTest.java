package io.regimevol.stats;

import static io.regimevol.stats.Fixtures.NORMAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** Under its null hypothesis each test must reject at about 5%; under a fitting alternative, nearly always. */
class SizeTest {
    private static final int REPLICATIONS = Integer.getInteger("regimevol.test.replications", 1000);
    private static final int LENGTH = 1000;
    private static final int LAGS = NeweyWest.lags(LENGTH, 1);

    /** A test on a sample drawn under the null hypothesis when {@code fault} is 0, and against it when 1. */
    private interface Trial {
        double pValue(SplittableRandom random, int fault);
    }

    @TestFactory
    @Tag("studies")
    Stream<DynamicTest> sizeAndPower() {
        return Stream.of(
                check(
                        "Kupiec",
                        (r, f) -> Coverage.kupiec(hits(r, 0.05 + 0.05 * f, 0), 0.05)
                                .pValue()),
                check(
                        "independence",
                        (r, f) -> Coverage.independence(hits(r, 0.1, 0.2 * f)).pValue()),
                check(
                        "conditional coverage",
                        (r, f) ->
                                Coverage.conditional(hits(r, 0.1, 0.2 * f), 0.1).pValue()),
                check(
                        "shortfall",
                        (r, f) -> ExactCoverage.shortfall(transforms(r, f), 0.01, 1)
                                .pValue()),
                check("Berkowitz", (r, f) -> Density.berkowitz(transforms(r, f)).pValue()),
                check(
                        "Berkowitz tail",
                        (r, f) -> Density.berkowitzTail(transforms(r, f), 0.05).pValue()),
                check(
                        "truncated tail",
                        (r, f) -> Density.truncatedTail(transforms(r, f), 0.1).pValue()),
                check(
                        "Cramer-von Mises",
                        (r, f) -> Density.cramerVonMises(transforms(r, f)).pValue()),
                check(
                        "Ljung-Box",
                        (r, f) -> Residuals.ljungBox(filtered(normals(r), 0.3 * f), 10)
                                .pValue()),
                check(
                        "Box-Pierce",
                        (r, f) -> Residuals.boxPierce(filtered(normals(r), 0.3 * f), 10)
                                .pValue()),
                check(
                        "West-Cho",
                        (r, f) -> Residuals.robustLjungBox(filtered(garch(r)[0], 0.3 * f), 10)
                                .pValue()),
                check(
                        "Jarque-Bera",
                        (r, f) -> Residuals.jarqueBera(quadratic(normals(r), f)).pValue()),
                check(
                        "Tsay",
                        (r, f) -> Residuals.tsay(quadratic(garch(r)[0], 0.3 * f), 4)
                                .pValue()),
                check("efficiency", (r, f) -> regression(r, f, false)),
                check("encompassing", (r, f) -> regression(r, f, true)),
                check("West-McCracken", SizeTest::estimatedForecast),
                check("Pesaran-Timmermann", SizeTest::signs),
                check("Diebold-Mariano", (r, f) -> overlappingLosses(r, 0.3 * f, 1)),
                check("Diebold-Mariano, 10 periods", (r, f) -> overlappingLosses(r, 3 * f, 10)),
                check("model confidence set", SizeTest::confidenceSet),
                check(
                        "cosine Diebold-Mariano, 10 periods",
                        (r, f) -> LossComparison.of(overlapping(r, 3 * f, 2), 10)
                                .dieboldMariano(0, 1)
                                .pValue()),
                check("cosine confidence set, 10 periods", SizeTest::cosineConfidenceSet),
                check("likelihood ratio", SizeTest::varianceRatio),
                check("Vuong", (r, f) -> vuong(r, f, 0)),
                check("Vuong HAC", (r, f) -> vuong(r, f, LAGS)),
                check("straddle market", SizeTest::straddles));
    }

    private static DynamicTest check(String name, Trial trial) {
        return DynamicTest.dynamicTest(name, () -> {
            double size = rejectionRate(trial, 0, REPLICATIONS);
            if (System.getProperty("regimevol.test.replications") != null) {
                System.out.printf("%-28s %.1f%%%n", name, 100 * size);
            }
            assertThat(size).as(name + " size").isBetween(0.02, 0.09);
            assertThat(rejectionRate(trial, 1, 20)).as(name + " power").isGreaterThanOrEqualTo(0.8);
        });
    }

    private static double rejectionRate(Trial trial, int fault, int replications) {
        SplittableRandom random = new SplittableRandom(2024);
        return Vectors.mean(Vectors.generate(replications, _ -> trial.pValue(random, fault) < 0.05 ? 1 : 0));
    }

    private static double[] normals(SplittableRandom random) {
        return Vectors.generate(LENGTH, _ -> random.nextGaussian());
    }

    private static boolean[] hits(SplittableRandom random, double rate, double clustering) {
        boolean[] hits = new boolean[LENGTH];
        for (int t = 0; t < LENGTH; t++) {
            hits[t] = random.nextDouble() < rate + (t > 0 && hits[t - 1] ? clustering : 0);
        }
        return hits;
    }

    private static double[] transforms(SplittableRandom random, int fault) {
        return Vectors.generate(
                LENGTH,
                _ -> fault == 0 ? random.nextDouble() : NORMAL.cumulativeProbability(1.4 * random.nextGaussian()));
    }

    /** Returns and their true variances. */
    private static double[][] garch(SplittableRandom random) {
        double[][] path = new double[2][LENGTH];
        double variance = 1;
        for (int t = 0; t < LENGTH; t++) {
            path[1][t] = variance;
            path[0][t] = Math.sqrt(variance) * random.nextGaussian();
            variance = 0.05 + 0.1 * path[0][t] * path[0][t] + 0.85 * variance;
        }
        return path;
    }

    private static double[] filtered(double[] shocks, double rho) {
        for (int t = 1; t < shocks.length; t++) {
            shocks[t] += rho * shocks[t - 1];
        }
        return shocks;
    }

    private static double[] quadratic(double[] shocks, double weight) {
        return Vectors.generate(LENGTH - 2, t -> shocks[t + 2] + weight * shocks[t + 1] * shocks[t]);
    }

    private static double regression(SplittableRandom random, int fault, boolean withRival) {
        double[] variances = Vectors.generate(LENGTH, _ -> 0.5 + random.nextDouble());
        double[] squares = Vectors.generate(LENGTH, t -> variances[t] * Math.pow(random.nextGaussian(), 2));
        double[] forecasts = Vectors.generate(LENGTH, t -> variances[t] * (1 + 0.3 * fault));
        ForecastRegression regression = withRival
                ? ForecastRegression.encompassing(squares, forecasts, normals(random), LAGS, 1)
                : ForecastRegression.efficiency(squares, forecasts, LAGS, 1);
        return regression.test().pValue();
    }

    /** An autoregression estimated on the first half forecasts the second. */
    private static double estimatedForecast(SplittableRandom random, int fault) {
        double[] y = filtered(normals(random), 0.7);
        int half = LENGTH / 2;
        double[][] regressors = {Vectors.generate(half - 1, _ -> 1), Arrays.copyOf(y, half - 1)};
        double[] b = new LeastSquares(Arrays.copyOfRange(y, 1, half), regressors).coefficients();
        double[] forecasts = Vectors.generate(half, t -> b[0] + (b[1] + 0.3 * fault) * y[half + t - 1]);
        double factor = Sampling.FIXED.varianceFactor(half, half);
        return ForecastRegression.efficiency(Arrays.copyOfRange(y, half, LENGTH), forecasts, LAGS, factor)
                .test()
                .pValue();
    }

    private static double signs(SplittableRandom random, int fault) {
        double[] outcomes = normals(random);
        double[] forecasts = Vectors.generate(LENGTH, t -> 0.3 * fault * outcomes[t] + random.nextGaussian(0.5, 1));
        return Accuracy.pesaranTimmermann(outcomes, forecasts).pValue();
    }

    private static double overlappingLosses(SplittableRandom random, double handicap, int horizon) {
        double[] daily = normals(random);
        int n = LENGTH - horizon;
        double[] sums = Vectors.generate(
                n, t -> handicap + Arrays.stream(daily, t, t + horizon).sum());
        return Accuracy.dieboldMariano(sums, new double[n], NeweyWest.lags(n, horizon))
                .pValue();
    }

    /** The set errs when it drops any of four equally good models. */
    private static double confidenceSet(SplittableRandom random, int fault) {
        double[] last = Vectors.generate(LENGTH, _ -> random.nextGaussian(0.3 * fault, 1));
        double[][] losses = {normals(random), normals(random), normals(random), last};
        return Arrays.stream(ModelConfidenceSet.pValues(losses, 10, 200, random.nextLong()))
                .min()
                .orElseThrow();
    }

    private static double cosineConfidenceSet(SplittableRandom random, int fault) {
        return Arrays.stream(
                        LossComparison.of(overlapping(random, 3 * fault, 4), 10).confidenceSet(random.nextLong()))
                .min()
                .orElseThrow();
    }

    /** Several models' sums of ten independent losses. The first model has a handicap. */
    private static double[][] overlapping(SplittableRandom random, double handicap, int models) {
        double[][] sums = new double[models][LENGTH - 10];
        for (int m = 0; m < models; m++) {
            double[] daily = normals(random);
            Arrays.fill(sums[m], m == 0 ? handicap : 0);
            for (int t = 0; t < 10 * sums[m].length; t++) {
                sums[m][t / 10] += daily[t / 10 + t % 10];
            }
        }
        return sums;
    }

    private static double varianceRatio(SplittableRandom random, int fault) {
        double variance = Vectors.meanPower(normals(random), 2) * (1 + 0.3 * fault);
        return Likelihoods.ratio(-LENGTH * variance / 2, -LENGTH * (Math.log(variance) + 1) / 2, 1)
                .pValue();
    }

    /** Unit normals centred at 1 and -1 are equally far from data centred at 0. */
    private static double vuong(SplittableRandom random, int fault, int lags) {
        double[] x = filtered(normals(random), lags > 0 ? 0.3 : 0);
        double[] first = Vectors.generate(LENGTH, t -> NORMAL.logDensity(x[t] + 0.3 * fault - 1));
        double[] second = Vectors.generate(LENGTH, t -> NORMAL.logDensity(x[t] + 0.3 * fault + 1));
        return Likelihoods.vuongHac(first, second, 0, lags).pValue();
    }

    /** Nobody gains from a market maker who knows the variance. */
    private static double straddles(SplittableRandom random, int fault) {
        double[][] path = garch(random);
        double[] spots = new double[LENGTH + 1];
        spots[0] = 1;
        for (int t = 0; t < LENGTH; t++) {
            spots[t + 1] = spots[t] * Math.exp(path[0][t] / 100);
        }
        double[] investor = Vectors.generate(LENGTH, _ -> 1e-4);
        double[] marketMaker = Vectors.generate(LENGTH, t -> path[1][t] * 1e-4 * (1 + 2 * fault));
        return new StraddleMarket(0, 0, 252, 1)
                .trade(spots, investor, marketMaker)
                .meanGain()
                .against(0)
                .pValue();
    }
}
