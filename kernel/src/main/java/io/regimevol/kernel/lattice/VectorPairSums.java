package io.regimevol.kernel.lattice;

import static io.regimevol.kernel.lattice.Lattice.PAGE;
import static io.regimevol.kernel.lattice.Lattice.PAGE_STATES;
import static io.regimevol.kernel.lattice.LatticeMemory.SLOT;
import static io.regimevol.kernel.lattice.VectorPairLoops.GROUP_BYTES;
import static io.regimevol.kernel.memory.VectorLanes.BYTES;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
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

/**
 * The sums over a pair's states. A group is the vectors that differ in the second series' components of the frequencies
 * in the lanes. Swapping a vector's lanes by those bits puts them in the order of the first series' components.
 */
final class VectorPairSums extends VectorLatticeSums {
    VectorPairSums(LatticeMemory layout) {
        super(layout, LatticePass.pairs(layout.lattice), LANES * LANES);
    }

    @Override
    void correlate(LatticePass pass, long forward, long backward, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int skip = pass.byteSkip;
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        var sameSame = DoubleVector.zero(SPECIES);
        var sameApart = sameSame;
        var apartSame = sameSame;
        var apartApart = sameSame;
        for (int page = from; page < end; page = ((page | pass.pageSkip) + 1) & ~pass.pageSkip) {
            long f = forward + Lattice.offset(page);
            long b = backward + Lattice.offset(page);
            MemorySegment f0 = m.asSlice(f, PAGE, 1);
            MemorySegment f1 = m.asSlice(f + pass.stride0, PAGE, 1);
            MemorySegment f2 = m.asSlice(f + pass.stride1, PAGE, 1);
            MemorySegment f3 = m.asSlice(f + pass.stride0 + pass.stride1, PAGE, 1);
            MemorySegment b0 = m.asSlice(b, PAGE, 1);
            MemorySegment b1 = m.asSlice(b + pass.stride0, PAGE, 1);
            MemorySegment b2 = m.asSlice(b + pass.stride1, PAGE, 1);
            MemorySegment b3 = m.asSlice(b + pass.stride0 + pass.stride1, PAGE, 1);
            for (int i = 0; i < pageBytes; i = ((i | skip) + 1) & ~skip) {
                long at = i & (PAGE - BYTES);
                var forwardSame =
                        fromMemorySegment(SPECIES, f0, at, ORDER).add(fromMemorySegment(SPECIES, f2, at, ORDER));
                var forwardApart =
                        fromMemorySegment(SPECIES, f1, at, ORDER).add(fromMemorySegment(SPECIES, f3, at, ORDER));
                var backwardSame =
                        fromMemorySegment(SPECIES, b0, at, ORDER).add(fromMemorySegment(SPECIES, b2, at, ORDER));
                var backwardApart =
                        fromMemorySegment(SPECIES, b1, at, ORDER).add(fromMemorySegment(SPECIES, b3, at, ORDER));
                sameSame = backwardSame.fma(forwardSame, sameSame);
                sameApart = backwardSame.fma(forwardApart, sameApart);
                apartSame = backwardApart.fma(forwardSame, apartSame);
                apartApart = backwardApart.fma(forwardApart, apartApart);
            }
        }
        long at = layout.transitionSums + pass.frequency0 * SLOT;
        fromMemorySegment(SPECIES, m, at, ORDER).add(sameSame).intoMemorySegment(m, at, ORDER);
        fromMemorySegment(SPECIES, m, at + 64, ORDER).add(sameApart).intoMemorySegment(m, at + 64, ORDER);
        fromMemorySegment(SPECIES, m, at + 128, ORDER).add(apartSame).intoMemorySegment(m, at + 128, ORDER);
        fromMemorySegment(SPECIES, m, at + 192, ORDER).add(apartApart).intoMemorySegment(m, at + 192, ORDER);
    }

