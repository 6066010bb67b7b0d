package io.regimevol.read;

import static io.regimevol.read.internal.cell.StampCell.DAY;
import static io.regimevol.read.internal.cell.StampCell.SECOND;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.InstrumentWatch;
import io.regimevol.read.internal.OpenTable;
import io.regimevol.read.internal.QuoteColumns;
import io.regimevol.read.internal.ReadSettings;
import io.regimevol.read.internal.StandingQuotes;
import io.regimevol.read.internal.ZoneClock;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.DateOrder;
import io.regimevol.read.internal.cell.DateOrderEvidence;
import io.regimevol.read.internal.cell.StampCell;
import io.regimevol.read.internal.table.StampFormat;
import io.regimevol.read.internal.table.TableLayout;
import io.regimevol.read.internal.text.ReadLimits;
import io.regimevol.read.internal.text.Row;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads quotes one at a time in constant memory, in the order of the file; from a pipe, each as soon as its line is
 * complete. Zero, crossed, repeated and late quotes are passed on, and a missing price is NaN. Where a tick leaves one
 * side blank, that side stands. Of the options, the columns and those about the format apply; those that select or
 * repair returns do not. For one thread.
 *
 * {@snippet :
 * try (var quotes = QuoteReader.open(source, options, zone)) {
 *     while (quotes.next()) {
 *         use(quotes.epochNanos(), quotes.bid(), quotes.ask());
 *     }
 * }
 * }
 */
public final class QuoteReader implements AutoCloseable {
    /** Marks the second form of a resume point, which adds the standing quotes. The first has no mark. */
    private static final String SECOND_FORM = "v2";

    private final Source source;
    private final ReadSettings options;
    private final ZoneClock clock;
    private final StampCell stamp = new StampCell();
    private final StandingQuotes standing = new StandingQuotes();
    private @Nullable InstrumentWatch watch;
    private @Nullable OpenTable table;
    private @Nullable QuoteColumns columns;
    private @Nullable DateOrder order;
    private @Nullable Row header;
    private @Nullable Row footer;
    private List<Integer> rememberedColumns = List.of();
    private double bid;
    private double ask;
    private @Nullable String instrument;
    private @Nullable Row quoted;
    private long line;

    private QuoteReader(Source source, ReadOptions options, ZoneId zone) {
        this.source = source;
        this.options = options.settings;
        clock = new ZoneClock(zone);
        order = options.settings.dateOrder;
    }

    /** Prepares to read; nothing is read before {@link #next}. The zone applies to stamps that carry no offset. */
    public static QuoteReader open(Source source, ReadOptions options, ZoneId zone) {
        return new QuoteReader(source, options, zone);
    }

    /** Continues a stream from an earlier reader's {@link #resumePoint}, or starts one if that is empty. */
    public static QuoteReader open(Source source, ReadOptions options, ZoneId zone, String resumePoint) {
        QuoteReader reader = new QuoteReader(source, options, zone);
        if (resumePoint.isEmpty()) {
            return reader;
        }
        try {
            List<String> fields = new ArrayList<>(List.of(resumePoint.split(" ", -1)));
            if (fields.getFirst().equals(SECOND_FORM)) {
                fields.removeFirst();
                while (fields.getFirst().contains(":")) {
                    reader.standing.restore(fields.removeFirst());
                }
            }
            reader.clock.previous = Long.parseLong(fields.get(0));
            reader.clock.previousStep = Long.parseLong(fields.get(1));
            if (reader.order == null && !fields.get(2).equals("-")) {
                reader.order = DateOrder.named(fields.get(2));
            }
            reader.rememberedColumns =
                    fields.stream().skip(3).map(Integer::valueOf).toList();
            return reader;
        } catch (IllegalArgumentException | IndexOutOfBoundsException | NoSuchElementException e) {
            throw new BadInputException("the saved place in the stream is damaged: " + Cells.quote(resumePoint), e);
        }
    }

    /**
     * One line of ASCII with what the rest of a stream cannot show by itself: the columns that the header named, the
     * order of day and month, which pass through a repeated hour this is, and the bids and asks that stand.
     */
    public String resumePoint() {
        StringBuilder point = new StringBuilder(SECOND_FORM);
        standing.save().forEach(word -> point.append(' ').append(word));
        point.append(" " + clock.previous + " " + clock.previousStep + " " + (order == null ? "-" : order.flag()));
        rememberedColumns.forEach(index -> point.append(' ').append(index));
        return point.toString();
    }

