package io.regimevol.backtest;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.backtest.Verdict.Outcome;
import io.regimevol.stats.TestResult;
import io.regimevol.stats.TrafficLight;
import io.regimevol.store.Models;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** Counts how often each thing that a backtest prints speaks against a true model. */
final class VerdictStudy {
    static final String NOT_GREEN = "not green";
    static final String CONFIDENCE_SET = "confidence set";

    private static final int TRAINING = 1000;
    private static final int PATHS = 1000;

    /** How the model gets its parameters. */
    enum Kind {
        GIVEN,
        FIXED,
        ROLLING,
        EXPANDING
    }

    private final Model truth;
    private final Kind kind;
    private final int forecasts;
    private final int horizon;
    private final Map<String, DescriptiveStatistics> rejections = new LinkedHashMap<>();
    private final DescriptiveStatistics slopes = new DescriptiveStatistics();
    private final DescriptiveStatistics slopeErrors = new DescriptiveStatistics();

    VerdictStudy(Model truth, Kind kind, int forecasts, int horizon) {
        this.truth = truth;
        this.kind = kind;
        this.forecasts = forecasts;
        this.horizon = horizon;
    }

    static Model truth(String name) {
        Map<String, Double> garch = new HashMap<>(Map.of("mu", 0.0, "omega", 0.02, "alpha1", 0.07, "beta1", 0.91));
        return switch (name) {
            case "garch" -> Models.spec("garch", Map.of()).model(garch);
            case "garch-t" -> {
                garch.put("nu", 6.0);
                yield Models.spec("garch", Map.of("dist", "t")).model(garch);
            }
            case "msm" ->
                Models.spec("msm", Map.of("k", "3")).model(Map.of("m0", 1.5, "sigma", 1.0, "b", 4.0, "gamma", 0.3));
            default -> throw new IllegalArgumentException("the true model is garch, garch-t or msm, not " + name);
        };
    }

    /**
     * Prints one row per cell. The arguments are the true model, the horizon, the kinds of window, and pairs such as
     * {@code 250:1000} of a number of forecasts and of samples.
     */
    public static void main(String[] arguments) {
        for (String size : Arrays.copyOfRange(arguments, 3, arguments.length)) {
            int[] counts =
                    Arrays.stream(size.split(":")).mapToInt(Integer::parseInt).toArray();
            for (String kind : arguments[2].split(",", -1)) {
                VerdictStudy study = new VerdictStudy(
                        truth(arguments[0]),
                        Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
                        counts[0],
                        Integer.parseInt(arguments[1]));
                System.out.println(arguments[0] + " " + study.run(counts[1]));
            }
        }
    }

    VerdictStudy run(int samples) {
        // Each cell has samples of its own.
        long first = 1_000_003L * (forecasts + 7L * List.of(Kind.values()).indexOf(kind));
        for (long seed = first; seed < first + samples; seed++) {
            double[] returns = truth.simulate(TRAINING + forecasts + horizon - 1, seed)[0];
            BacktestOptions options = options().withSeed(~seed);
            judge(returns, options);
            if (truth.spec().name().equals("garch")) {
                compare(returns, options.simulatingAt(_ -> false));
            }
        }
        return this;
    }

    /** The share of samples in which each test rejected, among those where it was made. */
    Map<String, Double> rates() {
        Map<String, Double> rates = new LinkedHashMap<>();
        rejections.forEach((name, outcomes) -> rates.put(name, outcomes.getMean()));
        return rates;
    }