    @Override
    void correlateLowest(long forward, long backward, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        var zero = DoubleVector.zero(SPECIES);
        var alike0 = zero;
        var unlike0 = zero;
        var alike1 = zero;
        var unlike1 = zero;
        var alike2 = zero;
        var unlike2 = zero;
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        for (int page = from; page < end; page = (page | (PAGE_STATES - 1)) + 1) {
            MemorySegment f = m.asSlice(forward + Lattice.offset(page), PAGE, 1);
            MemorySegment b = m.asSlice(backward + Lattice.offset(page), PAGE, 1);
            for (int i = 0; i < pageBytes; i = (i | (GROUP_BYTES - 1)) + 1) {
                long at = i & (PAGE - GROUP_BYTES);
                var f0 = fromMemorySegment(SPECIES, f, at, ORDER);
                var f1 = fromMemorySegment(SPECIES, f, at + BYTES, ORDER);
                var b0 = fromMemorySegment(SPECIES, b, at, ORDER);
                var b1 = fromMemorySegment(SPECIES, b, at + BYTES, ORDER);
                var before = f0.add(f1);
                var after = b0.add(b1);
                alike0 = after.fma(before, alike0);
                unlike0 = after.fma(before.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles(), unlike0);
                if (LANES > 2) {
                    var f2 = fromMemorySegment(SPECIES, f, at + 2L * BYTES, ORDER);
                    var f3 = fromMemorySegment(SPECIES, f, at + 3L * BYTES, ORDER);
                    var b2 = fromMemorySegment(SPECIES, b, at + 2L * BYTES, ORDER);
                    var b3 = fromMemorySegment(SPECIES, b, at + 3L * BYTES, ORDER);
                    before = f2.add(f3);
                    after = b2.add(b3);
                    alike0 = after.fma(before, alike0);
                    unlike0 = after.fma(
                            before.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles(), unlike0);
                    before = f0.add(f2);
                    after = b0.add(b2);
                    alike1 = after.fma(before, alike1);
                    unlike1 = after.fma(before.rearrange(SWAP_1), unlike1);
                    before = f1.add(f3);
                    after = b1.add(b3);
                    alike1 = after.fma(before, alike1);
                    unlike1 = after.fma(before.rearrange(SWAP_1), unlike1);
                    if (LANES > 4) {
                        var f4 = fromMemorySegment(SPECIES, f, at + 4L * BYTES, ORDER);
                        var f5 = fromMemorySegment(SPECIES, f, at + 5L * BYTES, ORDER);
                        var f6 = fromMemorySegment(SPECIES, f, at + 6L * BYTES, ORDER);
                        var f7 = fromMemorySegment(SPECIES, f, at + 7L * BYTES, ORDER);
                        var b4 = fromMemorySegment(SPECIES, b, at + 4L * BYTES, ORDER);
                        var b5 = fromMemorySegment(SPECIES, b, at + 5L * BYTES, ORDER);
                        var b6 = fromMemorySegment(SPECIES, b, at + 6L * BYTES, ORDER);
                        var b7 = fromMemorySegment(SPECIES, b, at + 7L * BYTES, ORDER);
                        before = f4.add(f5);
                        after = b4.add(b5);
                        alike0 = after.fma(before, alike0);
                        unlike0 = after.fma(before.rearrange(WHOLE_SWAP_0), unlike0);
                        before = f6.add(f7);
                        after = b6.add(b7);
                        alike0 = after.fma(before, alike0);
                        unlike0 = after.fma(before.rearrange(WHOLE_SWAP_0), unlike0);
                        before = f4.add(f6);
                        after = b4.add(b6);
                        alike1 = after.fma(before, alike1);
                        unlike1 = after.fma(before.rearrange(SWAP_1), unlike1);
                        before = f5.add(f7);
                        after = b5.add(b7);
                        alike1 = after.fma(before, alike1);
                        unlike1 = after.fma(before.rearrange(SWAP_1), unlike1);
                        before = f0.add(f4);
                        after = b0.add(b4);
                        alike2 = after.fma(before, alike2);
                        unlike2 = after.fma(before.rearrange(SWAP_2), unlike2);
                        before = f1.add(f5);
                        after = b1.add(b5);
                        alike2 = after.fma(before, alike2);
                        unlike2 = after.fma(before.rearrange(SWAP_2), unlike2);
                        before = f2.add(f6);
                        after = b2.add(b6);
                        alike2 = after.fma(before, alike2);
                        unlike2 = after.fma(before.rearrange(SWAP_2), unlike2);
                        before = f3.add(f7);
                        after = b3.add(b7);
                        alike2 = after.fma(before, alike2);
                        unlike2 = after.fma(before.rearrange(SWAP_2), unlike2);
                    }
                }
            }
        }
        long at = layout.transitionSums;
        fromMemorySegment(SPECIES, m, at, ORDER).add(alike0).intoMemorySegment(m, at, ORDER);
        fromMemorySegment(SPECIES, m, at + 64, ORDER).add(unlike0).intoMemorySegment(m, at + 64, ORDER);
        if (LANES > 2) {
            at += SLOT;
            fromMemorySegment(SPECIES, m, at, ORDER).add(alike1).intoMemorySegment(m, at, ORDER);
            fromMemorySegment(SPECIES, m, at + 64, ORDER).add(unlike1).intoMemorySegment(m, at + 64, ORDER);
        }
        if (LANES > 4) {
            at += SLOT;
            fromMemorySegment(SPECIES, m, at, ORDER).add(alike2).intoMemorySegment(m, at, ORDER);
            fromMemorySegment(SPECIES, m, at + 64, ORDER).add(unlike2).intoMemorySegment(m, at + 64, ORDER);
        }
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
            var sum3 = zero;
            var sum4 = zero;
            var sum5 = zero;
            var sum6 = zero;
            var sum7 = zero;
            for (; offsets[i] != LevelGroups.END; i++) {
                MemorySegment f = m.asSlice(forward + start + offsets[i], GROUP_BYTES, 1);
                MemorySegment b = m.asSlice(backward + ((start + offsets[i]) & follow), GROUP_BYTES, 1);
                sum0 = fromMemorySegment(SPECIES, b, 0, ORDER).fma(fromMemorySegment(SPECIES, f, 0, ORDER), sum0);
                sum1 = fromMemorySegment(SPECIES, b, BYTES, ORDER)
                        .fma(fromMemorySegment(SPECIES, f, BYTES, ORDER), sum1);
                if (LANES > 2) {
                    sum2 = fromMemorySegment(SPECIES, b, 2L * BYTES, ORDER)
                            .fma(fromMemorySegment(SPECIES, f, 2L * BYTES, ORDER), sum2);
                    sum3 = fromMemorySegment(SPECIES, b, 3L * BYTES, ORDER)
                            .fma(fromMemorySegment(SPECIES, f, 3L * BYTES, ORDER), sum3);
                }
                if (LANES > 4) {
                    sum4 = fromMemorySegment(SPECIES, b, 4L * BYTES, ORDER)
                            .fma(fromMemorySegment(SPECIES, f, 4L * BYTES, ORDER), sum4);
                    sum5 = fromMemorySegment(SPECIES, b, 5L * BYTES, ORDER)
                            .fma(fromMemorySegment(SPECIES, f, 5L * BYTES, ORDER), sum5);
                    sum6 = fromMemorySegment(SPECIES, b, 6L * BYTES, ORDER)
                            .fma(fromMemorySegment(SPECIES, f, 6L * BYTES, ORDER), sum6);
                    sum7 = fromMemorySegment(SPECIES, b, 7L * BYTES, ORDER)
                            .fma(fromMemorySegment(SPECIES, f, 7L * BYTES, ORDER), sum7);
                }
            }
            long to = layout.levelSums + level * BYTES;
            long next = (long) lattice.secondStep * BYTES;
            var oneHigh = sum1.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles();
            var twoHigh = zero;
            if (LANES > 2) {
                oneHigh = oneHigh.add(sum2.rearrange(SWAP_1));
                twoHigh = sum3.reinterpretAsInts()
                        .rearrange(SWAP_0)
                        .reinterpretAsDoubles()
                        .rearrange(SWAP_1);
            }
            if (LANES > 4) {
                oneHigh = oneHigh.add(sum4.rearrange(SWAP_2));
                twoHigh = twoHigh.add(sum5.rearrange(WHOLE_SWAP_0).rearrange(SWAP_2))
                        .add(sum6.rearrange(SWAP_1).rearrange(SWAP_2));
                fromMemorySegment(SPECIES, m, to + 3 * next, ORDER)
                        .add(sum7.rearrange(WHOLE_SWAP_0).rearrange(SWAP_1).rearrange(SWAP_2))
                        .intoMemorySegment(m, to + 3 * next, ORDER);
            }
            fromMemorySegment(SPECIES, m, to, ORDER).add(sum0).intoMemorySegment(m, to, ORDER);
            fromMemorySegment(SPECIES, m, to + next, ORDER).add(oneHigh).intoMemorySegment(m, to + next, ORDER);
            if (LANES > 2) {
                fromMemorySegment(SPECIES, m, to + 2 * next, ORDER)
                        .add(twoHigh)
                        .intoMemorySegment(m, to + 2 * next, ORDER);
            }
        }
    }
}
