package io.regimevol.kernel.lattice;

import static io.regimevol.kernel.lattice.Lattice.PAGE;
import static io.regimevol.kernel.lattice.Lattice.PAGE_STATES;
import static io.regimevol.kernel.lattice.LatticeTransition.APART_GAIN;
import static io.regimevol.kernel.lattice.LatticeTransition.APART_RATIO;
import static io.regimevol.kernel.lattice.LatticeTransition.SAME_GAIN;
import static io.regimevol.kernel.lattice.LatticeTransition.SAME_RATIO;
import static io.regimevol.kernel.lattice.VectorLevels.LEVELS_0;
import static io.regimevol.kernel.lattice.VectorLevels.LEVELS_1;
import static io.regimevol.kernel.lattice.VectorLevels.LEVELS_2;
import static io.regimevol.kernel.lattice.VectorLevels.LEVELS_3;
import static io.regimevol.kernel.lattice.VectorLevels.LEVELS_4;
import static io.regimevol.kernel.lattice.VectorLevels.LEVELS_5;
import static io.regimevol.kernel.lattice.VectorLevels.LEVELS_6;
import static io.regimevol.kernel.lattice.VectorLevels.LEVELS_7;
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
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/**
 * Two series. A frequency keeps a share of each of its four states, and deals out the rest from two sums: the states in
 * which the series' components are the same (LL, HH), and those in which they are apart (HL, LH).
 */
final class VectorPairLoops extends VectorLatticeLoops {
    /** A group is the vectors that differ only in the frequencies that are in the lanes. They are adjacent. */
    static final int GROUP_BYTES = LANES * BYTES;

    /** The level of each group's first state. */
    private final byte[] groupLevels = new byte[lattice.states / (LANES * LANES)];

    VectorPairLoops(LatticeMemory layout) {
        super(layout, LatticePass.pairs(layout.lattice), LANES == 2 ? 1 : 0);
        for (int group = 0; group < groupLevels.length; group++) {
            groupLevels[group] = (byte) lattice.level(group * LANES * LANES);
        }
    }

    /** Takes one frequency. Two at once would need more than sixteen registers. */
    @Override
    void mix(LatticePass pass, long source, long target, double[] factors, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int first = 4 * pass.frequency0;
        var apartRatio = broadcast(SPECIES, factors[first + APART_RATIO]);
        var apartGain = broadcast(SPECIES, factors[first + APART_GAIN]);
        var sameRatio = broadcast(SPECIES, factors[first + SAME_RATIO]);
        var sameGain = broadcast(SPECIES, factors[first + SAME_GAIN]);
        int skip = pass.byteSkip;
        int pageBytes = Math.min(end - from, PAGE_STATES) * Double.BYTES;
        for (int page = from; page < end; page = ((page | pass.pageSkip) + 1) & ~pass.pageSkip) {
            long in = source + Lattice.offset(page);
            long out = target + Lattice.offset(page);
            MemorySegment in0 = m.asSlice(in, PAGE, 1);
            MemorySegment in1 = m.asSlice(in + pass.stride0, PAGE, 1);
            MemorySegment in2 = m.asSlice(in + pass.stride1, PAGE, 1);
            MemorySegment in3 = m.asSlice(in + pass.stride0 + pass.stride1, PAGE, 1);
            MemorySegment out0 = m.asSlice(out, PAGE, 1);
            MemorySegment out1 = m.asSlice(out + pass.stride0, PAGE, 1);
            MemorySegment out2 = m.asSlice(out + pass.stride1, PAGE, 1);
            MemorySegment out3 = m.asSlice(out + pass.stride0 + pass.stride1, PAGE, 1);
            for (int i = 0; i < pageBytes; i = ((i | skip) + 1) & ~skip) {
                long at = i & (PAGE - BYTES);
                var ll = fromMemorySegment(SPECIES, in0, at, ORDER);
                var hl = fromMemorySegment(SPECIES, in1, at, ORDER);
                var hh = fromMemorySegment(SPECIES, in2, at, ORDER);
                var lh = fromMemorySegment(SPECIES, in3, at, ORDER);
                var same = ll.add(hh);
                var apart = hl.add(lh);
                var toSame = same.fma(sameRatio, apart);
                var toApart = apart.fma(apartRatio, same);
                toSame.fma(sameGain, ll).intoMemorySegment(out0, at, ORDER);
                toApart.fma(apartGain, hl).intoMemorySegment(out1, at, ORDER);
                toSame.fma(sameGain, hh).intoMemorySegment(out2, at, ORDER);
                toApart.fma(apartGain, lh).intoMemorySegment(out3, at, ORDER);
            }
        }
    }

