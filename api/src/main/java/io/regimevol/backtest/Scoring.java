package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.stats.Accuracy;
import io.regimevol.stats.Coverage;
import io.regimevol.stats.Density;
import io.regimevol.stats.Estimate;
import io.regimevol.stats.ForecastRegression;
import io.regimevol.stats.Likelihoods;
import io.regimevol.stats.ModelConfidenceSet;
import io.regimevol.stats.NeweyWest;
import io.regimevol.stats.Residuals;
import io.regimevol.stats.TestResult;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Applies the statistical tests to all contenders' forecasts at one horizon. */
final class Scoring {
    private static final TestResult UNDEFINED = new TestResult(Double.NaN, 0, Double.NaN);
    private static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

    /** With fewer independent periods the tests' limiting laws mean nothing. */
    private static final int FEWEST_PERIODS = 20;

    private static final int PORTMANTEAU_LAGS = 10;
    private static final int TSAY_LAGS = 4;
    private static final double TAIL = 0.05;
    private static final int RESAMPLES = 5000;

    private final List<ModelRun> runs;
    private final BacktestOptions options;
    private final int horizon;
    private final List<Forecasts> forecasts;
    private final double[] observed;
    private final int lags;
    private final boolean testable;
    private final double[][] qlike;
    private final double[][] squaredErrors;

    Scoring(List<ModelRun> runs, BacktestOptions options, int horizon) {
        this.runs = runs;
        this.options = options;
        this.horizon = horizon;
        forecasts = runs.stream().map(run -> run.forecasts(horizon)).toList();
        observed = forecasts.getFirst().observedVariance();
        lags = NeweyWest.lags(observed.length, horizon);
        testable = Math.ceilDiv(observed.length, horizon) >= FEWEST_PERIODS;
        qlike = forecasts.stream()
                .map(f -> Accuracy.qlike(observed, f.variance()))
                .toArray(double[][]::new);
        squaredErrors = forecasts.stream()
                .map(f -> Accuracy.squaredErrors(observed, f.variance()))
                .toArray(double[][]::new);
    }

    List<Score> ranking() {
        double[] confidence = confidenceSet();
        return IntStream.range(0, runs.size())
                .mapToObj(m -> score(m, confidence[m]))
                .sorted(Comparator.comparingDouble(score -> score.accuracy().qlike()))
                .toList();
    }

    private double[] confidenceSet() {
        return testable
                ? ModelConfidenceSet.pValues(qlike, lags + 1, RESAMPLES, options.seed())
                : runs.stream().mapToDouble(_ -> Double.NaN).toArray();
    }

    private Score score(int m, double confidence) {
        Forecasts own = forecasts.get(m);
        boolean hasDensity = runs.get(m).model().spec().hasDensity();
        return new Score(
                runs.get(m).label(),
                own.size(),
                accuracy(m),
                confidence,
                comparisons(m),
                residuals(own),
                hasDensity ? Optional.of(coverage(own)) : Optional.empty(),
                hasDensity ? Optional.of(density(own)) : Optional.empty());
    }

    private Score.AccuracyScore accuracy(int m) {
        double[] variance = forecasts.get(m).variance();
        ModelRun run = runs.get(m);
        Window first = run.windows().getFirst();
        double factor =
                run.estimated() ? options.sampling().varianceFactor(first.end() - first.start(), variance.length) : 1;
        ForecastRegression regression = orElse(
                () -> ForecastRegression.efficiency(observed, variance, lags, factor),
                new ForecastRegression(List.of(UNKNOWN, UNKNOWN), Double.NaN, UNDEFINED));
        return new Score.AccuracyScore(
                mean(qlike[m]),
                mean(squaredErrors[m]),
                mean(Arrays.stream(squaredErrors[m]).map(Math::sqrt).toArray()),
                Accuracy.proportionalLoss(observed, variance),
                orElse(() -> Accuracy.restrictedRSquared(observed, variance), Double.NaN),
                regression.rSquared(),
                regression.coefficients().get(0),
                regression.coefficients().get(1),
                test(() -> ForecastRegression.weightedEfficiency(observed, variance, lags, factor)
                        .test()));
    }

    private Map<String, Score.Comparison> comparisons(int m) {
        Map<String, Score.Comparison> against = new LinkedHashMap<>();
        for (int rival : IntStream.range(0, runs.size()).filter(i -> i != m).toArray()) {
            against.put(
                    runs.get(rival).label(),
                    new Score.Comparison(
                            test(() -> Accuracy.dieboldMariano(qlike[m], qlike[rival], lags)),
                            test(() -> Accuracy.dieboldMariano(squaredErrors[m], squaredErrors[rival], lags)),
                            test(() -> Likelihoods.vuongHac(
                                    forecasts.get(m).logDensities(),
                                    forecasts.get(rival).logDensities(),
                                    0,
                                    lags))));
        }
        return Collections.unmodifiableMap(against);
    }

    private Score.ResidualScore residuals(Forecasts own) {
        double[] z = apart(own.returns());
        double[] mean = apart(own.mean());
        double[] variance = apart(own.variance());
        Arrays.setAll(z, i -> (z[i] - mean[i]) / Math.sqrt(variance[i]));
        return new Score.ResidualScore(
                test(() -> Residuals.robustLjungBox(z, PORTMANTEAU_LAGS)),
                test(() -> Residuals.ljungBox(Arrays.stream(z).map(x -> x * x).toArray(), PORTMANTEAU_LAGS)),
                test(() -> Residuals.tsay(z, TSAY_LAGS)),
                test(() -> Residuals.jarqueBera(Density.normalScores(apart(own.transforms())))));
    }

    private Score.CoverageScore coverage(Forecasts own) {
        double[] returns = own.returns();
        double[] shortfall = own.expectedShortfall();
        int[] all = indices(Coverage.breaches(returns, own.valueAtRisk()));
        boolean[] hits = Coverage.breaches(apart(returns), apart(own.valueAtRisk()));
        double rate = 1 - options.level();
        return new Score.CoverageScore(
                (double) all.length / returns.length,
                hits.length,
                indices(hits).length,
                Arrays.stream(all).mapToDouble(i -> -returns[i]).sum()
                        / Arrays.stream(all).mapToDouble(i -> shortfall[i]).sum(),
                test(() -> Coverage.kupiec(hits, rate)),
                test(() -> Coverage.independence(hits)),
                test(() -> Coverage.conditional(hits, rate)));
    }

    private Score.DensityScore density(Forecasts own) {
        double[] transforms = apart(own.transforms());
        return new Score.DensityScore(
                mean(own.logDensities()),
                test(() -> Density.berkowitz(transforms)),
                test(() -> Density.berkowitzTail(transforms, TAIL)),
                test(() -> Density.cramerVonMises(transforms)));
    }

    /** Every horizon-th value: those of periods that do not overlap. */
    private double[] apart(double[] values) {
        return IntStream.range(0, Math.ceilDiv(values.length, horizon))
                .mapToDouble(i -> values[i * horizon])
                .toArray();
    }

    private TestResult test(Supplier<TestResult> test) {
        return orElse(test, UNDEFINED);
    }

    /** A test refuses forecasts that are too few, constant or absent; that leaves one figure out, and not the score. */
    private <T> T orElse(Supplier<T> figure, T undefined) {
        try {
            return testable ? figure.get() : undefined;
        } catch (BadInputException _) {
            return undefined;
        }
    }

    private static int[] indices(boolean[] hits) {
        return IntStream.range(0, hits.length).filter(i -> hits[i]).toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
