package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.DateOrder;
import io.regimevol.read.internal.cell.NumberCell;
import io.regimevol.read.internal.cell.StampCell;
import io.regimevol.read.internal.table.ColumnRole;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One instrument's returns, from times and prices that come as text in any order, as on Spark. No flag can settle an
 * ambiguity there, so a date that needs an order of day and month is refused, and so is a comma in a price.
 * @param first the time of the first return as it was written, which is that of the second price; likewise the last
 * @param warnings the reader's doubts, such as a flawed bar
 */
public record PriceHistory(CheckedReturns checked, String first, String last, List<String> warnings) {
    /**
     * Takes rows of a time, a price, the cells of the measure and then the regressors. Skips empty prices and exact
     * repeats, and refuses what else is amiss.
     *
     * @param measure the titles of a high and a low, or of a realized variance in percent squared, or none
     * @param rangeRequired whether to refuse highs and lows that are no real ranges, and not just leave them out
     */
    public static PriceHistory of(
            List<List<String>> quotes, List<String> measure, List<String> regressors, boolean rangeRequired) {
        StampCell stamp = new StampCell();
        NumberCell number = new NumberCell();
        LongColumn times = new LongColumn();
        LongColumn prices = new LongColumn();
        List<SeriesRows.Values> beside = Stream.concat(measure.stream(), regressors.stream())
                .map(title -> new SeriesRows.Values(
                        title,
                        measure.equals(List.of(title)) ? ColumnRole.VARIANCE : ColumnRole.OTHER,
                        false,
                        new LongColumn()))
                .toList();
        Map<Long, String> labels = new HashMap<>();
        boolean dated = true;
        int size = 0;
        for (List<String> quote : quotes) {
            String time = quote.get(0).strip();
            if (!quote.get(1).isBlank()) {
                times.set(size, instant(stamp, time));
                dated &= !Long.toString(times.get(size)).equals(time);
                // The label must not depend on the order in which two spellings of one instant arrive.
                labels.merge(times.get(size), time, (a, b) -> a.compareTo(b) <= 0 ? a : b);
                prices.setDouble(size, price(number, quote.get(1).strip(), time));
                for (int c = 0; c < beside.size(); c++) {
                    String text = quote.get(2 + c).strip();
                    beside.get(c)
                            .set(
                                    size,
                                    text.isEmpty()
                                            ? Double.NaN
                                            : number(number, beside.get(c).name(), text, time));
                }
                size++;
            }
        }
        if (labels.size() < 2) {
            throw new BadInputException("the sample is too short: a return needs two prices");
        }
        // With offsets, all of them zero, no step back in time is taken for the end of summer time.
        Stamps stamps = new Stamps(times, new LongColumn(), true, false);
        List<SeriesRows.Values> price = List.of(new SeriesRows.Values("price", ColumnRole.PRICE, false, prices));
        List<SeriesRows.Values> bar = beside.subList(0, measure.size());
        List<SeriesRows.Values> outside = beside.subList(measure.size(), beside.size());
        SeriesRows rows = new SeriesRows(price, bar, outside, stamps, size);
        Chronology chronology = new Chronology(rows, stamps, new ArrayList<>());
        chronology.order();
        int conflict = chronology.firstConflict();
        if (conflict >= 0) {
            throw new BadInputException("there are different prices at " + labels.get(times.get(conflict)));
        }
        chronology.settleRepeats(null, false);
        String first = Objects.requireNonNull(labels.get(times.get(1)));
        String last = Objects.requireNonNull(labels.get(times.get(rows.size() - 1)));
        Remarks remarks = new Remarks();
        CheckedReturns checked = new Repairs(
                        dated ? rows : new SeriesRows(price, bar, outside, null, rows.size()),
                        ValueKind.PRICES,
                        asTheyAre(),
                        remarks)
                .toReturns(false, rangeRequired);
        remarks.warnings.addAll(remarks.notes);
        return new PriceHistory(checked, first, last, List.copyOf(remarks.warnings));
    }

    private static ReadSettings asTheyAre() {
        ReadSettings settings = new ReadSettings();
        settings.gaps = ReadSettings.Gap.KEEP;
        settings.splits = "keep";
        settings.cycle = ReadSettings.Cycle.KEEP;
        return settings;
    }

    private static double price(NumberCell number, String text, String time) {
        double price = number(number, "price", text, time);
        if (!(price > 0 && Double.isFinite(price))) {
            throw new BadInputException("the price " + text + " at " + time + " is not positive and finite");
        }
        return price;
    }

    private static double number(NumberCell number, String title, String text, String time) {
        if (!number.parse(text)
                || Double.isNaN(number.value())
                || text.contains(",")
                || number.grouped()
                || number.percent()) {
            throw new BadInputException("the " + title + " '" + text + "' at " + time + " is not a number");
        }
        return number.value();
    }

    /** Nanoseconds since 1970, in UTC without an offset. A whole number is kept as it is, since only its order matters. */
    private static long instant(StampCell stamp, String time) {
        long day = stamp.parse(time) && !stamp.isOrderOpen() ? stamp.epochDay(DateOrder.YMD) : DateOrder.INVALID;
        if (day != DateOrder.INVALID) {
            return day * StampCell.DAY + stamp.nanoOfDay() - stamp.offsetSeconds() * StampCell.SECOND;
        }
        try {
            return Long.parseLong(time);
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    "the time '" + time + "' is no ISO date or time from 1700 to 2250, and no whole number", e);
        }
    }
}
