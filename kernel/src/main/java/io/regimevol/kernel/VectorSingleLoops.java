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

/**
 * One series. A frequency adds a multiple of each state's mirror image to it, which is one multiply-add; the factor
 * that this leaves out is folded into the weights.
 */
final class VectorSingleLoops extends VectorLatticeLoops {
    VectorSingleLoops(LatticeMemory layout) {
        super(layout, LatticePass.singleMixes(layout.lattice));
    }

    @Override
    void mix(LatticePass pass, long state, long factors, int from, int end) {
        if (pass.bits == 3 && pass.span == 32 * LANES) {
            mixLowestThree(state, factors, from, end);
        } else if (pass.bits == 3) {
            mixThree(pass, state, factors, from, end);
        } else {
            mixTwo(pass, state, factors, from, end);
        }
    }

    /** The pass that most sizes share. Its strides are constants, which frees the registers that hold them elsewhere. */
    private void mixLowestThree(long state, long factors, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        var r0 = fromMemorySegment(SPECIES, m, factors + (LANE_BITS + 2) * SLOT, ORDER);
        var r1 = fromMemorySegment(SPECIES, m, factors + (LANE_BITS + 3) * SLOT, ORDER);
        var r2 = fromMemorySegment(SPECIES, m, factors + (LANE_BITS + 4) * SLOT, ORDER);
        int skip = (0b11100 * LANES) | (LANES - 1);
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, m, at + 4L * BYTES, ORDER);
            var a2 = fromMemorySegment(SPECIES, m, at + 8L * BYTES, ORDER);
            var a3 = fromMemorySegment(SPECIES, m, at + 12L * BYTES, ORDER);
            var a4 = fromMemorySegment(SPECIES, m, at + 16L * BYTES, ORDER);
            var a5 = fromMemorySegment(SPECIES, m, at + 20L * BYTES, ORDER);
            var a6 = fromMemorySegment(SPECIES, m, at + 24L * BYTES, ORDER);
            var a7 = fromMemorySegment(SPECIES, m, at + 28L * BYTES, ORDER);
            var b0 = a1.fma(r0, a0);
            var b1 = a0.fma(r0, a1);
            var b2 = a3.fma(r0, a2);
            var b3 = a2.fma(r0, a3);
            var b4 = a5.fma(r0, a4);
            var b5 = a4.fma(r0, a5);
            var b6 = a7.fma(r0, a6);
            var b7 = a6.fma(r0, a7);
            var c0 = b2.fma(r1, b0);
            var c1 = b3.fma(r1, b1);
            var c2 = b0.fma(r1, b2);
            var c3 = b1.fma(r1, b3);
            var c4 = b6.fma(r1, b4);
            var c5 = b7.fma(r1, b5);
            var c6 = b4.fma(r1, b6);
            var c7 = b5.fma(r1, b7);
            c4.fma(r2, c0).intoMemorySegment(m, at, ORDER);
            c5.fma(r2, c1).intoMemorySegment(m, at + 4L * BYTES, ORDER);
            c6.fma(r2, c2).intoMemorySegment(m, at + 8L * BYTES, ORDER);
            c7.fma(r2, c3).intoMemorySegment(m, at + 12L * BYTES, ORDER);
            c0.fma(r2, c4).intoMemorySegment(m, at + 16L * BYTES, ORDER);
            c1.fma(r2, c5).intoMemorySegment(m, at + 20L * BYTES, ORDER);
            c2.fma(r2, c6).intoMemorySegment(m, at + 24L * BYTES, ORDER);
            c3.fma(r2, c7).intoMemorySegment(m, at + 28L * BYTES, ORDER);
        }
    }

    private void mixThree(LatticePass pass, long state, long factors, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        long s0 = pass.stride0;
        long s1 = pass.stride1;
        long s2 = pass.stride2;
        int skip = pass.skip;
        var r0 = fromMemorySegment(SPECIES, m, factors + pass.slot0, ORDER);
        var r1 = fromMemorySegment(SPECIES, m, factors + pass.slot1, ORDER);
        var r2 = fromMemorySegment(SPECIES, m, factors + pass.slot2, ORDER);
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, m, at + s0, ORDER);
            var a2 = fromMemorySegment(SPECIES, m, at + s1, ORDER);
            var a3 = fromMemorySegment(SPECIES, m, at + s0 + s1, ORDER);
            var a4 = fromMemorySegment(SPECIES, m, at + s2, ORDER);
            var a5 = fromMemorySegment(SPECIES, m, at + s0 + s2, ORDER);
            var a6 = fromMemorySegment(SPECIES, m, at + s1 + s2, ORDER);
            var a7 = fromMemorySegment(SPECIES, m, at + s0 + s1 + s2, ORDER);
            var b0 = a1.fma(r0, a0);
            var b1 = a0.fma(r0, a1);
            var b2 = a3.fma(r0, a2);
            var b3 = a2.fma(r0, a3);
            var b4 = a5.fma(r0, a4);
            var b5 = a4.fma(r0, a5);
            var b6 = a7.fma(r0, a6);
            var b7 = a6.fma(r0, a7);
            var c0 = b2.fma(r1, b0);
            var c1 = b3.fma(r1, b1);
            var c2 = b0.fma(r1, b2);
            var c3 = b1.fma(r1, b3);
            var c4 = b6.fma(r1, b4);
            var c5 = b7.fma(r1, b5);
            var c6 = b4.fma(r1, b6);
            var c7 = b5.fma(r1, b7);
            c4.fma(r2, c0).intoMemorySegment(m, at, ORDER);
            c5.fma(r2, c1).intoMemorySegment(m, at + s0, ORDER);
            c6.fma(r2, c2).intoMemorySegment(m, at + s1, ORDER);
            c7.fma(r2, c3).intoMemorySegment(m, at + s0 + s1, ORDER);
            c0.fma(r2, c4).intoMemorySegment(m, at + s2, ORDER);
            c1.fma(r2, c5).intoMemorySegment(m, at + s0 + s2, ORDER);
            c2.fma(r2, c6).intoMemorySegment(m, at + s1 + s2, ORDER);
            c3.fma(r2, c7).intoMemorySegment(m, at + s0 + s1 + s2, ORDER);
        }
    }

    private void mixTwo(LatticePass pass, long state, long factors, int from, int end) {
        assert pass.bits == 2 && from % pass.span == 0;
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        long s0 = pass.stride0;
        long s1 = pass.stride1;
        int skip = pass.skip;
        var r0 = fromMemorySegment(SPECIES, m, factors + pass.slot0, ORDER);
        var r1 = fromMemorySegment(SPECIES, m, factors + pass.slot1, ORDER);
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, m, at + s0, ORDER);
            var a2 = fromMemorySegment(SPECIES, m, at + s1, ORDER);
            var a3 = fromMemorySegment(SPECIES, m, at + s0 + s1, ORDER);
            var b0 = a1.fma(r0, a0);
            var b1 = a0.fma(r0, a1);
            var b2 = a3.fma(r0, a2);
            var b3 = a2.fma(r0, a3);
            b2.fma(r1, b0).intoMemorySegment(m, at, ORDER);
            b3.fma(r1, b1).intoMemorySegment(m, at + s0, ORDER);
            b0.fma(r1, b2).intoMemorySegment(m, at + s1, ORDER);
            b1.fma(r1, b3).intoMemorySegment(m, at + s0 + s1, ORDER);
        }
    }

    /** Takes the frequencies in the lanes and the next two. */
    @Override
    double finish(long state, long factors, long row, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int apart = lattice.secondMask;
        int apartLevels = lattice.secondStep - 1;
        var lane0 = fromMemorySegment(SPECIES, m, factors, ORDER);
        var lane1 = fromMemorySegment(SPECIES, m, factors + SLOT, ORDER);
        var lane2 = fromMemorySegment(SPECIES, m, factors + 2 * SLOT, ORDER);
        var r0 = fromMemorySegment(SPECIES, m, factors + LANE_BITS * SLOT, ORDER);
        var r1 = fromMemorySegment(SPECIES, m, factors + (LANE_BITS + 1) * SLOT, ORDER);
        var mass = DoubleVector.zero(SPECIES);
        for (int i = from; i < end; i = (i | (4 * LANES - 1)) + 1) {
            long at = state + Lattice.offset(i);
            long weights =
                    row + (long) (Integer.bitCount(i) + apartLevels * Integer.bitCount(i & apart)) * Double.BYTES;
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, m, at + BYTES, ORDER);
            var a2 = fromMemorySegment(SPECIES, m, at + 2L * BYTES, ORDER);
            var a3 = fromMemorySegment(SPECIES, m, at + 3L * BYTES, ORDER);
            a0 = a0.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles().fma(lane0, a0);
            a1 = a1.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles().fma(lane0, a1);
            a2 = a2.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles().fma(lane0, a2);
            a3 = a3.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles().fma(lane0, a3);
            if (LANES > 2) {
                a0 = a0.rearrange(SWAP_1).fma(lane1, a0);
                a1 = a1.rearrange(SWAP_1).fma(lane1, a1);
                a2 = a2.rearrange(SWAP_1).fma(lane1, a2);
                a3 = a3.rearrange(SWAP_1).fma(lane1, a3);
            }
            if (LANES > 4) {
                a0 = a0.rearrange(SWAP_2).fma(lane2, a0);
                a1 = a1.rearrange(SWAP_2).fma(lane2, a1);
                a2 = a2.rearrange(SWAP_2).fma(lane2, a2);
                a3 = a3.rearrange(SWAP_2).fma(lane2, a3);
            }
            var b0 = a1.fma(r0, a0);
            var b1 = a0.fma(r0, a1);
            var b2 = a3.fma(r0, a2);
            var b3 = a2.fma(r0, a3);
            var oneHigh = fromMemorySegment(SPECIES, m, weights + 8, ORDER)
                    .reinterpretAsInts()
                    .rearrange(LEVELS_0)
                    .reinterpretAsDoubles();
            a0 = b2.fma(r1, b0)
                    .mul(fromMemorySegment(SPECIES, m, weights, ORDER)
                            .reinterpretAsInts()
                            .rearrange(LEVELS_0)
                            .reinterpretAsDoubles());
            a1 = b3.fma(r1, b1).mul(oneHigh);
            a2 = b0.fma(r1, b2).mul(oneHigh);
            a3 = b1.fma(r1, b3)
                    .mul(fromMemorySegment(SPECIES, m, weights + 16, ORDER)
                            .reinterpretAsInts()
                            .rearrange(LEVELS_0)
                            .reinterpretAsDoubles());
            a0.intoMemorySegment(m, at, ORDER);
            a1.intoMemorySegment(m, at + BYTES, ORDER);
            a2.intoMemorySegment(m, at + 2L * BYTES, ORDER);
            a3.intoMemorySegment(m, at + 3L * BYTES, ORDER);
            mass = mass.add(a0.add(a1).add(a2.add(a3)));
        }
        mass = mass.add(mass.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        if (LANES > 2) {
            mass = mass.add(mass.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            mass = mass.add(mass.rearrange(SWAP_2));
        }
        return mass.lane(0);
    }

    @Override
    double weigh(long state, long row, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int apart = lattice.secondMask;
        int apartLevels = lattice.secondStep - 1;
        var mass = DoubleVector.zero(SPECIES);
        for (int i = from; i < end; i = (i | (4 * LANES - 1)) + 1) {
            long at = state + Lattice.offset(i);
            long weights =
                    row + (long) (Integer.bitCount(i) + apartLevels * Integer.bitCount(i & apart)) * Double.BYTES;
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER)
                    .mul(fromMemorySegment(SPECIES, m, weights, ORDER)
                            .reinterpretAsInts()
                            .rearrange(LEVELS_0)
                            .reinterpretAsDoubles());
            var a1 = fromMemorySegment(SPECIES, m, at + BYTES, ORDER)
                    .mul(fromMemorySegment(SPECIES, m, weights + 8, ORDER)
                            .reinterpretAsInts()
                            .rearrange(LEVELS_0)
                            .reinterpretAsDoubles());
            var a2 = fromMemorySegment(SPECIES, m, at + 2L * BYTES, ORDER)
                    .mul(fromMemorySegment(SPECIES, m, weights + 8, ORDER)
                            .reinterpretAsInts()
                            .rearrange(LEVELS_0)
                            .reinterpretAsDoubles());
            var a3 = fromMemorySegment(SPECIES, m, at + 3L * BYTES, ORDER)
                    .mul(fromMemorySegment(SPECIES, m, weights + 16, ORDER)
                            .reinterpretAsInts()
                            .rearrange(LEVELS_0)
                            .reinterpretAsDoubles());
            a0.intoMemorySegment(m, at, ORDER);
            a1.intoMemorySegment(m, at + BYTES, ORDER);
            a2.intoMemorySegment(m, at + 2L * BYTES, ORDER);
            a3.intoMemorySegment(m, at + 3L * BYTES, ORDER);
            mass = mass.add(a0.add(a1).add(a2.add(a3)));
        }
        mass = mass.add(mass.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        if (LANES > 2) {
            mass = mass.add(mass.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            mass = mass.add(mass.rearrange(SWAP_2));
        }
        return mass.lane(0);
    }
}
