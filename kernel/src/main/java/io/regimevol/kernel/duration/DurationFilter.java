package io.regimevol.kernel.duration;

import io.regimevol.kernel.math.Log;
import io.regimevol.kernel.memory.OffHeap;

/**
 * The forward filter of a duration chain: O(tau) a period, off-heap, and free of allocation. One thread at a time.
 *
 * <p>Masses are kept unnormalised, and their total is folded into the next step.
 */
public final class DurationFilter {
    /** A step whose total falls below this, some 16 deviations out in every state, is redone on logs. */
    private static final double LEAST_TOTAL = 1e-60;

    /** So is one in which no regime can be left, as far as doubles can tell. */
    private static final double LEAST_MOBILITY = 1e-250;

    private static final double LOG_LEAST_TOTAL = Math.log(LEAST_TOTAL);
    private static final double LOG_LEAST_MOBILITY = Math.log(LEAST_MOBILITY);

    final DurationMemory memory;
    private final DurationLogs precise;
    private final int states;
    private final long firstRow;
    private final long lastRow;
    private DurationEmissions emissions;
    private long row;
    private double total;

    /** Whether the log masses are current, and the next step must start from them. */
    private boolean onLogs;

    /** Creates a filter at the ergodic law, in memory that {@code owner} frees. */
    public DurationFilter(OffHeap owner, DurationEmissions emissions) {
        this(owner, emissions, 2, false);
    }

    DurationFilter(OffHeap owner, DurationEmissions emissions, int rows, boolean recording) {
        this.emissions = emissions;
        states = emissions.chain.states;
        memory = new DurationMemory(owner, states, rows, recording);
        precise = new DurationLogs(states);
        firstRow = memory.row(0);
        lastRow = memory.row(rows - 1);
        load(emissions);
    }

    /** Restarts with other parameters of the same tau. */
    public void load(DurationEmissions next) {
        if (next.chain.states != states) {
            throw new IllegalArgumentException("the filter has " + states + " states, not " + next.chain.states);
        }
        emissions = next;
        memory.load(next);
        restart();
    }

    /** Returns to the ergodic law. */
    public void restart() {
        row = firstRow;
        System.arraycopy(emissions.chain.logErgodic, 0, precise.logs, 0, states);
        adoptLogs();
    }

    /** Moves one period on, conditions on the emitted value, and returns its log density. */
    public double observe(double value) {
        long next = nextRow();
        if (!onLogs && (emissions.shifted ? stepShifted(next, value) : stepCentred(next, value, 1, 1))) {
            return Log.of(total) + emissions.logPeak;
        }
        return stepOnLogs(next, value, 0, 0);
    }

    /** Does the same with {@link DurationEmissions#neutral} emissions, given each regime's log density. */
    public double weigh(double logFirst, double logSecond) {
        long next = nextRow();
        boolean firstLeads = logFirst > logSecond;
        double odds = DurationChain.exp(-Math.abs(logFirst - logSecond));
        if (!onLogs && stepCentred(next, 0, firstLeads ? 1 : odds, firstLeads ? odds : 1)) {
            return Math.log(total) + (firstLeads ? logFirst : logSecond);
        }
        return stepOnLogs(next, 0, logFirst, logSecond);
    }

    /** Moves one period on without an observation. */
    public void skip() {
        law(precise.masses);
        emissions.chain.predict(precise.masses, emissions.deviations);
        adoptMasses();
        onLogs = false;
    }

    /** Returns what the latest observed value was expected to be, the period before. */
    public double lastExpectation() {
        return memory.expectedMean;
    }

    /** Writes the probability of each state. */
    public void law(double[] into) {
        double inverse = 1 / total;
        for (int i = 0; i < states; i++) {
            into[i] = memory.get(row, i) * inverse;
        }
    }

    /** Returns the number of values in a saved state. */
    public int savedLength() {
        return states + 1;
    }

