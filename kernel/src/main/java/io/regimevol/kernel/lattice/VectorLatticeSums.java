package io.regimevol.kernel.lattice;

import static io.regimevol.kernel.memory.VectorLanes.BYTES;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.LANE_BITS;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_0;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_1;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_2;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;

/** The vector sums that one series and two have in common, and the order in which their passes run. */
abstract class VectorLatticeSums extends LatticeSums {
    /** Two blocks of this many states, one forward and one backward, stay in the first-level cache. */
    private static final int BLOCK = 2048;

    /** For each number of bits up to three, a vector that is 1 in the lanes whose numbers have so many, and else 0. */
    private static final double[] LANES_WITH_BITS = IntStream.range(0, 4 * LANES)
            .mapToDouble(i -> Integer.bitCount(i % LANES) == i / LANES ? 1 : 0)
            .toArray();

    final LevelGroups groups;
    private final LatticePass[] correlations;

    /** The level sums visit the states in groups of {@code groupStates} adjacent ones. */
    VectorLatticeSums(LatticeMemory layout, LatticePass[] correlations, int groupStates) {
        super(layout);
        this.correlations = correlations;
        groups = new LevelGroups(lattice, groupStates);
    }

    abstract void correlate(LatticePass pass, long forward, long backward, int from, int end);

    /** Takes the frequencies that no pass does. */
    abstract void correlateLowest(long forward, long backward, int from, int end);

    /**
     * Adds the products of one block's forward and backward states to the level sums. The backward offsets are masked with
     * {@code follow}, so 0 makes one group serve for all.
     */
    abstract void harvest(long forward, long backward, long follow, int from);

    @Override
    final void addLevels(long state) {
        for (int from = 0; from < lattice.states; from += groups.block) {
            harvest(state, layout.unitRow, 0, from);
        }
    }

    /** The forward states come from far away, so the passes that read them in order go first, and the wide ones last. */
    @Override
    final void gather(long forward, long backward, boolean correlating) {
        int block = Math.min(BLOCK, lattice.states);
        for (int end = block; end <= lattice.states; end = (end | (block - 1)) + 1) {
            if (correlating) {
                correlateLowest(forward, backward, end - block, end);
            }
            if ((end & (groups.block - 1)) == 0) {
                harvest(forward, backward, -1, end - groups.block);
            }
            for (int p = correlations.length - 1; correlating && p >= 0; p--) {
                int span = Math.max(correlations[p].span, block);
                if ((end & (span - 1)) == 0) {
                    correlate(correlations[p], forward, backward, end - span, end);
                }
            }
        }
    }

    @Override
    final void foldLevels(double xx, double yy, double xy) {
        assert xx >= 0 && yy >= 0 && layout.levelSums % BYTES == 0;
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        long sums = layout.levelSums;
        long stride = layout.tableBytes;
        for (long at = sums, end = sums + (long) (lattice.levels - LANE_BITS) * BYTES;
                at < end;
                at = (at | (BYTES - 1)) + 1) {
            long to = at + (layout.levelMoments - sums);
            var mass = fromMemorySegment(SPECIES, m, at, ORDER);
            DoubleVector.zero(SPECIES).intoMemorySegment(m, at, ORDER);
            fromMemorySegment(SPECIES, m, to, ORDER).add(mass).intoMemorySegment(m, to, ORDER);
            mass.fma(broadcast(SPECIES, xx), fromMemorySegment(SPECIES, m, to + stride, ORDER))
                    .intoMemorySegment(m, to + stride, ORDER);
            mass.fma(broadcast(SPECIES, yy), fromMemorySegment(SPECIES, m, to + 2 * stride, ORDER))
                    .intoMemorySegment(m, to + 2 * stride, ORDER);
            mass.fma(broadcast(SPECIES, xy), fromMemorySegment(SPECIES, m, to + 3 * stride, ORDER))
                    .intoMemorySegment(m, to + 3 * stride, ORDER);
        }
    }

    /** A lane lies as many levels above its vector's as its number has bits. */
    @Override
    final void drain(long table, double factor, double[] into) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        var scale = broadcast(SPECIES, factor);
        var own = fromArray(SPECIES, LANES_WITH_BITS, 0).mul(scale);
        var oneUp = fromArray(SPECIES, LANES_WITH_BITS, LANES).mul(scale);
        var twoUp = fromArray(SPECIES, LANES_WITH_BITS, 2 * LANES).mul(scale);
        var threeUp = fromArray(SPECIES, LANES_WITH_BITS, 3 * LANES).mul(scale);
        var zero = DoubleVector.zero(SPECIES);
        var next = zero;
        var second = zero;
        var third = zero;
        for (long at = 0, end = (long) lattice.levels * BYTES; at < end; at = (at | (BYTES - 1)) + 1) {
            MemorySegment level = m.asSlice(table + at, BYTES, 1);
            var mass = fromMemorySegment(SPECIES, level, 0, ORDER);
            zero.intoMemorySegment(level, 0, ORDER);
            var sum = mass.fma(own, next);
            next = mass.fma(oneUp, second);
            second = mass.fma(twoUp, third);
            third = mass.mul(threeUp);
            sum = sum.add(sum.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
            if (LANES > 2) {
                sum = sum.add(sum.rearrange(SWAP_1));
            }
            if (LANES > 4) {
                sum = sum.add(sum.rearrange(SWAP_2));
            }
            into[(int) at / BYTES] = sum.lane(0);
        }
    }
}
