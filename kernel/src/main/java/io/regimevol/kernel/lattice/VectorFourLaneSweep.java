package io.regimevol.kernel.lattice;

import static io.regimevol.kernel.lattice.Lattice.PAGE;
import static io.regimevol.kernel.lattice.Lattice.PAGE_STATES;
import static io.regimevol.kernel.lattice.VectorLevels.WHOLE_LEVELS_0;
import static io.regimevol.kernel.memory.VectorLanes.ODD_1;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_1;
import static io.regimevol.kernel.memory.VectorLanes.WHOLE_SWAP_0;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/**
 * One series' last sweep at four lanes, with few shuffles. C2 makes each of them a vpermd, which on Zen 3 costs as much as
 * three multiply-adds. So the weights are shuffled once into a table, and the halves of a vector are exchanged by loading
 * the states again, half a vector further on.
 */
final class VectorFourLaneSweep {
    private VectorFourLaneSweep() {}

    /** Does the work of {@link VectorLatticeLoops#finish}; the first frequency only if {@code allLanes} is set. */
    static double finish(
            LatticeMemory layout, long state, double[] odds, boolean allLanes, long row, int from, int end) {
        MemorySegment m = layout.memory;
        OffHeap.require(m.isNative());
        Lattice lattice = layout.lattice;
        MemorySegment weights = m.asSlice(row, PAGE, 1);
        MemorySegment table = m.asSlice(layout.levelWeights, PAGE, 1);
        for (int i = 0; i < (lattice.levels - 2) * 8; i = (i | 7) + 1) {
            long at = i & (63 * 8);
            fromMemorySegment(SPECIES, weights, at, ORDER)
                    .rearrange(WHOLE_LEVELS_0)
                    .intoMemorySegment(table, 4 * at, ORDER);
        }
        var r1 = broadcast(SPECIES, odds[3]);
        var r0 = broadcast(SPECIES, odds[2]);
        var lane1 = broadcast(SPECIES, odds[1]);
        var lane0 = broadcast(SPECIES, odds[0]);
        var mass = DoubleVector.zero(SPECIES);
        var upper = mass.blend(lane1, ODD_1);
        var lower = lane1.sub(upper);
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        for (int page = from; page < end; page = (page | (PAGE_STATES - 1)) + 1) {
            MemorySegment states = m.asSlice(state + Lattice.offset(page), PAGE + 16, 1);
            int lowest =
                    Integer.bitCount(page) + (lattice.secondStep - 1) * Integer.bitCount(page & lattice.secondMask);
            // This is carried along because loading it again would have to wait for the last round's stores.
            var before = fromMemorySegment(SPECIES, states, 0, ORDER).rearrange(SWAP_1);
            for (int i = 0; i < pageBytes; i = (i | 127) + 1) {
                long at = i & (PAGE - 128);
                long level = ((lowest + Integer.bitCount(i)) & 63) * 32L;
                var between0 = fromMemorySegment(SPECIES, states, at + 16, ORDER);
                var between1 = fromMemorySegment(SPECIES, states, at + 48, ORDER);
                var between2 = fromMemorySegment(SPECIES, states, at + 80, ORDER);
                var after = fromMemorySegment(SPECIES, states, at + 112, ORDER);
                var a0 = before.fma(upper, between0.fma(lower, fromMemorySegment(SPECIES, states, at, ORDER)));
                var a1 = between0.fma(upper, between1.fma(lower, fromMemorySegment(SPECIES, states, at + 32, ORDER)));
                var a2 = between1.fma(upper, between2.fma(lower, fromMemorySegment(SPECIES, states, at + 64, ORDER)));
                // What lies past the last state may be anything, so it is blended away and not multiplied by 0.
                var a3 = after.blend(between2, ODD_1).fma(lane1, fromMemorySegment(SPECIES, states, at + 96, ORDER));
                before = after;
                if (allLanes) {
                    a0 = a0.rearrange(WHOLE_SWAP_0).fma(lane0, a0);
                    a1 = a1.rearrange(WHOLE_SWAP_0).fma(lane0, a1);
                    a2 = a2.rearrange(WHOLE_SWAP_0).fma(lane0, a2);
                    a3 = a3.rearrange(WHOLE_SWAP_0).fma(lane0, a3);
                }
                var b0 = a1.fma(r0, a0);
                var b1 = a0.fma(r0, a1);
                var b2 = a3.fma(r0, a2);
                var b3 = a2.fma(r0, a3);
                var oneHigh = fromMemorySegment(SPECIES, table, level + 32, ORDER);
                a0 = b2.fma(r1, b0).mul(fromMemorySegment(SPECIES, table, level, ORDER));
                a1 = b3.fma(r1, b1).mul(oneHigh);
                a2 = b0.fma(r1, b2).mul(oneHigh);
                a3 = b1.fma(r1, b3).mul(fromMemorySegment(SPECIES, table, level + 64, ORDER));
                a0.intoMemorySegment(states, at, ORDER);
                a1.intoMemorySegment(states, at + 32, ORDER);
                a2.intoMemorySegment(states, at + 64, ORDER);
                a3.intoMemorySegment(states, at + 96, ORDER);
                mass = mass.add(a0.add(a1).add(a2.add(a3)));
            }
        }
        return (mass.lane(0) + mass.lane(1)) + (mass.lane(2) + mass.lane(3));
    }
}
