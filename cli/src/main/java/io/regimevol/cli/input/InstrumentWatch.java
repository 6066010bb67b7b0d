package io.regimevol.cli.input;

import static io.regimevol.cli.input.cell.StampCell.SECOND;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.Cells;
import io.regimevol.cli.input.table.Column;
import io.regimevol.cli.input.table.Layout;
import io.regimevol.cli.input.text.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Notices that rows belong to several instruments, in a column whose title does not say so. Such a column gives itself
 * away when its label changes: the clock goes over the same times again, or the price leaps to that label's own level.
 */
final class InstrumentWatch {
    private static final int MOST_COLUMNS = 8;
    private static final int MOST_LABELS = 20_000;
    private static final int ENOUGH_CHANGES = 10;
    /** Trades bounce between the bid and the ask by less than this share of the price. */
    private static final double WIDEST_BOUNCE = 0.02;

    /** What suffices where the labels are not those of a trade's side, and so cannot follow a bounce. */
    private static final double SMALLEST_LEAP = 0.002;

    private static final Set<String> SIDES = Set.of(
            "", "a", "b", "n", "s", "buy", "sell", "bid", "ask", "offer", "trade", "true", "false", "-1", "0", "1",
            "2");

    private final Layout layout;
    private final String chooser;
    private final List<Labels> watched = new ArrayList<>();
    private long rows;
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;
    private long previousTime;
    private double previousValue;

    /** One label's rows so far. */
    private static final class Track {
        long earliest = Long.MAX_VALUE;
        long latest = Long.MIN_VALUE;
        double value = Double.NaN;
    }

    /** The evidence about one column. */
    private static final class Labels {
        final Column column;
        final Map<String, Track> tracks = new LinkedHashMap<>();
        String label = "";
        Track track = new Track();
        long changes;
        long changesThatOverlap;
        long ownOverlaps;
        long returnsToALabel;
        long leaps;
        double smallestLeap = SMALLEST_LEAP;

        Labels(Column column) {
            this.column = column;
        }
    }

    /** Watches the labels that are not among {@code used}; {@code chooser} is the flag that picks an instrument. */
    InstrumentWatch(Layout layout, List<Column> used, String chooser) {
        this.layout = layout;
        this.chooser = chooser;
        for (Column column : layout.labels()) {
            if (!used.contains(column) && watched.size() < MOST_COLUMNS) {
                watched.add(new Labels(column));
            }
        }
    }

    boolean isIdle() {
        return watched.isEmpty();
    }

    /** Takes in a row. Ticks may share a {@code time}, but {@code dated} rows of one instrument do not. */
    void add(Row row, long time, boolean dated, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        for (int i = watched.size() - 1; i >= 0; i--) {
            Labels labels = watched.get(i);
            add(labels, row.cell(labels.column.index()), time, dated, value);
            if (labels.tracks.size() > MOST_LABELS) {
                watched.remove(i);
            }
        }
        rows++;
        earliest = Math.min(earliest, time);
        latest = Math.max(latest, time);
        previousTime = time;
        previousValue = value;
    }

    private void add(Labels labels, String label, long time, boolean dated, double value) {
        if (rows == 0 || !label.equals(labels.label)) {
            labels.label = label;
            labels.track = labels.tracks.computeIfAbsent(label, _ -> new Track());
            if (Double.isNaN(labels.track.value) && SIDES.contains(label.toLowerCase(Locale.ROOT))) {
                labels.smallestLeap = WIDEST_BOUNCE;
            }
            if (rows > 0) {
                labels.changes++;
                boolean again =
                        time >= earliest && time <= latest && (dated || Math.abs(time - previousTime) > 60 * SECOND);
                labels.changesThatOverlap += again && value != previousValue ? 1 : 0;
                double step = Math.abs(value - previousValue);
                labels.returnsToALabel += labels.track.value > 0 ? 1 : 0;
                labels.leaps += labels.track.value > 0
                                && previousValue > 0
                                && step > labels.smallestLeap * value
                                && step > 5 * Math.abs(value - labels.track.value)
                        ? 1
                        : 0;
            }
        }
        Track track = labels.track;
        boolean inside =
                dated ? time >= track.earliest && time <= track.latest : time > track.earliest && time < track.latest;
        labels.ownOverlaps += inside ? 1 : 0;
        track.earliest = Math.min(track.earliest, time);
        track.latest = Math.max(track.latest, time);
        track.value = value;
    }

    /** Refuses if a column names instruments. Before the {@code end} of the rows, only leaps are proof enough. */
    void check(boolean end) {
        for (Labels labels : watched) {
            boolean leaps = labels.leaps >= ENOUGH_CHANGES && 10 * labels.leaps >= 8 * labels.returnsToALabel;
            boolean overlaps = end
                    && labels.changesThatOverlap > 0
                    && 3 * labels.changesThatOverlap >= labels.changes
                    && 20 * labels.ownOverlaps <= rows
                    && 2L * labels.tracks.size() <= rows;
            if (leaps || overlaps) {
                throw refusal(labels);
            }
        }
    }

    private BadInputException refusal(Labels labels) {
        List<String> names = labels.tracks.keySet().stream()
                .filter(name -> !name.isEmpty())
                .limit(3)
                .toList();
        return new BadInputException(Cells.quote(labels.column.name()) + " seems to name several instruments, such as "
                + Cells.list(names.stream().map(Cells::quote).toList()) + "; choose one as in --symbol-column "
                + layout.flagValue(labels.column) + " " + chooser + " " + Cells.argument(names.getFirst())
                + ", or give --symbol-column none if the rows are one series");
    }
}
