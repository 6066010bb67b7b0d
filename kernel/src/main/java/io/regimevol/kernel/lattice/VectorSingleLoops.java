package io.regimevol.kernel.lattice;

import static io.regimevol.kernel.lattice.Lattice.PAGE;
import static io.regimevol.kernel.lattice.Lattice.PAGE_STATES;
import static io.regimevol.kernel.lattice.VectorLevels.WHOLE_LEVELS_0;
import static io.regimevol.kernel.memory.VectorLanes.BYTES;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.LANE_BITS;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_0;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_1;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_2;
import static io.regimevol.kernel.memory.VectorLanes.WHOLE_SWAP_0;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * One series. A frequency adds a multiple of each state's mirror image to it, which is one multiply-add; the factor
 * that this leaves out is folded into the weights.
 */
final class VectorSingleLoops extends VectorLatticeLoops {
    /** The frequency in the lanes that a pass may take over from the last sweep, whose chain of shuffles is long. */
    private static final int SPARED = LANES == 8 ? 2 : 0;

    private static final VectorShuffle<Double> SPARED_SWAP = LANES == 8 ? SWAP_2 : WHOLE_SWAP_0;

    /** Whether no pass does so. */
    private final boolean finishesLanes;

    VectorSingleLoops(LatticeMemory layout) {
        this(layout, LatticePass.singleMixes(layout.lattice));
    }

    private VectorSingleLoops(LatticeMemory layout, LatticePass[] mixes) {
        super(layout, mixes, 0);
        finishesLanes =
                mixes.length == 0 || !(isLowestThree(mixes[mixes.length - 1]) || (LANES == 4 && mixes[0].bits == 4));
    }

    private static boolean isLowestThree(LatticePass pass) {
        return pass.bits == 3 && pass.span == 32 * LANES;
    }

    @Override
    void mix(LatticePass pass, long source, long target, double[] odds, int from, int end) {
        if (isLowestThree(pass)) {
            mixLowestThree(source, target, odds, from, end);
            return;
        }
        if (pass.bits == 4) {
            mixOnlyFour(source, target, odds);
            return;
        }
        if (source != target) {
            layout.copy(source, target, layout.stateBytes);
        }
        if (pass.bits == 3) {
            mixThree(pass, target, odds, from, end);
        } else {
            mixTwo(pass, target, odds, from, end);
        }
    }

    /** The pass that most sizes share. Its strides are constants, so one slice serves all eight streams. */
    private void mixLowestThree(long source, long target, double[] odds, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        var r2 = broadcast(SPECIES, odds[LANE_BITS + 4]);
        var r1 = broadcast(SPECIES, odds[LANE_BITS + 3]);
        var r0 = broadcast(SPECIES, odds[LANE_BITS + 2]);
        var spared = broadcast(SPECIES, odds[SPARED]);
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        int skip = 29 * BYTES - 1;
        for (int page = from; page < end; page = (page | (PAGE_STATES - 1)) + 1) {
            MemorySegment states = m.asSlice(source + Lattice.offset(page), PAGE, 1);
            MemorySegment mixed = m.asSlice(target + Lattice.offset(page), PAGE, 1);
            for (int i = 0; i < pageBytes; i = ((i | skip) + 1) & ~skip) {
                long at = i & (PAGE - 29 * BYTES);
                var a0 = fromMemorySegment(SPECIES, states, at, ORDER);
                var a1 = fromMemorySegment(SPECIES, states, at + 4L * BYTES, ORDER);
                var a2 = fromMemorySegment(SPECIES, states, at + 8L * BYTES, ORDER);
                var a3 = fromMemorySegment(SPECIES, states, at + 12L * BYTES, ORDER);
                var a4 = fromMemorySegment(SPECIES, states, at + 16L * BYTES, ORDER);
                var a5 = fromMemorySegment(SPECIES, states, at + 20L * BYTES, ORDER);
                var a6 = fromMemorySegment(SPECIES, states, at + 24L * BYTES, ORDER);
                var a7 = fromMemorySegment(SPECIES, states, at + 28L * BYTES, ORDER);
                if (LANES > 2) {
                    a0 = a0.rearrange(SPARED_SWAP).fma(spared, a0);
                    a1 = a1.rearrange(SPARED_SWAP).fma(spared, a1);
                    a2 = a2.rearrange(SPARED_SWAP).fma(spared, a2);
                    a3 = a3.rearrange(SPARED_SWAP).fma(spared, a3);
                    a4 = a4.rearrange(SPARED_SWAP).fma(spared, a4);
                    a5 = a5.rearrange(SPARED_SWAP).fma(spared, a5);
                    a6 = a6.rearrange(SPARED_SWAP).fma(spared, a6);
                    a7 = a7.rearrange(SPARED_SWAP).fma(spared, a7);
                }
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
                c4.fma(r2, c0).intoMemorySegment(mixed, at, ORDER);
                c5.fma(r2, c1).intoMemorySegment(mixed, at + 4L * BYTES, ORDER);
                c6.fma(r2, c2).intoMemorySegment(mixed, at + 8L * BYTES, ORDER);
                c7.fma(r2, c3).intoMemorySegment(mixed, at + 12L * BYTES, ORDER);
                c0.fma(r2, c4).intoMemorySegment(mixed, at + 16L * BYTES, ORDER);
                c1.fma(r2, c5).intoMemorySegment(mixed, at + 20L * BYTES, ORDER);
                c2.fma(r2, c6).intoMemorySegment(mixed, at + 24L * BYTES, ORDER);
                c3.fma(r2, c7).intoMemorySegment(mixed, at + 28L * BYTES, ORDER);
            }
        }
    }

