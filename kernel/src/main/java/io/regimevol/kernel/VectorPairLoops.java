package io.regimevol.kernel;

import static io.regimevol.kernel.LatticeTransition.FROM_OTHER;
import static io.regimevol.kernel.LatticeTransition.FROM_OWN;
import static io.regimevol.kernel.LatticeTransition.STAY;
import static io.regimevol.kernel.LatticeTransition.U;
import static io.regimevol.kernel.LatticeTransition.V;
import static io.regimevol.kernel.LatticeTransition.W;
import static io.regimevol.kernel.LatticeTransition.Z;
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
 * Two series. A frequency keeps a share of each of its four states, and deals out the rest from two sums: the states in
 * which the series' components are the same (LL, HH), and those in which they are apart (HL, LH).
 */
final class VectorPairLoops extends VectorLatticeLoops {
    /** The second series' bits of the three frequencies whose first bits may be in the lanes. */
    private static final int SECOND_BITS = 0b111000;

    VectorPairLoops(LatticeMemory layout) {
        super(layout, LatticePass.pairMixes(layout.lattice), LatticePass.pairCorrelations(layout.lattice));
    }

    @Override
    void mix(LatticePass pass, long state, long factors, int from, int end) {
        if (pass.bits == 4) {
            mixTwo(pass, state, factors, from, end);
        } else {
            mixOne(pass, state, factors, from, end);
        }
    }

    private void mixTwo(LatticePass pass, long state, long factors, int from, int end) {
        MemorySegment m = memory;
        long s0 = pass.stride0;
        long s1 = pass.stride1;
        long s2 = pass.stride2;
        long s3 = pass.stride3;
        int skip = pass.skip;
        var stay0 = fromMemorySegment(SPECIES, m, factors + pass.slot0 + STAY, ORDER);
        var w0 = fromMemorySegment(SPECIES, m, factors + pass.slot0 + W, ORDER);
        var v0 = fromMemorySegment(SPECIES, m, factors + pass.slot0 + V, ORDER);
        var u0 = fromMemorySegment(SPECIES, m, factors + pass.slot0 + U, ORDER);
        var z0 = fromMemorySegment(SPECIES, m, factors + pass.slot0 + Z, ORDER);
        var stay1 = fromMemorySegment(SPECIES, m, factors + pass.slot1 + STAY, ORDER);
        var w1 = fromMemorySegment(SPECIES, m, factors + pass.slot1 + W, ORDER);
        var v1 = fromMemorySegment(SPECIES, m, factors + pass.slot1 + V, ORDER);
        var u1 = fromMemorySegment(SPECIES, m, factors + pass.slot1 + U, ORDER);
        var z1 = fromMemorySegment(SPECIES, m, factors + pass.slot1 + Z, ORDER);
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, m, at + s0, ORDER);
            var a2 = fromMemorySegment(SPECIES, m, at + s1, ORDER);
            var a3 = fromMemorySegment(SPECIES, m, at + s0 + s1, ORDER);
            var same = a0.add(a3);
            var apart = a1.add(a2);
            var toSame = same.fma(w0, apart.mul(v0));
            var toApart = same.fma(u0, apart.mul(z0));
            a0 = a0.fma(stay0, toSame);
            a1 = a1.fma(stay0, toApart);
            a2 = a2.fma(stay0, toApart);
            a3 = a3.fma(stay0, toSame);

            var a4 = fromMemorySegment(SPECIES, m, at + s2, ORDER);
            var a5 = fromMemorySegment(SPECIES, m, at + s0 + s2, ORDER);
            var a6 = fromMemorySegment(SPECIES, m, at + s1 + s2, ORDER);
            var a7 = fromMemorySegment(SPECIES, m, at + s0 + s1 + s2, ORDER);
            same = a4.add(a7);
            apart = a5.add(a6);
            toSame = same.fma(w0, apart.mul(v0));
            toApart = same.fma(u0, apart.mul(z0));
            a4 = a4.fma(stay0, toSame);
            a5 = a5.fma(stay0, toApart);
            a6 = a6.fma(stay0, toApart);
            a7 = a7.fma(stay0, toSame);

