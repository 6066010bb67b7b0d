package io.regimevol.read.internal;

/** Deals with prices that are not positive, and finds the advice that fits them. */
final class NonPositivePrices {
    /** Beside its neighbour, a price whose sign is only a mark differs by less than this share. */
    private static final double SAME_SIZE = 0.25;

    private NonPositivePrices() {}

    static void drop(SeriesRows frame, SeriesRows.Values prices) {
        for (int row = 0; row < frame.size(); row++) {
            prices.set(row, Math.abs(prices.get(row)));
        }
    }

    /** What to do about the price in a row. */
    static String advice(SeriesRows frame, SeriesRows.Values prices, int row) {
        String differences = "--input differences takes the changes of a spread, or of a price that can be negative";
        int negative = 0;
        int flips = 0;
        int marks = 0;
        double previous = Double.NaN;
        for (int i = 0; i < frame.size(); i++) {
            double price = prices.get(i);
            negative += price < 0 ? 1 : 0;
            if (price * previous < 0) {
                flips++;
                marks += Math.abs(price / previous + 1) < SAME_SIZE ? 1 : 0;
            }
            previous = price == 0 || Double.isNaN(price) ? previous : price;
        }
        if (flips > 0 && marks >= 0.9 * flips) {
            return prices.get(row) == 0
                    ? "give --unsigned --missing 0 if a minus marks a bid/ask average and 0 a missing price, as in CRSP's files"
                    : "the sign changes and the size does not, so give --unsigned if a minus marks a bid/ask average, as in CRSP's files";
        }
        double step = TypicalSizes.step(prices, frame.size(), false);
        double level = TypicalSizes.size(prices, 0, frame.size());
        if (negative == 0 && !(level < 20 * step)) {
            return "give --missing 0 if it marks a missing price; otherwise " + differences;
        }
        if (step > 0.7 * level) {
            return "give --input returns if the column holds returns; otherwise " + differences;
        }
        return differences + (negative == 0 ? "; --missing 0 skips such rows" : "");
    }
}
