package io.regimevol.kernel.lattice;

import static io.regimevol.kernel.lattice.Lattice.PAGE;
import static io.regimevol.kernel.memory.VectorLanes.BYTES;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_0;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_1;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_2;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.math.Exp;
import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The forward loops that one series and two have in common, and the order in which their passes run. */
abstract class VectorLatticeLoops extends LatticeLoops {
    /** 32 KB of states, which stay in the first-level cache through all passes that fit inside them. */
    private static final int BLOCK = 4096;

    /** With this transition, {@link #finish} only weighs and sums. */
    final LatticeTransition identity = new LatticeTransition(lattice);

    private final LatticePass[] mixes;

    /** How many of the passes a forward step runs. {@link #finish} does the work of the others. */
    private final int forwardMixes;

    private final int block;

    /** A block of states never spans both halves of a lattice whose last frequency stands apart. */
    VectorLatticeLoops(LatticeMemory layout, LatticePass[] mixes, int leftToFinish) {
        super(layout);
        this.mixes = mixes;
        forwardMixes = mixes.length - leftToFinish;
        block = Math.min(BLOCK, lattice.pair ? lattice.states : lattice.firstMask + 1);
    }

    /** Applies one pass to a range of states. A source other than the target comes only with the whole range. */
    abstract void mix(LatticePass pass, long source, long target, double[] factors, int from, int end);

    /** Applies the frequencies that no forward pass takes, weighs the states, and returns their sum. */
    abstract double finish(long state, LatticeTransition transition, long row, int from, int end);

    /** Weighs the states, and then applies the frequencies that no pass takes. */
    abstract void begin(long state, LatticeTransition transition, long row, int from, int end);

    @Override
    final double step(long source, long target, LatticeTransition transition, long row) {
        if (mixes.length > 0) {
            mix(mixes[0], source, target, transition.factors, 0, lattice.states);
        } else if (source != target) {
            layout.copy(source, target, layout.stateBytes);
        }
        // Setting up the loops over blocks would take a twentieth of a small lattice's step.
        return forwardMixes <= 1 && block == lattice.states
                ? finish(target, transition, row, 0, block)
                : stepBlocks(target, transition, row);
    }

    /** Goes depth first: a wide pass runs just before the blocks under it, which blocks for every level of cache. */
    private double stepBlocks(long target, LatticeTransition transition, long row) {
        double mass = 0;
        for (int from = 0; from < lattice.states; from = (from | (block - 1)) + 1) {
            for (int p = 1; p < forwardMixes; p++) {
                int span = Math.max(mixes[p].span, block);
                if ((from & (span - 1)) == 0) {
                    mix(mixes[p], target, target, transition.factors, from, from + span);
                }
            }
            mass += finish(target, transition, row, from, from + block);
        }
        return mass;
    }

    /** Runs the passes in the opposite order: a wide one just after the blocks under it. */
    @Override
    final void stepBack(long state, LatticeTransition transition, long row) {
        for (int end = block; end <= lattice.states; end = (end | (block - 1)) + 1) {
            begin(state, transition, row, end - block, end);
            for (int p = mixes.length - 1; p >= 0; p--) {
                int span = Math.max(mixes[p].span, block);
                if ((end & (span - 1)) == 0) {
                    mix(mixes[p], state, state, transition.factors, end - span, end);
                }
            }
        }
    }

    @Override
    final double weigh(long state, long row) {
        double mass = 0;
        for (int from = 0; from < lattice.states; from = (from | (block - 1)) + 1) {
            mass += finish(state, identity, row, from, from + block);
        }
        return mass;
    }