            var a8 = fromMemorySegment(SPECIES, m, at + s3, ORDER);
            var a9 = fromMemorySegment(SPECIES, m, at + s0 + s3, ORDER);
            var a10 = fromMemorySegment(SPECIES, m, at + s1 + s3, ORDER);
            var a11 = fromMemorySegment(SPECIES, m, at + s0 + s1 + s3, ORDER);
            same = a8.add(a11);
            apart = a9.add(a10);
            toSame = same.fma(w0, apart.mul(v0));
            toApart = same.fma(u0, apart.mul(z0));
            a8 = a8.fma(stay0, toSame);
            a9 = a9.fma(stay0, toApart);
            a10 = a10.fma(stay0, toApart);
            a11 = a11.fma(stay0, toSame);

            var a12 = fromMemorySegment(SPECIES, m, at + s2 + s3, ORDER);
            var a13 = fromMemorySegment(SPECIES, m, at + s0 + s2 + s3, ORDER);
            var a14 = fromMemorySegment(SPECIES, m, at + s1 + s2 + s3, ORDER);
            var a15 = fromMemorySegment(SPECIES, m, at + s0 + s1 + s2 + s3, ORDER);
            same = a12.add(a15);
            apart = a13.add(a14);
            toSame = same.fma(w0, apart.mul(v0));
            toApart = same.fma(u0, apart.mul(z0));
            a12 = a12.fma(stay0, toSame);
            a13 = a13.fma(stay0, toApart);
            a14 = a14.fma(stay0, toApart);
            a15 = a15.fma(stay0, toSame);

            same = a0.add(a12);
            apart = a4.add(a8);
            toSame = same.fma(w1, apart.mul(v1));
            toApart = same.fma(u1, apart.mul(z1));
            a0.fma(stay1, toSame).intoMemorySegment(m, at, ORDER);
            a4.fma(stay1, toApart).intoMemorySegment(m, at + s2, ORDER);
            a8.fma(stay1, toApart).intoMemorySegment(m, at + s3, ORDER);
            a12.fma(stay1, toSame).intoMemorySegment(m, at + s2 + s3, ORDER);

            same = a1.add(a13);
            apart = a5.add(a9);
            toSame = same.fma(w1, apart.mul(v1));
            toApart = same.fma(u1, apart.mul(z1));
            a1.fma(stay1, toSame).intoMemorySegment(m, at + s0, ORDER);
            a5.fma(stay1, toApart).intoMemorySegment(m, at + s0 + s2, ORDER);
            a9.fma(stay1, toApart).intoMemorySegment(m, at + s0 + s3, ORDER);
            a13.fma(stay1, toSame).intoMemorySegment(m, at + s0 + s2 + s3, ORDER);

            same = a2.add(a14);
            apart = a6.add(a10);
            toSame = same.fma(w1, apart.mul(v1));
            toApart = same.fma(u1, apart.mul(z1));
            a2.fma(stay1, toSame).intoMemorySegment(m, at + s1, ORDER);
            a6.fma(stay1, toApart).intoMemorySegment(m, at + s1 + s2, ORDER);
            a10.fma(stay1, toApart).intoMemorySegment(m, at + s1 + s3, ORDER);
            a14.fma(stay1, toSame).intoMemorySegment(m, at + s1 + s2 + s3, ORDER);

