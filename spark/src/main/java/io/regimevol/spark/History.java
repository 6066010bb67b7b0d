package io.regimevol.spark;

import io.regimevol.BadInputException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;

/** One instrument's prices in the order of time. */
final class History {
    private static final Pattern COUNT = Pattern.compile("-?\\d{1,19}");
    private static final int DATE_LENGTH = "2003-10-30".length();

    private record Quote(Instant order, String time, double price) {}

    private final List<Quote> quotes;

    private History(List<Quote> quotes) {
        this.quotes = quotes;
    }

    /** Reads rows of time and price as text. Skips empty prices and exact repeats, and refuses what else is amiss. */
    static History of(List<Row> rows) {
        List<Quote> sorted = new ArrayList<>();
        for (Row row : rows) {
            if (!row.isNullAt(1) && !row.getString(1).isBlank()) {
                String time = row.isNullAt(0) ? "" : row.getString(0).strip();
                sorted.add(new Quote(order(time), time, price(row.getString(1), time)));
            }
        }
        sorted.sort(Comparator.comparing(Quote::order).thenComparing(Quote::time));
        List<Quote> quotes = new ArrayList<>();
        for (Quote quote : sorted) {
            if (quotes.isEmpty() || !quote.order().equals(quotes.getLast().order())) {
                quotes.add(quote);
            } else if (quote.price() != quotes.getLast().price()) {
                throw new BadInputException("there are different prices at " + quote.time());
            }
        }
        if (quotes.size() < 2) {
            throw new BadInputException("the sample is too short: a return needs two prices");
        }
        return new History(quotes);
    }

    /** Percent log returns, computed as on the command line. */
    double[] returns() {
        double[] returns = new double[quotes.size() - 1];
        for (int t = 0; t < returns.length; t++) {
            returns[t] =
                    100 * Math.log(quotes.get(t + 1).price() / quotes.get(t).price());
        }
        return returns;
    }

    /** The time of the first return, which is that of the second price. */
    String first() {
        return quotes.get(1).time();
    }

    String last() {
        return quotes.getLast().time();
    }

    private static double price(String text, String time) {
        double price;
        try {
            price = new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadInputException("the price '" + text + "' at " + time + " is not a number", e);
        }
        if (!(price > 0 && Double.isFinite(price))) {
            throw new BadInputException("the price " + text + " at " + time + " is not positive and finite");
        }
        return price;
    }

    private static Instant order(String time) {
        try {
            if (COUNT.matcher(time).matches()) {
                // Only the order matters, so any unit will do.
                return Instant.ofEpochSecond(0, Long.parseLong(time));
            }
            if (time.length() <= DATE_LENGTH) {
                return LocalDate.parse(time).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(time.replace(' ', 'T'));
            ZoneOffset offset = parsed.query(TemporalQueries.offset());
            return LocalDateTime.from(parsed).toInstant(offset == null ? ZoneOffset.UTC : offset);
        } catch (DateTimeException | NumberFormatException e) {
            throw new BadInputException("the time '" + time + "' is no ISO date or time, and no whole number", e);
        }
    }
}
