package io.regimevol.kernel.lattice;

import io.regimevol.kernel.math.Exp;
import io.regimevol.kernel.math.Log;
import io.regimevol.kernel.memory.OffHeap;

/**
 * The forward recursion of a hidden Markov chain on a {@link Lattice}. The model gives each level's log density, either
 * with every observation or, which is faster, once as a quadratic form in the observation (x, y). The states are not
 * normalised: the chain carries their sum. One thread at a time; no step allocates.
 */
public final class LatticeChain {
    /** If a step's mass cannot fall by more than this, in logs, then the negligible levels are negligible in it too. */
    public static final double SAFE_FALL = 200;

    /** A level with less mass has lost its precision to underflow. */
    private static final double LEAST_MASS = 1e-280;

    private static final double MOST_MASS = 1e40;
    private static final double RESCALED_MASS = 1e6;

    final LatticeMemory layout;
    final LatticeLoops loops;
    final LatticeSums sums;
    final LatticeProducts products;
    final LatticeMarginals marginals;
    final LatticeTransition regular;
    final LatticeTransition alternate;
    long current;
    long spare;
    double mass;

    /** Whether the log densities of the coming updates are known already, so that they may return NaN instead. */
    boolean repeating;

    /** Counts the changes of state, so that what was computed from it is known to be stale. */
    private long version;

    private final Lattice lattice;
    private final LatticeLoops scalarLoops;
    private final double[] terms;
    private final double[] start;
    private final double[] levelMass;

    /** No level's log density exceeds this. */
    private double highestPeak;

    /** Whether the spare buffer holds the current states after a regular transition. */
    private boolean predicted;

    /** Whether the next step must leave the current buffer as it is, and write to the spare one. */
    private boolean keeping;

    /** Buffers 0 and 1 are the chain's; {@code extraBuffers} more are for its owner. */
    LatticeChain(OffHeap owner, Lattice lattice, int extraBuffers) {
        this.lattice = lattice;
        layout = new LatticeMemory(owner, lattice, 2 + extraBuffers);
        loops = LatticeLoops.over(layout);
        scalarLoops = new ScalarLatticeLoops(layout);
        sums = LatticeSums.over(layout);
        products = new LatticeProducts(layout, loops);
        marginals = new LatticeMarginals(layout);
        regular = new LatticeTransition(lattice);
        alternate = new LatticeTransition(lattice);
        terms = new double[4 * lattice.levels];
        start = new double[lattice.frequencies * lattice.values()];
        levelMass = new double[lattice.levels];
    }

    /**
     * Sets the model, and restarts.
     *
     * @param transition as {@link LatticeTransition} describes it
     * @param levelTerms four numbers per level: the log density's constant, and its coefficients of x^2, y^2 and xy
     * @param startLaw each frequency's probabilities of its values
     */
    public void define(double[] transition, double[] levelTerms, double[] startLaw) {
        regular.load(transition, false);
        System.arraycopy(levelTerms, 0, terms, 0, terms.length);
        System.arraycopy(startLaw, 0, start, 0, start.length);
        for (int i = 0; i < terms.length; i++) {
            layout.set(layout.levelTerms + (i % 4) * layout.rowBytes + (long) (i / 4) * Double.BYTES, terms[i]);
        }
        highestPeak = Double.NEGATIVE_INFINITY;
        for (int level = 0; level < lattice.levels; level++) {
            highestPeak = Math.max(highestPeak, terms[4 * level]);
        }
        restart();
    }

    /** Returns a number that grows whenever the states change. */
    public long version() {
        return version;
    }

    public void restart() {
        current = layout.buffer(0);
        spare = layout.buffer(1);
        layout.fill(current, layout.stateBytes, 0);
        products.addTo(current, start);
        mass = 1;
        version++;
        predicted = false;
        repeating = false;
    }

    /** Takes one step, conditions on an observation, and returns its log density. */
    public double update(double x, double y) {
        return update(regular, x * x, y * y, x * y);
    }

    /** Does the same with another transition. */
    public double update(double[] transition, double x, double y) {
        alternate.load(transition, false);
        return update(alternate, x * x, y * y, x * y);
    }

    /** Takes one step, and conditions on each level's finite log density; further values are ignored. This discards the quadratic form. */
    public double update(double[] logDensities) {
        setConstants(logDensities);
        return update(regular, 0, 0, 0);
    }

    /** Does the same with another transition. */
    public double update(double[] transition, double[] logDensities) {
        alternate.load(transition, false);
        setConstants(logDensities);
        return update(alternate, 0, 0, 0);
    }

    private void setConstants(double[] logDensities) {
        double highest = logDensities[0];
        for (int level = 0; level < lattice.levels; level++) {
            double value = logDensities[level];
            terms[4 * level] = value;
            layout.set(layout.levelTerms + (long) level * Double.BYTES, value);
            highest = value > highest ? value : highest;
        }
        highestPeak = highest;
    }

