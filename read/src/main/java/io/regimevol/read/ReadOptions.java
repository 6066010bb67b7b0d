package io.regimevol.read;

import static io.regimevol.read.internal.ReadSettings.choice;

import io.regimevol.read.internal.ReadSettings;
import io.regimevol.read.internal.ReadSettings.Cycle;
import io.regimevol.read.internal.ReadSettings.Fill;
import io.regimevol.read.internal.ReadSettings.Gap;
import io.regimevol.read.internal.ReadSettings.Repeated;
import io.regimevol.read.internal.ReadSettings.RowOrder;
import io.regimevol.read.internal.cell.DateOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which part of a file to read, and what settles its ambiguities. Immutable and thread-safe.
 *
 * <p>Refusals and warnings name the command line's flags. Each flag is the method of the same name, and takes the same
 * words: {@code --date-order dmy} is {@code withDateOrder("dmy")}. {@code --column A,B} is {@code
 * withColumns(List.of("A", "B"))}. Null restores the default, under which the reader infers, warns or refuses. A word
 * that is not among a method's choices gets a {@link io.regimevol.BadInputException}.
 */
public final class ReadOptions {
    final ReadSettings settings;

    private ReadOptions(ReadSettings settings) {
        this.settings = settings;
    }

    public static ReadOptions defaults() {
        return new ReadOptions(new ReadSettings());
    }

    /** The columns to read, by name or by number from 1, in place of the usual price column or bid and ask. */
    public ReadOptions withColumns(@Nullable List<String> columns) {
        ReadSettings copy = settings.clone();
        copy.columns = columns == null ? null : List.copyOf(columns);
        return new ReadOptions(copy);
    }

    /** The columns of each period's high and low, where their titles do not say. */
    public ReadOptions withHighLow(@Nullable List<String> highAndLow) {
        ReadSettings copy = settings.clone();
        copy.highAndLow = highAndLow == null ? null : List.copyOf(highAndLow);
        return new ReadOptions(copy);
    }

    /** Columns of outside variables, each taken as it is from the row of the return. They follow the returns. */
    public ReadOptions withRegressors(@Nullable List<String> regressors) {
        ReadSettings copy = settings.clone();
        copy.regressors = regressors == null ? List.of() : List.copyOf(regressors);
        return new ReadOptions(copy);
    }

    /** The date of the first return to use, such as {@code 2003}, {@code 2003-10-30} or {@code 2003-10-30T17:00}. */
    public ReadOptions withFrom(@Nullable String from) {
        ReadSettings copy = settings.clone();
        copy.from = from;
        return new ReadOptions(copy);
    }

    /** The date of the last return to use, in the same forms. A year or a month is included whole. */
    public ReadOptions withTo(@Nullable String to) {
        ReadSettings copy = settings.clone();
        copy.to = to;
        return new ReadOptions(copy);
    }

    /** What the numbers are, in place of what their title and size suggest. */
    public ReadOptions withInput(@Nullable InputKind kind) {
        ReadSettings copy = settings.clone();
        copy.kind = kind == null ? null : kind.internal;
        return new ReadOptions(copy);
    }

    /** Which rows to keep where one date has different values: {@code first}, {@code last} or {@code all}. */
    public ReadOptions withRepeated(@Nullable String repeated) {
        ReadSettings copy = settings.clone();
        copy.repeated = choice("--repeated", repeated, Repeated.values());
        return new ReadOptions(copy);
    }

    /** The instrument whose rows are read, where a column names several. */
    public ReadOptions withSymbol(@Nullable String symbol) {
        ReadSettings copy = settings.clone();
        copy.symbol = symbol;
        return new ReadOptions(copy);
    }

    /** Which table to read, counted from 1, where several stand below each other. */
    public ReadOptions withTable(@Nullable Integer table) {
        ReadSettings copy = settings.clone();
        copy.table = table;
        return new ReadOptions(copy);
    }