    @Override
    double finish(long state, LatticeTransition transition, long row, int from, int end) {
        return LANES == 2
                ? finishLowestTwo(state, transition, row, from, end)
                : finishLanes(state, transition, row, from, end);
    }

    /** Two lanes hold one frequency, which is too little work for a sweep, so this takes the next as well. */
    private double finishLowestTwo(long state, LatticeTransition transition, long row, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        byte[] levels = groupLevels;
        long next = (lattice.secondStep & 15) * 8L;
        var apartRatio = broadcast(SPECIES, transition.factors[4 + APART_RATIO]);
        var apartGain = broadcast(SPECIES, transition.factors[4 + APART_GAIN]);
        var sameRatio = broadcast(SPECIES, transition.factors[4 + SAME_RATIO]);
        var sameGain = broadcast(SPECIES, transition.factors[4 + SAME_GAIN]);
        var gain = fromArray(SPECIES, transition.laneFactors, 0);
        var ratio = fromArray(SPECIES, transition.laneFactors, LANES);
        var mass = DoubleVector.zero(SPECIES);
        MemorySegment weights = m.asSlice(row, PAGE, 1);
        int pageStates = Math.min(end - from, PAGE_STATES);
        for (int page = from; page < end; page = (page | (PAGE_STATES - 1)) + 1) {
            MemorySegment states = m.asSlice(state + Lattice.offset(page), PAGE, 1);
            for (int i = page; i < page + pageStates; i = (i | 15) + 1) {
                long at = (i & (PAGE_STATES - 16)) * 8L;
                long level = (levels[(i >> (2 * LANE_BITS)) & (levels.length - 1)] & 255) * 8L;
                var a0 = fromMemorySegment(SPECIES, states, at, ORDER);
                var a1 = fromMemorySegment(SPECIES, states, at + BYTES, ORDER);
                var a2 = fromMemorySegment(SPECIES, states, at + 2L * BYTES, ORDER);
                var a3 = fromMemorySegment(SPECIES, states, at + 3L * BYTES, ORDER);
                var a4 = fromMemorySegment(SPECIES, states, at + 4L * BYTES, ORDER);
                var a5 = fromMemorySegment(SPECIES, states, at + 5L * BYTES, ORDER);
                var a6 = fromMemorySegment(SPECIES, states, at + 6L * BYTES, ORDER);
                var a7 = fromMemorySegment(SPECIES, states, at + 7L * BYTES, ORDER);
                var same = a0.add(a4);
                var apart = a2.add(a6);
                var toSame = same.fma(sameRatio, apart);
                var toApart = apart.fma(apartRatio, same);
                a0 = toSame.fma(sameGain, a0);
                a2 = toApart.fma(apartGain, a2);
                a4 = toSame.fma(sameGain, a4);
                a6 = toApart.fma(apartGain, a6);
                same = a1.add(a5);
                apart = a3.add(a7);
                toSame = same.fma(sameRatio, apart);
                toApart = apart.fma(apartRatio, same);
                a1 = toSame.fma(sameGain, a1);
                a3 = toApart.fma(apartGain, a3);
                a5 = toSame.fma(sameGain, a5);
                a7 = toApart.fma(apartGain, a7);
                var own = a0.add(a1);
                var dealt =
                        own.fma(ratio, own.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
                a0 = dealt.fma(gain, a0).mul(fromMemorySegment(SPECIES, weights, level, ORDER));
                a1 = dealt.fma(gain, a1)
                        .mul(fromMemorySegment(SPECIES, weights, level + next, ORDER)
                                .reinterpretAsInts()
                                .rearrange(SWAP_0)
                                .reinterpretAsDoubles());
                a0.intoMemorySegment(states, at, ORDER);
                a1.intoMemorySegment(states, at + BYTES, ORDER);
                own = a2.add(a3);
                dealt = own.fma(ratio, own.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
                a2 = dealt.fma(gain, a2).mul(fromMemorySegment(SPECIES, weights, level + 8, ORDER));
                a3 = dealt.fma(gain, a3)
                        .mul(fromMemorySegment(SPECIES, weights, level + 8 + next, ORDER)
                                .reinterpretAsInts()
                                .rearrange(SWAP_0)
                                .reinterpretAsDoubles());
                a2.intoMemorySegment(states, at + 2L * BYTES, ORDER);
                a3.intoMemorySegment(states, at + 3L * BYTES, ORDER);
                own = a4.add(a5);
                dealt = own.fma(ratio, own.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
                a4 = dealt.fma(gain, a4).mul(fromMemorySegment(SPECIES, weights, level + 8 + next, ORDER));
                a5 = dealt.fma(gain, a5)
                        .mul(fromMemorySegment(SPECIES, weights, level + 8 + 2 * next, ORDER)
                                .reinterpretAsInts()
                                .rearrange(SWAP_0)
                                .reinterpretAsDoubles());
                a4.intoMemorySegment(states, at + 4L * BYTES, ORDER);
                a5.intoMemorySegment(states, at + 5L * BYTES, ORDER);
                own = a6.add(a7);
                dealt = own.fma(ratio, own.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
                a6 = dealt.fma(gain, a6).mul(fromMemorySegment(SPECIES, weights, level + next, ORDER));
                a7 = dealt.fma(gain, a7)
                        .mul(fromMemorySegment(SPECIES, weights, level + 2 * next, ORDER)
                                .reinterpretAsInts()
                                .rearrange(SWAP_0)
                                .reinterpretAsDoubles());
                a6.intoMemorySegment(states, at + 6L * BYTES, ORDER);
                a7.intoMemorySegment(states, at + 7L * BYTES, ORDER);
                mass = mass.add(a0.add(a1).add(a2.add(a3)).add(a4.add(a5).add(a6.add(a7))));
            }
        }
        return mass.add(mass.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles())
                .lane(0);
    }

    /** Takes the frequencies in the lanes. There {@code own} holds the same sum in one lane, the apart sum in its mate. */
    private double finishLanes(long state, LatticeTransition transition, long row, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        double[] factors = transition.laneFactors;
        byte[] levels = groupLevels;
        long next = (lattice.secondStep & 15) * 8L;
        var zero = DoubleVector.zero(SPECIES);
        var gain0 = fromArray(SPECIES, factors, 0);
        var ratio0 = fromArray(SPECIES, factors, LANES);
        var gain1 = fromArray(SPECIES, factors, 2 * LANES);
        var ratio1 = fromArray(SPECIES, factors, 3 * LANES);
        var gain2 = LANES > 4 ? fromArray(SPECIES, factors, 4 * LANES) : zero;
        var ratio2 = LANES > 4 ? fromArray(SPECIES, factors, 5 * LANES) : zero;
        var mass = zero;
        MemorySegment weights = m.asSlice(row, PAGE, 1);
        int pageStates = Math.min(end - from, PAGE_STATES);
        for (int page = from; page < end; page = (page | (PAGE_STATES - 1)) + 1) {
            MemorySegment states = m.asSlice(state + Lattice.offset(page), PAGE, 1);
            for (int i = page; i < page + pageStates; i = (i | (LANES * LANES - 1)) + 1) {
                long at = (i & (PAGE_STATES - LANES * LANES)) * 8L;
                long level = (levels[(i >> (2 * LANE_BITS)) & (levels.length - 1)] & 255) * 8L;
                var a0 = fromMemorySegment(SPECIES, states, at, ORDER);
                var a1 = fromMemorySegment(SPECIES, states, at + BYTES, ORDER);
                var own = a0.add(a1);
                var dealt = own.fma(ratio0, own.rearrange(WHOLE_SWAP_0));
                a0 = dealt.fma(gain0, a0);
                a1 = dealt.fma(gain0, a1);
                var a2 = fromMemorySegment(SPECIES, states, at + 2L * BYTES, ORDER);
                var a3 = fromMemorySegment(SPECIES, states, at + 3L * BYTES, ORDER);
                own = a2.add(a3);
                dealt = own.fma(ratio0, own.rearrange(WHOLE_SWAP_0));
                a2 = dealt.fma(gain0, a2);
                a3 = dealt.fma(gain0, a3);
                own = a0.add(a2);
                dealt = own.fma(ratio1, own.rearrange(SWAP_1));
                a0 = dealt.fma(gain1, a0);
                a2 = dealt.fma(gain1, a2);
                own = a1.add(a3);
                dealt = own.fma(ratio1, own.rearrange(SWAP_1));
                a1 = dealt.fma(gain1, a1);
                a3 = dealt.fma(gain1, a3);
                var noneHigh = fromMemorySegment(SPECIES, weights, level, ORDER);
                var oneHigh = fromMemorySegment(SPECIES, weights, level + next, ORDER);
                var twoHigh = fromMemorySegment(SPECIES, weights, level + 2 * next, ORDER);
                if (LANES > 4) {
                    var a4 = fromMemorySegment(SPECIES, states, at + 4L * BYTES, ORDER);
                    var a5 = fromMemorySegment(SPECIES, states, at + 5L * BYTES, ORDER);
                    var a6 = fromMemorySegment(SPECIES, states, at + 6L * BYTES, ORDER);
                    var a7 = fromMemorySegment(SPECIES, states, at + 7L * BYTES, ORDER);
                    own = a4.add(a5);
                    dealt = own.fma(ratio0, own.rearrange(WHOLE_SWAP_0));
                    a4 = dealt.fma(gain0, a4);
                    a5 = dealt.fma(gain0, a5);
                    own = a6.add(a7);
                    dealt = own.fma(ratio0, own.rearrange(WHOLE_SWAP_0));
                    a6 = dealt.fma(gain0, a6);
                    a7 = dealt.fma(gain0, a7);
                    own = a4.add(a6);
                    dealt = own.fma(ratio1, own.rearrange(SWAP_1));
                    a4 = dealt.fma(gain1, a4);
                    a6 = dealt.fma(gain1, a6);
                    own = a5.add(a7);
                    dealt = own.fma(ratio1, own.rearrange(SWAP_1));
                    a5 = dealt.fma(gain1, a5);
                    a7 = dealt.fma(gain1, a7);
                    own = a0.add(a4);
                    dealt = own.fma(ratio2, own.rearrange(SWAP_2));
                    a0 = dealt.fma(gain2, a0);
                    a4 = dealt.fma(gain2, a4);
                    own = a1.add(a5);
                    dealt = own.fma(ratio2, own.rearrange(SWAP_2));
                    a1 = dealt.fma(gain2, a1);
                    a5 = dealt.fma(gain2, a5);
                    own = a2.add(a6);
                    dealt = own.fma(ratio2, own.rearrange(SWAP_2));
                    a2 = dealt.fma(gain2, a2);
                    a6 = dealt.fma(gain2, a6);
                    own = a3.add(a7);
                    dealt = own.fma(ratio2, own.rearrange(SWAP_2));
                    a3 = dealt.fma(gain2, a3);
                    a7 = dealt.fma(gain2, a7);
                    var threeHigh = fromMemorySegment(SPECIES, weights, level + 3 * next, ORDER);
                    a4 = a4.mul(oneHigh.rearrange(LEVELS_4));
                    a5 = a5.mul(twoHigh.rearrange(LEVELS_5));
                    a6 = a6.mul(twoHigh.rearrange(LEVELS_6));
                    a7 = a7.mul(threeHigh.rearrange(LEVELS_7));
                    a4.intoMemorySegment(states, at + 4L * BYTES, ORDER);
                    a5.intoMemorySegment(states, at + 5L * BYTES, ORDER);
                    a6.intoMemorySegment(states, at + 6L * BYTES, ORDER);
                    a7.intoMemorySegment(states, at + 7L * BYTES, ORDER);
                    mass = mass.add(a4.add(a5).add(a6.add(a7)));
                }
                a0 = a0.mul(noneHigh.reinterpretAsInts().rearrange(LEVELS_0).reinterpretAsDoubles());
                a1 = a1.mul(oneHigh.reinterpretAsInts().rearrange(LEVELS_1).reinterpretAsDoubles());
                a2 = a2.mul(oneHigh.rearrange(LEVELS_2));
                a3 = a3.mul(twoHigh.rearrange(LEVELS_3));
                a0.intoMemorySegment(states, at, ORDER);
                a1.intoMemorySegment(states, at + BYTES, ORDER);
                a2.intoMemorySegment(states, at + 2L * BYTES, ORDER);
                a3.intoMemorySegment(states, at + 3L * BYTES, ORDER);
                mass = mass.add(a0.add(a1).add(a2.add(a3)));
            }
        }
        mass = mass.add(mass.rearrange(WHOLE_SWAP_0));
        mass = mass.add(mass.rearrange(SWAP_1));
        if (LANES > 4) {
            mass = mass.add(mass.rearrange(SWAP_2));
        }
        return mass.lane(0);
    }

    @Override
    void begin(long state, LatticeTransition transition, long row, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        double[] factors = transition.laneFactors;
        byte[] levels = groupLevels;
        long next = (lattice.secondStep & 15) * 8L;
        var zero = DoubleVector.zero(SPECIES);
        var gain0 = fromArray(SPECIES, factors, 0);
        var ratio0 = fromArray(SPECIES, factors, LANES);
        var gain1 = LANES > 2 ? fromArray(SPECIES, factors, 2 * LANES) : zero;
        var ratio1 = LANES > 2 ? fromArray(SPECIES, factors, 3 * LANES) : zero;
        var gain2 = LANES > 4 ? fromArray(SPECIES, factors, 4 * LANES) : zero;
        var ratio2 = LANES > 4 ? fromArray(SPECIES, factors, 5 * LANES) : zero;
        MemorySegment weights = m.asSlice(row, PAGE, 1);
        int pageStates = Math.min(end - from, PAGE_STATES);
        for (int page = from; page < end; page = (page | (PAGE_STATES - 1)) + 1) {
            MemorySegment states = m.asSlice(state + Lattice.offset(page), PAGE, 1);
            for (int i = page; i < page + pageStates; i = (i | (LANES * LANES - 1)) + 1) {
                long at = (i & (PAGE_STATES - LANES * LANES)) * 8L;
                long level = (levels[(i >> (2 * LANE_BITS)) & (levels.length - 1)] & 255) * 8L;
                var noneHigh = fromMemorySegment(SPECIES, weights, level, ORDER);
                var oneHigh = fromMemorySegment(SPECIES, weights, level + next, ORDER);
                var a0 = fromMemorySegment(SPECIES, states, at, ORDER)
                        .mul(noneHigh.reinterpretAsInts().rearrange(LEVELS_0).reinterpretAsDoubles());
                var a1 = fromMemorySegment(SPECIES, states, at + BYTES, ORDER)
                        .mul(oneHigh.reinterpretAsInts().rearrange(LEVELS_1).reinterpretAsDoubles());
                var own = a0.add(a1);
                var dealt = own.fma(
                        ratio0, own.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
                a0 = dealt.fma(gain0, a0);
                a1 = dealt.fma(gain0, a1);
                if (LANES > 2) {
                    var twoHigh = fromMemorySegment(SPECIES, weights, level + 2 * next, ORDER);
                    var a2 = fromMemorySegment(SPECIES, states, at + 2L * BYTES, ORDER)
                            .mul(oneHigh.rearrange(LEVELS_2));
                    var a3 = fromMemorySegment(SPECIES, states, at + 3L * BYTES, ORDER)
                            .mul(twoHigh.rearrange(LEVELS_3));
                    own = a2.add(a3);
                    dealt = own.fma(
                            ratio0, own.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
                    a2 = dealt.fma(gain0, a2);
                    a3 = dealt.fma(gain0, a3);
                    own = a0.add(a2);
                    dealt = own.fma(ratio1, own.rearrange(SWAP_1));
                    a0 = dealt.fma(gain1, a0);
                    a2 = dealt.fma(gain1, a2);
                    own = a1.add(a3);
                    dealt = own.fma(ratio1, own.rearrange(SWAP_1));
                    a1 = dealt.fma(gain1, a1);
                    a3 = dealt.fma(gain1, a3);
                    if (LANES > 4) {
                        var threeHigh = fromMemorySegment(SPECIES, weights, level + 3 * next, ORDER);
                        var a4 = fromMemorySegment(SPECIES, states, at + 4L * BYTES, ORDER)
                                .mul(oneHigh.rearrange(LEVELS_4));
                        var a5 = fromMemorySegment(SPECIES, states, at + 5L * BYTES, ORDER)
                                .mul(twoHigh.rearrange(LEVELS_5));
                        var a6 = fromMemorySegment(SPECIES, states, at + 6L * BYTES, ORDER)
                                .mul(twoHigh.rearrange(LEVELS_6));
                        var a7 = fromMemorySegment(SPECIES, states, at + 7L * BYTES, ORDER)
                                .mul(threeHigh.rearrange(LEVELS_7));
                        own = a4.add(a5);
                        dealt = own.fma(ratio0, own.rearrange(WHOLE_SWAP_0));
                        a4 = dealt.fma(gain0, a4);
                        a5 = dealt.fma(gain0, a5);
                        own = a6.add(a7);
                        dealt = own.fma(ratio0, own.rearrange(WHOLE_SWAP_0));
                        a6 = dealt.fma(gain0, a6);
                        a7 = dealt.fma(gain0, a7);
                        own = a4.add(a6);
                        dealt = own.fma(ratio1, own.rearrange(SWAP_1));
                        a4 = dealt.fma(gain1, a4);
                        a6 = dealt.fma(gain1, a6);
                        own = a5.add(a7);
                        dealt = own.fma(ratio1, own.rearrange(SWAP_1));
                        a5 = dealt.fma(gain1, a5);
                        a7 = dealt.fma(gain1, a7);
                        own = a0.add(a4);
                        dealt = own.fma(ratio2, own.rearrange(SWAP_2));
                        a0 = dealt.fma(gain2, a0);
                        a4 = dealt.fma(gain2, a4);
                        own = a1.add(a5);
                        dealt = own.fma(ratio2, own.rearrange(SWAP_2));
                        a1 = dealt.fma(gain2, a1);
                        a5 = dealt.fma(gain2, a5);
                        own = a2.add(a6);
                        dealt = own.fma(ratio2, own.rearrange(SWAP_2));
                        a2 = dealt.fma(gain2, a2);
                        a6 = dealt.fma(gain2, a6);
                        own = a3.add(a7);
                        dealt = own.fma(ratio2, own.rearrange(SWAP_2));
                        a3 = dealt.fma(gain2, a3);
                        a7 = dealt.fma(gain2, a7);
                        a4.intoMemorySegment(states, at + 4L * BYTES, ORDER);
                        a5.intoMemorySegment(states, at + 5L * BYTES, ORDER);
                        a6.intoMemorySegment(states, at + 6L * BYTES, ORDER);
                        a7.intoMemorySegment(states, at + 7L * BYTES, ORDER);
                    }
                    a2.intoMemorySegment(states, at + 2L * BYTES, ORDER);
                    a3.intoMemorySegment(states, at + 3L * BYTES, ORDER);
                }
                a0.intoMemorySegment(states, at, ORDER);
                a1.intoMemorySegment(states, at + BYTES, ORDER);
            }
        }
    }
}
