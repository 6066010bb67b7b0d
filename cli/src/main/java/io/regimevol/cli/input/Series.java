package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** At least one row of finite returns, oldest first. Immutable: arrays are handed out as copies. */
public final class Series {
    private final Frame frame;
    private final double[] firstPrices;
    private final double[] lastPrices;

    /** Takes over a frame of returns; the prices are NaN if the file held none. */
    Series(Frame frame, double[] firstPrices, double[] lastPrices) {
        this.frame = frame;
        this.firstPrices = firstPrices;
        this.lastPrices = lastPrices;
    }

    public List<String> names() {
        return frame.columns.stream().map(Frame.Values::name).toList();
    }

    /** The number of columns. */
    public int width() {
        return frame.columns.size();
    }

    /** The number of rows. */
    public int size() {
        return frame.size();
    }

    /** Every return, as {@code [column][row]}. */
    public double[][] returns() {
        double[][] copy = new double[width()][];
        Arrays.setAll(copy, this::returns);
        return copy;
    }

    public double[] returns(int column) {
        double[] copy = new double[size()];
        Arrays.setAll(copy, frame.columns.get(column)::get);
        return copy;
    }

    /** One return, without the copy. */
    public double value(int column, int row) {
        return frame.columns.get(column).get(Objects.checkIndex(row, size()));
    }

    /** Whether the file held prices, so that the returns are percent log returns. */
    public boolean fromPrices() {
        return !Double.isNaN(lastPrices[0]);
    }

    /** The price before the first return, or NaN if the file held returns. */
    public double firstPrice(int column) {
        return firstPrices[column];
    }

    /** The price that ends the last return, or NaN if the file held returns. */
    public double lastPrice(int column) {
        return lastPrices[column];
    }

    public boolean hasDates() {
        return frame.stamps != null;
    }

    /** A row's ISO date, with the time if the file has times; without dates, its number counted from 1. */
    public String label(int row) {
        return frame.label(Objects.checkIndex(row, size()));
    }

    /** A row's time since 1970; a stamp without an offset counts as UTC. Refuses a series without dates. */
    public long epochNanos(int row) {
        if (frame.stamps == null) {
            throw new BadInputException("the file has no dates");
        }
        return frame.stamps.epochNanos(Objects.checkIndex(row, size()));
    }

    /**
     * Counts the rows up to and including a date as a user typed it; in a series without dates, a row number.
     *
     * @param flag the option that gave the date, for messages
     */
    public int countThrough(String date, String flag) {
        if (frame.stamps == null) {
            if (!date.matches("\\d{1,9}")) {
                throw new BadInputException(
                        "the file has no dates, so " + flag + " takes a row number, not '" + date + "'");
            }
            return Math.min(Integer.parseInt(date), size());
        }
        Period period = Period.parse(date, flag);
        int count = 0;
        while (count < size() && !frame.stamps.isAfter(count, period)) {
            count++;
        }
        return count;
    }
}