    private double update(LatticeTransition transition, double xx, double yy, double xy) {
        // The highest level can be reached from every state, so its density bounds the step's mass from below.
        double shift = logDensity(lattice.levels - 1, xx, yy, xy);
        if (!(highestPeak - shift - transition.logReach < SAFE_FALL)) {
            return updateByMass(transition, xx, yy, xy);
        }
        boolean mixed = predicted && transition == regular;
        double scale = 1;
        // Rescaling only now and then frees the weights from waiting for the last step's sum.
        if (mass < 1 || mass > MOST_MASS) {
            scale = RESCALED_MASS / mass;
        }
        // The next step cannot read its weights until this one's logarithm is done, so the division comes first.
        double inverse = 1 / (scale * mass);
        long row = (mixed || keeping ? spare : current) + layout.stateBytes;
        loops.weights(row, xx, yy, xy, shift, scale * transition.scale);

        double growth = weigh(transition, mixed) * inverse;
        return repeating ? Double.NaN : shift + Log.of(growth);
    }

    /** The level of highest density may have next to no mass, so this looks at the masses before choosing the shift. */
    private double updateByMass(LatticeTransition transition, double xx, double yy, double xy) {
        sumPredictedLevels(transition, 1, levelMass);
        double shift = Double.NEGATIVE_INFINITY;
        for (int level = 0; level < levelMass.length; level++) {
            if (levelMass[level] > LEAST_MASS) {
                shift = Math.max(shift, logDensity(level, xx, yy, xy) + Math.log(levelMass[level]));
            }
        }
        long row = spare + layout.stateBytes;
        for (int level = 0; level < levelMass.length; level++) {
            double gap = logDensity(level, xx, yy, xy) - shift;
            boolean counts = levelMass[level] > LEAST_MASS;
            double weight = gap < Exp.NEGLIGIBLE ? 0 : Math.exp(counts ? gap : Math.min(gap, SAFE_FALL));
            layout.set(row + (long) level * Double.BYTES, weight);
        }
        double before = mass / transition.scale;
        return shift + Math.log(weigh(transition, true) / before);
    }

    private double logDensity(int level, double xx, double yy, double xy) {
        return terms[4 * level] + terms[4 * level + 1] * xx + terms[4 * level + 2] * yy + terms[4 * level + 3] * xy;
    }

    /** Finishes a step. Whether or not a query has already mixed the states, the result is the same to the last bit. */
    private double weigh(LatticeTransition transition, boolean mixed) {
        long source = current;
        if (mixed || keeping) {
            current = spare;
            spare = source;
        }
        predicted = false;
        keeping = false;
        version++;
        long row = current + layout.stateBytes;
        LatticeLoops suited = loopsFor(transition);
        mass = mixed ? suited.weigh(current, row) : suited.step(source, current, transition, row);
        return mass;
    }

    LatticeLoops loopsFor(LatticeTransition transition) {
        return transition.suitsVectors ? loops : scalarLoops;
    }

    /** Takes one step without an observation. */
    public void advance() {
        long row = (predicted ? spare : current) + layout.stateBytes;
        layout.fill(row, layout.rowBytes, regular.scale / mass);
        weigh(regular, predicted);
    }

    /** Writes the probability of each level after the next step. */
    void predictLevels(double[] into) {
        sumPredictedLevels(regular, regular.scale / mass, into);
    }

    private void sumPredictedLevels(LatticeTransition transition, double factor, double[] into) {
        if (!predicted || transition != regular) {
            loopsFor(transition).step(current, spare, transition, layout.unitRow);
            predicted = transition == regular;
        }
        sums.addLevels(spare);
        sums.drain(layout.levelSums, factor, into);
    }

    /** Writes the states as they lie in memory, which depends on the vector width, and returns their sum. */
    public double masses(double[] into) {
        layout.readStates(current, into);
        return mass;
    }

    /** Returns the states, numbered with one digit per frequency from the first up, and then their sum. */
    public double[] export() {
        double[] values = new double[lattice.states + 1];
        for (int state = 0; state < lattice.states; state++) {
            values[state] = layout.get(current + Lattice.offset(lattice.stateOf(state)));
        }
        values[lattice.states] = mass;
        return values;
    }

    /** Takes back what {@link #export()} gave. */
    public void restore(double[] values) {
        for (int state = 0; state < lattice.states; state++) {
            layout.set(current + Lattice.offset(lattice.stateOf(state)), values[state]);
        }
        mass = values[lattice.states];
        version++;
        predicted = false;
    }

    /** Continues from the states in any buffer. A step overwrites them unless {@link #divertTo} comes first. */
    void resume(long buffer, double itsMass) {
        current = buffer;
        mass = itsMass;
        predicted = false;
    }

    /** Makes the next update write to a given buffer. If that is another, the present states are kept without a copy. */
    void divertTo(long buffer) {
        spare = buffer;
        predicted = false;
        keeping = true;
    }
}
