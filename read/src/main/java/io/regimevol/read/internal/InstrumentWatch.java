package io.regimevol.read.internal;

import static io.regimevol.read.internal.cell.StampCell.SECOND;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.Column;
import io.regimevol.read.internal.table.TableLayout;
import io.regimevol.read.internal.text.Row;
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
public final class InstrumentWatch {
    private static final int MOST_COLUMNS = 8;
    private static final int MOST_LABELS = 20_000;
    private static final int ENOUGH_CHANGES = 10;
    /** Trades bounce between the bid and the ask by less than this share of the price. */
    private static final double WIDEST_BOUNCE = 0.02;

    /** The smaller step that counts as a leap where the labels are not those of buys and sells. */
    private static final double SMALLEST_LEAP = 0.002;

    private static final Set<String> SIDES = Set.of(
            "", "a", "b", "n", "s", "buy", "sell", "bid", "ask", "offer", "trade", "true", "false", "-1", "0", "1",
            "2");

    private final TableLayout layout;
    private final String chooser;
    private final List<LabelColumn> watched = new ArrayList<>();
    private long rows;
    private long earliest = Long.MAX_VALUE;
    private long latest = Long.MIN_VALUE;
    private long previousTime;
    private double previousValue;

    /** One label's rows so far. */
    private static final class LabelSpan {
        long earliest = Long.MAX_VALUE;
        long latest = Long.MIN_VALUE;
        double value = Double.NaN;
    }

    /** The evidence about one column. */
    private static final class LabelColumn {
        final Column column;
        final Map<String, LabelSpan> spans = new LinkedHashMap<>();
        String label = "";
        LabelSpan span = new LabelSpan();
        long changes;
        long changesThatOverlap;
        long ownOverlaps;
        long returnsToALabel;
        long leaps;
        double smallestLeap = SMALLEST_LEAP;

        LabelColumn(Column column) {
            this.column = column;
        }
    }

    /** Watches the labels that are not among {@code used}; {@code chooser} is the flag that picks an instrument. */
    InstrumentWatch(TableLayout layout, List<Column> used, String chooser) {
        this.layout = layout;
        this.chooser = chooser;
        for (Column column : layout.labels()) {
            if (!used.contains(column) && watched.size() < MOST_COLUMNS) {
                watched.add(new LabelColumn(column));
            }
        }
    }

    boolean isIdle() {
        return watched.isEmpty();
    }

    /** Takes in a row. Ticks may share a {@code time}, but {@code dated} rows of one instrument do not. */
    public void add(Row row, long time, boolean dated, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        for (int i = watched.size() - 1; i >= 0; i--) {
            LabelColumn labels = watched.get(i);
            add(labels, row.cell(labels.column.index()), time, dated, value);
            if (labels.spans.size() > MOST_LABELS) {
                watched.remove(i);
            }
        }
        rows++;
        earliest = Math.min(earliest, time);
        latest = Math.max(latest, time);
        previousTime = time;
        previousValue = value;
    }

    private void add(LabelColumn labels, String label, long time, boolean dated, double value) {
        if (rows == 0 || !label.equals(labels.label)) {
            labels.label = label;
            labels.span = labels.spans.computeIfAbsent(label, _ -> new LabelSpan());
            if (Double.isNaN(labels.span.value) && SIDES.contains(label.toLowerCase(Locale.ROOT))) {
                labels.smallestLeap = WIDEST_BOUNCE;
            }
            if (rows > 0) {
                labels.changes++;
                boolean again =
                        time >= earliest && time <= latest && (dated || Math.abs(time - previousTime) > 60 * SECOND);
                labels.changesThatOverlap += again && value != previousValue ? 1 : 0;
                double step = Math.abs(value - previousValue);
                labels.returnsToALabel += labels.span.value > 0 ? 1 : 0;
                labels.leaps += labels.span.value > 0
                                && previousValue > 0
                                && step > labels.smallestLeap * value
                                && step > 5 * Math.abs(value - labels.span.value)
                        ? 1
                        : 0;
            }
        }
        LabelSpan span = labels.span;
        boolean inside =
                dated ? time >= span.earliest && time <= span.latest : time > span.earliest && time < span.latest;
        labels.ownOverlaps += inside ? 1 : 0;
        span.earliest = Math.min(span.earliest, time);
        span.latest = Math.max(span.latest, time);
        span.value = value;
    }

    /** Refuses if a column names instruments. Before the {@code end} of the rows, only leaps are proof enough. */
    public void check(boolean end) {
        for (LabelColumn labels : watched) {
            boolean leaps = labels.leaps >= ENOUGH_CHANGES && 10 * labels.leaps >= 8 * labels.returnsToALabel;
            boolean overlaps = end
                    && labels.changesThatOverlap > 0
                    && 3 * labels.changesThatOverlap >= labels.changes
                    && 20 * labels.ownOverlaps <= rows
                    && 2L * labels.spans.size() <= rows;
            if (leaps || overlaps) {
                throw refusal(labels);
            }
        }
    }

    private BadInputException refusal(LabelColumn labels) {
        List<String> names = labels.spans.keySet().stream()
                .filter(name -> !name.isEmpty())
                .limit(3)
                .toList();
        return new BadInputException(Cells.quote(labels.column.name()) + " seems to name several instruments, such as "
                + Cells.list(names.stream().map(Cells::quote).toList()) + "; choose one as in --symbol-column "
                + layout.flagValue(labels.column) + " " + chooser + " " + Cells.argument(names.getFirst())
                + ", or give --symbol-column none if the rows are one series");
    }
}
