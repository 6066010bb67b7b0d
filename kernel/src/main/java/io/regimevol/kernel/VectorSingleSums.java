package io.regimevol.kernel;

import static io.regimevol.kernel.LatticeMemory.SLOT;
import static io.regimevol.kernel.VectorLanes.BYTES;
import static io.regimevol.kernel.VectorLanes.LANES;
import static io.regimevol.kernel.VectorLanes.LANE_BITS;
import static io.regimevol.kernel.VectorLanes.ORDER;
import static io.regimevol.kernel.VectorLanes.SPECIES;
import static io.regimevol.kernel.VectorLanes.SWAP_0;
import static io.regimevol.kernel.VectorLanes.SWAP_1;
import static io.regimevol.kernel.VectorLanes.SWAP_2;
import static io.regimevol.kernel.VectorLevels.LEVELS_0;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** The sums over one series' states. A group is four adjacent vectors, which lie on three consecutive levels. */
final class VectorSingleSums extends VectorLatticeSums {
    VectorSingleSums(LatticeMemory layout) {
        super(layout, LatticePass.singleCorrelations(layout.lattice), 3 * LANES);
    }

    @Override
    void correlate(LatticePass pass, long forward, long backward, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        long sums = layout.transitionSums;
        long s0 = pass.stride0;
        long s1 = pass.stride1;
        long s2 = pass.stride2;
        int skip = pass.skip;
        var sum0 = DoubleVector.zero(SPECIES);
        var sum1 = sum0;
        var sum2 = sum0;
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long f = forward + Lattice.offset(i);
            long b = f + (backward - forward);
            var f0 = fromMemorySegment(SPECIES, m, f, ORDER);
            var f1 = fromMemorySegment(SPECIES, m, f + s0, ORDER);
            var f2 = fromMemorySegment(SPECIES, m, f + s1, ORDER);
            var f3 = fromMemorySegment(SPECIES, m, f + s0 + s1, ORDER);
            var f4 = fromMemorySegment(SPECIES, m, f + s2, ORDER);
            var f5 = fromMemorySegment(SPECIES, m, f + s0 + s2, ORDER);
            var f6 = fromMemorySegment(SPECIES, m, f + s1 + s2, ORDER);
            var f7 = fromMemorySegment(SPECIES, m, f + s0 + s1 + s2, ORDER);
            var next = fromMemorySegment(SPECIES, m, b, ORDER);
            var part0 = next.mul(f1);
            var part1 = next.mul(f2);
            var part2 = next.mul(f4);
            next = fromMemorySegment(SPECIES, m, b + s0, ORDER);
            part0 = next.fma(f0, part0);
            part1 = next.fma(f3, part1);
            part2 = next.fma(f5, part2);
            next = fromMemorySegment(SPECIES, m, b + s1, ORDER);
            part0 = next.fma(f3, part0);
            part1 = next.fma(f0, part1);
            part2 = next.fma(f6, part2);
            next = fromMemorySegment(SPECIES, m, b + s0 + s1, ORDER);
            part0 = next.fma(f2, part0);
            part1 = next.fma(f1, part1);
            part2 = next.fma(f7, part2);
            next = fromMemorySegment(SPECIES, m, b + s2, ORDER);
            part0 = next.fma(f5, part0);
            part1 = next.fma(f6, part1);
            part2 = next.fma(f0, part2);
            next = fromMemorySegment(SPECIES, m, b + s0 + s2, ORDER);
            part0 = next.fma(f4, part0);
            part1 = next.fma(f7, part1);
            part2 = next.fma(f1, part2);
            next = fromMemorySegment(SPECIES, m, b + s1 + s2, ORDER);
            part0 = next.fma(f7, part0);
            part1 = next.fma(f4, part1);
            part2 = next.fma(f2, part2);
            next = fromMemorySegment(SPECIES, m, b + s0 + s1 + s2, ORDER);
            part0 = next.fma(f6, part0);
            part1 = next.fma(f5, part1);
            part2 = next.fma(f3, part2);
            sum0 = sum0.add(part0);
            sum1 = sum1.add(part1);
            sum2 = sum2.add(part2);
        }
        fromMemorySegment(SPECIES, m, sums + pass.slot0, ORDER)
                .add(sum0)
                .intoMemorySegment(m, sums + pass.slot0, ORDER);
        fromMemorySegment(SPECIES, m, sums + pass.slot1, ORDER)
                .add(sum1)
                .intoMemorySegment(m, sums + pass.slot1, ORDER);
        fromMemorySegment(SPECIES, m, sums + pass.slot2, ORDER)
                .add(sum2)
                .intoMemorySegment(m, sums + pass.slot2, ORDER);
    }

    @Override
    void correlateLowest(long forward, long backward, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        var lane0 = DoubleVector.zero(SPECIES);
        var lane1 = lane0;
        var lane2 = lane0;
        var sum0 = lane0;
        var sum1 = lane0;
        for (int i = from; i < end; i = (i | (4 * LANES - 1)) + 1) {
            long f = forward + Lattice.offset(i);
            long b = f + (backward - forward);
            var f0 = fromMemorySegment(SPECIES, m, f, ORDER);
            var f1 = fromMemorySegment(SPECIES, m, f + BYTES, ORDER);
            var f2 = fromMemorySegment(SPECIES, m, f + 2L * BYTES, ORDER);
            var f3 = fromMemorySegment(SPECIES, m, f + 3L * BYTES, ORDER);
            var b0 = fromMemorySegment(SPECIES, m, b, ORDER);
            var b1 = fromMemorySegment(SPECIES, m, b + BYTES, ORDER);
            var b2 = fromMemorySegment(SPECIES, m, b + 2L * BYTES, ORDER);
            var b3 = fromMemorySegment(SPECIES, m, b + 3L * BYTES, ORDER);
            lane0 = lane0.add(b3.fma(
                    f3.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles(),
                    b2.fma(
                            f2.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles(),
                            b1.fma(
                                    f1.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles(),
                                    b0.mul(f0.reinterpretAsInts()
                                            .rearrange(SWAP_0)
                                            .reinterpretAsDoubles())))));
            if (LANES > 2) {
                lane1 = lane1.add(b3.fma(
                        f3.rearrange(SWAP_1),
                        b2.fma(f2.rearrange(SWAP_1), b1.fma(f1.rearrange(SWAP_1), b0.mul(f0.rearrange(SWAP_1))))));
            }
            if (LANES > 4) {
                lane2 = lane2.add(b3.fma(
                        f3.rearrange(SWAP_2),
                        b2.fma(f2.rearrange(SWAP_2), b1.fma(f1.rearrange(SWAP_2), b0.mul(f0.rearrange(SWAP_2))))));
            }
            sum0 = sum0.add(b3.fma(f2, b2.fma(f3, b1.fma(f0, b0.mul(f1)))));
            sum1 = sum1.add(b3.fma(f1, b2.fma(f0, b1.fma(f3, b0.mul(f2)))));
        }
        long at = layout.transitionSums;
        fromMemorySegment(SPECIES, m, at, ORDER).add(lane0).intoMemorySegment(m, at, ORDER);
        if (LANES > 2) {
            fromMemorySegment(SPECIES, m, at + SLOT, ORDER).add(lane1).intoMemorySegment(m, at + SLOT, ORDER);
        }
        if (LANES > 4) {
            fromMemorySegment(SPECIES, m, at + 2 * SLOT, ORDER).add(lane2).intoMemorySegment(m, at + 2 * SLOT, ORDER);
        }
        at += LANE_BITS * SLOT;
        fromMemorySegment(SPECIES, m, at, ORDER).add(sum0).intoMemorySegment(m, at, ORDER);
        fromMemorySegment(SPECIES, m, at + SLOT, ORDER).add(sum1).intoMemorySegment(m, at + SLOT, ORDER);
    }

    @Override
    void addLevels(long state) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int[] offsets = groups.offsets;
        var zero = DoubleVector.zero(SPECIES);
        for (int from = 0; from < lattice.states; from += groups.block) {
            long base = state + Lattice.offset(from);
            int lowest = lattice.level(from);
            for (int i = 0; offsets[i] != LevelGroups.END; i++) {
                long level = (long) lowest + offsets[i++];
                var sum0 = zero;
                var sum1 = zero;
                var sum2 = zero;
                for (; offsets[i] != LevelGroups.END; i++) {
                    long at = base + offsets[i];
                    sum0 = sum0.add(fromMemorySegment(SPECIES, m, at, ORDER));
                    sum1 = sum1.add(fromMemorySegment(SPECIES, m, at + BYTES, ORDER)
                            .add(fromMemorySegment(SPECIES, m, at + 2L * BYTES, ORDER)));
                    sum2 = sum2.add(fromMemorySegment(SPECIES, m, at + 3L * BYTES, ORDER));
                }
                long to = layout.levelSums + level * BYTES;
                fromMemorySegment(SPECIES, m, to, ORDER).add(sum0).intoMemorySegment(m, to, ORDER);
                fromMemorySegment(SPECIES, m, to + BYTES, ORDER).add(sum1).intoMemorySegment(m, to + BYTES, ORDER);
                fromMemorySegment(SPECIES, m, to + 2L * BYTES, ORDER)
                        .add(sum2)
                        .intoMemorySegment(m, to + 2L * BYTES, ORDER);
            }
        }
    }

    @Override
    void harvest(long forward, long backward, int from) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int[] offsets = groups.offsets;
        var zero = DoubleVector.zero(SPECIES);
        long base = forward + Lattice.offset(from);
        int lowest = lattice.level(from);
        for (int i = 0; offsets[i] != LevelGroups.END; i++) {
            long level = (long) lowest + offsets[i++];
            long weights = forward + layout.stateBytes + level * Double.BYTES;
            var weight0 = fromMemorySegment(SPECIES, m, weights, ORDER)
                    .reinterpretAsInts()
                    .rearrange(LEVELS_0)
                    .reinterpretAsDoubles();
            var weight1 = fromMemorySegment(SPECIES, m, weights + 8, ORDER)
                    .reinterpretAsInts()
                    .rearrange(LEVELS_0)
                    .reinterpretAsDoubles();
            var weight2 = fromMemorySegment(SPECIES, m, weights + 16, ORDER)
                    .reinterpretAsInts()
                    .rearrange(LEVELS_0)
                    .reinterpretAsDoubles();
            var sum0 = zero;
            var sum1 = zero;
            var sum2 = zero;
            for (; offsets[i] != LevelGroups.END; i++) {
                long f = base + offsets[i];
                long b = f + (backward - forward);
                var b0 = fromMemorySegment(SPECIES, m, b, ORDER);
                var b1 = fromMemorySegment(SPECIES, m, b + BYTES, ORDER);
                var b2 = fromMemorySegment(SPECIES, m, b + 2L * BYTES, ORDER);
                var b3 = fromMemorySegment(SPECIES, m, b + 3L * BYTES, ORDER);
                sum0 = b0.fma(fromMemorySegment(SPECIES, m, f, ORDER), sum0);
                sum1 = sum1.add(b1.fma(
                        fromMemorySegment(SPECIES, m, f + BYTES, ORDER),
                        b2.mul(fromMemorySegment(SPECIES, m, f + 2L * BYTES, ORDER))));
                sum2 = b3.fma(fromMemorySegment(SPECIES, m, f + 3L * BYTES, ORDER), sum2);
                b0.mul(weight0).intoMemorySegment(m, b, ORDER);
                b1.mul(weight1).intoMemorySegment(m, b + BYTES, ORDER);
                b2.mul(weight1).intoMemorySegment(m, b + 2L * BYTES, ORDER);
                b3.mul(weight2).intoMemorySegment(m, b + 3L * BYTES, ORDER);
            }
            long to = layout.levelSums + level * BYTES;
            fromMemorySegment(SPECIES, m, to, ORDER).add(sum0).intoMemorySegment(m, to, ORDER);
            fromMemorySegment(SPECIES, m, to + BYTES, ORDER).add(sum1).intoMemorySegment(m, to + BYTES, ORDER);
            fromMemorySegment(SPECIES, m, to + 2L * BYTES, ORDER)
                    .add(sum2)
                    .intoMemorySegment(m, to + 2L * BYTES, ORDER);
        }
    }
}