    /** Which way the rows of a file without dates run: {@code oldest-first} or {@code newest-first}. */
    public ReadOptions withRowOrder(@Nullable String rowOrder) {
        ReadSettings copy = settings.clone();
        copy.rowOrder = choice("--row-order", rowOrder, RowOrder.values());
        return new ReadOptions(copy);
    }

    /** Whether to drop the minus sign by which CRSP marks a bid/ask average. */
    public ReadOptions withUnsigned(boolean unsigned) {
        ReadSettings copy = settings.clone();
        copy.unsigned = unsigned;
        return new ReadOptions(copy);
    }

    /** The order of day, month and year where the dates leave it open: {@code dmy}, {@code mdy} or {@code ymd}. */
    public ReadOptions withDateOrder(@Nullable String dateOrder) {
        ReadSettings copy = settings.clone();
        copy.dateOrder = dateOrder == null ? null : DateOrder.named(dateOrder);
        return new ReadOptions(copy);
    }

    /** The column of dates, by name or by number from 1, or {@code none}. */
    public ReadOptions withDateColumn(@Nullable String dateColumn) {
        ReadSettings copy = settings.clone();
        copy.dateColumn = dateColumn;
        return new ReadOptions(copy);
    }

    /** The decimal mark, where the numbers leave it open: {@code point} or {@code comma}. */
    public ReadOptions withDecimal(@Nullable String decimal) {
        ReadSettings copy = settings.clone();
        copy.decimal = ReadSettings.decimalMark(decimal);
        return new ReadOptions(copy);
    }

    /** What separates cells: {@code comma}, {@code semicolon}, {@code tab}, {@code space} or one character. */
    public ReadOptions withSeparator(@Nullable String separator) {
        ReadSettings copy = settings.clone();
        copy.separator = separator;
        return new ReadOptions(copy);
    }

    /** The character set, such as {@code windows-1251}. */
    public ReadOptions withEncoding(@Nullable String encoding) {
        ReadSettings copy = settings.clone();
        copy.encoding = encoding;
        return new ReadOptions(copy);
    }

    /** The sheet of a workbook, or the file in a zip archive. */
    public ReadOptions withSheet(@Nullable String sheet) {
        ReadSettings copy = settings.clone();
        copy.sheet = sheet;
        return new ReadOptions(copy);
    }

    /** The column that names each row's instrument, by name or by number from 1, or {@code none}. */
    public ReadOptions withSymbolColumn(@Nullable String symbolColumn) {
        ReadSettings copy = settings.clone();
        copy.symbolColumn = symbolColumn;
        return new ReadOptions(copy);
    }

    /** What else marks a missing value, such as {@code -999}; or {@code none}. */
    public ReadOptions withMissing(@Nullable List<String> missing) {
        ReadSettings copy = settings.clone();
        copy.missing = missing == null ? null : List.copyOf(missing);
        return new ReadOptions(copy);
    }

    /** Whether a long gap in the dates counts as {@code elapsed} time, or as one period ({@code keep}). */
    public ReadOptions withGaps(@Nullable String gaps) {
        ReadSettings copy = settings.clone();
        copy.gaps = choice("--gaps", gaps, Gap.values());
        return new ReadOptions(copy);
    }

    /** Whether to {@code drop} or {@code keep} rows that only repeat a price, as on filled weekends. */
    public ReadOptions withFilled(@Nullable String filled) {
        ReadSettings copy = settings.clone();
        copy.filled = choice("--filled", filled, Fill.values());
        return new ReadOptions(copy);
    }

    /** Whether to {@code adjust} for the splits found, {@code keep} them, or adjust for {@code DATE=RATIO,...}. */
    public ReadOptions withSplits(@Nullable String splits) {
        ReadSettings copy = settings.clone();
        copy.splits = splits;
        return new ReadOptions(copy);
    }

    /** Whether to {@code remove} or {@code keep} the usual size of intraday returns at each time of day. */
    public ReadOptions withDailyCycle(@Nullable String cycle) {
        ReadSettings copy = settings.clone();
        copy.cycle = choice("--daily-cycle", cycle, Cycle.values());
        return new ReadOptions(copy);
    }
}
