package io.regimevol.kernel;

import static io.regimevol.kernel.VectorLanes.BYTES;
import static io.regimevol.kernel.VectorLanes.LANES;
import static io.regimevol.kernel.VectorLanes.ORDER;
import static io.regimevol.kernel.VectorLanes.SPECIES;
import static io.regimevol.kernel.VectorLanes.SWAP_0;
import static io.regimevol.kernel.VectorLanes.SWAP_1;
import static io.regimevol.kernel.VectorLanes.SWAP_2;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/**
 * One series. A frequency adds a multiple of each state's mirror image to it, which is one multiply-add; the factor
 * that this leaves out is folded into the weights.
 */
final class VectorSingleLoops extends VectorLatticeLoops {
    VectorSingleLoops(LatticeMemory layout) {
        super(layout, LatticePass.singleMixes(layout.lattice), LatticePass.singleCorrelations(layout.lattice));
    }

    @Override
    void mix(LatticePass pass, long state, long factors, int from, int end) {
        if (pass.bits == 3) {
            mixThree(pass, state, factors, from, end);
        } else {
            mixTwo(pass, state, factors, from, end);
        }
    }

    private void mixThree(LatticePass pass, long state, long factors, int from, int end) {
        MemorySegment m = memory;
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
        MemorySegment m = memory;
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
    double finish(long state, long factors, long table, int from, int end) {
        MemorySegment m = memory;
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
            long weights = table + (long) (Integer.bitCount(i) + apartLevels * Integer.bitCount(i & apart)) * BYTES;
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, m, at + BYTES, ORDER);
            var a2 = fromMemorySegment(SPECIES, m, at + 2L * BYTES, ORDER);
            var a3 = fromMemorySegment(SPECIES, m, at + 3L * BYTES, ORDER);
            a0 = a0.rearrange(SWAP_0).fma(lane0, a0);
            a1 = a1.rearrange(SWAP_0).fma(lane0, a1);
            a2 = a2.rearrange(SWAP_0).fma(lane0, a2);
            a3 = a3.rearrange(SWAP_0).fma(lane0, a3);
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
            var oneHigh = fromMemorySegment(SPECIES, m, weights + BYTES, ORDER);
            a0 = b2.fma(r1, b0).mul(fromMemorySegment(SPECIES, m, weights, ORDER));
            a1 = b3.fma(r1, b1).mul(oneHigh);
            a2 = b0.fma(r1, b2).mul(oneHigh);
            a3 = b1.fma(r1, b3).mul(fromMemorySegment(SPECIES, m, weights + 2L * BYTES, ORDER));
            a0.intoMemorySegment(m, at, ORDER);
            a1.intoMemorySegment(m, at + BYTES, ORDER);
            a2.intoMemorySegment(m, at + 2L * BYTES, ORDER);
            a3.intoMemorySegment(m, at + 3L * BYTES, ORDER);
            mass = mass.add(a0.add(a1).add(a2.add(a3)));
        }
        mass = mass.add(mass.rearrange(SWAP_0));
        if (LANES > 2) {
            mass = mass.add(mass.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            mass = mass.add(mass.rearrange(SWAP_2));
        }
        return mass.lane(0);
    }

    @Override
    void correlate(LatticePass pass, long forward, long backward, int from, int end) {
        MemorySegment m = memory;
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
                    f3.rearrange(SWAP_0),
                    b2.fma(f2.rearrange(SWAP_0), b1.fma(f1.rearrange(SWAP_0), b0.mul(f0.rearrange(SWAP_0))))));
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
}
