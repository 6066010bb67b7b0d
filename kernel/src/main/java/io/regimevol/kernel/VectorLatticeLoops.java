package io.regimevol.kernel;

import static io.regimevol.kernel.VectorLanes.BYTES;
import static io.regimevol.kernel.VectorLanes.LANES;
import static io.regimevol.kernel.VectorLanes.ORDER;
import static io.regimevol.kernel.VectorLanes.SPECIES;
import static io.regimevol.kernel.VectorLanes.SWAP_0;
import static io.regimevol.kernel.VectorLanes.SWAP_1;
import static io.regimevol.kernel.VectorLanes.SWAP_2;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The forward loops that one series and two have in common, and the order in which their passes run. */
abstract class VectorLatticeLoops extends LatticeLoops {
    /** 32 KB of states, which stay in the first-level cache through all passes that fit inside them. */
    private static final int BLOCK = 4096;

    private final LatticePass[] mixes;

    VectorLatticeLoops(LatticeMemory layout, LatticePass[] mixes) {
        super(layout);
        this.mixes = mixes;
    }

    abstract void mix(LatticePass pass, long state, long factors, int from, int end);

    /** Applies the frequencies that no pass takes, weighs the states, and returns their sum. */
    abstract double finish(long state, long factors, long row, int from, int end);

    /** Only weighs and sums, to the same last bit as {@link #finish} does. */
    double weigh(long state, long row, int from, int end) {
        return finish(state, layout.identity, row, from, end);
    }

    /** Goes depth first: a wide pass runs just before the blocks under it, which blocks for every level of cache. */
    @Override
    final double step(long state, long factors, long row, boolean mixing) {
        int block = Math.min(BLOCK, lattice.states);
        double mass = 0;
        for (int from = 0; from < lattice.states; from += block) {
            for (int p = 0; mixing && p < mixes.length; p++) {
                int span = Math.max(mixes[p].span, block);
                if ((from & (span - 1)) == 0) {
                    mix(mixes[p], state, factors, from, from + span);
                }
            }
            mass += mixing ? finish(state, factors, row, from, from + block) : weigh(state, row, from, from + block);
        }
        return mass;
    }

    @Override
    final void weights(long row, double xx, double yy, double xy, double shift, double scale) {
        long bytes = (lattice.levels - 1L) * Double.BYTES;
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        long terms = layout.levelTerms;
        long stride = layout.rowBytes;
        // Stepping by a mask keeps C2 from unrolling a loop that runs only a few times.
        for (long at = 0; at < bytes; at = (at | (BYTES - 1)) + 1) {
            var x = fromMemorySegment(SPECIES, m, terms + at, ORDER);
            x = fromMemorySegment(SPECIES, m, terms + stride + at, ORDER).fma(broadcast(SPECIES, xx), x);
            x = fromMemorySegment(SPECIES, m, terms + 2 * stride + at, ORDER).fma(broadcast(SPECIES, yy), x);
            x = fromMemorySegment(SPECIES, m, terms + 3 * stride + at, ORDER)
                    .fma(broadcast(SPECIES, xy), x)
                    .sub(shift);
            var kept =
                    broadcast(SPECIES, NEGLIGIBLE).sub(x).reinterpretAsLongs().lanewise(VectorOperators.ASHR, 63);
            var rounded = x.fma(Exp.LOG2_E, Exp.ROUNDER);
            var n = rounded.sub(Exp.ROUNDER);
            var r = n.fma(broadcast(SPECIES, -Exp.LN2_LOW), n.fma(broadcast(SPECIES, -Exp.LN2_HIGH), x));
            var r2 = r.mul(r);
            r.fma(Exp.C12, Exp.C11)
                    .fma(r2, r.fma(Exp.C10, Exp.C9))
                    .fma(r2, r.fma(Exp.C8, Exp.C7))
                    .fma(r2, r.fma(Exp.C6, Exp.C5))
                    .fma(r2, r.fma(Exp.C4, Exp.C3))
                    .fma(r2, r.fma(Exp.C2, 1))
                    .fma(r, broadcast(SPECIES, 1.0))
                    .reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .and(kept)
                    .reinterpretAsDoubles()
                    .mul(scale)
                    .intoMemorySegment(m, row + at, ORDER);
        }
    }

    @Override
    final double dot(long first, long second, long bytes) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        var sum = DoubleVector.zero(SPECIES);
        for (long a = first, b = second; a < first + bytes; a += 8L * BYTES, b += 8L * BYTES) {
            var part = fromMemorySegment(SPECIES, m, a, ORDER).mul(fromMemorySegment(SPECIES, m, b, ORDER));
            part = fromMemorySegment(SPECIES, m, a + BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 2L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 2L * BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 3L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 3L * BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 4L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 4L * BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 5L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 5L * BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 6L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 6L * BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 7L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 7L * BYTES, ORDER), part);
            sum = sum.add(part);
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
