package io.regimevol.kernel.lattice;

import static io.regimevol.kernel.lattice.Lattice.PAGE;
import static io.regimevol.kernel.lattice.Lattice.PAGE_STATES;
import static io.regimevol.kernel.lattice.LatticeMemory.SLOT;
import static io.regimevol.kernel.memory.VectorLanes.BYTES;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.LANE_BITS;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_0;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_1;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_2;
import static io.regimevol.kernel.memory.VectorLanes.WHOLE_SWAP_0;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** The sums over one series' states. A group is four adjacent vectors, which lie on three consecutive levels. */
final class VectorSingleSums extends VectorLatticeSums {
    VectorSingleSums(LatticeMemory layout) {
        super(layout, LatticePass.singleCorrelations(layout.lattice), 4 * LANES);
    }

    @Override
    void correlate(LatticePass pass, long forward, long backward, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int skip = pass.byteSkip;
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        var sum0 = DoubleVector.zero(SPECIES);
        var sum1 = sum0;
        var sum2 = sum0;
        for (int page = from; page < end; page = ((page | pass.pageSkip) + 1) & ~pass.pageSkip) {
            long f = forward + Lattice.offset(page);
            long b = backward + Lattice.offset(page);
            MemorySegment past0 = m.asSlice(f, PAGE, 1);
            MemorySegment past1 = m.asSlice(f + pass.stride0, PAGE, 1);
            MemorySegment past2 = m.asSlice(f + pass.stride1, PAGE, 1);
            MemorySegment past3 = m.asSlice(f + pass.stride0 + pass.stride1, PAGE, 1);
            MemorySegment past4 = m.asSlice(f + pass.stride2, PAGE, 1);
            MemorySegment past5 = m.asSlice(f + pass.stride0 + pass.stride2, PAGE, 1);
            MemorySegment past6 = m.asSlice(f + pass.stride1 + pass.stride2, PAGE, 1);
            MemorySegment past7 = m.asSlice(f + pass.stride0 + pass.stride1 + pass.stride2, PAGE, 1);
            MemorySegment future0 = m.asSlice(b, PAGE, 1);
            MemorySegment future1 = m.asSlice(b + pass.stride0, PAGE, 1);
            MemorySegment future2 = m.asSlice(b + pass.stride1, PAGE, 1);
            MemorySegment future3 = m.asSlice(b + pass.stride0 + pass.stride1, PAGE, 1);
            MemorySegment future4 = m.asSlice(b + pass.stride2, PAGE, 1);
            MemorySegment future5 = m.asSlice(b + pass.stride0 + pass.stride2, PAGE, 1);
            MemorySegment future6 = m.asSlice(b + pass.stride1 + pass.stride2, PAGE, 1);
            MemorySegment future7 = m.asSlice(b + pass.stride0 + pass.stride1 + pass.stride2, PAGE, 1);
            for (int i = 0; i < pageBytes; i = ((i | skip) + 1) & ~skip) {
                long at = i & (PAGE - BYTES);
                var f0 = fromMemorySegment(SPECIES, past0, at, ORDER);
                var f1 = fromMemorySegment(SPECIES, past1, at, ORDER);
                var f2 = fromMemorySegment(SPECIES, past2, at, ORDER);
                var f3 = fromMemorySegment(SPECIES, past3, at, ORDER);
                var f4 = fromMemorySegment(SPECIES, past4, at, ORDER);
                var f5 = fromMemorySegment(SPECIES, past5, at, ORDER);
                var f6 = fromMemorySegment(SPECIES, past6, at, ORDER);
                var f7 = fromMemorySegment(SPECIES, past7, at, ORDER);
                var next = fromMemorySegment(SPECIES, future0, at, ORDER);
                var part0 = next.mul(f1);
                var part1 = next.mul(f2);
                var part2 = next.mul(f4);
                next = fromMemorySegment(SPECIES, future1, at, ORDER);
                part0 = next.fma(f0, part0);
                part1 = next.fma(f3, part1);
                part2 = next.fma(f5, part2);
                next = fromMemorySegment(SPECIES, future2, at, ORDER);
                part0 = next.fma(f3, part0);
                part1 = next.fma(f0, part1);
                part2 = next.fma(f6, part2);
                next = fromMemorySegment(SPECIES, future3, at, ORDER);
                part0 = next.fma(f2, part0);
                part1 = next.fma(f1, part1);
                part2 = next.fma(f7, part2);
                next = fromMemorySegment(SPECIES, future4, at, ORDER);
                part0 = next.fma(f5, part0);
                part1 = next.fma(f6, part1);
                part2 = next.fma(f0, part2);
                next = fromMemorySegment(SPECIES, future5, at, ORDER);
                part0 = next.fma(f4, part0);
                part1 = next.fma(f7, part1);
                part2 = next.fma(f1, part2);
                next = fromMemorySegment(SPECIES, future6, at, ORDER);
                part0 = next.fma(f7, part0);
                part1 = next.fma(f4, part1);
                part2 = next.fma(f2, part2);
                next = fromMemorySegment(SPECIES, future7, at, ORDER);
                part0 = next.fma(f6, part0);
                part1 = next.fma(f5, part1);
                part2 = next.fma(f3, part2);
                sum0 = sum0.add(part0);
                sum1 = sum1.add(part1);
                sum2 = sum2.add(part2);
            }
        }
        long at = layout.transitionSums + pass.frequency0 * SLOT;
        fromMemorySegment(SPECIES, m, at, ORDER).add(sum0).intoMemorySegment(m, at, ORDER);
        at = layout.transitionSums + pass.frequency1 * SLOT;
        fromMemorySegment(SPECIES, m, at, ORDER).add(sum1).intoMemorySegment(m, at, ORDER);
        at = layout.transitionSums + pass.frequency2 * SLOT;
        fromMemorySegment(SPECIES, m, at, ORDER).add(sum2).intoMemorySegment(m, at, ORDER);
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
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        for (int page = from; page < end; page = (page | (PAGE_STATES - 1)) + 1) {
            MemorySegment f = m.asSlice(forward + Lattice.offset(page), PAGE, 1);
            MemorySegment b = m.asSlice(backward + Lattice.offset(page), PAGE, 1);
            for (int i = 0; i < pageBytes; i = (i | (4 * BYTES - 1)) + 1) {
                long at = i & (PAGE - 4 * BYTES);
                var f0 = fromMemorySegment(SPECIES, f, at, ORDER);
                var f1 = fromMemorySegment(SPECIES, f, at + BYTES, ORDER);
                var f2 = fromMemorySegment(SPECIES, f, at + 2L * BYTES, ORDER);
                var f3 = fromMemorySegment(SPECIES, f, at + 3L * BYTES, ORDER);
                var b0 = fromMemorySegment(SPECIES, b, at, ORDER);
                var b1 = fromMemorySegment(SPECIES, b, at + BYTES, ORDER);
                var b2 = fromMemorySegment(SPECIES, b, at + 2L * BYTES, ORDER);
                var b3 = fromMemorySegment(SPECIES, b, at + 3L * BYTES, ORDER);
                if (LANES == 2) {
                    var g0 = f0.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles();
                    var g1 = f1.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles();
                    var g2 = f2.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles();
                    var g3 = f3.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles();
                    lane0 = lane0.add(b3.fma(g3, b2.fma(g2, b1.fma(g1, b0.mul(g0)))));
                }
                if (LANES > 2) {
                    lane0 = lane0.add(b3.fma(
                            f3.rearrange(WHOLE_SWAP_0),
                            b2.fma(
                                    f2.rearrange(WHOLE_SWAP_0),
                                    b1.fma(f1.rearrange(WHOLE_SWAP_0), b0.mul(f0.rearrange(WHOLE_SWAP_0))))));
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
    void harvest(long forward, long backward, long follow, int from) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int[] offsets = groups.offsets;
        var zero = DoubleVector.zero(SPECIES);
        long start = Lattice.offset(from);
        int lowest = lattice.level(from);
        for (int i = 0; offsets[i] != LevelGroups.END; i++) {
            long level = (long) lowest + offsets[i++];
            var sum0 = zero;
            var sum1 = zero;
            var sum2 = zero;
            for (; offsets[i] != LevelGroups.END; i++) {
                MemorySegment f = m.asSlice(forward + start + offsets[i], 4L * BYTES, 1);
                MemorySegment b = m.asSlice(backward + ((start + offsets[i]) & follow), 4L * BYTES, 1);
                var b0 = fromMemorySegment(SPECIES, b, 0, ORDER);
                var b1 = fromMemorySegment(SPECIES, b, BYTES, ORDER);
                var b2 = fromMemorySegment(SPECIES, b, 2L * BYTES, ORDER);
                var b3 = fromMemorySegment(SPECIES, b, 3L * BYTES, ORDER);
                sum0 = b0.fma(fromMemorySegment(SPECIES, f, 0, ORDER), sum0);
                sum1 = sum1.add(b1.fma(
                        fromMemorySegment(SPECIES, f, BYTES, ORDER),
                        b2.mul(fromMemorySegment(SPECIES, f, 2L * BYTES, ORDER))));
                sum2 = b3.fma(fromMemorySegment(SPECIES, f, 3L * BYTES, ORDER), sum2);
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