            same = a3.add(a15);
            apart = a7.add(a11);
            toSame = same.fma(w1, apart.mul(v1));
            toApart = same.fma(u1, apart.mul(z1));
            a3.fma(stay1, toSame).intoMemorySegment(m, at + s0 + s1, ORDER);
            a7.fma(stay1, toApart).intoMemorySegment(m, at + s0 + s1 + s2, ORDER);
            a11.fma(stay1, toApart).intoMemorySegment(m, at + s0 + s1 + s3, ORDER);
            a15.fma(stay1, toSame).intoMemorySegment(m, at + s0 + s1 + s2 + s3, ORDER);
        }
    }

    private void mixOne(LatticePass pass, long state, long factors, int from, int end) {
        MemorySegment m = memory;
        long s0 = pass.stride0;
        long s1 = pass.stride1;
        int skip = pass.skip;
        var stay = fromMemorySegment(SPECIES, m, factors + pass.slot0 + STAY, ORDER);
        var w = fromMemorySegment(SPECIES, m, factors + pass.slot0 + W, ORDER);
        var v = fromMemorySegment(SPECIES, m, factors + pass.slot0 + V, ORDER);
        var u = fromMemorySegment(SPECIES, m, factors + pass.slot0 + U, ORDER);
        var z = fromMemorySegment(SPECIES, m, factors + pass.slot0 + Z, ORDER);
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            var ll = fromMemorySegment(SPECIES, m, at, ORDER);
            var hl = fromMemorySegment(SPECIES, m, at + s0, ORDER);
            var lh = fromMemorySegment(SPECIES, m, at + s1, ORDER);
            var hh = fromMemorySegment(SPECIES, m, at + s0 + s1, ORDER);
            var same = ll.add(hh);
            var apart = hl.add(lh);
            var toSame = same.fma(w, apart.mul(v));
            var toApart = same.fma(u, apart.mul(z));
            ll.fma(stay, toSame).intoMemorySegment(m, at, ORDER);
            hl.fma(stay, toApart).intoMemorySegment(m, at + s0, ORDER);
            lh.fma(stay, toApart).intoMemorySegment(m, at + s1, ORDER);
            hh.fma(stay, toSame).intoMemorySegment(m, at + s0 + s1, ORDER);
        }
    }

    /** Takes the frequencies in the lanes. There {@code own} holds the same sum in one lane, the apart sum in its mate. */
    @Override
    double finish(long state, long factors, long table, int from, int end) {
        MemorySegment m = memory;
        int firstMask = lattice.firstMask;
        int step = lattice.secondStep;
        long row = (long) step * BYTES;
        var stay0 = fromMemorySegment(SPECIES, m, factors + STAY, ORDER);
        var fromOwn0 = fromMemorySegment(SPECIES, m, factors + FROM_OWN, ORDER);
        var fromOther0 = fromMemorySegment(SPECIES, m, factors + FROM_OTHER, ORDER);
        var stay1 = fromMemorySegment(SPECIES, m, factors + SLOT + STAY, ORDER);
        var fromOwn1 = fromMemorySegment(SPECIES, m, factors + SLOT + FROM_OWN, ORDER);
        var fromOther1 = fromMemorySegment(SPECIES, m, factors + SLOT + FROM_OTHER, ORDER);
        var stay2 = fromMemorySegment(SPECIES, m, factors + 2 * SLOT + STAY, ORDER);
        var fromOwn2 = fromMemorySegment(SPECIES, m, factors + 2 * SLOT + FROM_OWN, ORDER);
        var fromOther2 = fromMemorySegment(SPECIES, m, factors + 2 * SLOT + FROM_OTHER, ORDER);
        var mass = DoubleVector.zero(SPECIES);
        int skip = SECOND_BITS | (LANES - 1);
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            long weights =
                    table + (long) (Integer.bitCount(i & firstMask) + step * Integer.bitCount(i & ~firstMask)) * BYTES;
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, m, at + 64, ORDER);
            var a2 = fromMemorySegment(SPECIES, m, at + 128, ORDER);
            var a3 = fromMemorySegment(SPECIES, m, at + 192, ORDER);
            var a4 = fromMemorySegment(SPECIES, m, at + 256, ORDER);
            var a5 = fromMemorySegment(SPECIES, m, at + 320, ORDER);
            var a6 = fromMemorySegment(SPECIES, m, at + 384, ORDER);
            var a7 = fromMemorySegment(SPECIES, m, at + 448, ORDER);
            var own = a0.add(a1.rearrange(SWAP_0));
            var mixed = own.rearrange(SWAP_0).fma(fromOther0, own.mul(fromOwn0));
            a0 = a0.fma(stay0, mixed);
            a1 = a1.fma(stay0, mixed.rearrange(SWAP_0));
            own = a2.add(a3.rearrange(SWAP_0));
            mixed = own.rearrange(SWAP_0).fma(fromOther0, own.mul(fromOwn0));
            a2 = a2.fma(stay0, mixed);
            a3 = a3.fma(stay0, mixed.rearrange(SWAP_0));
            own = a4.add(a5.rearrange(SWAP_0));
            mixed = own.rearrange(SWAP_0).fma(fromOther0, own.mul(fromOwn0));
            a4 = a4.fma(stay0, mixed);
            a5 = a5.fma(stay0, mixed.rearrange(SWAP_0));
            own = a6.add(a7.rearrange(SWAP_0));
            mixed = own.rearrange(SWAP_0).fma(fromOther0, own.mul(fromOwn0));
            a6 = a6.fma(stay0, mixed);
            a7 = a7.fma(stay0, mixed.rearrange(SWAP_0));
            if (LANES > 2) {
                own = a0.add(a2.rearrange(SWAP_1));
                mixed = own.rearrange(SWAP_1).fma(fromOther1, own.mul(fromOwn1));
                a0 = a0.fma(stay1, mixed);
                a2 = a2.fma(stay1, mixed.rearrange(SWAP_1));
                own = a1.add(a3.rearrange(SWAP_1));
                mixed = own.rearrange(SWAP_1).fma(fromOther1, own.mul(fromOwn1));
                a1 = a1.fma(stay1, mixed);
                a3 = a3.fma(stay1, mixed.rearrange(SWAP_1));
                own = a4.add(a6.rearrange(SWAP_1));
                mixed = own.rearrange(SWAP_1).fma(fromOther1, own.mul(fromOwn1));
                a4 = a4.fma(stay1, mixed);
                a6 = a6.fma(stay1, mixed.rearrange(SWAP_1));
                own = a5.add(a7.rearrange(SWAP_1));
                mixed = own.rearrange(SWAP_1).fma(fromOther1, own.mul(fromOwn1));
                a5 = a5.fma(stay1, mixed);
                a7 = a7.fma(stay1, mixed.rearrange(SWAP_1));
            }
            if (LANES > 4) {
                own = a0.add(a4.rearrange(SWAP_2));
                mixed = own.rearrange(SWAP_2).fma(fromOther2, own.mul(fromOwn2));
                a0 = a0.fma(stay2, mixed);
                a4 = a4.fma(stay2, mixed.rearrange(SWAP_2));
                own = a1.add(a5.rearrange(SWAP_2));
                mixed = own.rearrange(SWAP_2).fma(fromOther2, own.mul(fromOwn2));
                a1 = a1.fma(stay2, mixed);
                a5 = a5.fma(stay2, mixed.rearrange(SWAP_2));
                own = a2.add(a6.rearrange(SWAP_2));
                mixed = own.rearrange(SWAP_2).fma(fromOther2, own.mul(fromOwn2));
                a2 = a2.fma(stay2, mixed);
                a6 = a6.fma(stay2, mixed.rearrange(SWAP_2));
                own = a3.add(a7.rearrange(SWAP_2));
                mixed = own.rearrange(SWAP_2).fma(fromOther2, own.mul(fromOwn2));
                a3 = a3.fma(stay2, mixed);
                a7 = a7.fma(stay2, mixed.rearrange(SWAP_2));
            }
            var oneHigh = fromMemorySegment(SPECIES, m, weights + row, ORDER);
            var twoHigh = fromMemorySegment(SPECIES, m, weights + 2 * row, ORDER);
            a0 = a0.mul(fromMemorySegment(SPECIES, m, weights, ORDER));
            a1 = a1.mul(oneHigh);
            a2 = a2.mul(oneHigh);
            a3 = a3.mul(twoHigh);
            a4 = a4.mul(oneHigh);
            a5 = a5.mul(twoHigh);
            a6 = a6.mul(twoHigh);
            a7 = a7.mul(fromMemorySegment(SPECIES, m, weights + 3 * row, ORDER));
            a0.intoMemorySegment(m, at, ORDER);
            a1.intoMemorySegment(m, at + 64, ORDER);
            a2.intoMemorySegment(m, at + 128, ORDER);
            a3.intoMemorySegment(m, at + 192, ORDER);
            a4.intoMemorySegment(m, at + 256, ORDER);
            a5.intoMemorySegment(m, at + 320, ORDER);
            a6.intoMemorySegment(m, at + 384, ORDER);
            a7.intoMemorySegment(m, at + 448, ORDER);
            mass = mass.add(a0.add(a1).add(a2.add(a3)).add(a4.add(a5).add(a6.add(a7))));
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
        long s0 = pass.stride0;
        long s1 = pass.stride1;
        int skip = pass.skip;
        var sameSame = DoubleVector.zero(SPECIES);
        var sameApart = sameSame;
        var apartSame = sameSame;
        var apartApart = sameSame;
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long f = forward + Lattice.offset(i);
            long b = f + (backward - forward);
            var forwardSame =
                    fromMemorySegment(SPECIES, m, f, ORDER).add(fromMemorySegment(SPECIES, m, f + s0 + s1, ORDER));
            var forwardApart =
                    fromMemorySegment(SPECIES, m, f + s0, ORDER).add(fromMemorySegment(SPECIES, m, f + s1, ORDER));
            var backwardSame =
                    fromMemorySegment(SPECIES, m, b, ORDER).add(fromMemorySegment(SPECIES, m, b + s0 + s1, ORDER));
            var backwardApart =
                    fromMemorySegment(SPECIES, m, b + s0, ORDER).add(fromMemorySegment(SPECIES, m, b + s1, ORDER));
            sameSame = backwardSame.fma(forwardSame, sameSame);
            sameApart = backwardSame.fma(forwardApart, sameApart);
            apartSame = backwardApart.fma(forwardSame, apartSame);
            apartApart = backwardApart.fma(forwardApart, apartApart);
        }
        long at = layout.transitionSums + pass.slot0;
        fromMemorySegment(SPECIES, m, at, ORDER).add(sameSame).intoMemorySegment(m, at, ORDER);
        fromMemorySegment(SPECIES, m, at + 64, ORDER).add(sameApart).intoMemorySegment(m, at + 64, ORDER);
        fromMemorySegment(SPECIES, m, at + 128, ORDER).add(apartSame).intoMemorySegment(m, at + 128, ORDER);
        fromMemorySegment(SPECIES, m, at + 192, ORDER).add(apartApart).intoMemorySegment(m, at + 192, ORDER);
    }

    @Override
    void correlateLowest(long forward, long backward, int from, int end) {
        MemorySegment m = memory;
        var zero = DoubleVector.zero(SPECIES);
        var alike0 = zero;
        var unlike0 = zero;
        var alike1 = zero;
        var unlike1 = zero;
        var alike2 = zero;
        var unlike2 = zero;
        int skip = SECOND_BITS | (LANES - 1);
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long f = forward + Lattice.offset(i);
            long b = f + (backward - forward);
            var f0 = fromMemorySegment(SPECIES, m, f, ORDER);
            var f1 = fromMemorySegment(SPECIES, m, f + 64, ORDER);
            var f2 = fromMemorySegment(SPECIES, m, f + 128, ORDER);
            var f3 = fromMemorySegment(SPECIES, m, f + 192, ORDER);
            var f4 = fromMemorySegment(SPECIES, m, f + 256, ORDER);
            var f5 = fromMemorySegment(SPECIES, m, f + 320, ORDER);
            var f6 = fromMemorySegment(SPECIES, m, f + 384, ORDER);
            var f7 = fromMemorySegment(SPECIES, m, f + 448, ORDER);
            var b0 = fromMemorySegment(SPECIES, m, b, ORDER);
            var b1 = fromMemorySegment(SPECIES, m, b + 64, ORDER);
            var b2 = fromMemorySegment(SPECIES, m, b + 128, ORDER);
            var b3 = fromMemorySegment(SPECIES, m, b + 192, ORDER);
            var b4 = fromMemorySegment(SPECIES, m, b + 256, ORDER);
            var b5 = fromMemorySegment(SPECIES, m, b + 320, ORDER);
            var b6 = fromMemorySegment(SPECIES, m, b + 384, ORDER);
            var b7 = fromMemorySegment(SPECIES, m, b + 448, ORDER);
            var before = f0.add(f1.rearrange(SWAP_0));
            var after = b0.add(b1.rearrange(SWAP_0));
            alike0 = after.fma(before, alike0);
            unlike0 = after.fma(before.rearrange(SWAP_0), unlike0);
            before = f2.add(f3.rearrange(SWAP_0));
            after = b2.add(b3.rearrange(SWAP_0));
            alike0 = after.fma(before, alike0);
            unlike0 = after.fma(before.rearrange(SWAP_0), unlike0);
            before = f4.add(f5.rearrange(SWAP_0));
            after = b4.add(b5.rearrange(SWAP_0));
            alike0 = after.fma(before, alike0);
            unlike0 = after.fma(before.rearrange(SWAP_0), unlike0);
            before = f6.add(f7.rearrange(SWAP_0));
            after = b6.add(b7.rearrange(SWAP_0));
            alike0 = after.fma(before, alike0);
            unlike0 = after.fma(before.rearrange(SWAP_0), unlike0);
            if (LANES > 2) {
                before = f0.add(f2.rearrange(SWAP_1));
                after = b0.add(b2.rearrange(SWAP_1));
                alike1 = after.fma(before, alike1);
                unlike1 = after.fma(before.rearrange(SWAP_1), unlike1);
                before = f1.add(f3.rearrange(SWAP_1));
                after = b1.add(b3.rearrange(SWAP_1));
                alike1 = after.fma(before, alike1);
                unlike1 = after.fma(before.rearrange(SWAP_1), unlike1);
                before = f4.add(f6.rearrange(SWAP_1));
                after = b4.add(b6.rearrange(SWAP_1));
                alike1 = after.fma(before, alike1);
                unlike1 = after.fma(before.rearrange(SWAP_1), unlike1);
                before = f5.add(f7.rearrange(SWAP_1));
                after = b5.add(b7.rearrange(SWAP_1));
                alike1 = after.fma(before, alike1);
                unlike1 = after.fma(before.rearrange(SWAP_1), unlike1);
            }
            if (LANES > 4) {
                before = f0.add(f4.rearrange(SWAP_2));
                after = b0.add(b4.rearrange(SWAP_2));
                alike2 = after.fma(before, alike2);
                unlike2 = after.fma(before.rearrange(SWAP_2), unlike2);
                before = f1.add(f5.rearrange(SWAP_2));
                after = b1.add(b5.rearrange(SWAP_2));
                alike2 = after.fma(before, alike2);
                unlike2 = after.fma(before.rearrange(SWAP_2), unlike2);
                before = f2.add(f6.rearrange(SWAP_2));
                after = b2.add(b6.rearrange(SWAP_2));
                alike2 = after.fma(before, alike2);
                unlike2 = after.fma(before.rearrange(SWAP_2), unlike2);
                before = f3.add(f7.rearrange(SWAP_2));
                after = b3.add(b7.rearrange(SWAP_2));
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
}
