package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.Cells;
import io.regimevol.cli.input.table.Choice;
import io.regimevol.cli.input.table.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes one series out of loaded tables, and keeps the account of what was read. */
final class SeriesBuilder {
    private final ReadOptions options;
    private final boolean realized;
    private final @Nullable Period from;
    private final @Nullable Period to;
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Integer> skipped = new LinkedHashMap<>();
    private @Nullable InputKind kind;
    private boolean reversed;

    SeriesBuilder(ReadOptions options, boolean realized) {
        this.options = options;
        this.realized = realized;
        from = options.from == null ? null : Period.parse(options.from, "--from");
        to = options.to == null ? null : Period.parse(options.to, "--to");
        if (from != null && to != null && from.first() > to.last()) {
            throw new BadInputException("--from " + options.from + " is later than --to " + options.to);
        }
        if (realized && options.kind == InputKind.PRICES) {
            throw new BadInputException("this model takes realized variance and returns, not --input prices; "
                    + "'regimevol realized' makes them from quotes");
        }
    }

    /** A file's complete rows, oldest first. */
    Frame ordered(LoadedTable table, List<Choice> choices, boolean shared) {
        Frame frame = table.frame(choices, shared, warnings);
        if (frame.stamps == null && (from != null || to != null)) {
            throw new BadInputException("--from and --to need dates, and the file has none");
        }
        for (int c = 0; c < choices.size(); c++) {
            Frame.Values column = frame.columns.get(c);
            if (IntStream.range(0, frame.size()).allMatch(row -> Double.isNaN(column.get(row)))) {
                throw new BadInputException("the column " + Cells.quote(column.name()) + " has no values");
            }
            InputKind found =
                    realized ? InputKind.RETURNS : Plausibility.kind(column, frame.size(), options.kind, warnings);
            if (kind != null && kind != found) {
                throw new BadInputException(
                        Cells.quote(column.name()) + " holds " + word(found) + " and the column before it " + word(kind)
                                + "; choose columns of one kind, or settle it with --input");
            }
            kind = found;
            if (found == InputKind.PRICES || (realized && c == 0)) {
                checkSigns(table, frame, column, choices.get(c));
            }
        }
        skip("commented out", table.commentRows());
        skip("in the footer", table.footerRows());
        skip("missing", frame.retain(frame::isComplete));
        if (frame.size() == 0) {
            throw new BadInputException("no row has a value in every chosen column");
        }
        if (frame.stamps != null) {
            Chronology chronology = new Chronology(frame, frame.stamps, warnings);
            reversed |= chronology.order();
            skip("repeated", chronology.settleRepeats(options.repeated));
        }
        return frame;
    }

    /** Runs while rows still have their lines. Dates that are not asked for may hold what they like. */
    private void checkSigns(LoadedTable table, Frame frame, Frame.Values column, Choice choice) {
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
                throw new BadInputException(
                        place + ": "
                                + (realized
                                        ? "the realized variance " + value
                                                + " is negative; the order is --column rv,return"
                                        : "the price " + value
                                                + " is not positive; leave the cell empty if it is missing, or use --input returns for returns"));
            }
        }
    }

    void skip(String reason, int rows) {
        if (rows > 0) {
            skipped.merge(reason, rows, Integer::sum);
        }
    }

    /** Selects the dates, turns prices into returns, and says what was read. */
    Series finish(Frame frame, String source, Consumer<String> notes) {
        boolean prices = kind == InputKind.PRICES;
        select(frame, prices ? 1 : 0);
        double[] firstPrices = new double[frame.columns.size()];
        Arrays.fill(firstPrices, Double.NaN);
        double[] lastPrices = firstPrices.clone();
        for (int c = 0; c < firstPrices.length; c++) {
            Frame.Values column = frame.columns.get(c);
            if (prices) {
                firstPrices[c] = column.get(0);
                lastPrices[c] = column.get(frame.size() - 1);
                toReturns(frame, column);
            } else if (column.role() != Role.VARIANCE && !(realized && c == 0)) {
                Plausibility.checkReturns(frame, column, warnings);
            }
        }
        if (prices) {
            frame.retain(row -> row > 0);
        }
        Series series = new Series(frame, firstPrices, lastPrices);
        notes.accept(source + ": " + account(series));
        warnings.forEach(warning -> notes.accept("warning: " + source + ": " + warning));
        return series;
    }

    /** Keeps the rows in the period, and the {@code lead} rows before them that the first return needs. */
    private void select(Frame frame, int lead) {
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
        int start = first - lead;
        int stop = end;
        frame.retain(row -> row >= start && row < stop);
    }

    private void toReturns(Frame frame, Frame.Values column) {
        if (!(column.get(0) > 0)) {
            throw new BadInputException("the price " + column.get(0) + " of " + Cells.quote(column.name()) + " "
                    + frame.where(0) + " is not positive");
        }
        Plausibility.checkPrices(frame, column, warnings);
        for (int row = frame.size() - 1; row > 0; row--) {
            double percent = 100 * Math.log(column.get(row) / column.get(row - 1));
            if (!Double.isFinite(percent)) {
                throw new BadInputException(
                        "the return of " + Cells.quote(column.name()) + " " + frame.where(row) + " is not finite");
            }
            column.numbers().setDouble(row, percent);
        }
    }

    private boolean isEarly(Frame frame, int row) {
        return from != null && frame.stamps != null && frame.stamps.isBefore(row, from);
    }

    private boolean isLate(Frame frame, int row) {
        return to != null && frame.stamps != null && frame.stamps.isAfter(row, to);
    }

    private String account(Series series) {
        int rows = skipped.values().stream().mapToInt(Integer::intValue).sum();
        String reasons = skipped.entrySet().stream()
                .map(e -> e.getValue() + " " + e.getKey())
                .collect(Collectors.joining(", ", " (", ")"));
        return "read " + Cells.list(series.names()) + " as " + (series.fromPrices() ? "prices" : "returns")
                + (options.kind == null && !realized ? " (inferred)" : "") + ": "
                + (series.fromPrices() ? (series.size() + 1) + " prices, " : "") + series.size()
                + (series.size() == 1 ? " return, " : " returns, ")
                + (series.hasDates() ? series.label(0) + " to " + series.label(series.size() - 1) : "no dates")
                + (reversed ? " (the file is newest first)" : "") + ", "
                + rows + (rows == 1 ? " row" : " rows") + " skipped" + (rows > 0 ? reasons : "");
    }

    private static String word(InputKind kind) {
        return kind == InputKind.PRICES ? "prices" : "returns";
    }
}
