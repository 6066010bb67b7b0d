package io.regimevol.kernel.lattice;

import static io.regimevol.kernel.memory.VectorLanes.BYTES;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.LANE_BITS;
import static io.regimevol.kernel.memory.VectorLanes.ODD_0;
import static io.regimevol.kernel.memory.VectorLanes.ODD_1;
import static io.regimevol.kernel.memory.VectorLanes.ODD_2;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_0;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_1;
import static io.regimevol.kernel.memory.VectorLanes.SWAP_2;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;

/** The next period's probability of each level, for one series of up to 256 states, without applying the transition.
 *
 * <p>The level is a sum of bits that move independently, so its law is a product of one polynomial per frequency. Three
 * frequencies are multiplied out in each group of eight vectors, and the lanes' and the groups' products are tabulated. */
final class VectorNextLevels {
    static final int FREQUENCIES = 8;

    private static final int STATES = 1 << FREQUENCIES;
    private static final int GROUP = 8 * LANES;

    private final LatticeMemory layout;
    private final int states;
    private final double[] odds = new double[FREQUENCIES];

    /** For each group, in eight places: the chances that 0, 1, ... of its own frequencies are high after a step. */
    private final double[] groupChances = new double[8 * STATES / GROUP];

    /** The same for the lanes, with one vector for each count. They make up for the factor that odds leave out. */
    private final double[] laneChances = new double[4 * LANES];

    VectorNextLevels(LatticeMemory layout) {
        this.layout = layout;
        states = layout.lattice.states;
    }

    void define(LatticeTransition transition) {
        System.arraycopy(transition.factors, 0, odds, 0, layout.lattice.frequencies);
        for (int group = 0; group < STATES / GROUP; group++) {
            double[] chances = chancesOfCounts(group, LANE_BITS + 3, FREQUENCIES, 1);
            System.arraycopy(chances, 0, groupChances, 8 * group, chances.length);
        }
        for (int lane = 0; lane < LANES; lane++) {
            double[] chances = chancesOfCounts(lane, 0, LANE_BITS, transition.scale);
            for (int count = 0; count < chances.length; count++) {
                laneChances[count * LANES + lane] = chances[count];
            }
        }
    }

    private double[] chancesOfCounts(int bits, int firstFrequency, int end, double scale) {
        double[] chances = new double[end - firstFrequency + 1];
        chances[0] = scale;
        for (int bit = 0; bit < end - firstFrequency; bit++) {
            double low = (bits >> bit & 1) == 1 ? odds[firstFrequency + bit] : 1;
            double high = (bits >> bit & 1) == 1 ? 1 : odds[firstFrequency + bit];
            for (int count = bit + 1; count >= 0; count--) {
                chances[count] = low * chances[count] + (count == 0 ? 0 : high * chances[count - 1]);
            }
        }
        return chances;
    }

