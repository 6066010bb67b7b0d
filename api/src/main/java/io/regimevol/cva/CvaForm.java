package io.regimevol.cva;

import io.regimevol.internal.family.cva.CvaStructure;
import io.regimevol.internal.spec.Options;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** The structure of a {@link Cva} forecaster. Immutable: each {@code with} method returns a changed copy. */
public final class CvaForm {
    final CvaStructure structure;

    CvaForm(CvaStructure structure) {
        this.structure = structure;
    }

    /** Returns the settings of the paper's section 5, with the rank chosen from the data. */
    public static CvaForm defaults() {
        return new CvaForm(CvaStructure.PAPER);
    }

    /** Returns the form that the options of a model file describe; those left out are the paper's. */
    public static CvaForm of(Map<String, String> options) {
        return new CvaForm((CvaStructure) CvaStructure.FAMILY.parse(options));
    }

    /** Chooses the lags of the past, the paper's (2): up to 40 rising numbers from 1 to 1,000. */
    public CvaForm withLags(int... lags) {
        return with("lags", Arrays.stream(lags).mapToObj(String::valueOf).collect(Collectors.joining(",")));
    }

    /** Averages {@code length} absolute returns with weights exp(-age / decay): (24) and (25). 1 is no smoothing. */
    public CvaForm withSmoothing(int length, int decay) {
        return with("smoothing", length, "decay", decay);
    }

    /**
     * Sets the size of the basis (18), up to 400: a constant, the lags, and for the rest radial functions, chosen
     * {@code select} at a time. With no room for any, the forecaster is linear.
     */
    public CvaForm withBasis(int columns, int select) {
        return with("basis", columns, "select", select);
    }

    /** Sets the length of the future window (3), up to 250. */
    public CvaForm withFuture(int periods) {
        return with("future", periods);
    }

    /**
     * Whitens the basis without the directions whose variance is below this share of the largest, from 1e-12 to 0.1.
     * The default of 0.001 suits noisy series such as volatility; a nearly deterministic one gains from less.
     */
    public CvaForm withCutOff(double share) {
        return with("cutoff", share);
    }

    /** Fixes the number of canonical variates, which a fit otherwise chooses. */
    public CvaForm withRank(int rank) {
        return with("rank", rank);
    }

    /** Returns the lags of the past. */
    public List<Integer> lags() {
        return structure.lags();
    }

    /** Returns the number of absolute returns that are averaged. */
    public int smoothing() {
        return structure.smoothing();
    }

    /** Returns the age over which their weights fall by a factor e. */
    public int decay() {
        return structure.decay();
    }

    /** Returns the number of columns in the basis, the constant included. */
    public int basis() {
        return structure.basis();
    }

    /** Returns the number of radial functions chosen in a round. */
    public int select() {
        return structure.select();
    }

    /** Returns the length of the future window. */
    public int future() {
        return structure.future();
    }

    /** Returns the cut-off of the basis's whitening. */
    public double cutOff() {
        return structure.cutOff();
    }

    /** Returns the number of canonical variates; empty if a fit is to choose it. */
    public OptionalInt rank() {
        return structure.rank();
    }

    private CvaForm with(Object... namesAndValues) {
        return new CvaForm(CvaStructure.parse(new Options(structure.optionsWith(namesAndValues))));
    }
}
