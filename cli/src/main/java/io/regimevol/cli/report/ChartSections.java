package io.regimevol.cli.report;

import io.regimevol.backtest.Forecasts;
import io.regimevol.backtest.ModelRun;
import io.regimevol.cli.report.ChartData.Proportions;
import io.regimevol.cli.report.ChartData.Style;
import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The charts that the pages of a backtest and of a fit share. */
final class ChartSections {
    private static final int MOST_STRIPS = 24;
    private static final int TERM = 60;
    private static final int BINS = 20;

    private final ScoredBacktest findings;
    private final List<ModelRun> runs;
    private final List<ModelRun> withDensity;

    ChartSections(ScoredBacktest findings) {
        this.findings = findings;
        runs = findings.rankedRuns();
        withDensity =
                runs.stream().filter(run -> run.model().spec().hasDensity()).toList();
    }

    void addTo(HtmlPage page) {
        int horizon = findings.shortestHorizon();
        Forecasts any = runs.getFirst().forecasts(horizon);
        Timeline timeline = new Timeline(findings.series(), findings.options().training() + horizon - 1, any.returns());
        page.charts(
                "Returns and value at risk",
                "The band is the " + ScoreWording.percent(findings.options().level()) + " value at risk, "
                        + ScoreWording.ahead(horizon) + ". Red dots are the losses beyond it." + timeline.caveat(),
                runs.stream().map(run -> band(run, timeline)).toList());
        page.charts(
                "Regimes and components",
                "A regime's probability, or a volatility component's expected value (M_1 is the slowest), given the"
                        + " data up to each period. Of two regimes, the second and more volatile is shown.",
                runs.stream().flatMap(run -> states(run, timeline).stream()).toList());
        page.charts(
                "Hazards",
                "The chance of leaving a regime, by how long it has lasted, at the latest parameters.",
                runs.stream()
                        .flatMap(run -> HazardChart.chart(run.label(), run.model()).stream())
                        .toList());
        page.charts(
                "Forecast term structure",
                "The standard deviation of each single period's return after "
                        + findings.series().label(findings.series().size() - 1) + ".",
                List.of(termStructure()));
        page.charts(
                "Integral transforms",
                "Where each return fell in its forecast distribution. A true model gives a flat histogram; tall ends"
                        + " mean that its tails are too thin.",
                findings.options().horizons().stream()
                        .flatMap(h -> withDensity.stream().map(run -> histogram(run.label(), run.forecasts(h))))
                        .toList());
    }

    private ChartData band(ModelRun run, Timeline timeline) {
        Forecasts forecasts = run.forecasts(findings.shortestHorizon());
        double[] returns = timeline.pick(forecasts.returns());
        if (!withDensity.contains(run)) {
            double[] deviations = Vectors.map(timeline.pick(forecasts.variance()), Math::sqrt);
            return timeline.chart(run.label() + ", which has no value at risk", Proportions.WIDE)
                    .with("return", Style.RETURNS, returns)
                    .with("forecast volatility", Style.LINE, deviations);
        }
        double[] floor = Vectors.map(timeline.pick(forecasts.valueAtRisk()), loss -> -loss);
        double[] breaches = Vectors.generate(returns.length, t -> returns[t] < floor[t] ? returns[t] : Double.NaN);
        return timeline.chart(run.label(), Proportions.WIDE)
                .with("return", Style.RETURNS, returns)
                .with("value at risk", Style.BAND, floor)
                .with("breach", Style.BREACH, breaches);
    }

    private List<ChartData> states(ModelRun run, Timeline timeline) {
        List<String> names = new ArrayList<>(run.model().stateNames());
        if (names.contains("regime_2") && !names.contains("regime_3")) {
            names.remove("regime_1");
        }
        int shown = Math.min(names.size(), MOST_STRIPS);
        List<ChartData> strips = new ArrayList<>();
        for (int i = 0; i < shown; i++) {
            String name = names.get(i);
            boolean last = i == shown - 1;
            String more = last && names.size() > shown ? " (" + (names.size() - shown) + " more are not drawn)" : "";
            double[] all = run.filtered(name);
            double[] values = Arrays.copyOfRange(all, findings.shortestHorizon() - 1, all.length);
            strips.add(timeline.chart(
                            run.label() + " " + name + more, last ? Proportions.LAST_STRIP : Proportions.STRIP)
                    .with(name, name.startsWith("regime_") ? Style.PROBABILITY : Style.AREA, timeline.pick(values)));
        }
        return strips;
    }

    private ChartData termStructure() {
        double[] ahead = IntStream.rangeClosed(1, TERM).asDoubleStream().toArray();
        ChartData chart = new ChartData("volatility by periods ahead", Proportions.WIDE, "periods ahead", ahead);
        for (ModelRun run : runs) {
            chart.with(run.label(), Style.LINE, Vectors.map(run.termStructure(TERM), Math::sqrt));
        }
        return chart;
    }

    private static ChartData histogram(String label, Forecasts forecasts) {
        double[] heights = new double[BINS];
        for (double transform : forecasts.transforms()) {
            heights[Math.min((int) (transform * BINS), BINS - 1)] += (double) BINS / forecasts.size();
        }
        double[] centres = Vectors.generate(BINS, bin -> (bin + 0.5) / BINS);
        return new ChartData(
                        label + ", " + ScoreWording.ahead(forecasts.horizon()), Proportions.TILE, "transform", centres)
                .with("density", Style.BARS, heights)
                .with("uniform", Style.REFERENCE, Vectors.map(centres, _ -> 1));
    }
}
