package io.regimevol.kernel;

import static io.regimevol.kernel.LatticeMemory.SLOT;
import static io.regimevol.kernel.VectorLanes.BYTES;
import static io.regimevol.kernel.VectorLanes.LANES;
import static io.regimevol.kernel.VectorLanes.ORDER;
import static io.regimevol.kernel.VectorLanes.SPECIES;
import static io.regimevol.kernel.VectorLanes.SWAP_0;
import static io.regimevol.kernel.VectorLanes.SWAP_1;
import static io.regimevol.kernel.VectorLanes.SWAP_2;
import static io.regimevol.kernel.VectorLevels.LEVELS_0;
import static io.regimevol.kernel.VectorLevels.LEVELS_1;
import static io.regimevol.kernel.VectorLevels.LEVELS_2;
import static io.regimevol.kernel.VectorLevels.LEVELS_3;
import static io.regimevol.kernel.VectorLevels.LEVELS_4;
import static io.regimevol.kernel.VectorLevels.LEVELS_5;
import static io.regimevol.kernel.VectorLevels.LEVELS_6;
import static io.regimevol.kernel.VectorLevels.LEVELS_7;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/**
 * The sums over a pair's states. A group is the vectors that differ in the second series' components of the frequencies
 * in the lanes. Swapping a vector's lanes by those bits puts them in the order of the first series' components.
 */
final class VectorPairSums extends VectorLatticeSums {
    VectorPairSums(LatticeMemory layout) {
        super(layout, LatticePass.pairCorrelations(layout.lattice), VectorPairLoops.GROUP_BITS);
    }

