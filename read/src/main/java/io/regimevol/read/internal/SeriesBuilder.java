package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Spelling;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.ColumnChoice;
import io.regimevol.read.internal.table.ColumnRole;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes one series out of loaded tables, and keeps the account of what was read. */
public final class SeriesBuilder {
    private final ReadSettings options;
    private final boolean realized;
    private final @Nullable DateRange from;
    private final @Nullable DateRange to;
    private final Remarks remarks = new Remarks();
    private final List<String> warnings = remarks.warnings;
    private final Map<String, Integer> skipped = new LinkedHashMap<>();
    private @Nullable ValueKind kind;
    private boolean reversed;

    public SeriesBuilder(ReadSettings options, boolean realized) {
        this.options = options;
        this.realized = realized;
        from = options.from == null ? null : DateRange.parse(options.from, "--from");
        to = options.to == null ? null : DateRange.parse(options.to, "--to");
        if (from != null && to != null && from.first() > to.last()) {
            throw new BadInputException("--from " + options.from + " is later than --to " + options.to);
        }
        if (realized && options.kind != null && options.kind != ValueKind.RETURNS) {
            throw new BadInputException("this model takes realized variance and returns, not --input "
                    + options.kind.word() + "; " + "'regimevol realized' makes them from quotes");
        }
    }

    /** A file's complete rows, oldest first. */
    public SeriesRows ordered(LoadedTable table, List<ColumnChoice> choices, SideColumns side, boolean shared) {
        SeriesRows frame = table.frame(choices, side, shared, warnings);
        if (frame.stamps == null && (from != null || to != null)) {
            throw new BadInputException("--from and --to need dates, and the file has none");
        }
        for (int c = 0; c < choices.size(); c++) {
            SeriesRows.Values column = frame.columns.get(c);
            requireValues(frame, column);
            if (options.unsigned) {
                if (realized || options.kind == ValueKind.RETURNS || column.role() == ColumnRole.RETURN) {
                    throw new BadInputException(
                            "--unsigned is for prices, and " + Cells.quote(column.name()) + " is read as returns");
                }
                NonPositivePrices.drop(frame, column);
            }
            ValueKind found =
                    realized ? ValueKind.RETURNS : Plausibility.kind(column, frame.size(), options.kind, warnings);
            if (kind != null && kind != found) {
                throw new BadInputException(
                        Cells.quote(column.name()) + " holds " + found.word() + " and the column before it "
                                + kind.word() + "; choose columns of one kind, or settle it with --input");
            }
            kind = found;
            if (found == ValueKind.PRICES || (realized && c == 0)) {
                checkSigns(table, frame, column, choices.get(c));
            }
        }
        skip("commented out", table.classifier.commentRows);
        skip("in the footer", table.classifier.footerRows);
        skip("missing", frame.dropIncomplete());
        if (frame.size() == 0) {
            throw new BadInputException("no row has a value in every chosen column");
        }
        if (frame.stamps != null) {
            Chronology chronology = new Chronology(frame, frame.stamps, warnings);
            boolean newestFirst = chronology.order();
            if (options.rowOrder != null && newestFirst != (options.rowOrder == ReadSettings.RowOrder.NEWEST_FIRST)) {
                throw new BadInputException(
                        "the dates contradict --row-order " + Spelling.word(options.rowOrder) + "; leave it out");
            }
            reversed |= newestFirst;
            skip("repeated", chronology.settleRepeats(options.repeated, table.joinsTables()));
        } else if (options.rowOrder == ReadSettings.RowOrder.NEWEST_FIRST) {
            frame.reverse();
            reversed = true;
        }
        return frame;
    }

    private static void requireValues(SeriesRows frame, SeriesRows.Values column) {
        for (int row = 0; row < frame.size(); row++) {
            if (!Double.isNaN(column.get(row))) {
                return;
            }
        }
        throw new BadInputException("the column " + Cells.quote(column.name()) + " has no values");
    }

