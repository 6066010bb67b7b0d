package io.regimevol.internal.model;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.FilterState;
import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import io.regimevol.kernel.memory.OffHeap;
import java.util.List;

/**
 * The guards, the running likelihood and the saved state that all filters share. Subclasses call {@link #requireOpen()}
 * in each query of their own, and put themselves in the starting state when constructed.
 */
public abstract class AbstractFilter implements Filter {
    /** Owns the native memory of the filter, if it has any, and knows whether it is closed. */
    protected final OffHeap offHeap = new OffHeap();

    private final Model model;
    private final int columns;
    private final double[] row;
    private final int assets;
    private final int stateNames;
    private double logLikelihood;
    private long observations;

    protected AbstractFilter(Model model) {
        this.model = model;
        columns = model.spec().columns();
        row = new double[columns];
        assets = model.spec().assets();
        stateNames = model.stateNames().size();
    }

    /** Conditions on a checked row and returns its log density. If it throws, it must have changed nothing. */
    protected abstract double stepRow(double periods, double[] row);

    /** Moves one period on without an observation. */
    protected abstract void skip();

    /** Returns to the state before any observation. */
    protected abstract void restart();

    /**
     * Returns all that later results depend on, in a layout that is the same at every vector width and in every release.
     * Its length is constant.
     */
    protected abstract double[] exportState();

    /** Takes back what {@link #exportState()} gave; the length is already checked. */
    protected abstract void importState(double[] values);

    /** Writes the values of {@code Model.stateNames()} for the latest period, or for the next. */
    protected void describeState(boolean predicted, double[] into) {}

    /** Returns the filters that this one is made of, which it warms and closes. */
    protected List<Filter> parts() {
        return List.of();
    }

    /** Refuses a range or realized variance per period that this model, if it observes one, cannot take. */
    public void checkMeasure(double measure) {}

    /** Refuses a finite row that the model still cannot take, before a whole sample is observed. */
    protected void checkSample(double[][] sample) {}

    public final void requireOpen() {
        offHeap.use();
    }

    /** Checks the arguments of {@link #covariance}. */
    public final void checkCovariance(int first, int second, int horizon) {
        requireOpen();
        Checks.range("an asset", first, 0, assets - 1L);
        Checks.range("an asset", second, 0, assets - 1L);
        Checks.horizon(horizon);
    }

    /** Returns the return of one period that is as surprising as this one of several, and checks its size. */
    protected static double overOnePeriod(double periods, double mean, double value) {
        double rescaled = periods == 1 ? value : mean + (value - periods * mean) / Math.sqrt(periods);
        Checks.observation(rescaled);
        return rescaled;
    }

    /** Counts one observation and returns its log density. */
    protected final double count(double logDensity) {
        logLikelihood += logDensity;
        observations++;
        return logDensity;
    }

    @Override
    public final Model model() {
        return model;
    }

    @Override
    public final double observe(double[] row) {
        return observeOver(1, row);
    }

    @Override
    public final double observeOver(double periods, double[] row) {
        requireOpen();
        Checks.span(periods);
        Checks.length("a row", row, columns);
        for (double value : row) {
            Checks.observation(value);
        }
        return count(stepRow(periods, row));
    }

    /** Observes a row of two columns, or of one if the same value is given twice. */
    public final double observeValues(double periods, double first, double last) {
        row[0] = first;
        row[columns - 1] = last;
        return observeOver(periods, row);
    }

    @Override
    public final void observeAll(double[]... sample) {
        requireOpen();
        int periods = Checks.sample(model.spec(), sample);
        checkSample(sample);
        for (int t = 0; t < periods; t++) {
            count(stepRow(1, Vectors.row(sample, t, row)));
        }
    }

    @Override
    public final void advance() {
        requireOpen();
        skip();
    }

    @Override
    public final double logLikelihood() {
        requireOpen();
        return logLikelihood;
    }

    @Override
    public final long observations() {
        requireOpen();
        return observations;
    }

    @Override
    public final void filteredState(double[] into) {
        requireOpen();
        Checks.length("the array for the state", into, stateNames);
        describeState(false, into);
    }

    @Override
    public final void predictedState(double[] into) {
        requireOpen();
        Checks.length("the array for the state", into, stateNames);
        describeState(true, into);
    }

    @Override
    public final FilterState state() {
        requireOpen();
        return FilterState.of(model, observations, logLikelihood, exportState());
    }

    @Override
    public final void restore(FilterState state) {
        requireOpen();
        double[] values = state.valuesFor(model);
        int length = stateLength();
        if (values.length != length) {
            throw new BadInputException("the filter state is from another kind of filter: it has " + values.length
                    + " values where this one has " + length);
        }
        load(values, state.observations(), state.logLikelihood());
    }

    /** Restores a state that is known to be this model's, allocating nothing. */
    public final void load(double[] values, long itsObservations, double itsLogLikelihood) {
        importState(values);
        observations = itsObservations;
        logLikelihood = itsLogLikelihood;
    }

    @Override
    public final void reset() {
        requireOpen();
        restart();
        observations = 0;
        logLikelihood = 0;
    }

    /** Returns the length of {@link #exportState()}. A filter whose state can be large answers without a copy. */
    protected int stateLength() {
        return exportState().length;
    }

    /** Returns a fresh filter of this one's model and size. */
    protected Filter scratch() {
        return model.newFilter();
    }

    /**
     * Returns fresh filters that are small, and between them take every branch of the loops that this one runs. Code
     * compiled for them then serves any size, so a filter of another size on another thread does not discard it.
     */
    protected List<Filter> standIns() {
        return parts().stream()
                .flatMap(part -> ((AbstractFilter) part).standIns().stream())
                .toList();
    }

    @Override
    public final void warmUp() {
        WarmUp.report(model.spec().name(), WarmUp.of(this));
    }

    @Override
    public final boolean tryWarmUp() {
        return WarmUp.of(this).isEmpty();
    }

    @Override
    public final void close() {
        offHeap.close();
        parts().forEach(Filter::close);
    }
}
