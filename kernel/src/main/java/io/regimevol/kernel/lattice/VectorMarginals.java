package io.regimevol.kernel.lattice;

import static io.regimevol.kernel.memory.VectorLanes.BYTES;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.LANE_BITS;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.memory.BlockPool;
import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;

/** One pass over a tile of up to 256 states that gives the masses of all its eight components. */
final class VectorMarginals {
    static final int COMPONENTS = 8;
    private static final int TILE = 1 << COMPONENTS;
    private static final long MASK_BYTES = (long) COMPONENTS * TILE * Double.BYTES;

    /** Four values for each group of eight vectors: the bits of its number. */
    private static final double[] BITS =
            IntStream.range(0, 64).mapToDouble(i -> ((i / 4) >> (i % 4)) & 1).toArray();

    /** Three vectors, which hold the bits of the lanes' numbers. */
    private static final double[] LANE_MASKS = IntStream.range(0, 3 * LANES)
            .mapToDouble(i -> ((i % LANES) >> (i / LANES)) & 1)
            .toArray();

    /** For each vector of a pair's states, one vector per component: 1 where it is high, and else 0. */
    private static final MemorySegment PAIR = masks(Lattice.pair(COMPONENTS / 2));

    private VectorMarginals() {}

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
    static void sumPair(MemorySegment memory, long tile, int states, double[] into) {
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

    /** Does the same for one series, eight vectors at a time. Their three frequencies need only additions. */
    static void sumSingle(MemorySegment memory, long tile, int states, double[] into) {
        OffHeap.require(memory.isNative());
        MemorySegment masses = memory.asSlice(tile, TILE * 8L, 1);
        var all = DoubleVector.zero(SPECIES);
        var high0 = all;
        var high1 = all;
        var high2 = all;
        var high3 = all;
        var high4 = all;
        var high5 = all;
        var high6 = all;
        for (int i = 0; i < states; i = (i | (8 * LANES - 1)) + 1) {
            long at = (i & (TILE - 8 * LANES)) * 8L;
            var a1 = fromMemorySegment(SPECIES, masses, at + BYTES, ORDER);
            var a3 = fromMemorySegment(SPECIES, masses, at + 3L * BYTES, ORDER);
            var a5 = fromMemorySegment(SPECIES, masses, at + 5L * BYTES, ORDER);
            var a7 = fromMemorySegment(SPECIES, masses, at + 7L * BYTES, ORDER);
            var b1 = a1.add(fromMemorySegment(SPECIES, masses, at, ORDER));
            var b3 = a3.add(fromMemorySegment(SPECIES, masses, at + 2L * BYTES, ORDER));
            var b5 = a5.add(fromMemorySegment(SPECIES, masses, at + 4L * BYTES, ORDER));
            var b7 = a7.add(fromMemorySegment(SPECIES, masses, at + 6L * BYTES, ORDER));
            var upper = b5.add(b7);
            var group = b1.add(b3).add(upper);
            all = all.add(group);
            high0 = high0.add(a1.add(a3).add(a5.add(a7)));
            high1 = high1.add(b3.add(b7));
            high2 = high2.add(upper);
            int bits = (i / (8 * LANES)) & 15;
            high3 = group.fma(broadcast(SPECIES, BITS[4 * bits]), high3);
            high4 = group.fma(broadcast(SPECIES, BITS[4 * bits + 1]), high4);
            if (LANES < 8) {
                high5 = group.fma(broadcast(SPECIES, BITS[4 * bits + 2]), high5);
            }
            if (LANES < 4) {
                high6 = group.fma(broadcast(SPECIES, BITS[4 * bits + 3]), high6);
            }
        }
        for (int bit = 0; bit < LANE_BITS; bit++) {
            all.mul(DoubleVector.fromArray(SPECIES, LANE_MASKS, bit * LANES)).intoArray(into, bit * LANES);
        }
        high0.intoArray(into, (LANE_BITS + 0) * LANES);
        high1.intoArray(into, (LANE_BITS + 1) * LANES);
        high2.intoArray(into, (LANE_BITS + 2) * LANES);
        high3.intoArray(into, (LANE_BITS + 3) * LANES);
        high4.intoArray(into, (LANE_BITS + 4) * LANES);
        high5.intoArray(into, (LANE_BITS + 5) * LANES);
        high6.intoArray(into, (LANE_BITS + 6) * LANES);
        all.intoArray(into, 8 * LANES);
    }
}
