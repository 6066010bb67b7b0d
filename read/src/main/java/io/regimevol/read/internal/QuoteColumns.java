package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.NumberCell;
import io.regimevol.read.internal.cell.NumberCell.Mark;
import io.regimevol.read.internal.table.BarColumns;
import io.regimevol.read.internal.table.Column;
import io.regimevol.read.internal.table.ColumnChoice;
import io.regimevol.read.internal.table.ColumnChooser;
import io.regimevol.read.internal.table.ColumnRole;
import io.regimevol.read.internal.table.StampFormat;
import io.regimevol.read.internal.table.TableLayout;
import io.regimevol.read.internal.text.Row;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the parts of a quote stand in a row, and how its prices are written. */
public final class QuoteColumns {
    public final TableLayout layout;
    public final StampFormat stamps;

    private final Column bid;
    private final Column ask;
    private final @Nullable Column instrument;

    /** A bar's high and low, or none. */
    private final List<Column> bar = new ArrayList<>();

    private final List<Column> regressors = new ArrayList<>();
    private final NumberCell number = new NumberCell();
    private final MissingCodes codes;
    private Mark mark;

    /** Without a header, the {@code remembered} {@link #indexes} of the same stream apply, if they fit. */
    public QuoteColumns(TableLayout layout, ReadSettings options, List<Integer> remembered) {
        this.layout = layout;
        StampFormat found = layout.stamps();
        if (found == null) {
            throw new BadInputException("line " + layout.body().getFirst().line()
                    + ": quotes need a date and time, and no column holds one; name it with --date-column");
        }
        stamps = found;
        codes = new MissingCodes(options.missing, layout.above());
        Mark given = options.decimal;
        mark = given == Mark.NONE ? OpenTable.likelyMark(layout) : given;
        List<Column> all = layout.columns();
        if (!layout.hasHeader() && fits(remembered, all.size())) {
            bid = all.get(remembered.get(1));
            ask = all.get(remembered.get(2));
            instrument = remembered.get(3) < 0 ? null : all.get(remembered.get(3));
            for (int i = 4; i < remembered.size(); i++) {
                if (remembered.get(i) >= 0) {
                    (i < 6 ? bar : regressors).add(all.get(remembered.get(i)));
                }
            }
            if (regressors.size() != layout.words(options.regressors).size()) {
                throw new BadInputException("the saved stream read " + regressors.size() + " regressor(s)");
            }
            return;
        }
        for (String word : layout.words(options.regressors)) {
            regressors.add(layout.named("--regressors", word));
        }
        ColumnChooser chooser = new ColumnChooser(layout, false, regressors);
        List<Column> prices = options.columns == null
                ? chooser.quote()
                : layout.words(options.columns).stream()
                        .flatMap(word -> chooser.named(word).columns().stream())
                        .toList();
        if (prices.size() > 2) {
            throw chooser.choose("a quote is one price, or a bid and an ask");
        }
        bid = prices.getFirst();
        ask = prices.getLast();
        if (options.highAndLow != null) {
            layout.words(options.highAndLow).forEach(word -> bar.add(layout.named("--high-low", word)));
            if (bar.size() != 2 || prices.size() > 1) {
                throw new BadInputException("--high-low takes two columns, the high and the low, beside one close");
            }
        } else if (prices.size() == 1) {
            bar.addAll(BarColumns.highAndLow(layout, chooser, ColumnChoice.of(bid)));
        }
        List<Column> named = layout.instruments(options.symbolColumn);
        instrument = named.isEmpty() ? null : named.getFirst();
    }

    /** Null where the instruments are known, or no column could name them. */
    @Nullable
    public InstrumentWatch watch(ReadSettings options) {
        if (instrument != null || options.symbolColumn != null) {
            return null;
        }
        InstrumentWatch watch = new InstrumentWatch(layout, List.of(bid, ask), "--instrument");
        return watch.isIdle() ? null : watch;
    }

    private static boolean fits(List<Integer> indexes, int width) {
        return indexes.size() >= 4
                && indexes.getFirst() == width
                && indexes.stream().skip(1).allMatch(index -> index < width)
                && indexes.stream().limit(3).allMatch(index -> index >= 0);
    }

    /** The width, and the places of the bid, the ask and the instrument; then of any high, low and regressors. */
    public List<Integer> indexes() {
        List<Integer> indexes = new ArrayList<>(List.of(
                layout.columns().size(), bid.index(), ask.index(), instrument == null ? -1 : instrument.index()));
        if (bar.isEmpty() && !regressors.isEmpty()) {
            indexes.addAll(List.of(-1, -1));
        }
        bar.forEach(column -> indexes.add(column.index()));
        regressors.forEach(column -> indexes.add(column.index()));
        return indexes;
    }

    /** Whether the price's title says that it is a return. */
    public boolean holdsReturns() {
        return bid.role() == ColumnRole.RETURN || bid.role() == ColumnRole.VARIANCE;
    }

    public boolean isBar() {
        return !bar.isEmpty();
    }

    public double high(Row row) {
        return price(row, bar.getFirst());
    }

    public double low(Row row) {
        return price(row, bar.getLast());
    }

    public double regressor(Row row, int number) {
        return price(row, regressors.get(number));
    }

    public String description() {
        return bid.equals(ask) ? bid.name() : bid.name() + " and " + ask.name();
    }

    public boolean hasPrice(Row row) {
        return !row.cell(bid.index()).isEmpty() || !row.cell(ask.index()).isEmpty();
    }

    /** A short row is what a writer that died leaves, and its last number may be cut too. */
    public void checkWidth(Row row) {
        if (layout.checkWidth(row)) {
            throw new BadInputException(layout.describeShort(row));
        }
    }

    /** Whether a tick changes the ask alone. */
    public boolean keepsBid(Row row) {
        return row.cell(bid.index()).isEmpty() && !Double.isNaN(ask(row));
    }

    public boolean keepsAsk(Row row) {
        return row.cell(ask.index()).isEmpty() && !Double.isNaN(bid(row));
    }

    public double bid(Row row) {
        return price(row, bid);
    }

    public double ask(Row row) {
        return price(row, ask);
    }

    @Nullable
    public String instrument(Row row) {
        return instrument == null ? null : row.cell(instrument.index());
    }

    private double price(Row row, Column column) {
        String text = row.cell(column.index());
        if (!number.parse(text)) {
            if (Cells.isMissing(text) || codes.has(text)) {
                return Double.NaN;
            }
            throw refusal(row, column, "is not a number");
        }
        if (codes.has(number.value())) {
            return Double.NaN;
        }
        Mark shown = number.mark();
        if (shown == Mark.POINT || shown == Mark.COMMA) {
            if (mark != Mark.NONE && mark != shown) {
                throw refusal(row, column, "has another decimal mark than the quotes before it; see --decimal");
            }
            mark = shown;
        }
        if (shown == Mark.COMMA_OR_THOUSANDS && mark == Mark.NONE) {
            throw refusal(
                    row, column, "could have decimals or thousands; settle it with --decimal point or --decimal comma");
        }
        boolean thousands = shown == (mark == Mark.COMMA ? Mark.POINT_OR_THOUSANDS : Mark.COMMA_OR_THOUSANDS);
        return thousands ? Math.rint(number.value() * 1000) : number.value();
    }

    private static BadInputException refusal(Row row, Column column, String cause) {
        return new BadInputException(column.describe(row) + " " + cause);
    }
}
