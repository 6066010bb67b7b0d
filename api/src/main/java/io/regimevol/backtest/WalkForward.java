package io.regimevol.backtest;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.PathSampler;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.Workers;
import io.regimevol.internal.model.RealizedErrors;
import io.regimevol.risk.ExactRisk;
import io.regimevol.risk.HorizonRisk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** Takes one contender through the test period: each period is forecast, and only then observed. */
final class WalkForward {
    /** Each waiting simulation holds a copy of the filter's state, so few are let to pile up. */
    private static final int WAITING_PER_THREAD = 8;

    private record Origin(int index, PathSampler paths, List<Forecasts> horizons) {}

    private final Contender contender;
    private final BacktestSample sample;
    private final BacktestOptions options;
    private final IntConsumer progress;
    private final List<Forecasts> forecasts;
    private final List<Origin> waiting = new ArrayList<>();

    /** {@code progress} hears how many periods are done. */
    WalkForward(Contender contender, BacktestSample sample, BacktestOptions options, IntConsumer progress) {
        this.contender = contender;
        this.sample = sample;
        this.options = options;
        this.progress = progress;
        forecasts = options.horizons().stream()
                .map(h -> new Forecasts(sample, options.training(), h))
                .toList();
    }

    ModelRun run() {
        Refits refits = new Refits(contender, sample, options);
        List<Window> windows = new ArrayList<>(List.of(refits.first(() -> progress.accept(0))));
        int periods = sample.length() - options.training();
        double[][] states = new double[windows.getFirst().model().stateNames().size()][periods];
        for (int w = 0; w < windows.size(); w++) {
            Window window = windows.get(w);
            int until = refits.isLast(window) ? sample.length() : window.end() + options.refitEvery();
            windows.set(w, cover(window, until, states));
            if (w == windows.size() - 1) {
                windows.addAll(refits.after(window));
            }
        }
        return new ModelRun(contender, sample, options, windows, forecasts, states);
    }

    /** Forecasts a window's periods, and returns the window with any warning that they gave rise to. */
    private Window cover(Window window, int until, double[][] states) {
        int negative = 0;
        double[][] columns = sample.columnsFor(window.model().spec());
        try (Filter filter = window.model().newFilter()) {
            if (window.end() > window.start()) {
                filter.observeAll(Vectors.slice(columns, window.start(), window.end()));
            }
            Forecast forecast = filter.forecast(sample.weightsFor(window.model().spec()));
            PeriodOutlook outlook =
                    new PeriodOutlook(forecast, options.horizons().getLast(), sample.realized());
            Map<Integer, ExactRisk> exact = exactRisks(forecast);
            double[] row = new double[columns.length];
            double[] state = new double[states.length];
            for (int t = window.end(); t < until; t++) {
                int index = t - options.training();
                record(index, forecast, outlook, exact);
                negative += forecast.usesStandIn(options.horizons().getLast()) ? 1 : 0;
                Vectors.row(columns, t, row);
                if (filter instanceof RealizedErrors errors) {
                    double error = errors.standardizedError(row[0]);
                    forecasts.forEach(atHorizon -> atHorizon.recordRealizedError(index, error));
                }
                filter.observe(row);
                filter.filteredState(state);
                Vectors.setRow(states, index, state);
                progress.accept(index + 1);
            }
            simulateWaiting();
        }
        if (negative == 0) {
            return window;
        }
        List<String> warnings = new ArrayList<>(window.warnings());
        warnings.add("on " + negative + " date(s) a forecast of realized variance was not positive, and a small"
                + " stand-in was scored");
        return new Window(window.start(), window.end(), window.model(), window.failure(), warnings);
    }

    /** Returns the law of the summed return at each horizon beyond the first at which it is exact. */
    private Map<Integer, ExactRisk> exactRisks(Forecast forecast) {
        Map<Integer, ExactRisk> exact = new HashMap<>();
        for (int horizon : options.horizons()) {
            if (horizon > 1 && ExactRisk.resolves(options.level()) && ExactRisk.canFollow(forecast, horizon)) {
                exact.put(horizon, ExactRisk.following(forecast, horizon));
            }
        }
        return exact;
    }

    private void record(int index, Forecast forecast, PeriodOutlook outlook, Map<Integer, ExactRisk> exact) {
        outlook.refresh();
        boolean hasDensity = contender.spec().hasDensity();
        List<Forecasts> simulated = new ArrayList<>();
        for (Forecasts atHorizon : forecasts) {
            if (index < atHorizon.size()) {
                atHorizon.recordMoments(index, outlook);
                ExactRisk risk = exact.get(atHorizon.horizon());
                if (risk != null) {
                    atHorizon.recordRisk(index, risk, options.level());
                } else if (hasDensity && atHorizon.horizon() == 1) {
                    atHorizon.recordRisk(index, forecast, options.level());
                } else if (hasDensity) {
                    simulated.add(atHorizon);
                }
            }
        }
        if (!simulated.isEmpty() && options.simulatesAt().test(index)) {
            waiting.add(new Origin(index, forecast.paths(), simulated));
            if (waiting.size() >= WAITING_PER_THREAD * options.threads()) {
                simulateWaiting();
            }
        }
    }

    private void simulateWaiting() {
        Workers.run(waiting.size(), options.threads(), (i, _) -> {
            Origin origin = waiting.get(i);
            long seed = Seeds.stream(options.seed(), (long) options.training() + origin.index())
                    .nextLong();
            for (Forecasts atHorizon : origin.horizons()) {
                HorizonRisk risk = HorizonRisk.simulate(origin.paths(), atHorizon.horizon(), options.paths(), seed);
                atHorizon.recordRisk(origin.index(), risk, options.level());
            }
        });
        waiting.clear();
    }
}
