package io.regimevol.read;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A seeded random walk of prices on weekdays from Monday 2 January 2023. */
final class RandomPrices {
    final double[] prices;
    final LocalDate[] dates;

    RandomPrices(int size, double start, long seed) {
        Random random = new Random(seed);
        prices = new double[size];
        dates = new LocalDate[size];
        double price = start;
        for (int i = 0; i < size; i++) {
            price *= Math.exp(0.01 * random.nextGaussian());
            prices[i] = Math.rint(price * 1e5) / 1e5;
            dates[i] = LocalDate.of(2023, 1, 2).plusDays(i / 5 * 7L + i % 5);
        }
    }

    double[] returns() {
        return IntStream.range(1, prices.length)
                .mapToDouble(i -> 100 * Math.log(prices[i] / prices[i - 1]))
                .toArray();
    }

    String date(int row, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(dates[row]);
    }

    /** A header, if it is not empty, and a line for each price. */
    String table(String header, IntFunction<String> line) {
        return (header.isEmpty() ? "" : header + "\n")
                + IntStream.range(0, prices.length).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    String newestFirst(String header, IntFunction<String> line) {
        return table(header, i -> line.apply(prices.length - 1 - i));
    }

    String csv() {
        return table("date,close", i -> dates[i] + "," + prices[i]);
    }
}
