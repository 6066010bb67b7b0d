package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Fits one contender to each estimation window. */
final class Refits {
    /**
     * This many windows are fitted side by side, all warm-started from the latest model before them. It is a constant, so
     * that the result does not depend on the number of threads.
     */
    private static final int BATCH = 16;

    private final Contender contender;
    private final BacktestSample sample;
    private final BacktestOptions options;

    Refits(Contender contender, BacktestSample sample, BacktestOptions options) {
        this.contender = contender;
        this.sample = sample;
        this.options = options;
    }

    /** Throws if the fit fails, as there are no earlier parameters to keep. */
    Window first(Runnable heartbeat) {
        Model given = contender.givenModel();
        if (given != null) {
            return new Window(0, options.training(), given, Optional.empty(), contender.warnings());
        }
        FitOptions.Progress listener = contender.fitOptions().progress();
        return fit(
                contender.spec(),
                options.training(),
                fitOptions(options.threads()).withProgress((stage, evaluations, logLikelihood) -> {
                    listener.report(stage, evaluations, logLikelihood);
                    heartbeat.run();
                }));
    }

    /** The next batch of windows; empty at the end of the data. */
    List<Window> after(Window latest) {
        int left = (sample.length() - 1 - latest.end()) / options.refitEvery();
        int count = contender.givenModel() == null ? Math.min(BATCH, left) : 0;
        if (count == 0) {
            return List.of();
        }
        FitOptions warm = fitOptions(Math.max(1, options.threads() / count))
                .withWarmStart(latest.model())
                .withProgress((stage, evaluations, logLikelihood) -> {});
        // A spec that chooses a model does so once, in the first window.
        Spec<?> chosen = latest.model().spec();
        Spec<?> spec = chosen.name().equals(contender.spec().name()) ? contender.spec() : chosen;
        Window[] attempts = new Window[count];
        Workers.run(count, options.threads(), (i, _) -> {
            int end = latest.end() + (i + 1) * options.refitEvery();
            try {
                attempts[i] = fit(spec, end, warm);
            } catch (RuntimeException e) {
                attempts[i] =
                        new Window(options.windowStart(end), end, latest.model(), Optional.of(reason(e)), List.of());
            }
        });
        List<Window> windows = new ArrayList<>();
        Model last = latest.model();
        for (Window attempt : attempts) {
            last = attempt.failure().isEmpty() ? attempt.model() : last;
            windows.add(new Window(attempt.start(), attempt.end(), last, attempt.failure(), attempt.warnings()));
        }
        return windows;
    }

    /** Whether no window follows this one. */
    boolean isLast(Window window) {
        return contender.givenModel() != null || options.refitEvery() >= sample.length() - window.end();
    }

    static String reason(RuntimeException e) {
        return e instanceof BadInputException ? Objects.toString(e.getMessage()) : e.toString();
    }

    private FitOptions fitOptions(int threads) {
        return contender.fitOptions().withStandardErrors(false).withThreads(threads);
    }

    private Window fit(Spec<?> spec, int end, FitOptions fitOptions) {
        int start = options.windowStart(end);
        // A warning must name a period by its place in the whole history, and not in this window.
        FitOptions labelled = fitOptions.withLabels(period -> fitOptions.label(start + period));
        Fit<?> fit = spec.fit(labelled, Vectors.slice(sample.columnsFor(spec), start, end));
        List<String> warnings = new ArrayList<>(fit.warnings());
        if (!fit.converged() && warnings.isEmpty()) {
            warnings.add("the search stopped before it converged");
        }
        return new Window(start, end, fit.model(), Optional.empty(), warnings);
    }
}
