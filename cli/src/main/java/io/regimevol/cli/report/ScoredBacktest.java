package io.regimevol.cli.report;

import io.regimevol.Spec;
import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.BacktestOptions;
import io.regimevol.backtest.ModelRun;
import io.regimevol.backtest.Score;
import io.regimevol.backtest.Window;
import io.regimevol.read.ReturnSeries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A backtest with its data and its scores, which are worked out once for all outputs. */
public final class ScoredBacktest {
    private static final int MOST_NOTES_PER_MODEL = 5;

    private final Backtest backtest;
    private final ReturnSeries series;
    private final Map<Integer, List<ModelScores>> rankings = new LinkedHashMap<>();

    public ScoredBacktest(Backtest backtest, ReturnSeries series) {
        this.backtest = backtest;
        this.series = series;
        for (int horizon : options().horizons()) {
            rankings.put(
                    horizon,
                    backtest.ranking(horizon).stream()
                            .map(score -> standing(score, horizon))
                            .toList());
        }
    }

    /** The models that were left out, the windows that failed, the fits' warnings, and the verdicts withheld. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        backtest.skipped().forEach((label, reason) -> notes.add(label + " is left out: " + reason));
        for (ModelRun run : backtest.runs()) {
            if (!run.estimated()) {
                notes.add(run.label() + " is taken as it is: the test is fair only if it was fitted to data before "
                        + series.label(options().training()));
                run.windows().getFirst().warnings().forEach(warning -> notes.add(run.label() + ": " + warning));
                continue;
            }
            Map<String, List<Window>> remarks = new LinkedHashMap<>();
            for (Window window : run.windows()) {
                window.failure()
                        .ifPresent(reason -> remarks.computeIfAbsent(
                                        "the fit failed, so the last parameters were kept: " + reason,
                                        _ -> new ArrayList<>())
                                .add(window));
            }
            for (Window window : run.windows()) {
                window.warnings()
                        .forEach(text -> remarks.computeIfAbsent(text, _ -> new ArrayList<>())
                                .add(window));
            }
            remarks.entrySet().stream()
                    .limit(MOST_NOTES_PER_MODEL)
                    .forEach(
                            remark -> notes.add(run.label() + ", " + name(remark.getValue()) + ": " + remark.getKey()));
            if (remarks.size() > MOST_NOTES_PER_MODEL) {
                notes.add(run.label() + ": " + (remarks.size() - MOST_NOTES_PER_MODEL)
                        + " more remarks; --json lists every window");
            }
        }
        rankings.forEach((horizon, ranking) -> {
            if (ranking.stream().anyMatch(ScoreWording::lacksPaths)) {
                notes.add("the risk forecasts " + ScoreWording.ahead(horizon)
                        + " are too rough for a verdict, and their p-values" + " are unreliable; use --paths "
                        + backtest.pathsNeeded(horizon) + " or more");
            }
        });
        return notes;
    }

    Backtest backtest() {
        return backtest;
    }

    ReturnSeries series() {
        return series;
    }

    /** By horizon, shortest first. */
    Map<Integer, List<ModelScores>> rankings() {
        return rankings;
    }

    BacktestOptions options() {
        return backtest.options();
    }

    int shortestHorizon() {
        return options().horizons().getFirst();
    }

    /** The runs, best first at the shortest horizon. */
    List<ModelRun> rankedRuns() {
        List<String> order = rankings.values().iterator().next().stream()
                .map(ModelScores::model)
                .toList();
        return backtest.runs().stream()
                .sorted(Comparator.comparingInt(run -> order.indexOf(run.label())))
                .toList();
    }

    /** What was forecast, such as {@code DEM} or {@code 1 DEM - 1 JPY}. */
    String subject() {
        double[] weights = backtest.weights();
        List<String> names = series.names(Spec.Observed.RETURN);
        if (weights.length == 1 && weights[0] == 1) {
            return names.getFirst().matches("(?i)returns?") ? "the returns" : names.getFirst();
        }
        return IntStream.range(0, weights.length)
                .mapToObj(i -> (weights[i] < 0 ? "- " : i > 0 ? "+ " : "") + ScoreWording.plain(Math.abs(weights[i]))
                        + " " + names.get(i))
                .collect(Collectors.joining(" "));
    }

    /** How the models were fitted and tested, in two sentences. */
    String design() {
        String tested = "Tested on " + span(options().training(), series.size()) + ".";
        Optional<ModelRun> fitted =
                backtest.runs().stream().filter(ModelRun::estimated).findFirst();
        if (fitted.isEmpty()) {
            return tested;
        }
        Window first = fitted.get().windows().getFirst();
        String refits = ", then refitted every " + ScoreWording.count(options().refitEvery(), "period") + " on ";
        return "Fitted to " + span(first.start(), first.end())
                + switch (options().sampling()) {
                    case FIXED -> "";
                    case ROLLING -> refits + "a rolling window";
                    case EXPANDING -> refits + "all the data so far";
                }
                + ". " + tested;
    }

    String span(int start, int end) {
        return ScoreWording.count(end - start, "return") + ", " + (series.hasDates() ? "" : "rows ")
                + series.label(start) + " to " + series.label(end - 1);
    }

    private ModelScores standing(Score score, int horizon) {
        ModelRun run = backtest.runs().stream()
                .filter(candidate -> candidate.label().equals(score.model()))
                .findFirst()
                .orElseThrow();
        return new ModelScores(
                score,
                run.verdict(horizon),
                run.forecasts(horizon),
                series,
                options().training() + horizon - 1);
    }

    private String name(List<Window> windows) {
        String first = "window to " + (series.hasDates() ? "" : "row ")
                + series.label(windows.getFirst().end() - 1);
        return windows.size() == 1 ? first : first + " and " + (windows.size() - 1) + " more";
    }
}
