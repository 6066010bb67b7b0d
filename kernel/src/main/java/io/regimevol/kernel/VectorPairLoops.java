package io.regimevol.kernel;

import static io.regimevol.kernel.LatticeMemory.SLOT;
import static io.regimevol.kernel.LatticeTransition.FROM_OTHER;
import static io.regimevol.kernel.LatticeTransition.FROM_OWN;
import static io.regimevol.kernel.LatticeTransition.STAY;
import static io.regimevol.kernel.LatticeTransition.U;
import static io.regimevol.kernel.LatticeTransition.V;
import static io.regimevol.kernel.LatticeTransition.W;
import static io.regimevol.kernel.LatticeTransition.Z;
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
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/**
 * Two series. A frequency keeps a share of each of its four states, and deals out the rest from two sums: the states in
 * which the series' components are the same (LL, HH), and those in which they are apart (HL, LH).
 */
final class VectorPairLoops extends VectorLatticeLoops {
    /** The second series' bits of the frequencies in the lanes. */
    static final int GROUP_BITS = (LANES - 1) << 3;

    VectorPairLoops(LatticeMemory layout) {
        super(layout, LatticePass.pairMixes(layout.lattice));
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
        OffHeap.require(m.isNative());
        long s0 = pass.stride0;
        long s1 = pass.stride1;
        long s2 = pass.stride2;
        long s3 = pass.stride3;
        int skip = pass.skip;
        double[] scalars = layout.pairFactors;
        int low = LatticeMemory.pairFactorsAt(factors + pass.slot0);
        int high = LatticeMemory.pairFactorsAt(factors + pass.slot1);
        var stay0 = broadcast(SPECIES, scalars[low]);
        var w0 = broadcast(SPECIES, scalars[low + 1]);
        var v0 = broadcast(SPECIES, scalars[low + 2]);
        var u0 = broadcast(SPECIES, scalars[low + 3]);
        var z0 = broadcast(SPECIES, scalars[low + 4]);
        var stay1 = broadcast(SPECIES, scalars[high]);
        var w1 = broadcast(SPECIES, scalars[high + 1]);
        var v1 = broadcast(SPECIES, scalars[high + 2]);
        var u1 = broadcast(SPECIES, scalars[high + 3]);
        var z1 = broadcast(SPECIES, scalars[high + 4]);
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, m, at + s0, ORDER);
            var a2 = fromMemorySegment(SPECIES, m, at + s1, ORDER);
            var a3 = fromMemorySegment(SPECIES, m, at + s0 + s1, ORDER);
            var same = a0.add(a2);
            var apart = a1.add(a3);
            var toSame = same.fma(w0, apart.mul(v0));
            var toApart = same.fma(u0, apart.mul(z0));
            a0 = a0.fma(stay0, toSame);
            a1 = a1.fma(stay0, toApart);
            a2 = a2.fma(stay0, toSame);
            a3 = a3.fma(stay0, toApart);

            var a4 = fromMemorySegment(SPECIES, m, at + s2, ORDER);
            var a5 = fromMemorySegment(SPECIES, m, at + s0 + s2, ORDER);
            var a6 = fromMemorySegment(SPECIES, m, at + s1 + s2, ORDER);
            var a7 = fromMemorySegment(SPECIES, m, at + s0 + s1 + s2, ORDER);
            same = a4.add(a6);
            apart = a5.add(a7);
            toSame = same.fma(w0, apart.mul(v0));
            toApart = same.fma(u0, apart.mul(z0));
            a4 = a4.fma(stay0, toSame);
            a5 = a5.fma(stay0, toApart);
            a6 = a6.fma(stay0, toSame);
            a7 = a7.fma(stay0, toApart);

            var a8 = fromMemorySegment(SPECIES, m, at + s3, ORDER);
            var a9 = fromMemorySegment(SPECIES, m, at + s0 + s3, ORDER);
            var a10 = fromMemorySegment(SPECIES, m, at + s1 + s3, ORDER);
            var a11 = fromMemorySegment(SPECIES, m, at + s0 + s1 + s3, ORDER);
            same = a8.add(a10);
            apart = a9.add(a11);
            toSame = same.fma(w0, apart.mul(v0));
            toApart = same.fma(u0, apart.mul(z0));
            a8 = a8.fma(stay0, toSame);
            a9 = a9.fma(stay0, toApart);
            a10 = a10.fma(stay0, toSame);
            a11 = a11.fma(stay0, toApart);

