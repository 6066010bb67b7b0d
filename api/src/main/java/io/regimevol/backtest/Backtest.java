package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Several models' forecasts of the same periods, each made from earlier periods alone.
 *
 * <pre>{@code
 * Backtest backtest = Backtest.run(
 *         List.of(Contender.of(Msm.spec(8)), Contender.of(Models.spec("garch", Map.of()))),
 *         BacktestOptions.trainedOn(2500).withExpandingWindow(250).withHorizons(1, 10),
 *         returns);
 * String best = backtest.ranking(10).getFirst().model();
 * Verdict verdict = backtest.runs().getFirst().verdict(1).orElseThrow();
 * }</pre>
 *
 * <p>A window whose fit fails keeps the last parameters, and says so in its {@link Window}. A contender that cannot be
 * fitted to the first window, or cannot forecast, is {@link #skipped()}.
 */
public final class Backtest {
    private static final int MAX_CONTENDERS = 100;

    /** Each takes 72 bytes. */
    private static final long MAX_FORECASTS = 20_000_000;

    private final BacktestOptions options;
    private final BacktestSample sample;
    private final List<ModelRun> runs;
    private final Map<String, String> skipped;

    private Backtest(BacktestOptions options, BacktestSample sample, List<ModelRun> runs, Map<String, String> skipped) {
        this.options = options;
        this.sample = sample;
        this.runs = List.copyOf(runs);
        this.skipped = Collections.unmodifiableMap(skipped);
    }

    /**
     * Runs a backtest of up to 100 contenders and 20 million forecasts.
     *
     * @param columns one array of returns per asset, or as {@link BacktestOptions#withColumns} says. With several assets, a model
     *     of one series is fitted to the portfolio's returns.
     * @throws BadInputException if the data, options and contenders do not go together, or every contender fails
     */
    public static Backtest run(List<Contender> contenders, BacktestOptions options, double[]... columns) {
        BacktestSample sample = new BacktestSample(columns, holds(contenders, options, columns.length), options);
        check(contenders, options, sample);
        long periods = (long) sample.length() - options.training();
        List<ModelRun> runs = new ArrayList<>();
        Map<String, String> skipped = new LinkedHashMap<>();
        for (Contender contender : contenders) {
            long before = periods * (runs.size() + skipped.size());
            WalkForward walk = new WalkForward(
                    contender,
                    sample,
                    options,
                    done -> options.progress().report(contender.label(), before + done, periods * contenders.size()));
            try {
                runs.add(walk.run());
            } catch (BadInputException e) {
                skipped.put(contender.label(), Refits.reason(e));
            }
        }
        if (runs.isEmpty()) {
            throw new BadInputException(skipped.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + entry.getValue())
                    .collect(Collectors.joining("; ")));
        }
        return new Backtest(options, sample, runs, skipped);
    }

    /** Returns the options that it ran with. */
    public BacktestOptions options() {
        return options;
    }

    /** Returns the portfolio's weights. */
    public double[] weights() {
        return sample.weights().clone();
    }

    /** Tells whether variances are scored against realized variance, and not against squared returns. */
    public boolean realized() {
        return sample.realized();
    }

    /** Returns the contenders that ran, in the order given. */
    public List<ModelRun> runs() {
        return runs;
    }

    /** Returns the reason for each label that did not. */
    public Map<String, String> skipped() {
        return skipped;
    }

    /** Tests the forecasts at one horizon, and returns the scores by mean QLIKE loss, best first. */
    public List<Score> ranking(int horizon) {
        Comparisons comparisons = new Comparisons(runs, horizon);
        double[] confidence = comparisons.confidenceSet(options.seed());
        return IntStream.range(0, runs.size())
                .mapToObj(m -> score(m, horizon, confidence[m], comparisons))
                .sorted(Comparator.comparingDouble(score -> score.accuracy().qlike()))
                .toList();
    }

    /** Returns the fewest paths with which a horizon's risk forecasts are exact enough for a {@link Verdict}. */
    public int pathsNeeded(int horizon) {
        return RiskTests.pathsNeeded(runs.getFirst().forecasts(horizon), options.level());
    }

    private Score score(int m, int horizon, double confidence, Comparisons comparisons) {
        Map<String, Score.Comparison> against = new LinkedHashMap<>();
        for (int rival = 0; rival < runs.size(); rival++) {
            if (rival != m) {
                against.put(runs.get(rival).label(), comparisons.between(m, rival));
            }
        }
        ModelRun run = runs.get(m);
        Diagnosis diagnosis = run.diagnosis(horizon);
        return new Score(
                run.label(),
                run.forecasts(horizon).size(),
                diagnosis.accuracy(),
                confidence,
                Collections.unmodifiableMap(against),
                diagnosis.residuals(),
                diagnosis.risk().map(RiskTests::coverage),
                diagnosis.risk().map(RiskTests::density));
    }

    private static List<Spec.Observed> holds(List<Contender> contenders, BacktestOptions options, int columns) {
        if (!options.columns().isEmpty()) {
            return options.columns();
        }
        return contenders.stream()
                .<Spec<?>>map(Contender::spec)
                .filter(spec -> spec.columns() > spec.assets())
                .max(Comparator.comparingInt(Spec::columns))
                .map(Spec::observes)
                .orElse(Collections.nCopies(Math.max(1, columns), Spec.Observed.RETURN));
    }

    private static void check(List<Contender> contenders, BacktestOptions options, BacktestSample sample) {
        Checks.range("the number of models", contenders.size(), 1, MAX_CONTENDERS);
        Set<String> labels = new HashSet<>();
        for (Contender contender : contenders) {
            if (!labels.add(contender.label())) {
                throw new BadInputException("the model " + contender.label() + " is listed twice");
            }
            sample.columnsFor(contender.spec());
        }
        int periods = Math.max(0, sample.length() - options.training());
        int longest = options.horizons().getLast();
        if (periods < longest) {
            throw new BadInputException("only " + periods + " of the " + sample.length()
                    + " observations follow the training sample, too few to test a horizon of " + longest);
        }
        long forecasts = (long) periods * contenders.size() * options.horizons().size();
        if (forecasts > MAX_FORECASTS) {
            throw new BadInputException("the backtest would make " + forecasts + " forecasts, and the limit is "
                    + MAX_FORECASTS + "; use fewer models, horizons or periods");
        }
    }
}
