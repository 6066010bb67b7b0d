package io.regimevol.kernel.lattice;

import static io.regimevol.kernel.lattice.LatticeMarginals.COMPONENTS;
import static io.regimevol.kernel.memory.VectorLanes.BYTES;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.memory.BlockPool;
import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** One pass over a tile of up to 256 states of a pair, which gives the masses of all its eight components. */
final class VectorPairMarginals {

    private static final int TILE = 1 << COMPONENTS;
    private static final long MASK_BYTES = (long) COMPONENTS * TILE * Double.BYTES;

    /** For each vector of a pair's states, one vector per component: 1 where it is high, and else 0. */
    private static final MemorySegment PAIR = masks(Lattice.pair(COMPONENTS / 2));

    private VectorPairMarginals() {}

    private static MemorySegment masks(Lattice lattice) {
        MemorySegment masks = BlockPool.take(MASK_BYTES);
        for (int number = 0; number < TILE; number++) {
            int state = lattice.stateOf(number);
            for (int component = 0; component < COMPONENTS; component++) {
                masks.setAtIndex(
                        JAVA_DOUBLE,
                        (state / LANES * COMPONENTS + component) * LANES + state % LANES,
                        number >> component & 1);
            }
        }
        return masks;
    }

    /** Writes a vector for each component, and then one for all states, whose lanes add up to their mass. */
    static void sum(MemorySegment memory, long tile, int states, double[] into) {
        OffHeap.require(memory.isNative());
        MemorySegment masses = memory.asSlice(tile, TILE * 8L, 1);
        MemorySegment masks = PAIR.asSlice(0, MASK_BYTES, 1);
        var all = DoubleVector.zero(SPECIES);
        var high0 = all;
        var high1 = all;
        var high2 = all;
        var high3 = all;
        var high4 = all;
        var high5 = all;
        var high6 = all;
        var high7 = all;
        for (int i = 0; i < states; i = (i | (LANES - 1)) + 1) {
            int state = i & (TILE - LANES);
            var mass = fromMemorySegment(SPECIES, masses, state * 8L, ORDER);
            long at = state * (8L * COMPONENTS);
            all = all.add(mass);
            high7 = mass.fma(fromMemorySegment(SPECIES, masks, at + 7L * BYTES, ORDER), high7);
            high6 = mass.fma(fromMemorySegment(SPECIES, masks, at + 6L * BYTES, ORDER), high6);
            high5 = mass.fma(fromMemorySegment(SPECIES, masks, at + 5L * BYTES, ORDER), high5);
            high4 = mass.fma(fromMemorySegment(SPECIES, masks, at + 4L * BYTES, ORDER), high4);
            high3 = mass.fma(fromMemorySegment(SPECIES, masks, at + 3L * BYTES, ORDER), high3);
            high2 = mass.fma(fromMemorySegment(SPECIES, masks, at + 2L * BYTES, ORDER), high2);
            high1 = mass.fma(fromMemorySegment(SPECIES, masks, at + BYTES, ORDER), high1);
            high0 = mass.fma(fromMemorySegment(SPECIES, masks, at, ORDER), high0);
        }
        all.intoArray(into, 8 * LANES);
        high0.intoArray(into, 0);
        high1.intoArray(into, LANES);
        high2.intoArray(into, 2 * LANES);
        high3.intoArray(into, 3 * LANES);
        high4.intoArray(into, 4 * LANES);
        high5.intoArray(into, 5 * LANES);
        high6.intoArray(into, 6 * LANES);
        high7.intoArray(into, 7 * LANES);
    }
}
