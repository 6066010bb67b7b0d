package io.regimevol.kernel.lattice;

import io.regimevol.kernel.memory.Jvm;
import io.regimevol.kernel.memory.OffHeap;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a chain forward and backward over one sample. The backward states are scaled so that their inner product with
 * the forward states is always 1.
 *
 * <p>The forward states are kept at about sqrt(T) checkpoints and recomputed in between. Where even those would fill
 * the memory budget, checkpoints are nested further, and each nesting costs one more forward pass.
 */
public final class LatticeSmoother implements AutoCloseable {
    /** Every thread of a fit has a smoother, and together they leave half of the JVM's direct memory to others. */
    private static final long BUDGET_BYTES = Math.min(
            300L << 20, Jvm.directMemoryLimit() / 2 / Runtime.getRuntime().availableProcessors());

    private static final long CACHED_BYTES = 4L << 20;

    /** Reads the states of one time. */
    private interface Visitor {
        void visit(int observations, long forward);
    }

    private final OffHeap owner = new OffHeap();
    private final LatticeChain chain;
    private final LatticeMemory layout;
    private final double[] x;
    private final double[] y;
    private final int[] fanOuts;
    private final double[] masses;
    private final long backward;
    private final double[] levelMasses;

    /** Where the later part of the sample starts. The earlier is shorter, as its pass has to come back through both. */
    private final int split;

    private double[] transition = {};
    private int stop;

    /** How many observations of this sweep have their log density. */
    private int scored;

    private @Nullable LevelDensities densities;

    /** Takes the observations, which it does not copy; one series passes its own twice. */
    public LatticeSmoother(Lattice lattice, double[] x, double[] y) {
        this.x = x;
        this.y = y;
        fanOuts = fanOuts(lattice, x.length);
        masses = new double[Arrays.stream(fanOuts).sum()];
        chain = new LatticeChain(owner, lattice, 1 + masses.length);
        layout = chain.layout;
        backward = layout.buffer(2);
        levelMasses = new double[lattice.levels];
        split = 1 + 3 * x.length / 8;
    }

    /** Returns the native memory that a smoother needs, in bytes. */
    public static long bytes(Lattice lattice, int observations) {
        return (3L + Arrays.stream(fanOuts(lattice, observations)).sum()) * LatticeMemory.bufferBytes(lattice);
    }

    /** Returns how many checkpoints each nesting keeps, the outermost first. Their product exceeds the observations. */
    private static int[] fanOuts(Lattice lattice, int observations) {
        long buffers = BUDGET_BYTES / LatticeMemory.bufferBytes(lattice);
        int depth = 1;
        int even;
        do {
            even = (int) Math.pow(observations + 1.0, 1.0 / ++depth) + 1;
        } while (even > 3 && (long) depth * even > buffers);
        int[] fanOuts = new int[depth];
        Arrays.fill(fanOuts, even);
        // The innermost states are written and read once a step, so as few are kept as lets them stay in the cache.
        int inner = (int) Math.max(2, CACHED_BYTES / LatticeMemory.bufferBytes(lattice));
        for (; depth == 2 && inner < even; inner++) {
            if (observations / inner + 1L + inner <= buffers) {
                return new int[] {observations / inner + 1, inner};
            }
        }
        return fanOuts;
    }

    /**
     * Sets the model, as {@link LatticeChain#define} does. Each of the passes below needs this call before it.
     *
     * @param densities what replaces the quadratic form, if anything
     */
    public void define(
            double[] transition, double[] levelTerms, double[] startLaw, @Nullable LevelDensities densities) {
        chain.define(transition, levelTerms, startLaw);
        this.transition = transition;
        this.densities = densities;
    }

    /** Returns the log-likelihood, and writes each observation's share. */
    public double likelihood(double[] terms) {
        for (int t = 0; t < x.length; t++) {
            terms[t] = update(t);
        }
        return sum(terms);
    }

    /**
     * Does the same, and gathers the sums that the gradient is made of. They are valid until the next call.
     *
     * @param later gives another smoother's {@link #laterSums}, or is null. The result is the same to the last bit.
     */
    public LatticeGradient gradient(double[] terms, @Nullable Supplier<double[]> later) {
        layout.fill(0, layout.sumBytes, 0);
        double[][] own = {{}};
        sweep(terms, 0, (observations, forward) -> {
            if (observations < split || later == null) {
                gather(observations, forward);
                own[0] = observations == split ? layout.takeSums() : own[0];
            }
        });
        layout.addSums(later == null ? own[0] : later.get());
        return new LatticeGradient(chain, backward, sum(terms));
    }