    /** A state of 64 vectors in one pass. Sixteen registers spill a few values, which costs less than a second pass. */
    private void mixOnlyFour(long source, long target, double[] odds) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        var r3 = broadcast(SPECIES, odds[LANE_BITS + 5]);
        var r2 = broadcast(SPECIES, odds[LANE_BITS + 4]);
        var r1 = broadcast(SPECIES, odds[LANE_BITS + 3]);
        var r0 = broadcast(SPECIES, odds[LANE_BITS + 2]);
        var spared = broadcast(SPECIES, odds[SPARED]);
        MemorySegment states = m.asSlice(source, PAGE, 1);
        MemorySegment mixed = m.asSlice(target, PAGE, 1);
        for (int i = 0; i < 4 * BYTES; i = (i | (BYTES - 1)) + 1) {
            long at = i & (3 * BYTES);
            var a0 = fromMemorySegment(SPECIES, states, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, states, at + 4L * BYTES, ORDER);
            var a2 = fromMemorySegment(SPECIES, states, at + 8L * BYTES, ORDER);
            var a3 = fromMemorySegment(SPECIES, states, at + 12L * BYTES, ORDER);
            var a4 = fromMemorySegment(SPECIES, states, at + 16L * BYTES, ORDER);
            var a5 = fromMemorySegment(SPECIES, states, at + 20L * BYTES, ORDER);
            var a6 = fromMemorySegment(SPECIES, states, at + 24L * BYTES, ORDER);
            var a7 = fromMemorySegment(SPECIES, states, at + 28L * BYTES, ORDER);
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
            var d0 = c4.fma(r2, c0);
            var d1 = c5.fma(r2, c1);
            var d2 = c6.fma(r2, c2);
            var d3 = c7.fma(r2, c3);
            var d4 = c0.fma(r2, c4);
            var d5 = c1.fma(r2, c5);
            var d6 = c2.fma(r2, c6);
            var d7 = c3.fma(r2, c7);
            var a8 = fromMemorySegment(SPECIES, states, at + 32L * BYTES, ORDER);
            var a9 = fromMemorySegment(SPECIES, states, at + 36L * BYTES, ORDER);
            var a10 = fromMemorySegment(SPECIES, states, at + 40L * BYTES, ORDER);
            var a11 = fromMemorySegment(SPECIES, states, at + 44L * BYTES, ORDER);
            var a12 = fromMemorySegment(SPECIES, states, at + 48L * BYTES, ORDER);
            var a13 = fromMemorySegment(SPECIES, states, at + 52L * BYTES, ORDER);
            var a14 = fromMemorySegment(SPECIES, states, at + 56L * BYTES, ORDER);
            var a15 = fromMemorySegment(SPECIES, states, at + 60L * BYTES, ORDER);
            var b8 = a9.fma(r0, a8);
            var b9 = a8.fma(r0, a9);
            var b10 = a11.fma(r0, a10);
            var b11 = a10.fma(r0, a11);
            var b12 = a13.fma(r0, a12);
            var b13 = a12.fma(r0, a13);
            var b14 = a15.fma(r0, a14);
            var b15 = a14.fma(r0, a15);
            var c8 = b10.fma(r1, b8);
            var c9 = b11.fma(r1, b9);
            var c10 = b8.fma(r1, b10);
            var c11 = b9.fma(r1, b11);
            var c12 = b14.fma(r1, b12);
            var c13 = b15.fma(r1, b13);
            var c14 = b12.fma(r1, b14);
            var c15 = b13.fma(r1, b15);
            var d8 = c12.fma(r2, c8);
            var d9 = c13.fma(r2, c9);
            var d10 = c14.fma(r2, c10);
            var d11 = c15.fma(r2, c11);
            var d12 = c8.fma(r2, c12);
            var d13 = c9.fma(r2, c13);
            var d14 = c10.fma(r2, c14);
            var d15 = c11.fma(r2, c15);
            // Four lanes shuffle last, where that spills the fewest registers.
            var e = d8.fma(r3, d0);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e).intoMemorySegment(mixed, at, ORDER);
            e = d0.fma(r3, d8);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 32L * BYTES, ORDER);
            e = d9.fma(r3, d1);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e).intoMemorySegment(mixed, at + 4L * BYTES, ORDER);
            e = d1.fma(r3, d9);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 36L * BYTES, ORDER);
            e = d10.fma(r3, d2);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e).intoMemorySegment(mixed, at + 8L * BYTES, ORDER);
            e = d2.fma(r3, d10);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 40L * BYTES, ORDER);
            e = d11.fma(r3, d3);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 12L * BYTES, ORDER);
            e = d3.fma(r3, d11);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 44L * BYTES, ORDER);
            e = d12.fma(r3, d4);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 16L * BYTES, ORDER);
            e = d4.fma(r3, d12);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 48L * BYTES, ORDER);
            e = d13.fma(r3, d5);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 20L * BYTES, ORDER);
            e = d5.fma(r3, d13);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 52L * BYTES, ORDER);
            e = d14.fma(r3, d6);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 24L * BYTES, ORDER);
            e = d6.fma(r3, d14);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 56L * BYTES, ORDER);
            e = d15.fma(r3, d7);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 28L * BYTES, ORDER);
            e = d7.fma(r3, d15);
            (LANES == 4 ? e.rearrange(SPARED_SWAP).fma(spared, e) : e)
                    .intoMemorySegment(mixed, at + 60L * BYTES, ORDER);
        }
    }

    private void mixThree(LatticePass pass, long state, double[] odds, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        var r0 = broadcast(SPECIES, odds[pass.frequency0]);
        var r1 = broadcast(SPECIES, odds[pass.frequency1]);
        var r2 = broadcast(SPECIES, odds[pass.frequency2]);
        int skip = pass.byteSkip;
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        for (int page = from; page < end; page = ((page | pass.pageSkip) + 1) & ~pass.pageSkip) {
            long base = state + Lattice.offset(page);
            MemorySegment m0 = m.asSlice(base, PAGE, 1);
            MemorySegment m1 = m.asSlice(base + pass.stride0, PAGE, 1);
            MemorySegment m2 = m.asSlice(base + pass.stride1, PAGE, 1);
            MemorySegment m3 = m.asSlice(base + pass.stride0 + pass.stride1, PAGE, 1);
            MemorySegment m4 = m.asSlice(base + pass.stride2, PAGE, 1);
            MemorySegment m5 = m.asSlice(base + pass.stride0 + pass.stride2, PAGE, 1);
            MemorySegment m6 = m.asSlice(base + pass.stride1 + pass.stride2, PAGE, 1);
            MemorySegment m7 = m.asSlice(base + pass.stride0 + pass.stride1 + pass.stride2, PAGE, 1);
            for (int i = 0; i < pageBytes; i = ((i | skip) + 1) & ~skip) {
                long at = i & (PAGE - BYTES);
                var a0 = fromMemorySegment(SPECIES, m0, at, ORDER);
                var a1 = fromMemorySegment(SPECIES, m1, at, ORDER);
                var a2 = fromMemorySegment(SPECIES, m2, at, ORDER);
                var a3 = fromMemorySegment(SPECIES, m3, at, ORDER);
                var a4 = fromMemorySegment(SPECIES, m4, at, ORDER);
                var a5 = fromMemorySegment(SPECIES, m5, at, ORDER);
                var a6 = fromMemorySegment(SPECIES, m6, at, ORDER);
                var a7 = fromMemorySegment(SPECIES, m7, at, ORDER);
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
                c4.fma(r2, c0).intoMemorySegment(m0, at, ORDER);
                c5.fma(r2, c1).intoMemorySegment(m1, at, ORDER);
                c6.fma(r2, c2).intoMemorySegment(m2, at, ORDER);
                c7.fma(r2, c3).intoMemorySegment(m3, at, ORDER);
                c0.fma(r2, c4).intoMemorySegment(m4, at, ORDER);
                c1.fma(r2, c5).intoMemorySegment(m5, at, ORDER);
                c2.fma(r2, c6).intoMemorySegment(m6, at, ORDER);
                c3.fma(r2, c7).intoMemorySegment(m7, at, ORDER);
            }
        }
    }

    private void mixTwo(LatticePass pass, long state, double[] odds, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        var r0 = broadcast(SPECIES, odds[pass.frequency0]);
        var r1 = broadcast(SPECIES, odds[pass.frequency1]);
        int skip = pass.byteSkip;
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        for (int page = from; page < end; page = ((page | pass.pageSkip) + 1) & ~pass.pageSkip) {
            long base = state + Lattice.offset(page);
            MemorySegment m0 = m.asSlice(base, PAGE, 1);
            MemorySegment m1 = m.asSlice(base + pass.stride0, PAGE, 1);
            MemorySegment m2 = m.asSlice(base + pass.stride1, PAGE, 1);
            MemorySegment m3 = m.asSlice(base + pass.stride0 + pass.stride1, PAGE, 1);
            for (int i = 0; i < pageBytes; i = ((i | skip) + 1) & ~skip) {
                long at = i & (PAGE - BYTES);
                var a0 = fromMemorySegment(SPECIES, m0, at, ORDER);
                var a1 = fromMemorySegment(SPECIES, m1, at, ORDER);
                var a2 = fromMemorySegment(SPECIES, m2, at, ORDER);
                var a3 = fromMemorySegment(SPECIES, m3, at, ORDER);
                var b0 = a1.fma(r0, a0);
                var b1 = a0.fma(r0, a1);
                var b2 = a3.fma(r0, a2);
                var b3 = a2.fma(r0, a3);
                b2.fma(r1, b0).intoMemorySegment(m0, at, ORDER);
                b3.fma(r1, b1).intoMemorySegment(m1, at, ORDER);
                b0.fma(r1, b2).intoMemorySegment(m2, at, ORDER);
                b1.fma(r1, b3).intoMemorySegment(m3, at, ORDER);
            }
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    double finish(long state, LatticeTransition transition, long row, int from, int end) {
        return LANES == 4 && transition != identity
                ? VectorFourLaneSweep.finish(layout, state, transition.factors, finishesLanes, row, from, end)
                : finishLanes(state, transition.factors, transition != identity, row, from, end);
    }

    /** Weighs the states, after mixing the frequencies in the lanes and the next two if asked to. */
    private double finishLanes(long state, double[] odds, boolean mixing, long row, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        boolean allLanes = finishesLanes;
        var r1 = broadcast(SPECIES, odds[LANE_BITS + 1]);
        var r0 = broadcast(SPECIES, odds[LANE_BITS]);
        var lane2 = broadcast(SPECIES, odds[2]);
        var lane1 = broadcast(SPECIES, odds[1]);
        var lane0 = broadcast(SPECIES, odds[0]);
        MemorySegment weights = m.asSlice(row, PAGE, 1);
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        var mass = DoubleVector.zero(SPECIES);
        for (int page = from; page < end; page = (page | (PAGE_STATES - 1)) + 1) {
            MemorySegment states = m.asSlice(state + Lattice.offset(page), PAGE, 1);
            int lowest =
                    Integer.bitCount(page) + (lattice.secondStep - 1) * Integer.bitCount(page & lattice.secondMask);
            for (int i = 0; i < pageBytes; i = (i | (4 * BYTES - 1)) + 1) {
                long at = i & (PAGE - 4 * BYTES);
                long level = ((lowest + Integer.bitCount(i)) & 255) * 8L;
                var a0 = fromMemorySegment(SPECIES, states, at, ORDER);
                var a1 = fromMemorySegment(SPECIES, states, at + BYTES, ORDER);
                var a2 = fromMemorySegment(SPECIES, states, at + 2L * BYTES, ORDER);
                var a3 = fromMemorySegment(SPECIES, states, at + 3L * BYTES, ORDER);
                if (mixing) {
                    // Shuffling halves costs a register move, so only two lanes do it.
                    if (LANES == 2) {
                        a0 = a0.reinterpretAsInts()
                                .rearrange(SWAP_0)
                                .reinterpretAsDoubles()
                                .fma(lane0, a0);
                        a1 = a1.reinterpretAsInts()
                                .rearrange(SWAP_0)
                                .reinterpretAsDoubles()
                                .fma(lane0, a1);
                        a2 = a2.reinterpretAsInts()
                                .rearrange(SWAP_0)
                                .reinterpretAsDoubles()
                                .fma(lane0, a2);
                        a3 = a3.reinterpretAsInts()
                                .rearrange(SWAP_0)
                                .reinterpretAsDoubles()
                                .fma(lane0, a3);
                    } else {
                        a0 = a0.rearrange(WHOLE_SWAP_0).fma(lane0, a0);
                        a1 = a1.rearrange(WHOLE_SWAP_0).fma(lane0, a1);
                        a2 = a2.rearrange(WHOLE_SWAP_0).fma(lane0, a2);
                        a3 = a3.rearrange(WHOLE_SWAP_0).fma(lane0, a3);

                        a0 = a0.rearrange(SWAP_1).fma(lane1, a0);
                        a1 = a1.rearrange(SWAP_1).fma(lane1, a1);
                        a2 = a2.rearrange(SWAP_1).fma(lane1, a2);
                        a3 = a3.rearrange(SWAP_1).fma(lane1, a3);
                    }
                    if (LANES > 4 && allLanes) {
                        a0 = a0.rearrange(SWAP_2).fma(lane2, a0);
                        a1 = a1.rearrange(SWAP_2).fma(lane2, a1);
                        a2 = a2.rearrange(SWAP_2).fma(lane2, a2);
                        a3 = a3.rearrange(SWAP_2).fma(lane2, a3);
                    }
                    var b0 = a1.fma(r0, a0);
                    var b1 = a0.fma(r0, a1);
                    var b2 = a3.fma(r0, a2);
                    var b3 = a2.fma(r0, a3);
                    a0 = b2.fma(r1, b0);
                    a1 = b3.fma(r1, b1);
                    a2 = b0.fma(r1, b2);
                    a3 = b1.fma(r1, b3);
                }
                var noneHigh = fromMemorySegment(SPECIES, weights, level, ORDER);
                var oneHigh = fromMemorySegment(SPECIES, weights, level + 8, ORDER);
                var twoHigh = fromMemorySegment(SPECIES, weights, level + 16, ORDER);
                if (LANES > 2) {
                    noneHigh = noneHigh.rearrange(WHOLE_LEVELS_0);
                    oneHigh = oneHigh.rearrange(WHOLE_LEVELS_0);
                    twoHigh = twoHigh.rearrange(WHOLE_LEVELS_0);
                }
                a0 = a0.mul(noneHigh);
                a1 = a1.mul(oneHigh);
                a2 = a2.mul(oneHigh);
                a3 = a3.mul(twoHigh);
                a0.intoMemorySegment(states, at, ORDER);
                a1.intoMemorySegment(states, at + BYTES, ORDER);
                a2.intoMemorySegment(states, at + 2L * BYTES, ORDER);
                a3.intoMemorySegment(states, at + 3L * BYTES, ORDER);
                mass = mass.add(a0.add(a1).add(a2.add(a3)));
            }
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
    void begin(long state, LatticeTransition transition, long row, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        double[] odds = transition.factors;
        boolean allLanes = finishesLanes;
        var r1 = broadcast(SPECIES, odds[LANE_BITS + 1]);
        var r0 = broadcast(SPECIES, odds[LANE_BITS]);
        var lane2 = broadcast(SPECIES, odds[2]);
        var lane1 = broadcast(SPECIES, odds[1]);
        var lane0 = broadcast(SPECIES, odds[0]);
        MemorySegment weights = m.asSlice(row, PAGE, 1);
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        for (int page = from; page < end; page = (page | (PAGE_STATES - 1)) + 1) {
            MemorySegment states = m.asSlice(state + Lattice.offset(page), PAGE, 1);
            int lowest =
                    Integer.bitCount(page) + (lattice.secondStep - 1) * Integer.bitCount(page & lattice.secondMask);
            for (int i = 0; i < pageBytes; i = (i | (4 * BYTES - 1)) + 1) {
                long at = i & (PAGE - 4 * BYTES);
                long level = ((lowest + Integer.bitCount(i)) & 255) * 8L;
                var noneHigh = fromMemorySegment(SPECIES, weights, level, ORDER);
                var oneHigh = fromMemorySegment(SPECIES, weights, level + 8, ORDER);
                var twoHigh = fromMemorySegment(SPECIES, weights, level + 16, ORDER);
                if (LANES > 2) {
                    noneHigh = noneHigh.rearrange(WHOLE_LEVELS_0);
                    oneHigh = oneHigh.rearrange(WHOLE_LEVELS_0);
                    twoHigh = twoHigh.rearrange(WHOLE_LEVELS_0);
                }
                var a0 = fromMemorySegment(SPECIES, states, at, ORDER).mul(noneHigh);
                var a1 = fromMemorySegment(SPECIES, states, at + BYTES, ORDER).mul(oneHigh);
                var a2 = fromMemorySegment(SPECIES, states, at + 2L * BYTES, ORDER)
                        .mul(oneHigh);
                var a3 = fromMemorySegment(SPECIES, states, at + 3L * BYTES, ORDER)
                        .mul(twoHigh);
                if (LANES == 2) {
                    a0 = a0.reinterpretAsInts()
                            .rearrange(SWAP_0)
                            .reinterpretAsDoubles()
                            .fma(lane0, a0);
                    a1 = a1.reinterpretAsInts()
                            .rearrange(SWAP_0)
                            .reinterpretAsDoubles()
                            .fma(lane0, a1);
                    a2 = a2.reinterpretAsInts()
                            .rearrange(SWAP_0)
                            .reinterpretAsDoubles()
                            .fma(lane0, a2);
                    a3 = a3.reinterpretAsInts()
                            .rearrange(SWAP_0)
                            .reinterpretAsDoubles()
                            .fma(lane0, a3);
                } else if (LANES > 4 || allLanes) {
                    a0 = a0.rearrange(WHOLE_SWAP_0).fma(lane0, a0);
                    a1 = a1.rearrange(WHOLE_SWAP_0).fma(lane0, a1);
                    a2 = a2.rearrange(WHOLE_SWAP_0).fma(lane0, a2);
                    a3 = a3.rearrange(WHOLE_SWAP_0).fma(lane0, a3);
                }
                if (LANES > 2) {
                    a0 = a0.rearrange(SWAP_1).fma(lane1, a0);
                    a1 = a1.rearrange(SWAP_1).fma(lane1, a1);
                    a2 = a2.rearrange(SWAP_1).fma(lane1, a2);
                    a3 = a3.rearrange(SWAP_1).fma(lane1, a3);
                }
                if (LANES > 4 && allLanes) {
                    a0 = a0.rearrange(SWAP_2).fma(lane2, a0);
                    a1 = a1.rearrange(SWAP_2).fma(lane2, a1);
                    a2 = a2.rearrange(SWAP_2).fma(lane2, a2);
                    a3 = a3.rearrange(SWAP_2).fma(lane2, a3);
                }
                var b0 = a1.fma(r0, a0);
                var b1 = a0.fma(r0, a1);
                var b2 = a3.fma(r0, a2);
                var b3 = a2.fma(r0, a3);
                b2.fma(r1, b0).intoMemorySegment(states, at, ORDER);
                b3.fma(r1, b1).intoMemorySegment(states, at + BYTES, ORDER);
                b0.fma(r1, b2).intoMemorySegment(states, at + 2L * BYTES, ORDER);
                b1.fma(r1, b3).intoMemorySegment(states, at + 3L * BYTES, ORDER);
            }
        }
    }
}
