package io.regimevol.cli.output;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import java.time.Duration;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Progress on standard error: nothing for a quick job, then a bar on a terminal or a plain line now and then in a log.
 * Any thread may report.
 */
public final class Progress implements AutoCloseable {
    private static final long QUIET_NANOS = 2_000_000_000L;
    private static final long LOG_INTERVAL_NANOS = 10_000_000_000L;
    private static final int BAR_WIDTH = 79;

    private final Streams streams;
    private final String task;
    private final long total;
    private final LongSupplier clock;
    private long nextReport;
    private long done;
    private @Nullable ProgressBar bar;

    Progress(Streams streams, String task, long total, LongSupplier clock) {
        this.streams = streams;
        this.task = Table.printable(task);
        this.total = total;
        this.clock = clock;
        nextReport = clock.getAsLong() + QUIET_NANOS;
    }

    /** Starts a job of {@code total} steps, or of an unknown number if that is not positive. */
    public static Progress start(Streams streams, String task, long total) {
        return new Progress(streams, task, total, System::nanoTime);
    }

    /** Fits a model, and shows its evaluations under a label. */
    public static Fit<?> fit(Streams streams, String label, Spec<?> spec, FitOptions options, double[][] columns) {
        try (Progress progress = start(streams, "fitting " + label + ", evaluations", 0)) {
            FitOptions.Progress listener = (stage, evaluations, best) ->
                    progress.update(evaluations, Double.isNaN(best) ? stage : stage + " at " + Table.fixed(best, 2));
            return spec.fit(options.withProgress(listener), columns);
        }
    }

    /** Counts one more step. */
    public synchronized void step() {
        update(done + 1, "");
    }

    /** Sets the steps done so far, with a short remark such as the best likelihood. */
    public synchronized void update(long steps, String remark) {
        done = steps;
        long now = clock.getAsLong();
        if (now - nextReport < 0) {
            return;
        }
        if (streams.interactive()) {
            if (bar == null) {
                bar = openBar();
            }
            bar.stepTo(done).setExtraMessage(Table.printable(remark));
        } else {
            streams.note(
                    task + ": " + done + (total > 0 ? " of " + total : "") + (remark.isEmpty() ? "" : ", " + remark));
            nextReport = now + LOG_INTERVAL_NANOS;
        }
    }

    private ProgressBar openBar() {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total > 0 ? total : -1)
                .startsFrom(done, Duration.ZERO)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, BAR_WIDTH))
                .build();
    }

    private void draw(String line) {
        streams.err().append('\r').append(line).flush();
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            draw(" ".repeat(BAR_WIDTH) + "\r");
        }
    }
}