            var a12 = fromMemorySegment(SPECIES, m, at + s2 + s3, ORDER);
            var a13 = fromMemorySegment(SPECIES, m, at + s0 + s2 + s3, ORDER);
            var a14 = fromMemorySegment(SPECIES, m, at + s1 + s2 + s3, ORDER);
            var a15 = fromMemorySegment(SPECIES, m, at + s0 + s1 + s2 + s3, ORDER);
            same = a12.add(a14);
            apart = a13.add(a15);
            toSame = same.fma(w0, apart.mul(v0));
            toApart = same.fma(u0, apart.mul(z0));
            a12 = a12.fma(stay0, toSame);
            a13 = a13.fma(stay0, toApart);
            a14 = a14.fma(stay0, toSame);
            a15 = a15.fma(stay0, toApart);

            same = a0.add(a8);
            apart = a4.add(a12);
            toSame = same.fma(w1, apart.mul(v1));
            toApart = same.fma(u1, apart.mul(z1));
            a0.fma(stay1, toSame).intoMemorySegment(m, at, ORDER);
            a4.fma(stay1, toApart).intoMemorySegment(m, at + s2, ORDER);
            a8.fma(stay1, toSame).intoMemorySegment(m, at + s3, ORDER);
            a12.fma(stay1, toApart).intoMemorySegment(m, at + s2 + s3, ORDER);

            same = a1.add(a9);
            apart = a5.add(a13);
            toSame = same.fma(w1, apart.mul(v1));
            toApart = same.fma(u1, apart.mul(z1));
            a1.fma(stay1, toSame).intoMemorySegment(m, at + s0, ORDER);
            a5.fma(stay1, toApart).intoMemorySegment(m, at + s0 + s2, ORDER);
            a9.fma(stay1, toSame).intoMemorySegment(m, at + s0 + s3, ORDER);
            a13.fma(stay1, toApart).intoMemorySegment(m, at + s0 + s2 + s3, ORDER);

            same = a2.add(a10);
            apart = a6.add(a14);
            toSame = same.fma(w1, apart.mul(v1));
            toApart = same.fma(u1, apart.mul(z1));
            a2.fma(stay1, toSame).intoMemorySegment(m, at + s1, ORDER);
            a6.fma(stay1, toApart).intoMemorySegment(m, at + s1 + s2, ORDER);
            a10.fma(stay1, toSame).intoMemorySegment(m, at + s1 + s3, ORDER);
            a14.fma(stay1, toApart).intoMemorySegment(m, at + s1 + s2 + s3, ORDER);