    /** Returns the sums over the later part of the sample, for a model without {@link LevelDensities}. */
    public double[] laterSums() {
        // This runs on a thread of its own, so closing must not offer the memory for reuse meanwhile.
        owner.use();
        layout.fill(0, layout.sumBytes, 0);
        sweep(new double[x.length], split, this::gather);
        return layout.takeSums();
    }

    private void gather(int observations, long forward) {
        chain.sums.gather(forward, backward, observations < x.length);
        if (observations > 0 && densities != null) {
            chain.sums.drain(layout.levelSums, 1, levelMasses);
            densities.addGradient(observations - 1, levelMasses);
        } else if (observations > 0) {
            double a = x[observations - 1];
            double b = y[observations - 1];
            chain.sums.foldLevels(a * a, b * b, a * b);
        } else {
            // The states before the first observation have no density to account for.
            layout.fill(layout.levelSums, layout.tableBytes, 0);
        }
    }

    /** Returns, for each component, its smoothed probability of being high in each period. */
    public double[][] smooth() {
        Lattice lattice = layout.lattice;
        double[] high = new double[lattice.frequencies * lattice.series()];
        long scratch = layout.buffer(1);
        double[][] smoothed = new double[high.length][x.length];
        sweep(new double[x.length], 0, (observations, forward) -> {
            for (long at = 0; at < layout.stateBytes; at += Double.BYTES) {
                double past = layout.get(forward + at);
                if (past == 0) {
                    // An impossible state's future can grow without bound, and bears on nothing earlier.
                    layout.set(backward + at, 0);
                }
                layout.set(scratch + at, past * layout.get(backward + at));
            }
            chain.marginals.write(scratch, high);
            for (int component = 0; observations > 0 && component < high.length; component++) {
                smoothed[component][observations - 1] = high[component];
            }
        });
        return smoothed;
    }

    /** Visits the states from the last back to those after {@code earliest} observations. */
    private void sweep(double[] terms, int earliest, Visitor visitor) {
        stop = earliest;
        scored = 0;
        chain.alternate.load(transition, true);
        int span = 1;
        for (int level = 1; level < fanOuts.length; level++) {
            span *= fanOuts[level];
        }
        reverse(0, span, 0, x.length + 1, terms, visitor);
    }

    private static double sum(double[] terms) {
        double sum = 0;
        for (double term : terms) {
            sum += term;
        }
        return sum;
    }

    /** Visits the states after {@code from} to {@code end - 1} observations, last first. The chain is at the first. */
    private void reverse(int level, int span, int from, int end, double[] terms, Visitor visitor) {
        int slot = 0;
        for (int outer = 0; outer < level; outer++) {
            slot += fanOuts[outer];
        }
        int count = Math.ceilDiv(end - from, span);
        long start = chain.current;
        masses[slot] = chain.mass;
        for (int i = 1; i < count; i++) {
            forwardInto(checkpoint(slot + i), from + (i - 1) * span, from + i * span, terms);
            masses[slot + i] = chain.mass;
        }
        for (int i = count - 1; i >= 0 && from + (i + 1) * span > stop; i--) {
            long checkpoint = i == 0 ? start : checkpoint(slot + i);
            int first = from + i * span;
            if (span == 1) {
                stepBack(first, checkpoint, masses[slot + i], visitor);
            } else {
                chain.resume(checkpoint, masses[slot + i]);
                reverse(level + 1, span / fanOuts[level + 1], first, Math.min(end, first + span), terms, visitor);
            }
        }
    }

    private long checkpoint(int slot) {
        return layout.buffer(3 + slot);
    }

    /** Runs on from the present states, which are kept, and ends in the given buffer. */
    private void forwardInto(long buffer, int from, int end, double[] terms) {
        chain.repeating = from < scored;
        for (int t = from; t < end; t++) {
            chain.divertTo(buffer);
            double term = update(t);
            terms[t] = chain.repeating ? terms[t] : term;
        }
        scored = Math.max(scored, end);
    }

    private double update(int t) {
        return densities == null ? chain.update(x[t], y[t]) : chain.update(densities.logDensities(t));
    }

    private void stepBack(int observations, long forward, double mass, Visitor visitor) {
        if (observations == x.length) {
            for (int state = 0; state < layout.lattice.states; state++) {
                layout.set(backward + Lattice.offset(state), 1 / mass);
            }
        }
        visitor.visit(observations, forward);
        if (observations > 0) {
            chain.loopsFor(chain.alternate).stepBack(backward, chain.alternate, forward + layout.stateBytes);
        }
    }

    @Override
    public void close() {
        owner.close();
    }
}