    /** The slope's mean standard error over its true spread. */
    double slopeErrorRatio() {
        return slopeErrors.getMean() / slopes.getStandardDeviation();
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "h=%d n=%d %s: ", horizon, forecasts, kind)
                + rates().entrySet().stream()
                        .map(rate -> String.format(Locale.ROOT, "%s %.1f", rate.getKey(), 100 * rate.getValue()))
                        .collect(Collectors.joining(" | "))
                + String.format(
                        Locale.ROOT,
                        " | slope %.3f, spread %.3f, error %.3f",
                        slopes.getMean(),
                        slopes.getStandardDeviation(),
                        slopeErrors.getMean());
    }

    private BacktestOptions options() {
        BacktestOptions options = BacktestOptions.trainedOn(TRAINING)
                .withHorizons(horizon)
                .withPaths(PATHS)
                .withThreads(1)
                .simulatingAt(index -> index % horizon == 0);
        int refitEvery = Math.clamp(forecasts / 4, 125, 500);
        return switch (kind) {
            case GIVEN, FIXED -> options;
            case ROLLING -> options.withRollingWindow(TRAINING, refitEvery);
            case EXPANDING -> options.withExpandingWindow(Math.max(refitEvery, forecasts / 10));
        };
    }

    private void judge(double[] returns, BacktestOptions options) {
        Contender contender = kind == Kind.GIVEN ? Contender.given("truth", truth) : Contender.of(truth.spec());
        Backtest backtest = Backtest.run(List.of(contender), options, returns);
        Score score = backtest.ranking(horizon).getFirst();
        Verdict verdict = backtest.runs().getFirst().verdict(horizon).orElseThrow();
        count("verdict", verdict.outcome() == Outcome.FAILS);
        count("value at risk", verdict.valueAtRisk() == Outcome.FAILS);
        count("distribution", verdict.distribution() == Outcome.FAILS);
        verdict.trafficLight().ifPresent(light -> count(NOT_GREEN, light.zone() != TrafficLight.Zone.GREEN));
        Score.CoverageScore coverage = score.coverage().orElseThrow();
        count("Kupiec", coverage.kupiec());
        count("independence", coverage.independence());
        count("conditional", coverage.conditional());
        count("shortfall", verdict.shortfall());
        count("worst loss", verdict.worstLoss().pValue() < 0.05);
        count("largest gain", verdict.largestGain().pValue() < 0.05);
        Score.DensityScore density = score.density().orElseThrow();
        count("Berkowitz", density.berkowitz());
        count("lower tail", density.berkowitzTail());
        count("Cramer-von Mises", density.cramerVonMises());
        count("Jarque-Bera", score.residuals().jarqueBera());
        count("Ljung-Box", score.residuals().robustLjungBox());
        count("on squares", score.residuals().squaresLjungBox());
        count("Tsay", score.residuals().tsay());
        Score.AccuracyScore accuracy = score.accuracy();
        count("efficiency", accuracy.efficiency());
        count("slope is 1", accuracy.slope().against(1));
        if (!Double.isNaN(accuracy.slope().value())) {
            slopes.addValue(accuracy.slope().value());
            slopeErrors.addValue(accuracy.slope().standardError());
        }
    }

    /**
     * Compares rivals that are equally wrong. Given ones scale the true variance up and down, which makes the differences
     * in loss as skewed as they come. Fitted ones hold the mean too high and too low, and are equal by symmetry.
     */
    private void compare(double[] returns, BacktestOptions options) {
        // Both 0.8 and 1.2726 have ln c + 1 / c = 1.0269, the expected QLIKE.
        List<Contender> rivals = kind == Kind.GIVEN
                ? List.of(scaled(0.8), scaled(1.2726), scaled(1.2))
                : List.of(shifted(0.3), shifted(-0.3));
        List<ModelRun> all = Backtest.run(rivals, options, returns).runs();
        Comparisons pair = new Comparisons(all.subList(0, 2), horizon);
        Score.Comparison comparison = pair.between(0, 1);
        count("DM on QLIKE", comparison.qlike());
        count(
                "DM on MSE",
                (kind == Kind.GIVEN ? new Comparisons(all, horizon).between(0, 2) : comparison).squaredError());
        // Scaled variances have equal log scores only under normal errors.
        if (kind != Kind.GIVEN || !truth.parameters().containsKey("nu")) {
            count("Vuong", comparison.logDensity());
        }
        count(CONFIDENCE_SET, Arrays.stream(pair.confidenceSet(options.seed())).anyMatch(p -> p < 0.10));
    }

    private Contender scaled(double factor) {
        Map<String, Double> parameters = new HashMap<>(truth.parameters());
        List.of("omega", "alpha1").forEach(name -> parameters.merge(name, factor, (value, by) -> value * by));
        return Contender.given("times " + factor, truth.spec().model(parameters));
    }

    private Contender shifted(double mean) {
        return Contender.of("mean " + mean, truth.spec(), FitOptions.defaults().withFixed("mu", mean));
    }

    private void count(String name, TestResult test) {
        if (!Double.isNaN(test.pValue())) {
            count(name, test.rejects(0.05));
        }
    }

    private void count(String name, boolean rejected) {
        rejections.computeIfAbsent(name, _ -> new DescriptiveStatistics()).addValue(rejected ? 1 : 0);
    }
}