            same = a3.add(a11);
            apart = a7.add(a15);
            toSame = same.fma(w1, apart.mul(v1));
            toApart = same.fma(u1, apart.mul(z1));
            a3.fma(stay1, toSame).intoMemorySegment(m, at + s0 + s1, ORDER);
            a7.fma(stay1, toApart).intoMemorySegment(m, at + s0 + s1 + s2, ORDER);
            a11.fma(stay1, toSame).intoMemorySegment(m, at + s0 + s1 + s3, ORDER);
            a15.fma(stay1, toApart).intoMemorySegment(m, at + s0 + s1 + s2 + s3, ORDER);
        }
    }

    private void mixOne(LatticePass pass, long state, long factors, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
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
            var hh = fromMemorySegment(SPECIES, m, at + s1, ORDER);
            var lh = fromMemorySegment(SPECIES, m, at + s0 + s1, ORDER);
            var same = ll.add(hh);
            var apart = hl.add(lh);
            var toSame = same.fma(w, apart.mul(v));
            var toApart = same.fma(u, apart.mul(z));
            ll.fma(stay, toSame).intoMemorySegment(m, at, ORDER);
            hl.fma(stay, toApart).intoMemorySegment(m, at + s0, ORDER);
            hh.fma(stay, toSame).intoMemorySegment(m, at + s1, ORDER);
            lh.fma(stay, toApart).intoMemorySegment(m, at + s0 + s1, ORDER);
        }
    }

    /** Takes the frequencies in the lanes. There {@code own} holds the same sum in one lane, the apart sum in its mate. */
    @Override
    double finish(long state, long factors, long row, int from, int end) {
        MemorySegment m = memory;
        OffHeap.require(m.isNative());
        int highFirst = lattice.firstMask & ~7;
        int second = lattice.secondMask;
        int step = lattice.secondStep;
        long next = (long) step * Double.BYTES;
        var stay0 = fromMemorySegment(SPECIES, m, factors + STAY, ORDER);
        var fromOwn0 = fromMemorySegment(SPECIES, m, factors + FROM_OWN, ORDER);
        var fromOther0 = fromMemorySegment(SPECIES, m, factors + FROM_OTHER, ORDER);
        var stay1 = fromMemorySegment(SPECIES, m, factors + SLOT + STAY, ORDER);
        var fromOwn1 = fromMemorySegment(SPECIES, m, factors + SLOT + FROM_OWN, ORDER);
        var fromOther1 = fromMemorySegment(SPECIES, m, factors + SLOT + FROM_OTHER, ORDER);
        var stay2 = fromMemorySegment(SPECIES, m, factors + 2 * SLOT + STAY, ORDER);
        var fromOwn2 = fromMemorySegment(SPECIES, m, factors + 2 * SLOT + FROM_OWN, ORDER);
        var fromOther2 = fromMemorySegment(SPECIES, m, factors + 2 * SLOT + FROM_OTHER, ORDER);
        var zero = DoubleVector.zero(SPECIES);
        var mass = zero;
        int skip = GROUP_BITS | (LANES - 1);
        for (int i = from; i < end; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            int first = ((i ^ (i >> 3)) & 7) | ((i ^ (i >> 1)) & highFirst);
            long weights = row + (long) (Integer.bitCount(first) + step * Integer.bitCount(i & second)) * Double.BYTES;
            var a2 = zero;
            var a3 = zero;
            var a4 = zero;
            var a5 = zero;
            var a6 = zero;
            var a7 = zero;
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, m, at + 64, ORDER);
            if (LANES > 2) {
                a2 = fromMemorySegment(SPECIES, m, at + 128, ORDER);
                a3 = fromMemorySegment(SPECIES, m, at + 192, ORDER);
            }
            if (LANES > 4) {
                a4 = fromMemorySegment(SPECIES, m, at + 256, ORDER);
                a5 = fromMemorySegment(SPECIES, m, at + 320, ORDER);
                a6 = fromMemorySegment(SPECIES, m, at + 384, ORDER);
                a7 = fromMemorySegment(SPECIES, m, at + 448, ORDER);
            }
            var own = a0.add(a1);
            var mixed = own.reinterpretAsInts()
                    .rearrange(SWAP_0)
                    .reinterpretAsDoubles()
                    .fma(fromOther0, own.mul(fromOwn0));
            a0 = a0.fma(stay0, mixed);
            a1 = a1.fma(stay0, mixed);
            if (LANES > 2) {
                own = a2.add(a3);
                mixed = own.reinterpretAsInts()
                        .rearrange(SWAP_0)
                        .reinterpretAsDoubles()
                        .fma(fromOther0, own.mul(fromOwn0));
                a2 = a2.fma(stay0, mixed);
                a3 = a3.fma(stay0, mixed);
                own = a0.add(a2);
                mixed = own.rearrange(SWAP_1).fma(fromOther1, own.mul(fromOwn1));
                a0 = a0.fma(stay1, mixed);
                a2 = a2.fma(stay1, mixed);
                own = a1.add(a3);
                mixed = own.rearrange(SWAP_1).fma(fromOther1, own.mul(fromOwn1));
                a1 = a1.fma(stay1, mixed);
                a3 = a3.fma(stay1, mixed);
            }
            if (LANES > 4) {
                own = a4.add(a5);
                mixed = own.reinterpretAsInts()
                        .rearrange(SWAP_0)
                        .reinterpretAsDoubles()
                        .fma(fromOther0, own.mul(fromOwn0));
                a4 = a4.fma(stay0, mixed);
                a5 = a5.fma(stay0, mixed);
                own = a6.add(a7);
                mixed = own.reinterpretAsInts()
                        .rearrange(SWAP_0)
                        .reinterpretAsDoubles()
                        .fma(fromOther0, own.mul(fromOwn0));
                a6 = a6.fma(stay0, mixed);
                a7 = a7.fma(stay0, mixed);
                own = a4.add(a6);
                mixed = own.rearrange(SWAP_1).fma(fromOther1, own.mul(fromOwn1));
                a4 = a4.fma(stay1, mixed);
                a6 = a6.fma(stay1, mixed);
                own = a5.add(a7);
                mixed = own.rearrange(SWAP_1).fma(fromOther1, own.mul(fromOwn1));
                a5 = a5.fma(stay1, mixed);
                a7 = a7.fma(stay1, mixed);
                own = a0.add(a4);
                mixed = own.rearrange(SWAP_2).fma(fromOther2, own.mul(fromOwn2));
                a0 = a0.fma(stay2, mixed);
                a4 = a4.fma(stay2, mixed);
                own = a1.add(a5);
                mixed = own.rearrange(SWAP_2).fma(fromOther2, own.mul(fromOwn2));
                a1 = a1.fma(stay2, mixed);
                a5 = a5.fma(stay2, mixed);
                own = a2.add(a6);
                mixed = own.rearrange(SWAP_2).fma(fromOther2, own.mul(fromOwn2));
                a2 = a2.fma(stay2, mixed);
                a6 = a6.fma(stay2, mixed);
                own = a3.add(a7);
                mixed = own.rearrange(SWAP_2).fma(fromOther2, own.mul(fromOwn2));
                a3 = a3.fma(stay2, mixed);
                a7 = a7.fma(stay2, mixed);
            }
            var noneHigh = fromMemorySegment(SPECIES, m, weights, ORDER);
            var oneHigh = fromMemorySegment(SPECIES, m, weights + next, ORDER);
            var twoHigh = LANES > 2 ? fromMemorySegment(SPECIES, m, weights + 2 * next, ORDER) : zero;
            var threeHigh = LANES > 4 ? fromMemorySegment(SPECIES, m, weights + 3 * next, ORDER) : zero;
            a0 = a0.mul(noneHigh.reinterpretAsInts().rearrange(LEVELS_0).reinterpretAsDoubles());
            a1 = a1.mul(oneHigh.reinterpretAsInts().rearrange(LEVELS_1).reinterpretAsDoubles());
            if (LANES > 2) {
                a2 = a2.mul(oneHigh.rearrange(LEVELS_2));
                a3 = a3.mul(twoHigh.rearrange(LEVELS_3));
            }
            if (LANES > 4) {
                a4 = a4.mul(oneHigh.rearrange(LEVELS_4));
                a5 = a5.mul(twoHigh.rearrange(LEVELS_5));
                a6 = a6.mul(twoHigh.rearrange(LEVELS_6));
                a7 = a7.mul(threeHigh.rearrange(LEVELS_7));
            }
            a0.intoMemorySegment(m, at, ORDER);
            a1.intoMemorySegment(m, at + 64, ORDER);
            if (LANES > 2) {
                a2.intoMemorySegment(m, at + 128, ORDER);
                a3.intoMemorySegment(m, at + 192, ORDER);
            }
            if (LANES > 4) {
                a4.intoMemorySegment(m, at + 256, ORDER);
                a5.intoMemorySegment(m, at + 320, ORDER);
                a6.intoMemorySegment(m, at + 384, ORDER);
                a7.intoMemorySegment(m, at + 448, ORDER);
            }
            var part = a0.add(a1);
            if (LANES > 2) {
                part = part.add(a2.add(a3));
            }
            if (LANES > 4) {
                part = part.add(a4.add(a5).add(a6.add(a7)));
            }
            mass = mass.add(part);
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