    /** Runs while rows still have their lines. Dates that are not asked for may hold what they like. */
    private void checkSigns(LoadedTable table, SeriesRows frame, SeriesRows.Values column, ColumnChoice choice) {
        long negative = realized
                ? IntStream.range(0, frame.size())
                        .filter(row -> column.get(row) < 0)
                        .count()
                : 0;
        // A model of levels can simulate a few negative values; returns in the wrong column are negative half the time.
        if (negative > 0 && 4 * negative < frame.size()) {
            warnings.add(negative + " of the realized variances are negative, which no measured one can be");
            return;
        }
        for (int row = 0; row < frame.size(); row++) {
            double value = column.get(row);
            if ((realized ? value < 0 : value <= 0) && !isEarly(frame, row) && !isLate(frame, row)) {
                String place = choice.columns().size() > 1
                        ? "line " + table.line(row) + ", " + choice.name()
                        : choice.columns().getFirst().place(table.line(row));
                throw new BadInputException(place + ": "
                        + (realized
                                ? "the realized variance " + value + " is negative; the order is --column rv,return"
                                : "the price " + value + " is not positive; "
                                        + NonPositivePrices.advice(frame, column, row)));
            }
        }
    }

    public void skip(String reason, int rows) {
        if (rows > 0) {
            skipped.put(reason, skipped.getOrDefault(reason, 0) + rows);
        }
    }

    /** Selects the dates, turns prices into returns, and says what was read. */
    public CheckedReturns finish(SeriesRows frame, boolean rangeRequired, String source, Consumer<String> notes) {
        ValueKind found = Objects.requireNonNull(kind);
        select(frame, found == ValueKind.RETURNS ? 0 : 1);
        Repairs repairs = new Repairs(frame, found, options, remarks);
        skip("filled in", repairs.settleFilledRows());
        CheckedReturns returns = repairs.toReturns(realized, rangeRequired);
        notes.accept(source + ": " + account(frame) + beside(returns));
        remarks.tell(source, notes);
        return returns;
    }

    /** Keeps the rows in the period, and the {@code lead} rows before them that the first return needs. */
    private void select(SeriesRows frame, int lead) {
        if (frame.size() <= lead) {
            throw new BadInputException("there is only one price, and a return needs two");
        }
        int first = lead;
        while (first < frame.size() && isEarly(frame, first)) {
            first++;
        }
        int end = frame.size();
        while (end > first && isLate(frame, end - 1)) {
            end--;
        }
        if (first == end) {
            throw new BadInputException("no return lies within --from and --to; the file's run from "
                    + frame.label(lead) + " to " + frame.label(frame.size() - 1));
        }
        frame.keep(first - lead, end);
    }

    private boolean isEarly(SeriesRows frame, int row) {
        return from != null && frame.stamps != null && frame.stamps.isBefore(row, from);
    }

    private boolean isLate(SeriesRows frame, int row) {
        return to != null && frame.stamps != null && frame.stamps.isAfter(row, to);
    }

    private static String beside(CheckedReturns returns) {
        StringBuilder text = new StringBuilder();
        for (CheckedReturns.Column column : returns.columns()) {
            if (column.holds() == Spec.Observed.RANGE || column.holds() == Spec.Observed.REGRESSOR) {
                text.append(text.isEmpty() ? "; with the " : ", the ")
                        .append(column.holds() == Spec.Observed.RANGE ? "" : "regressor ")
                        .append(column.values().name());
            }
        }
        return text.toString();
    }

    private String account(SeriesRows series) {
        int rows = 0;
        List<String> reasons = new ArrayList<>();
        for (Map.Entry<String, Integer> reason : skipped.entrySet()) {
            rows += reason.getValue();
            reasons.add(reason.getValue() + " " + reason.getKey());
        }
        boolean differences = kind == ValueKind.DIFFERENCES;
        return "read " + Cells.list(series.names()) + " as " + (kind == ValueKind.RETURNS ? "returns" : "prices")
                + (options.kind == null && !realized ? " (inferred)" : "") + ": "
                + (kind == ValueKind.RETURNS ? "" : (series.size() + 1) + " prices, ") + series.size()
                + (differences ? " difference" : " return") + (series.size() == 1 ? "" : "s")
                + (differences ? " in the prices' own unit, " : ", ")
                + (series.stamps != null ? series.label(0) + " to " + series.label(series.size() - 1) : "no dates")
                + (reversed ? " (the file is newest first)" : "") + ", "
                + rows + (rows == 1 ? " row" : " rows") + " skipped"
                + (rows > 0 ? " (" + String.join(", ", reasons) + ")" : "");
    }
}