    @Override
    void correlate(LatticePass pass, long forward, long backward, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        long s0 = pass.stride0;
        long s1 = pass.stride1;
        int skip = pass.skip;
        // Worked out here so that the loop has registers enough for its index.
        long at = layout.transitionSums + pass.slot0;
        long across = backward - forward;
        var sameSame = DoubleVector.zero(SPECIES);
        var sameApart = sameSame;
        var apartSame = sameSame;
        var apartApart = sameSame;
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long f = forward + Lattice.offset(i);
            long b = f + across;
            var forwardSame = fromMemorySegment(SPECIES, m, f, ORDER).add(fromMemorySegment(SPECIES, m, f + s1, ORDER));
            var forwardApart =
                    fromMemorySegment(SPECIES, m, f + s0, ORDER).add(fromMemorySegment(SPECIES, m, f + s0 + s1, ORDER));
            var backwardSame =
                    fromMemorySegment(SPECIES, m, b, ORDER).add(fromMemorySegment(SPECIES, m, b + s1, ORDER));
            var backwardApart =
                    fromMemorySegment(SPECIES, m, b + s0, ORDER).add(fromMemorySegment(SPECIES, m, b + s0 + s1, ORDER));
            sameSame = backwardSame.fma(forwardSame, sameSame);
            sameApart = backwardSame.fma(forwardApart, sameApart);
            apartSame = backwardApart.fma(forwardSame, apartSame);
            apartApart = backwardApart.fma(forwardApart, apartApart);
        }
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
        int skip = VectorPairLoops.GROUP_BITS | (LANES - 1);
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long f = forward + Lattice.offset(i);
            long b = f + (backward - forward);
            var f2 = zero;
            var f3 = zero;
            var f4 = zero;
            var f5 = zero;
            var f6 = zero;
            var f7 = zero;
            var f0 = fromMemorySegment(SPECIES, m, f, ORDER);
            var f1 = fromMemorySegment(SPECIES, m, f + 64, ORDER);
            if (LANES > 2) {
                f2 = fromMemorySegment(SPECIES, m, f + 128, ORDER);
                f3 = fromMemorySegment(SPECIES, m, f + 192, ORDER);
            }
            if (LANES > 4) {
                f4 = fromMemorySegment(SPECIES, m, f + 256, ORDER);
                f5 = fromMemorySegment(SPECIES, m, f + 320, ORDER);
                f6 = fromMemorySegment(SPECIES, m, f + 384, ORDER);
                f7 = fromMemorySegment(SPECIES, m, f + 448, ORDER);
            }
            var b2 = zero;
            var b3 = zero;
            var b4 = zero;
            var b5 = zero;
            var b6 = zero;
            var b7 = zero;
            var b0 = fromMemorySegment(SPECIES, m, b, ORDER);
            var b1 = fromMemorySegment(SPECIES, m, b + 64, ORDER);
            if (LANES > 2) {
                b2 = fromMemorySegment(SPECIES, m, b + 128, ORDER);
                b3 = fromMemorySegment(SPECIES, m, b + 192, ORDER);
            }
            if (LANES > 4) {
                b4 = fromMemorySegment(SPECIES, m, b + 256, ORDER);
                b5 = fromMemorySegment(SPECIES, m, b + 320, ORDER);
                b6 = fromMemorySegment(SPECIES, m, b + 384, ORDER);
                b7 = fromMemorySegment(SPECIES, m, b + 448, ORDER);
            }
            var before = f0.add(f1);
            var after = b0.add(b1);
            alike0 = after.fma(before, alike0);
            unlike0 = after.fma(before.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles(), unlike0);
            if (LANES > 2) {
                before = f2.add(f3);
                after = b2.add(b3);
                alike0 = after.fma(before, alike0);
                unlike0 = after.fma(before.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles(), unlike0);
                before = f0.add(f2);
                after = b0.add(b2);
                alike1 = after.fma(before, alike1);
                unlike1 = after.fma(before.rearrange(SWAP_1), unlike1);
                before = f1.add(f3);
                after = b1.add(b3);
                alike1 = after.fma(before, alike1);
                unlike1 = after.fma(before.rearrange(SWAP_1), unlike1);
            }
            if (LANES > 4) {
                before = f4.add(f5);
                after = b4.add(b5);
                alike0 = after.fma(before, alike0);
                unlike0 = after.fma(before.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles(), unlike0);
                before = f6.add(f7);
                after = b6.add(b7);
                alike0 = after.fma(before, alike0);
                unlike0 = after.fma(before.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles(), unlike0);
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
                var sum3 = zero;
                var sum4 = zero;
                var sum5 = zero;
                var sum6 = zero;
                var sum7 = zero;
                for (; offsets[i] != LevelGroups.END; i++) {
                    long at = base + offsets[i];
                    sum0 = sum0.add(fromMemorySegment(SPECIES, m, at, ORDER));
                    sum1 = sum1.add(fromMemorySegment(SPECIES, m, at + 64, ORDER));
                    if (LANES > 2) {
                        sum2 = sum2.add(fromMemorySegment(SPECIES, m, at + 128, ORDER));
                        sum3 = sum3.add(fromMemorySegment(SPECIES, m, at + 192, ORDER));
                    }
                    if (LANES > 4) {
                        sum4 = sum4.add(fromMemorySegment(SPECIES, m, at + 256, ORDER));
                        sum5 = sum5.add(fromMemorySegment(SPECIES, m, at + 320, ORDER));
                        sum6 = sum6.add(fromMemorySegment(SPECIES, m, at + 384, ORDER));
                        sum7 = sum7.add(fromMemorySegment(SPECIES, m, at + 448, ORDER));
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
                    twoHigh = twoHigh.add(sum5.reinterpretAsInts()
                                    .rearrange(SWAP_0)
                                    .reinterpretAsDoubles()
                                    .rearrange(SWAP_2))
                            .add(sum6.rearrange(SWAP_1).rearrange(SWAP_2));
                    fromMemorySegment(SPECIES, m, to + 3 * next, ORDER)
                            .add(sum7.reinterpretAsInts()
                                    .rearrange(SWAP_0)
                                    .reinterpretAsDoubles()
                                    .rearrange(SWAP_1)
                                    .rearrange(SWAP_2))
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

    @Override
    void harvest(long forward, long backward, int from) {
        addProducts(forward, backward, from);
        weigh(forward + layout.stateBytes, backward, from);
    }

    private void addProducts(long forward, long backward, int from) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int[] offsets = groups.offsets;
        var zero = DoubleVector.zero(SPECIES);
        long base = forward + Lattice.offset(from);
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
                long f = base + offsets[i];
                long b = f + (backward - forward);
                sum0 = fromMemorySegment(SPECIES, m, b, ORDER).fma(fromMemorySegment(SPECIES, m, f, ORDER), sum0);
                sum1 = fromMemorySegment(SPECIES, m, b + 64, ORDER)
                        .fma(fromMemorySegment(SPECIES, m, f + 64, ORDER), sum1);
                if (LANES > 2) {
                    sum2 = fromMemorySegment(SPECIES, m, b + 128, ORDER)
                            .fma(fromMemorySegment(SPECIES, m, f + 128, ORDER), sum2);
                    sum3 = fromMemorySegment(SPECIES, m, b + 192, ORDER)
                            .fma(fromMemorySegment(SPECIES, m, f + 192, ORDER), sum3);
                }
                if (LANES > 4) {
                    sum4 = fromMemorySegment(SPECIES, m, b + 256, ORDER)
                            .fma(fromMemorySegment(SPECIES, m, f + 256, ORDER), sum4);
                    sum5 = fromMemorySegment(SPECIES, m, b + 320, ORDER)
                            .fma(fromMemorySegment(SPECIES, m, f + 320, ORDER), sum5);
                    sum6 = fromMemorySegment(SPECIES, m, b + 384, ORDER)
                            .fma(fromMemorySegment(SPECIES, m, f + 384, ORDER), sum6);
                    sum7 = fromMemorySegment(SPECIES, m, b + 448, ORDER)
                            .fma(fromMemorySegment(SPECIES, m, f + 448, ORDER), sum7);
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
                twoHigh = twoHigh.add(sum5.reinterpretAsInts()
                                .rearrange(SWAP_0)
                                .reinterpretAsDoubles()
                                .rearrange(SWAP_2))
                        .add(sum6.rearrange(SWAP_1).rearrange(SWAP_2));
                fromMemorySegment(SPECIES, m, to + 3 * next, ORDER)
                        .add(sum7.reinterpretAsInts()
                                .rearrange(SWAP_0)
                                .reinterpretAsDoubles()
                                .rearrange(SWAP_1)
                                .rearrange(SWAP_2))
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

    private void weigh(long row, long state, int from) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int[] offsets = groups.offsets;
        var zero = DoubleVector.zero(SPECIES);
        long next = (long) lattice.secondStep * Double.BYTES;
        long base = state + Lattice.offset(from);
        int lowest = lattice.level(from);
        for (int i = 0; offsets[i] != LevelGroups.END; i++) {
            long level = (long) lowest + offsets[i++];
            long weights = row + level * Double.BYTES;
            var noneHigh = fromMemorySegment(SPECIES, m, weights, ORDER);
            var oneHigh = fromMemorySegment(SPECIES, m, weights + next, ORDER);
            var twoHigh = LANES > 2 ? fromMemorySegment(SPECIES, m, weights + 2 * next, ORDER) : zero;
            var threeHigh = LANES > 4 ? fromMemorySegment(SPECIES, m, weights + 3 * next, ORDER) : zero;
            for (; offsets[i] != LevelGroups.END; i++) {
                long at = base + offsets[i];
                fromMemorySegment(SPECIES, m, at, ORDER)
                        .mul(noneHigh.reinterpretAsInts().rearrange(LEVELS_0).reinterpretAsDoubles())
                        .intoMemorySegment(m, at, ORDER);
                fromMemorySegment(SPECIES, m, at + 64, ORDER)
                        .mul(oneHigh.reinterpretAsInts().rearrange(LEVELS_1).reinterpretAsDoubles())
                        .intoMemorySegment(m, at + 64, ORDER);
                if (LANES > 2) {
                    fromMemorySegment(SPECIES, m, at + 128, ORDER)
                            .mul(oneHigh.rearrange(LEVELS_2))
                            .intoMemorySegment(m, at + 128, ORDER);
                    fromMemorySegment(SPECIES, m, at + 192, ORDER)
                            .mul(twoHigh.rearrange(LEVELS_3))
                            .intoMemorySegment(m, at + 192, ORDER);
                }
                if (LANES > 4) {
                    fromMemorySegment(SPECIES, m, at + 256, ORDER)
                            .mul(oneHigh.rearrange(LEVELS_4))
                            .intoMemorySegment(m, at + 256, ORDER);
                    fromMemorySegment(SPECIES, m, at + 320, ORDER)
                            .mul(twoHigh.rearrange(LEVELS_5))
                            .intoMemorySegment(m, at + 320, ORDER);
                    fromMemorySegment(SPECIES, m, at + 384, ORDER)
                            .mul(twoHigh.rearrange(LEVELS_6))
                            .intoMemorySegment(m, at + 384, ORDER);
                    fromMemorySegment(SPECIES, m, at + 448, ORDER)
                            .mul(threeHigh.rearrange(LEVELS_7))
                            .intoMemorySegment(m, at + 448, ORDER);
                }
            }
        }
    }
}