    @Override
    final void weights(long row, double xx, double yy, double xy, double shift, double scale) {
        int bytes = (lattice.levels - 1) * Double.BYTES;
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        MemorySegment terms = m.asSlice(layout.levelTerms, PAGE * 2, 1);
        MemorySegment weights = m.asSlice(row, PAGE, 1);
        long stride = layout.rowBytes & (PAGE / 2 - 1);
        for (int i = 0; i < bytes; i = (i | (BYTES - 1)) + 1) {
            long at = i & (PAGE / 2 - BYTES);
            var x = fromMemorySegment(SPECIES, terms, at, ORDER).sub(shift);
            x = fromMemorySegment(SPECIES, terms, stride + at, ORDER).fma(broadcast(SPECIES, xx), x);
            x = fromMemorySegment(SPECIES, terms, 2 * stride + at, ORDER).fma(broadcast(SPECIES, yy), x);
            x = fromMemorySegment(SPECIES, terms, 3 * stride + at, ORDER).fma(broadcast(SPECIES, xy), x);
            var kept = broadcast(SPECIES, Exp.NEGLIGIBLE)
                    .sub(x)
                    .reinterpretAsLongs()
                    .lanewise(VectorOperators.ASHR, 63);
            var rounded = x.fma(Exp.LOG2_E, Exp.ROUNDER);
            var n = rounded.sub(Exp.ROUNDER);
            var r = n.fma(broadcast(SPECIES, -Exp.LN2_LOW), n.fma(broadcast(SPECIES, -Exp.LN2_HIGH), x));
            var r2 = r.mul(r);
            var r4 = r2.mul(r2);
            var power = rounded.reinterpretAsLongs()
                    .add(Double.MAX_EXPONENT)
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles()
                    .mul(scale);
            // A small lattice's step waits for this, so the polynomial is summed as a tree.
            r.fma(Exp.C12, Exp.C11)
                    .fma(r2, r.fma(Exp.C10, Exp.C9))
                    .fma(r4, r.fma(Exp.C8, Exp.C7).fma(r2, r.fma(Exp.C6, Exp.C5)))
                    .fma(r4, r.fma(Exp.C4, Exp.C3).fma(r2, r.fma(Exp.C2, 1)))
                    .fma(r.mul(power), power)
                    .reinterpretAsLongs()
                    .and(kept)
                    .reinterpretAsDoubles()
                    .intoMemorySegment(weights, at, ORDER);
        }
        weights.set(JAVA_DOUBLE_UNALIGNED, bytes, scale);
    }

    @Override
    final double dot(long first, long second, long bytes) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        var sum = DoubleVector.zero(SPECIES);
        for (long at = 0; at < bytes; at = (at | (8 * BYTES - 1)) + 1) {
            MemorySegment a = m.asSlice(first + at, 8L * BYTES, 1);
            MemorySegment b = m.asSlice(second + at, 8L * BYTES, 1);
            var even = fromMemorySegment(SPECIES, a, 0L * BYTES, ORDER)
                    .mul(fromMemorySegment(SPECIES, b, 0L * BYTES, ORDER));
            var odd = fromMemorySegment(SPECIES, a, 1L * BYTES, ORDER)
                    .mul(fromMemorySegment(SPECIES, b, 1L * BYTES, ORDER));
            even = fromMemorySegment(SPECIES, a, 2L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, b, 2L * BYTES, ORDER), even);
            odd = fromMemorySegment(SPECIES, a, 3L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, b, 3L * BYTES, ORDER), odd);
            even = fromMemorySegment(SPECIES, a, 4L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, b, 4L * BYTES, ORDER), even);
            odd = fromMemorySegment(SPECIES, a, 5L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, b, 5L * BYTES, ORDER), odd);
            even = fromMemorySegment(SPECIES, a, 6L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, b, 6L * BYTES, ORDER), even);
            odd = fromMemorySegment(SPECIES, a, 7L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, b, 7L * BYTES, ORDER), odd);
            sum = sum.add(even.add(odd));
        }
        sum = sum.add(sum.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        if (LANES > 2) {
            sum = sum.add(sum.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            sum = sum.add(sum.rearrange(SWAP_2));
        }
        return sum.lane(0);
    }
}