    /** Moves to the next quote, waiting for it if need be; false at the end. A refusal names the line and column. */
    public boolean next() {
        try {
            OpenTable rows = table == null ? start() : table;
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (take(rows, row)) {
                    return true;
                }
            }
            if (watch != null) {
                watch.check(true);
            }
            return false;
        } catch (BadInputException | IOException e) {
            throw OpenTable.refusal(source.name(), e);
        }
    }

    public long epochNanos() {
        return clock.previous;
    }

    public double bid() {
        return bid;
    }

    /** Equal to the bid where the file has one price. */
    public double ask() {
        return ask;
    }

    /** Whether the row is a bar, whose close is the bid and the ask. */
    public boolean isBar() {
        return columns != null && columns.isBar();
    }

    /** The high of a row that {@link #isBar}. */
    public double high() {
        return cell(QuoteColumns::high);
    }

    public double low() {
        return cell(QuoteColumns::low);
    }

    /** One of the columns of {@link ReadOptions#withRegressors}, counted from 0; NaN where its cell is empty. */
    public double regressor(int number) {
        return cell((current, row) -> current.regressor(row, number));
    }

    /** These cells are read only on request, so that a fault in one that no model needs refuses nothing. */
    private double cell(ToDoubleBiFunction<QuoteColumns, Row> reader) {
        try {
            return reader.applyAsDouble(Objects.requireNonNull(columns), Objects.requireNonNull(quoted));
        } catch (BadInputException e) {
            throw OpenTable.refusal(source.name(), e);
        }
    }

    /** Tells from its first rows whether a file holds returns or has no dates, and so cannot be sampled. */
    public static boolean holdsNoQuotes(Source source, ReadOptions options) {
        try (OpenTable rows = source.openQuotes(options.settings)) {
            TableLayout layout = rows.start(rows.sample(), options.settings);
            return layout.stamps() == null || new QuoteColumns(layout, options.settings, List.of()).holdsReturns();
        } catch (BadInputException | IOException e) {
            // Reading it in earnest will name the fault.
            return false;
        }
    }

    /** Null if the file has no column of instruments. */
    public @Nullable String instrument() {
        return instrument;
    }

    /** The quote's line, counted from 1. */
    public long line() {
        return line;
    }

    /** The columns being read, such as "bid and ask", for a note; empty before the first quote. */
    public String description() {
        return columns == null ? "" : columns.description();
    }

    private OpenTable start() throws IOException {
        OpenTable rows = source.openQuotes(options);
        table = rows;
        List<Row> sample = rows.sample();
        // A stream may be cut before its first quote, which leaves nothing or only the header.
        boolean noQuotes = sample.stream()
                        .allMatch(row -> Cells.isComment(row.cells())
                                || !Cells.hasDigit(String.join("", row.cells()))
                                || TableLayout.isPriceHeader(row))
                && sample.size() < ReadLimits.SAMPLE_ROWS
                && (sample.isEmpty()
                        || Cells.isComment(sample.getLast().cells())
                        || sample.stream().anyMatch(TableLayout::isPriceHeader)
                        || sample.size() == 1);
        if (!noQuotes) {
            adopt(rows.start(sample, options));
        }
        return rows;
    }

    private void adopt(TableLayout layout) {
        columns = new QuoteColumns(layout, options, rememberedColumns);
        rememberedColumns = columns.indexes();
        watch = columns.watch(options);
    }

    private boolean take(OpenTable rows, Row row) throws IOException {
        QuoteColumns current = Objects.requireNonNull(columns);
        if (row.isComment()) {
            return false;
        }
        if (header != null && !TableLayout.isPriceHeader(row)) {
            List<Row> restart = List.of(header, row);
            header = null;
            adopt(rows.start(restart, options));
            return false;
        }
        if (!current.stamps.read(row, stamp)) {
            passOver(current, row);
            return false;
        }
        if (footer != null) {
            Row stray = footer;
            footer = null;
            throw current.stamps.refusal(stray, "is not a date");
        }
        current.checkWidth(row);
        long instant = instant(current.stamps, row);
        StandingQuotes.Sides sides = standing.of(current.instrument(row));
        double newBid = current.keepsBid(row) ? sides.bid : current.bid(row);
        double newAsk = current.keepsAsk(row) ? sides.ask : current.ask(row);
        if (watch != null) {
            watch.add(row, instant, false, newBid);
            watch.check(false);
        }
        if (current.hasPrice(row)) {
            sides.bid = newBid;
            sides.ask = newAsk;
        }
        bid = newBid;
        ask = newAsk;
        instrument = current.instrument(row);
        quoted = row;
        line = row.line();
        clock.passed(instant);
        return true;
    }

    /** A row without a stamp is a header, which may rearrange the columns, or a footer, or else an error. */
    private void passOver(QuoteColumns current, Row row) {
        if (current.layout.repeatsHeader(row)) {
            footer = null;
        } else if (TableLayout.isPriceHeader(row)) {
            footer = null;
            header = row;
        } else if (current.layout.isSummary(row)
                || (!current.hasPrice(row) && !row.cell(0).matches("\\d.*"))) {
            footer = footer == null ? row : footer;
        } else {
            throw current.stamps.refusal(row, "is not a date");
        }
    }

    private long instant(StampFormat format, Row row) throws IOException {
        if (stamp.isOrderOpen() && order == null) {
            order = decideOrder(format, row);
        }
        long day = stamp.epochDay(order == null ? DateOrder.YMD : order);
        if (day == DateOrder.INVALID) {
            throw format.refusal(
                    row,
                    "is not a date"
                            + (stamp.isOrderOpen() && order != null
                                    ? " in the order " + order.flag() + "; see --date-order"
                                    : ""));
        }
        long local = day * DAY + stamp.nanoOfDay();
        long instant = stamp.hasOffset() ? local - stamp.offsetSeconds() * SECOND : clock.instant(local);
        if (instant == ZoneClock.NONE) {
            throw format.refusal(
                    row, "does not exist in " + clock.zone() + ", whose clocks go forward then; is the zone right?");
        }
        return instant;
    }

    /** A file is scanned ahead until its dates settle the order; a pipe has only the date in hand. */
    private DateOrder decideOrder(StampFormat format, Row row) throws IOException {
        DateOrderEvidence evidence = new DateOrderEvidence(null);
        if (!evidence.allows(stamp)) {
            throw format.refusal(row, "is not a date");
        }
        evidence.add(stamp, format.text(row));
        if (source.canReopen()) {
            try (OpenTable again = source.openQuotes(options)) {
                again.start(again.sample(), options);
                StampCell ahead = new StampCell();
                for (Row next = again.next(); next != null && !evidence.isSettled(); next = again.next()) {
                    if (next.line() > row.line()
                            && format.read(next, ahead)
                            && ahead.isOrderOpen()
                            && evidence.allows(ahead)) {
                        evidence.add(ahead, format.text(next));
                    }
                }
            }
        }
        return evidence.decideForGood();
    }

    @Override
    public void close() {
        if (table != null) {
            table.close();
        }
    }
}
