package io.regimevol.cli.quotes;

import io.regimevol.cli.output.Csv;
import io.regimevol.cli.output.Table;
import io.regimevol.live.Snapshot;
import io.regimevol.sampling.TradingCalendar;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Prints a stream's snapshots as CSV, each row and the header once over all of its runs. */
final class SnapshotRows {
    // Percent against fractions is a factor of 100, and a minute against a day one of 38.
    private static final double SUSPECT_SCALE = 15;
    private static final int SHORTEST_TO_JUDGE = 20;

    private final Csv csv;
    private final List<String> columns = new ArrayList<>(List.of("time"));
    private final TradingCalendar calendar;
    private final int[] horizons;
    private final double usualVariance;
    private boolean started;
    private long printedThrough = Long.MIN_VALUE;
    private long rows;
    private double squares;
    private double periods;

    /** Takes the layout, and the model's scale, from the snapshot of a filter that has seen nothing. */
    SnapshotRows(Writer out, Snapshot fresh, TradingCalendar calendar) {
        this.calendar = calendar;
        csv = new Csv(out);
        horizons = fresh.horizons();
        usualVariance = fresh.cumulativeVariance(0, 1);
        for (int asset = 0; asset < fresh.assets(); asset++) {
            String suffix = fresh.assets() == 1 ? "" : "_" + (asset + 1);
            columns.add("return" + suffix);
            for (int horizon : horizons) {
                columns.add((horizon == 1 ? "variance" : "cumulativeVariance" + horizon) + suffix);
            }
            columns.add("valueAtRisk" + suffix);
        }
        if (fresh.assets() > 1) {
            columns.add("correlation");
        }
        columns.addAll(List.of("periods", "logLikelihood"));
        columns.addAll(fresh.stateNames());
        if (calendar.hasHours()) {
            columns.addAll(fresh.assets() == 1 ? List.of("overnight") : List.of("overnight_1", "overnight_2"));
        }
    }

    void resume(long time) {
        started = true;
        printedThrough = time;
    }

    void start() {
        if (!started) {
            started = true;
            csv.row(columns.toArray());
        }
    }

    void print(Snapshot snapshot) {
        if (snapshot.time() <= printedThrough) {
            return;
        }
        DoubleStream.Builder values = DoubleStream.builder();
        for (int asset = 0; asset < snapshot.assets(); asset++) {
            values.add(snapshot.lastReturn(asset));
            for (int horizon : horizons) {
                values.add(snapshot.cumulativeVariance(asset, horizon));
            }
            values.add(snapshot.valueAtRisk(asset));
        }
        if (snapshot.assets() > 1) {
            values.add(snapshot.correlation());
        }
        values.add(snapshot.periods()).add(snapshot.logLikelihood());
        for (int i = 0; i < snapshot.stateNames().size(); i++) {
            values.add(snapshot.state(i));
        }
        if (calendar.hasHours()) {
            // The overnight return is in a session's first row only, so that the column can be summed.
            boolean opening = printedThrough != Long.MIN_VALUE
                    && !calendar.dateOf(printedThrough).equals(calendar.dateOf(snapshot.time()));
            for (int asset = 0; asset < snapshot.assets(); asset++) {
                values.add(opening ? snapshot.overnightReturn(asset) : Double.NaN);
            }
        }
        start();
        csv.row(Instant.EPOCH.plusNanos(snapshot.time()), values.build().toArray());
        printedThrough = snapshot.time();
        rows++;
        squares += snapshot.lastReturn(0) * snapshot.lastReturn(0);
        periods += snapshot.periods();
    }

    long printedThrough() {
        return printedThrough;
    }

    /** The rows of this run. */
    long rows() {
        return rows;
    }

    /** Warns where the returns seem to be in another unit, or over another period, than the model's. */
    List<String> warnings() {
        double ratio = Math.sqrt(squares / periods / usualVariance);
        return rows < SHORTEST_TO_JUDGE || (ratio < SUSPECT_SCALE && ratio > 1 / SUSPECT_SCALE)
                ? List.of()
                : List.of("warning: the returns are " + Table.number(ratio)
                        + " times the size that the model expects; see --model-period and --units");
    }
}
