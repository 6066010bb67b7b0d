package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** At least one row of finite returns, oldest first. Immutable: arrays are handed out as copies. */
public final class Series {
    private final List<String> names;
    private final double[][] returns;
    private final @Nullable Stamps stamps;
    private final double @Nullable [] firstPrices;
    private final double @Nullable [] lastPrices;

    Series(
            List<String> names,
            double[][] returns,
            @Nullable Stamps stamps,
            double @Nullable [] firstPrices,
            double @Nullable [] lastPrices) {
        this.names = List.copyOf(names);
        this.returns = returns;
        this.stamps = stamps;
        this.firstPrices = firstPrices;
        this.lastPrices = lastPrices;
    }

    public List<String> names() {
        return names;
    }

    /** The number of columns. */
    public int width() {
        return returns.length;
    }

    /** The number of rows. */
    public int size() {
        return returns[0].length;
    }

    /** Every return, as {@code [column][row]}. */
    public double[][] returns() {
        double[][] copy = new double[width()][];
        for (int column = 0; column < copy.length; column++) {
            copy[column] = returns(column);
        }
        return copy;
    }

    public double[] returns(int column) {
        return returns[column].clone();
    }

    /** Whether the file held prices, so that the returns are percent log returns. */
    public boolean fromPrices() {
        return lastPrices != null;
    }

    /** The price before the first return, or NaN if the file held returns. */
    public double firstPrice(int column) {
        return firstPrices == null ? Double.NaN : firstPrices[column];
    }

    /** The price that ends the last return, or NaN if the file held returns. */
    public double lastPrice(int column) {
        return lastPrices == null ? Double.NaN : lastPrices[column];
    }

    public boolean hasDates() {
        return stamps != null;
    }

    /** A row's ISO date, with the time if the file has times; without dates, its number counted from 1. */
    public String label(int row) {
        return stamps == null ? Integer.toString(row + 1) : stamps.label(row);
    }

    /** A row's time since 1970; a stamp without an offset counts as UTC. Refuses a series without dates. */
    public long epochNanos(int row) {
        if (stamps == null) {
            throw new BadInputException("the file has no dates");
        }
        return stamps.epochNanos(row);
    }

    /**
     * Counts the rows up to and including a date as a user typed it; in a series without dates, a row number.
     *
     * @param flag the option that gave the date, for messages
     */
    public int countThrough(String date, String flag) {
        if (stamps != null) {
            return stamps.countThrough(Period.parse(date, flag));
        }
        if (!date.matches("\\d{1,9}")) {
            throw new BadInputException(
                    "the file has no dates, so " + flag + " takes a row number, not '" + date + "'");
        }
        return Math.min(Integer.parseInt(date), size());
    }
}
