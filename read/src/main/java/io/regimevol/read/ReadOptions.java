package io.regimevol.read;

import static io.regimevol.read.internal.ReadSettings.choice;

import io.regimevol.read.internal.ReadSettings;
import io.regimevol.read.internal.ReadSettings.Cycle;
import io.regimevol.read.internal.ReadSettings.Fill;
import io.regimevol.read.internal.ReadSettings.Gap;
import io.regimevol.read.internal.ReadSettings.Repeated;
import io.regimevol.read.internal.ReadSettings.RowOrder;
import io.regimevol.read.internal.ValueKind;
import io.regimevol.read.internal.cell.DateOrder;
import java.util.List;
import java.util.function.Consumer;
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
        return with(copy -> copy.columns = columns == null ? null : List.copyOf(columns));
    }

    /** The columns of each period's high and low, where their titles do not say. */
    public ReadOptions withHighLow(@Nullable List<String> highAndLow) {
        return with(copy -> copy.highAndLow = highAndLow == null ? null : List.copyOf(highAndLow));
    }

    /** Columns of outside variables, each taken as it is from the row of the return. They follow the returns. */
    public ReadOptions withRegressors(@Nullable List<String> regressors) {
        return with(copy -> copy.regressors = regressors == null ? List.of() : List.copyOf(regressors));
    }

    /** The date of the first return to use, such as {@code 2003}, {@code 2003-10-30} or {@code 2003-10-30T17:00}. */
    public ReadOptions withFrom(@Nullable String from) {
        return with(copy -> copy.from = from);
    }

    /** The date of the last return to use, in the same forms. A year or a month is included whole. */
    public ReadOptions withTo(@Nullable String to) {
        return with(copy -> copy.to = to);
    }

    /** What the numbers are, in place of what their title and size suggest. */
    public ReadOptions withInput(@Nullable InputKind kind) {
        return with(copy -> copy.kind = kind == null ? null : ValueKind.valueOf(kind.name()));
    }

    /** Which rows to keep where one date has different values: {@code first}, {@code last} or {@code all}. */
    public ReadOptions withRepeated(@Nullable String repeated) {
        return with(copy -> copy.repeated = choice("--repeated", repeated, Repeated.values()));
    }

    /** The instrument whose rows are read, where a column names several. */
    public ReadOptions withSymbol(@Nullable String symbol) {
        return with(copy -> copy.symbol = symbol);
    }

    /** Which table to read, counted from 1, where several stand below each other. */
    public ReadOptions withTable(@Nullable Integer table) {
        return with(copy -> copy.table = table);
    }

    /** Which way the rows of a file without dates run: {@code oldest-first} or {@code newest-first}. */
    public ReadOptions withRowOrder(@Nullable String rowOrder) {
        return with(copy -> copy.rowOrder = choice("--row-order", rowOrder, RowOrder.values()));
    }

    /** Whether to drop the minus sign by which CRSP marks a bid/ask average. */
    public ReadOptions withUnsigned(boolean unsigned) {
        return with(copy -> copy.unsigned = unsigned);
    }

    /** The order of day, month and year where the dates leave it open: {@code dmy}, {@code mdy} or {@code ymd}. */
    public ReadOptions withDateOrder(@Nullable String dateOrder) {
        return with(copy -> copy.dateOrder = dateOrder == null ? null : DateOrder.named(dateOrder));
    }

    /** The column of dates, by name or by number from 1, or {@code none}. */
    public ReadOptions withDateColumn(@Nullable String dateColumn) {
        return with(copy -> copy.dateColumn = dateColumn);
    }

    /** The decimal mark, where the numbers leave it open: {@code point} or {@code comma}. */
    public ReadOptions withDecimal(@Nullable String decimal) {
        return with(copy -> copy.decimal = ReadSettings.decimalMark(decimal));
    }

    /** What separates cells: {@code comma}, {@code semicolon}, {@code tab}, {@code space} or one character. */
    public ReadOptions withSeparator(@Nullable String separator) {
        return with(copy -> copy.separator = separator);
    }

    /** The character set, such as {@code windows-1251}. */
    public ReadOptions withEncoding(@Nullable String encoding) {
        return with(copy -> copy.encoding = encoding);
    }

    /** The sheet of a workbook, or the file in a zip archive. */
    public ReadOptions withSheet(@Nullable String sheet) {
        return with(copy -> copy.sheet = sheet);
    }

    /** The column that names each row's instrument, by name or by number from 1, or {@code none}. */
    public ReadOptions withSymbolColumn(@Nullable String symbolColumn) {
        return with(copy -> copy.symbolColumn = symbolColumn);
    }

    /** What else marks a missing value, such as {@code -999}; or {@code none}. */
    public ReadOptions withMissing(@Nullable List<String> missing) {
        return with(copy -> copy.missing = missing == null ? null : List.copyOf(missing));
    }

    /** Whether a long gap in the dates counts as {@code elapsed} time, or as one period ({@code keep}). */
    public ReadOptions withGaps(@Nullable String gaps) {
        return with(copy -> copy.gaps = choice("--gaps", gaps, Gap.values()));
    }

    /** Whether to {@code drop} or {@code keep} rows that only repeat a price, as on filled weekends. */
    public ReadOptions withFilled(@Nullable String filled) {
        return with(copy -> copy.filled = choice("--filled", filled, Fill.values()));
    }

    /** Whether to {@code adjust} for the splits found, {@code keep} them, or adjust for {@code DATE=RATIO,...}. */
    public ReadOptions withSplits(@Nullable String splits) {
        return with(copy -> copy.splits = splits);
    }

    /** Whether to {@code remove} or {@code keep} the usual size of intraday returns at each time of day. */
    public ReadOptions withDailyCycle(@Nullable String cycle) {
        return with(copy -> copy.cycle = choice("--daily-cycle", cycle, Cycle.values()));
    }

    private ReadOptions with(Consumer<ReadSettings> change) {
        return new ReadOptions(settings.changed(change));
    }
}
