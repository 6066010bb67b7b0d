package io.regimevol.read;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.read.internal.CheckedReturns;
import io.regimevol.read.internal.SeriesRows;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * At least one row of finite returns, oldest first. Immutable: arrays are handed out as copies. A return that spans
 * several {@link #periods} is handed out at the scale of one, so that whoever knows nothing of gaps can use it.
 */
public final class ReturnSeries {
    private final SeriesRows frame;
    private final InputKind kind;

    private final CheckedReturns checked;
    private final List<CheckedReturns.Column> columns;

    ReturnSeries(CheckedReturns returns) {
        checked = returns;
        frame = returns.rows();
        kind = InputKind.valueOf(returns.kind().name());

        columns = returns.columns();
    }

    /** The names of the columns. */
    public List<String> names() {
        return columns.stream().map(column -> column.values().name()).toList();
    }

    /** The names of the columns of one kind. */
    public List<String> names(Spec.Observed kind) {
        return new ReturnSeries(checked.only(List.of(kind))).names();
    }

    /** What each column holds, in the order of {@link Spec#observes()}. */
    public List<Spec.Observed> holds() {
        return checked.holds();
    }

    /** Just the columns that a model observes. Refuses a model that observes more or fewer of a kind than there are. */
    public ReturnSeries observedBy(Spec<?> spec) {
        for (Spec.Observed observed : spec.observes()) {
            int wanted = Collections.frequency(spec.observes(), observed);
            int found = names(observed).size();
            if (wanted != found) {
                throw new BadInputException(spec.name() + " takes " + wanted
                        + switch (observed) {
                            case RETURN -> " column(s), not " + found + "; choose them with --column";
                            case REGRESSOR -> " regressor(s), not " + found + "; name them with --regressors";
                            case RANGE -> " column of ranges, and none was read";
                            case REALIZED_VARIANCE -> " column of realized variance, and none was read";
                        });
            }
        }
        return new ReturnSeries(checked.only(spec.observes()));
    }

    /** The usual time from one row to the next; empty without dates. */
    public Optional<Duration> spacing() {
        return checked.spacing();
    }

    /**
     * Notes for the file of a model that is fitted to this series: its {@code interval}, its {@code regressors}, and its
     * {@code unit}, which is {@code percent}, {@code fraction}, {@code price} or {@code unknown}.
     */
    public Map<String, String> notes() {
        return checked.notes();
    }

    /** The number of columns. */
    public int width() {
        return columns.size();
    }

    /** The number of rows. */
    public int size() {
        return frame.size();
    }

    /** Every value, the returns and whatever was read beside them, as {@code [column][row]}. */
    public double[][] returns() {
        return checked.values();
    }

    public double[] returns(int column) {
        return checked.values(column);
    }

    /** One return, without the copy. */
    public double value(int column, int row) {
        return columns.get(column).values().get(Objects.checkIndex(row, size()));
    }

    /** Whether the file held prices, so that the returns are percent log returns. */
    public boolean fromPrices() {
        return kind == InputKind.PRICES;
    }

    /** What the file was read as. */
    public InputKind kind() {
        return kind;
    }

    /** Whether rows differ in their {@link #span}, as when a long gap counts as elapsed time. */
    public boolean hasGaps() {
        return !checked.gaps().isEmpty() || checked.spans() != null;
    }

    /** The periods that a row's return spans: 1, unless its prices lie either side of a gap that counts. */
    public int periods(int row) {
        // The gaps were found among the prices, of which there is one more.
        return kind == InputKind.RETURNS ? 1 : checked.gaps().periods(row + 1);
    }

    /** The periods without a return just before a row: 0, unless a file of returns has a gap there that counts. */
    public int unobservedBefore(int row) {
        return kind == InputKind.RETURNS ? checked.gaps().periods(row) - 1 : 0;
    }

    /** The model's time that a row counts for: its {@link #periods}, or for sampled quotes any positive number. */
    public double span(int row) {
        IntToDoubleFunction spans = checked.spans();
        return spans == null ? periods(row) : spans.applyAsDouble(Objects.checkIndex(row, size()));
    }

    /** A value over all of its row's {@link #span}. */
    public double wholeValue(int column, int row) {
        return value(column, row) * CheckedReturns.growth(columns.get(column).holds(), span(row));
    }

    /** The price before the first return, or NaN if the file held returns. */
    public double firstPrice(int column) {
        return columns.get(column).firstPrice();
    }

    /** The price that ends the last return, or NaN if the file held returns. */
    public double lastPrice(int column) {
        return columns.get(column).lastPrice();
    }

    public boolean hasDates() {
        return frame.stamps != null;
    }

    /** A row's ISO date, with the time if the file has times; without dates, its number counted from 1. */
    public String label(int row) {
        return frame.label(Objects.checkIndex(row, size()));
    }

    /** The {@link #label} of the first return, or null without dates. */
    public @Nullable String firstDate() {
        return hasDates() ? label(0) : null;
    }

    /** The {@link #label} of the last return, or null without dates. */
    public @Nullable String lastDate() {
        return hasDates() ? label(size() - 1) : null;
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
        return frame.count(date, flag, true);
    }
}
