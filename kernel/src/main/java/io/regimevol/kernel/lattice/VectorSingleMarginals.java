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
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;

/** One pass over a tile of up to 256 states of one series, which gives its eight components and two inner products. */
final class VectorSingleMarginals {
    /** The place of the inner products, after the components. */
    static final int DOTS = 8;

    /** Four values for each group of eight vectors: the bits of its number. */
    private static final double[] BITS =
            IntStream.range(0, 64).mapToDouble(i -> ((i / 4) >> (i % 4)) & 1).toArray();

    private VectorSingleMarginals() {}

    /**
     * Returns the tile's mass. Writes the mass in which each component is high, times a factor and up to a limit. Then come
     * the inner products with two other tiles, which agree with {@link LatticeLoops#dot} to the last bit, times the factor.
     * It is too long to take slices.
     */
    static double sum(
            MemorySegment memory,
            long tile,
            int states,
            long first,
            long second,
            double factor,
            double most,
            double[] into) {
        OffHeap.require(memory.isNative());
        var zero = DoubleVector.zero(SPECIES);
        var all = zero;
        var firstDot = zero;
        var secondDot = zero;
        var high0 = zero;
        var high1 = zero;
        var high2 = zero;
        var high3 = zero;
        var high4 = zero;
        var high5 = zero;
        var high6 = zero;
        for (int i = 0; i < states; i = (i | (8 * LANES - 1)) + 1) {
            long at = i * 8L;
            var a0 = fromMemorySegment(SPECIES, memory, tile + at, ORDER);
            var a1 = fromMemorySegment(SPECIES, memory, tile + at + BYTES, ORDER);
            var a2 = fromMemorySegment(SPECIES, memory, tile + at + 2L * BYTES, ORDER);
            var a3 = fromMemorySegment(SPECIES, memory, tile + at + 3L * BYTES, ORDER);
            var a4 = fromMemorySegment(SPECIES, memory, tile + at + 4L * BYTES, ORDER);
            var a5 = fromMemorySegment(SPECIES, memory, tile + at + 5L * BYTES, ORDER);
            var a6 = fromMemorySegment(SPECIES, memory, tile + at + 6L * BYTES, ORDER);
            var a7 = fromMemorySegment(SPECIES, memory, tile + at + 7L * BYTES, ORDER);
            var even = a0.mul(fromMemorySegment(SPECIES, memory, first + at, ORDER));
            var odd = a1.mul(fromMemorySegment(SPECIES, memory, first + at + BYTES, ORDER));
            even = a2.fma(fromMemorySegment(SPECIES, memory, first + at + 2L * BYTES, ORDER), even);
            odd = a3.fma(fromMemorySegment(SPECIES, memory, first + at + 3L * BYTES, ORDER), odd);
            even = a4.fma(fromMemorySegment(SPECIES, memory, first + at + 4L * BYTES, ORDER), even);
            odd = a5.fma(fromMemorySegment(SPECIES, memory, first + at + 5L * BYTES, ORDER), odd);
            even = a6.fma(fromMemorySegment(SPECIES, memory, first + at + 6L * BYTES, ORDER), even);
            odd = a7.fma(fromMemorySegment(SPECIES, memory, first + at + 7L * BYTES, ORDER), odd);
            firstDot = firstDot.add(even.add(odd));
            even = a0.mul(fromMemorySegment(SPECIES, memory, second + at, ORDER));
            odd = a1.mul(fromMemorySegment(SPECIES, memory, second + at + BYTES, ORDER));
            even = a2.fma(fromMemorySegment(SPECIES, memory, second + at + 2L * BYTES, ORDER), even);
            odd = a3.fma(fromMemorySegment(SPECIES, memory, second + at + 3L * BYTES, ORDER), odd);
            even = a4.fma(fromMemorySegment(SPECIES, memory, second + at + 4L * BYTES, ORDER), even);
            odd = a5.fma(fromMemorySegment(SPECIES, memory, second + at + 5L * BYTES, ORDER), odd);
            even = a6.fma(fromMemorySegment(SPECIES, memory, second + at + 6L * BYTES, ORDER), even);
            odd = a7.fma(fromMemorySegment(SPECIES, memory, second + at + 7L * BYTES, ORDER), odd);
            secondDot = secondDot.add(even.add(odd));
            var b3 = a3.add(a2);
            var b7 = a7.add(a6);
            var upper = a5.add(a4).add(b7);
            var group = a1.add(a0).add(b3).add(upper);
            all = all.add(group);
            high0 = high0.add(a1.add(a3).add(a5.add(a7)));
            high1 = high1.add(b3.add(b7));
            high2 = high2.add(upper);
            int bits = (i >> (LANE_BITS + 3)) & 15;
            high3 = group.fma(broadcast(SPECIES, BITS[4 * bits]), high3);
            high4 = group.fma(broadcast(SPECIES, BITS[4 * bits + 1]), high4);
            if (LANES < 8) {
                high5 = group.fma(broadcast(SPECIES, BITS[4 * bits + 2]), high5);
            }
            if (LANES < 4) {
                high6 = group.fma(broadcast(SPECIES, BITS[4 * bits + 3]), high6);
            }
        }
        var v0 = zero.reinterpretAsInts().blend(all.reinterpretAsInts(), ODD_0);
        var v1 = (LANES > 2 ? zero.blend(all, ODD_1) : high0).reinterpretAsInts();
        var v2 = (LANES == 8 ? zero.blend(all, ODD_2) : LANES == 4 ? high0 : high1).reinterpretAsInts();
        var v3 = (LANES == 8 ? high0 : LANES == 4 ? high1 : high2).reinterpretAsInts();
        var v4 = (LANES == 8 ? high1 : LANES == 4 ? high2 : high3).reinterpretAsInts();
        var v5 = (LANES == 8 ? high2 : LANES == 4 ? high3 : high4).reinterpretAsInts();
        var v6 = (LANES == 8 ? high3 : LANES == 4 ? high4 : high5).reinterpretAsInts();
        var v7 = (LANES == 8 ? high4 : LANES == 4 ? high5 : high6).reinterpretAsInts();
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
            sum1.mul(factor).min(most).intoArray(into, 2);
            sum2.mul(factor).min(most).intoArray(into, 4);
            sum3.mul(factor).min(most).intoArray(into, 6);
        } else {
            sum0 = sum0.blend(sum1, ODD_1).add(sum1.blend(sum0, ODD_1).rearrange(SWAP_1));
            sum2 = sum2.blend(sum3, ODD_1).add(sum3.blend(sum2, ODD_1).rearrange(SWAP_1));
            if (LANES == 4) {
                sum2.mul(factor).min(most).intoArray(into, 4);
            } else {
                sum0 = sum0.blend(sum2, ODD_2).add(sum2.blend(sum0, ODD_2).rearrange(SWAP_2));
            }
        }
        sum0.mul(factor).min(most).intoArray(into, 0);
        v0 = firstDot.reinterpretAsInts();
        v1 = secondDot.reinterpretAsInts();
        var both = v0.blend(v1, ODD_0)
                .reinterpretAsDoubles()
                .add(v1.blend(v0, ODD_0).rearrange(SWAP_0).reinterpretAsDoubles());
        if (LANES > 2) {
            both = both.add(both.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            both = both.add(both.rearrange(SWAP_2));
        }
        both.mul(factor).intoArray(into, DOTS);
        all = all.add(all.reinterpretAsInts().rearrange(SWAP_0).reinterpretAsDoubles());
        if (LANES > 2) {
            all = all.add(all.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            all = all.add(all.rearrange(SWAP_2));
        }
        return all.lane(0);
    }
}
