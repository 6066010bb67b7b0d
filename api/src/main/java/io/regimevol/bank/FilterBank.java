package io.regimevol.bank;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.FilterState;
import io.regimevol.Forecast;
import io.regimevol.Spec;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.WarmUp;
import java.util.List;

/**
 * The filters of many instruments that share a model's structure and a clock, each with parameters of its own.
 * Instruments count from 0. Results agree with separate filters to rounding.
 *
 * <p>On a vector back end, {@code msm} up to k = 7 and {@code garch} of order (1, 1) live in one off-heap block with one
 * instrument to a lane. Any other bank holds ordinary filters. The rules of {@link Filter} on threads, allocation,
 * refusals and closing apply.
 */
public final class FilterBank implements AutoCloseable {
    /** The most instruments in one bank. */
    public static final int MAX_INSTRUMENTS = 1_000_000;

    private final Members members;
    private final UnivariateModel first;
    private final int size;
    private boolean closed;

    private FilterBank(List<UnivariateModel> models) {
        first = models.getFirst();
        size = models.size();
        members = LaneMembers.of(models).orElseGet(() -> new SeparateMembers(models));
    }

    /**
     * Returns a bank that has seen nothing.
     *
     * @throws BadInputException if the models differ in name or options
     */
    public static FilterBank of(List<? extends UnivariateModel> models) {
        Checks.range("the number of instruments", models.size(), 1, MAX_INSTRUMENTS);
        Spec<?> first = models.getFirst().spec();
        if (first.columns() != 1) {
            throw new BadInputException("a bank takes returns alone, but " + first.name() + first.options()
                    + " observes " + first.columns() + " columns");
        }
        for (UnivariateModel model : models) {
            Spec<?> spec = model.spec();
            if (!spec.name().equals(first.name()) || !spec.options().equals(first.options())) {
                throw new BadInputException("a bank takes one structure, but has both " + first.name() + first.options()
                        + " and " + spec.name() + spec.options());
            }
        }
        return new FilterBank(List.copyOf(models));
    }

    /** Returns the number of instruments. */
    public int size() {
        return size;
    }

    /** Tells whether the instruments share vectors, and are not just ordinary filters. */
    public boolean vectorised() {
        return members instanceof LaneMembers;
    }

    /** Observes one period's return of every instrument. */
    public void update(double[] returns) {
        check(returns);
        for (double value : returns) {
            Checks.observation(value);
        }
        members.update(returns);
    }

    /** Observes the marked instruments. The others advance as through a gap, and their returns are not looked at. */
    public void update(double[] returns, boolean[] observed) {
        check(returns);
        Checks.range("the number of marks", observed.length, size, size);
        for (int i = 0; i < size; i++) {
            Checks.observation(observed[i] ? returns[i] : 0);
        }
        members.update(returns, observed);
    }

    /** Writes the variance of each instrument's next return. */
    public void variances(double[] into) {
        check(into);
        for (int i = 0; i < size; i++) {
            into[i] = members.variance(i);
        }
    }

    /** Returns the sum of an instrument's log densities so far. */
    public double logLikelihood(int instrument) {
        return members.logLikelihood(checked(instrument));
    }

    /** Returns an instrument's forecast, which is valid until the bank next changes. Only the first call allocates. */
    public Forecast forecast(int instrument) {
        return members.filter(checked(instrument));
    }

    /** Returns an instrument's state, which an ordinary filter of its model can restore too. Allocates. */
    public FilterState state(int instrument) {
        return members.filter(checked(instrument)).state();
    }

    /**
     * Continues an instrument from a state of this bank or of an ordinary filter. Allocates.
     *
     * @throws BadInputException if the state belongs to another model
     */
    public void restore(int instrument, FilterState state) {
        members.restore(checked(instrument), state);
    }

    /** Does what {@link Filter#warmUp()} does, for this bank's updates and forecasts. The bank is not touched. */
    public void warmUp() {
        checked(0);
        try (Filter filter = first.newFilter()) {
            filter.warmUp();
        }
        if (vectorised()) {
            String name = "a bank of " + first.spec().name() + first.spec().options();
            try (ScratchBank scratch = new ScratchBank(first)) {
                WarmUp.report(name, WarmUp.of(name, scratch));
            }
        }
    }

    /** Gives up the native memory. Keep it off the tick path. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            members.close();
        }
    }

    private void check(double[] perInstrument) {
        checked(0);
        Checks.length("an array over the instruments", perInstrument, size);
    }

    private int checked(int instrument) {
        if (closed) {
            throw new IllegalStateException("the bank is closed");
        }
        Checks.range("the instrument", instrument, 0, size - 1L);
        return instrument;
    }
}