    /** Saves the masses and their total, or the log masses and a total of zero, at the start of an array. */
    public void save(double[] into) {
        for (int i = 0; i < states; i++) {
            into[i] = onLogs ? precise.logs[i] : memory.get(row, i);
        }
        into[states] = onLogs ? 0 : total;
    }

    /** Continues exactly from what {@link #save} wrote. */
    public void restore(double[] saved) {
        row = firstRow;
        if (saved[states] == 0) {
            System.arraycopy(saved, 0, precise.logs, 0, states);
            adoptLogs();
            return;
        }
        for (int i = 0; i < states; i++) {
            memory.set(row, i, saved[i]);
        }
        settle(row, saved[states]);
        onLogs = false;
    }

    private long nextRow() {
        return row == lastRow ? firstRow : row + memory.rowBytes;
    }

    private boolean stepCentred(long next, double value, double first, double second) {
        double inverse = 1 / total;
        DurationStep.centred(memory, row, next, value * value, first * inverse, second * inverse);
        return (memory.leftFirst + memory.leftSecond) * inverse > LEAST_MOBILITY * DurationMemory.BOOST && finish(next);
    }

    private boolean stepShifted(long next, double value) {
        double inverse = 1 / total;
        DurationStep.shifted(memory, row, next, value, inverse, false);
        DurationStep.shifted(memory, row, next, value, inverse, true);
        return memory.leftFirst + memory.leftSecond > LEAST_MOBILITY && finish(next);
    }

    /** Enters the leavers at duration 1 and folds those past tau back onto it, unless too little mass is left. */
    private boolean finish(long next) {
        if (!(memory.total > LEAST_TOTAL)) {
            return false;
        }
        memory.set(next, 0, memory.intoFirst);
        memory.set(next, 1, memory.intoSecond);
        double heldFirst = memory.get(next, states);
        double heldSecond = memory.get(next, states + 1);
        double oldFirst = heldFirst + memory.get(next, states - 2);
        double oldSecond = heldSecond + memory.get(next, states - 1);
        memory.set(next, states - 2, oldFirst);
        memory.set(next, states - 1, oldSecond);
        if (memory.recording) {
            note(next, 0, memory.leftFirst, heldFirst, oldFirst);
            note(next, 1, memory.leftSecond, heldSecond, oldSecond);
        }
        settle(next, memory.total);
        return true;
    }

    private void settle(long next, double sum) {
        row = next;
        total = sum;
        if (memory.recording) {
            memory.set(memory.trailer(next), DurationMemory.TOTAL, sum);
        }
    }

    private void note(long next, int regime, double left, double held, double atTau) {
        long trailer = memory.trailer(next);
        memory.set(trailer, DurationMemory.LEFT + regime, left);
        memory.set(trailer, DurationMemory.HELD + regime, held);
        memory.set(trailer, DurationMemory.HELD_OUT_OF + regime, atTau);
    }

    private double stepOnLogs(long next, double value, double logFirst, double logSecond) {
        double expected = 0;
        for (int i = 0; i < states; i++) {
            double probability = memory.get(row, i) / total;
            expected += probability * emissions.expectedMeans[i];
            if (!onLogs) {
                precise.logs[i] = Math.log(probability);
            }
        }
        memory.expectedMean = expected;
        double logDensity = precise.step(emissions, memory, next, value, logFirst, logSecond);
        row = next;
        if (logDensity - emissions.logPeak - Math.max(logFirst, logSecond) < LOG_LEAST_TOTAL
                || precise.logMobility < LOG_LEAST_MOBILITY) {
            adoptLogs();
        } else {
            adoptMasses();
            onLogs = false;
        }
        return logDensity;
    }

    private void adoptLogs() {
        for (int i = 0; i < states; i++) {
            precise.masses[i] = DurationChain.exp(precise.logs[i]);
        }
        adoptMasses();
        onLogs = true;
    }

    private void adoptMasses() {
        double sum = 0;
        for (int i = 0; i < states; i++) {
            memory.set(row, i, precise.masses[i]);
            sum += precise.masses[i];
        }
        settle(row, sum);
    }
}