    /** Writes nine levels' masses times a factor that makes them probabilities. It is too long to take slices. */
    void write(long buffer, double factor, double[] into, int first) {
        MemorySegment m = layout.memory;
        OffHeap.require(m.isNative());
        double[] chances = groupChances;
        var r2 = broadcast(SPECIES, odds[LANE_BITS + 2]);
        var r1 = broadcast(SPECIES, odds[LANE_BITS + 1]);
        var r0 = broadcast(SPECIES, odds[LANE_BITS]);
        var count0 = DoubleVector.zero(SPECIES);
        var count1 = count0;
        var count2 = count0;
        var count3 = count0;
        var count4 = count0;
        var count5 = count0;
        var count6 = count0;
        var count7 = count0;
        for (int i = 0; i < states; i = (i | (GROUP - 1)) + 1) {
            long at = buffer + i * 8L;
            int row = (i >> LANE_BITS) & 120;
            var a0 = fromMemorySegment(SPECIES, m, at, ORDER);
            var a1 = fromMemorySegment(SPECIES, m, at + BYTES, ORDER);
            var a2 = fromMemorySegment(SPECIES, m, at + 2L * BYTES, ORDER);
            var a3 = fromMemorySegment(SPECIES, m, at + 3L * BYTES, ORDER);
            var a4 = fromMemorySegment(SPECIES, m, at + 4L * BYTES, ORDER);
            var a5 = fromMemorySegment(SPECIES, m, at + 5L * BYTES, ORDER);
            var a6 = fromMemorySegment(SPECIES, m, at + 6L * BYTES, ORDER);
            var a7 = fromMemorySegment(SPECIES, m, at + 7L * BYTES, ORDER);
            var l0 = a1.fma(r0, a0);
            var h0 = a0.fma(r0, a1);
            var l1 = a3.fma(r0, a2);
            var h1 = a2.fma(r0, a3);
            var l2 = a5.fma(r0, a4);
            var h2 = a4.fma(r0, a5);
            var l3 = a7.fma(r0, a6);
            var h3 = a6.fma(r0, a7);
            var p0 = l1.fma(r1, l0);
            var p1 = h1.add(l0).fma(r1, h0.add(l1));
            var p2 = h0.fma(r1, h1);
            var q0 = l3.fma(r1, l2);
            var q1 = h3.add(l2).fma(r1, h2.add(l3));
            var q2 = h2.fma(r1, h3);
            var c0 = q0.fma(r2, p0);
            var c1 = q1.add(p0).fma(r2, p1.add(q0));
            var c2 = q2.add(p1).fma(r2, p2.add(q1));
            var c3 = p2.fma(r2, q2);
            var chance = broadcast(SPECIES, chances[row + 2]);
            count2 = c0.fma(chance, count2);
            count3 = c1.fma(chance, count3);
            count4 = c2.fma(chance, count4);
            count5 = c3.fma(chance, count5);
            chance = broadcast(SPECIES, chances[row]);
            count0 = c0.fma(chance, count0);
            count1 = c1.fma(chance, count1);
            count2 = c2.fma(chance, count2);
            count3 = c3.fma(chance, count3);
            chance = broadcast(SPECIES, chances[row + 1]);
            count1 = c0.fma(chance, count1);
            count2 = c1.fma(chance, count2);
            count3 = c2.fma(chance, count3);
            count4 = c3.fma(chance, count4);
            if (LANES < 8) {
                chance = broadcast(SPECIES, chances[row + 3]);
                count3 = c0.fma(chance, count3);
                count4 = c1.fma(chance, count4);
                count5 = c2.fma(chance, count5);
                count6 = c3.fma(chance, count6);
            }
            if (LANES < 4) {
                chance = broadcast(SPECIES, chances[row + 4]);
                count4 = c0.fma(chance, count4);
                count5 = c1.fma(chance, count5);
                count6 = c2.fma(chance, count6);
                count7 = c3.fma(chance, count7);
            }
        }
        var threeUp = fromArray(SPECIES, laneChances, 3 * LANES);
        var twoUp = fromArray(SPECIES, laneChances, 2 * LANES);
        var oneUp = fromArray(SPECIES, laneChances, LANES);
        var own = fromArray(SPECIES, laneChances, 0);
        var v0 = count0.mul(own).reinterpretAsInts();
        var v1 = count0.fma(oneUp, count1.mul(own)).reinterpretAsInts();
        var v2 = count0.fma(twoUp, count1.fma(oneUp, count2.mul(own))).reinterpretAsInts();
        var v3 = count0.fma(threeUp, count1.fma(twoUp, count2.fma(oneUp, count3.mul(own))))
                .reinterpretAsInts();
        var v4 = count1.fma(threeUp, count2.fma(twoUp, count3.fma(oneUp, count4.mul(own))))
                .reinterpretAsInts();
        var v5 = count2.fma(threeUp, count3.fma(twoUp, count4.fma(oneUp, count5.mul(own))))
                .reinterpretAsInts();
        var v6 = count3.fma(threeUp, count4.fma(twoUp, count5.fma(oneUp, count6.mul(own))))
                .reinterpretAsInts();
        var v7 = count4.fma(threeUp, count5.fma(twoUp, count6.fma(oneUp, count7.mul(own))))
                .reinterpretAsInts();
        var sum0 = v0.blend(v1, ODD_0)
                .reinterpretAsDoubles()
                .add(v1.blend(v0, ODD_0).rearrange(SWAP_0).reinterpretAsDoubles());
        var sum1 = v2.blend(v3, ODD_0)
                .reinterpretAsDoubles()
                .add(v3.blend(v2, ODD_0).rearrange(SWAP_0).reinterpretAsDoubles());
        var sum2 = v4.blend(v5, ODD_0)
                .reinterpretAsDoubles()
                .add(v5.blend(v4, ODD_0).rearrange(SWAP_0).reinterpretAsDoubles());
        var sum3 = v6.blend(v7, ODD_0)
                .reinterpretAsDoubles()
                .add(v7.blend(v6, ODD_0).rearrange(SWAP_0).reinterpretAsDoubles());
        if (LANES == 2) {
            sum1.mul(factor).intoArray(into, first + 2);
            sum2.mul(factor).intoArray(into, first + 4);
            sum3.mul(factor).intoArray(into, first + 6);
        } else {
            sum0 = sum0.blend(sum1, ODD_1).add(sum1.blend(sum0, ODD_1).rearrange(SWAP_1));
            sum2 = sum2.blend(sum3, ODD_1).add(sum3.blend(sum2, ODD_1).rearrange(SWAP_1));
            if (LANES == 4) {
                sum2.mul(factor).intoArray(into, first + 4);
            } else {
                sum0 = sum0.blend(sum2, ODD_2).add(sum2.blend(sum0, ODD_2).rearrange(SWAP_2));
            }
        }
        sum0.mul(factor).intoArray(into, first);
        var top = count5.fma(threeUp, count6.fma(twoUp, count7.mul(oneUp)));
        top = top.add(top.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        if (LANES > 2) {
            top = top.add(top.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            top = top.add(top.rearrange(SWAP_2));
        }
        into[first + FREQUENCIES] = top.lane(0) * factor;
    }
}
