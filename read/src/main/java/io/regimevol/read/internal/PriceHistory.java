package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.DateOrder;
import io.regimevol.read.internal.cell.NumberCell;
import io.regimevol.read.internal.cell.StampCell;
import io.regimevol.read.internal.table.ColumnRole;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One instrument's returns, from times and prices that come as text in any order, as on Spark. No flag can settle an
 * ambiguity there, so a date that needs an order of day and month is refused, and so is a comma in a price.
 *
 * @param returns percent log returns, oldest first
 * @param first the time of the first return as it was written, which is that of the second price; likewise the last
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record PriceHistory(double[] returns, String first, String last) {
    /** Takes pairs of a time and a price. Skips empty prices and exact repeats, and refuses what else is amiss. */
    public static PriceHistory of(List<Map.Entry<String, String>> quotes) {
        StampCell stamp = new StampCell();
        NumberCell number = new NumberCell();
        LongColumn times = new LongColumn();
        LongColumn prices = new LongColumn();
        Map<Long, String> labels = new HashMap<>();
        int size = 0;
        for (Map.Entry<String, String> quote : quotes) {
            String time = quote.getKey().strip();
            if (!quote.getValue().isBlank()) {
                times.set(size, instant(stamp, time));
                // The label must not depend on the order in which two spellings of one instant arrive.
                labels.merge(times.get(size), time, (a, b) -> a.compareTo(b) <= 0 ? a : b);
                prices.setDouble(size++, price(number, quote.getValue().strip(), time));
            }
        }
        if (labels.size() < 2) {
            throw new BadInputException("the sample is too short: a return needs two prices");
        }
        // With offsets, all of them zero, no step back in time is taken for the end of summer time.
        Stamps stamps = new Stamps(times, new LongColumn(), true, false);
        SeriesRows rows =
                new SeriesRows(List.of(new SeriesRows.Values("price", ColumnRole.PRICE, false, prices)), stamps, size);
        Chronology chronology = new Chronology(rows, stamps, new ArrayList<>());
        chronology.order();
        int conflict = chronology.firstConflict();
        if (conflict >= 0) {
            throw new BadInputException("there are different prices at " + labels.get(times.get(conflict)));
        }
        chronology.settleRepeats(null, false);
        double[] returns = new double[rows.size() - 1];
        Arrays.setAll(returns, t -> Repairs.percentLogReturn(prices.getDouble(t), prices.getDouble(t + 1)));
        return new PriceHistory(
                returns,
                Objects.requireNonNull(labels.get(times.get(1))),
                Objects.requireNonNull(labels.get(times.get(returns.length))));
    }

    private static double price(NumberCell number, String text, String time) {
        if (!number.parse(text)
                || Double.isNaN(number.value())
                || text.contains(",")
                || number.grouped()
                || number.percent()) {
            throw new BadInputException("the price '" + text + "' at " + time + " is not a number");
        }
        if (!(number.value() > 0 && Double.isFinite(number.value()))) {
            throw new BadInputException("the price " + text + " at " + time + " is not positive and finite");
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
