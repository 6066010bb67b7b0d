package io.regimevol.kernel;

/**
 * Runs a chain forward and backward over one sample. The backward states are scaled so that their inner product with
 * the forward states is always 1.
 *
 * <p>The forward states are kept at about sqrt(T) checkpoints and recomputed in between. Where even those would fill
 * the memory budget, checkpoints are nested further, and each nesting costs one more forward pass.
 */
public final class LatticeSmoother implements AutoCloseable {
    private static final long BUDGET_BYTES = 300L << 20;

    private interface Visitor {
        void visit(int observations, long forward);
    }

    private final LatticeChain chain;
    private final LatticeMemory layout;
    private final double[] x;
    private final double[] y;
    private final int fanOut;
    private final int depth;
    private final double[] masses;
    private final long backward;
    private double[] transition = {};

    /** Takes the observations, which it does not copy; one series passes its own twice. */
    public LatticeSmoother(Lattice lattice, double[] x, double[] y) {
        this.x = x;
        this.y = y;
        depth = depth(lattice, x.length);
        fanOut = fanOut(x.length, depth);
        masses = new double[depth * fanOut];
        chain = new LatticeChain(lattice, 1 + masses.length);
        layout = chain.layout;
        backward = layout.buffer(2);
    }

    /** Returns the native memory that a smoother needs, in bytes. */
    public static long bytes(Lattice lattice, int observations) {
        int depth = depth(lattice, observations);
        return (3L + (long) depth * fanOut(observations, depth)) * LatticeMemory.bufferBytes(lattice);
    }

    private static int depth(Lattice lattice, int observations) {
        int depth = 2;
        while (fanOut(observations, depth) > 3
                && (long) depth * fanOut(observations, depth) * LatticeMemory.bufferBytes(lattice) > BUDGET_BYTES) {
            depth++;
        }
        return depth;
    }

    private static int fanOut(int observations, int depth) {
        return (int) Math.pow(observations + 1.0, 1.0 / depth) + 1;
    }

    /** Sets the model, as {@link LatticeChain#define} does. Each of the passes below needs this call before it. */
    public void define(double[] transition, double[] levelTerms, double[] startLaw) {
        chain.define(transition, levelTerms, startLaw);
        this.transition = transition;
    }

    /** Returns the log-likelihood, and writes each observation's share. */
    public double likelihood(double[] terms) {
        forward(0, x.length, terms);
        return sum(terms);
    }

    /** Does the same, and gathers the sums that the gradient is made of. They are valid until the next call. */
    public LatticeGradient gradient(double[] terms) {
        layout.fill(layout.transitionSums, layout.levelTerms - layout.transitionSums, 0);
        layout.fill(layout.levelMoments, 4 * layout.tableBytes, 0);
        sweep(terms, (observations, forward) -> {
            if (observations < x.length) {
                chain.loops.correlate(forward, backward);
            }
        });
        return new LatticeGradient(chain, backward, sum(terms));
    }

    /** Returns, for each component, its smoothed probability of being high in each period. */
    public double[][] smooth() {
        Lattice lattice = layout.lattice;
        double[] high = new double[lattice.frequencies * lattice.series()];
        double[][] smoothed = new double[high.length][x.length];
        sweep(new double[x.length], (observations, forward) -> {
            for (long at = 0; at < layout.stateBytes; at += Double.BYTES) {
                double past = layout.get(forward + at);
                if (past == 0) {
                    // An impossible state's future can grow without bound, and bears on nothing earlier.
                    layout.set(backward + at, 0);
                }
                layout.set(chain.spare + at, past * layout.get(backward + at));
            }
            chain.products.highProbabilities(chain.spare, high);
            for (int component = 0; observations > 0 && component < high.length; component++) {
                smoothed[component][observations - 1] = high[component];
            }
        });
        return smoothed;
    }

    private void sweep(double[] terms, Visitor visitor) {
        chain.alternate.load(transition, true);
        int span = 1;
        for (int level = 1; level < depth; level++) {
            span *= fanOut;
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
        int count = Math.ceilDiv(end - from, span);
        for (int i = 0; i < count; i++) {
            if (i > 0) {
                forward(from + (i - 1) * span, from + i * span, terms);
            }
            layout.copy(chain.current, layout.buffer(3 + level * fanOut + i), layout.bufferBytes);
            masses[level * fanOut + i] = chain.mass;
        }
        // The forward steps may have used the level sums, and the backward steps need them clear.
        layout.fill(layout.levelSums, layout.tableBytes, 0);
        for (int i = count - 1; i >= 0; i--) {
            long checkpoint = layout.buffer(3 + level * fanOut + i);
            int first = from + i * span;
            if (span == 1) {
                stepBack(first, checkpoint, masses[level * fanOut + i], visitor);
            } else {
                chain.resume(checkpoint, masses[level * fanOut + i]);
                reverse(level + 1, span / fanOut, first, Math.min(end, first + span), terms, visitor);
            }
        }
    }

    private void forward(int from, int end, double[] terms) {
        for (int t = from; t < end; t++) {
            terms[t] = chain.update(x[t], y[t]);
        }
    }

    private void stepBack(int observations, long forward, double mass, Visitor visitor) {
        if (observations == x.length) {
            for (int state = 0; state < layout.lattice.states; state++) {
                layout.set(backward + Lattice.offset(state), 1 / mass);
            }
        }
        visitor.visit(observations, forward);
        if (observations > 0) {
            double a = x[observations - 1];
            double b = y[observations - 1];
            chain.loops.spread(forward + layout.stateBytes);
            chain.loops.harvest(forward, backward, a * a, b * b, a * b);
            chain.loops.step(backward, chain.alternate.factors, layout.unitTable, true);
        }
    }

    @Override
    public void close() {
        chain.close();
    }
}
