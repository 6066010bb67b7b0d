package io.regimevol.kernel;

import static io.regimevol.kernel.VectorLanes.BYTES;
import static io.regimevol.kernel.VectorLanes.LANES;
import static io.regimevol.kernel.VectorLanes.ORDER;
import static io.regimevol.kernel.VectorLanes.SPECIES;
import static io.regimevol.kernel.VectorLanes.SWAP_0;
import static io.regimevol.kernel.VectorLanes.SWAP_1;
import static io.regimevol.kernel.VectorLanes.SWAP_2;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromMemorySegment;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;

/** The vector loops that one series and two have in common, and the order in which their passes run. */
abstract class VectorLatticeLoops extends LatticeLoops {
    static final int LANE_BITS = Integer.numberOfTrailingZeros(LANES);
    static final long SLOT = LatticeMemory.SLOT;

    /** 32 KB of states, which stay in the first-level cache through all passes that fit inside them. */
    private static final int BLOCK = 4096;

    /** Spreads consecutive levels over the lanes, each of which has as many high components as its number has bits. */
    private static final VectorShuffle<Double> BY_LEVEL =
            VectorShuffle.fromArray(SPECIES, new int[] {0, 1, 1, 2, 1, 2, 2, 3}, 0);

    private final LatticePass[] mixes;
    private final LatticePass[] correlations;

    /** Four vectors that differ in these two bits lie on three levels, evenly spaced. */
    private final int groupShift;

    private final long groupLevelBytes;

    VectorLatticeLoops(LatticeMemory layout, LatticePass[] mixes, LatticePass[] correlations) {
        super(layout);
        this.mixes = mixes;
        this.correlations = correlations;
        groupShift = lattice.pair ? 3 : LANE_BITS;
        groupLevelBytes = (long) BYTES * (lattice.pair ? lattice.secondStep : 1);
    }

    abstract void mix(LatticePass pass, long state, long factors, int from, int end);

    /** Applies the frequencies that no pass takes, weighs the states, and returns their sum. */
    abstract double finish(long state, long factors, long table, int from, int end);

    abstract void correlate(LatticePass pass, long forward, long backward, int from, int end);

    abstract void correlateLowest(long forward, long backward, int from, int end);

    /** Goes depth first: a wide pass runs just before the blocks under it, which blocks for every level of cache. */
    @Override
    final double step(long state, long factors, long table, boolean mixing) {
        int block = Math.min(BLOCK, lattice.states);
        double mass = 0;
        for (int from = 0; from < lattice.states; from += block) {
            for (int p = 0; mixing && p < mixes.length; p++) {
                int span = Math.max(mixes[p].span, block);
                if ((from & (span - 1)) == 0) {
                    mix(mixes[p], state, factors, from, from + span);
                }
            }
            mass += finish(state, mixing ? factors : layout.identity, table, from, from + block);
        }
        return mass;
    }

    @Override
    final void correlate(long forward, long backward) {
        int block = Math.min(BLOCK / 4, lattice.states);
        for (int from = 0; from < lattice.states; from += block) {
            for (LatticePass pass : correlations) {
                int span = Math.max(pass.span, block);
                if ((from & (span - 1)) == 0) {
                    correlate(pass, forward, backward, from, from + span);
                }
            }
            correlateLowest(forward, backward, from, from + block);
        }
    }

    @Override
    final double weights(long row, double xx, double yy, double xy, double scale) {
        return tabulate(row, (long) lattice.levels * Double.BYTES, xx, yy, xy, scale);
    }

    @Override
    final void spread(long row) {
        tabulate(row, 0, 0, 0, 0, 0);
    }

    /** Computes the first {@code bytes} of the row, and spreads all of it into the table. */
    private double tabulate(long row, long bytes, double xx, double yy, double xy, double scale) {
        MemorySegment m = memory;
        long terms = layout.levelTerms;
        long stride = layout.rowBytes;
        var top = broadcast(SPECIES, Double.NEGATIVE_INFINITY);
        for (long at = 0; at < bytes; at += BYTES) {
            var x = fromMemorySegment(SPECIES, m, terms + at, ORDER);
            x = fromMemorySegment(SPECIES, m, terms + stride + at, ORDER).fma(broadcast(SPECIES, xx), x);
            x = fromMemorySegment(SPECIES, m, terms + 2 * stride + at, ORDER).fma(broadcast(SPECIES, yy), x);
            x = fromMemorySegment(SPECIES, m, terms + 3 * stride + at, ORDER).fma(broadcast(SPECIES, xy), x);
            x.intoMemorySegment(m, row + at, ORDER);
            top = top.blend(x, x.compare(VectorOperators.GT, top));
        }
        var other = top.rearrange(SWAP_0);
        top = top.blend(other, other.compare(VectorOperators.GT, top));
        if (LANES > 2) {
            other = top.rearrange(SWAP_1);
            top = top.blend(other, other.compare(VectorOperators.GT, top));
        }
        if (LANES > 4) {
            other = top.rearrange(SWAP_2);
            top = top.blend(other, other.compare(VectorOperators.GT, top));
        }
        for (long at = row; at < row + bytes; at += BYTES) {
            var x = fromMemorySegment(SPECIES, m, at, ORDER).sub(top);
            var negligible = x.compare(VectorOperators.LT, NEGLIGIBLE);
            x = x.blend(0.0, negligible);
            var rounded = x.fma(Exp.LOG2_E, Exp.ROUNDER);
            var n = rounded.sub(Exp.ROUNDER);
            var r = n.fma(broadcast(SPECIES, -Exp.LN2_LOW), n.fma(broadcast(SPECIES, -Exp.LN2_HIGH), x));
            var r2 = r.mul(r);
            r.fma(Exp.C12, Exp.C11)
                    .fma(r2, r.fma(Exp.C10, Exp.C9))
                    .fma(r2, r.fma(Exp.C8, Exp.C7))
                    .fma(r2, r.fma(Exp.C6, Exp.C5))
                    .fma(r2, r.fma(Exp.C4, Exp.C3))
                    .fma(r2, r.fma(Exp.C2, 1))
                    .fma(r, broadcast(SPECIES, 1.0))
                    .reinterpretAsLongs()
                    .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles()
                    .blend(0.0, negligible)
                    .mul(scale)
                    .intoMemorySegment(m, at, ORDER);
        }
        long to = layout.table;
        long last = row + (long) (lattice.levels - LANE_BITS) * Double.BYTES;
        for (long at = row; at < last; at += Double.BYTES, to += BYTES) {
            fromMemorySegment(SPECIES, m, at, ORDER).rearrange(BY_LEVEL).intoMemorySegment(m, to, ORDER);
        }
        return top.lane(0);
    }

    @Override
    final void sumLevels(long state) {
        MemorySegment m = memory;
        long sums = layout.levelSums;
        long s0 = (long) Double.BYTES << groupShift;
        long next = groupLevelBytes;
        int skip = (3 << groupShift) | (LANES - 1);
        int firstMask = lattice.firstMask;
        int step = lattice.secondStep;
        for (int level = 0; level < lattice.levels; level++) {
            DoubleVector.zero(SPECIES).intoMemorySegment(m, sums + (long) level * BYTES, ORDER);
        }
        for (int i = 0, end = lattice.states; i < end; i = ((i | skip) + 1) & ~skip) {
            long at = state + Lattice.offset(i);
            long to = sums + (long) (Integer.bitCount(i & firstMask) + step * Integer.bitCount(i & ~firstMask)) * BYTES;
            var noneHigh = fromMemorySegment(SPECIES, m, at, ORDER);
            var oneHigh = fromMemorySegment(SPECIES, m, at + s0, ORDER)
                    .add(fromMemorySegment(SPECIES, m, at + 2 * s0, ORDER));
            var twoHigh = fromMemorySegment(SPECIES, m, at + 3 * s0, ORDER);
            fromMemorySegment(SPECIES, m, to, ORDER).add(noneHigh).intoMemorySegment(m, to, ORDER);
            fromMemorySegment(SPECIES, m, to + next, ORDER).add(oneHigh).intoMemorySegment(m, to + next, ORDER);
            fromMemorySegment(SPECIES, m, to + 2 * next, ORDER).add(twoHigh).intoMemorySegment(m, to + 2 * next, ORDER);
        }
    }

    @Override
    final void harvest(long forward, long backward, double xx, double yy, double xy) {
        MemorySegment m = memory;
        long sums = layout.levelSums;
        long table = layout.table;
        long s0 = (long) Double.BYTES << groupShift;
        long next = groupLevelBytes;
        int skip = (3 << groupShift) | (LANES - 1);
        int firstMask = lattice.firstMask;
        int step = lattice.secondStep;
        for (int i = 0, end = lattice.states; i < end; i = ((i | skip) + 1) & ~skip) {
            long f = forward + Lattice.offset(i);
            long b = f + (backward - forward);
            long level = (long) (Integer.bitCount(i & firstMask) + step * Integer.bitCount(i & ~firstMask)) * BYTES;
            var b0 = fromMemorySegment(SPECIES, m, b, ORDER);
            var b1 = fromMemorySegment(SPECIES, m, b + s0, ORDER);
            var b2 = fromMemorySegment(SPECIES, m, b + 2 * s0, ORDER);
            var b3 = fromMemorySegment(SPECIES, m, b + 3 * s0, ORDER);
            var sum0 =
                    b0.fma(fromMemorySegment(SPECIES, m, f, ORDER), fromMemorySegment(SPECIES, m, sums + level, ORDER));
            var sum1 = b1.fma(
                            fromMemorySegment(SPECIES, m, f + s0, ORDER),
                            b2.mul(fromMemorySegment(SPECIES, m, f + 2 * s0, ORDER)))
                    .add(fromMemorySegment(SPECIES, m, sums + level + next, ORDER));
            var sum2 = b3.fma(
                    fromMemorySegment(SPECIES, m, f + 3 * s0, ORDER),
                    fromMemorySegment(SPECIES, m, sums + level + 2 * next, ORDER));
            var weight0 = fromMemorySegment(SPECIES, m, table + level, ORDER);
            var weight1 = fromMemorySegment(SPECIES, m, table + level + next, ORDER);
            var weight2 = fromMemorySegment(SPECIES, m, table + level + 2 * next, ORDER);
            sum0.intoMemorySegment(m, sums + level, ORDER);
            sum1.intoMemorySegment(m, sums + level + next, ORDER);
            sum2.intoMemorySegment(m, sums + level + 2 * next, ORDER);
            b0.mul(weight0).intoMemorySegment(m, b, ORDER);
            b1.mul(weight1).intoMemorySegment(m, b + s0, ORDER);
            b2.mul(weight1).intoMemorySegment(m, b + 2 * s0, ORDER);
            b3.mul(weight2).intoMemorySegment(m, b + 3 * s0, ORDER);
        }
        long stride = layout.tableBytes;
        long to = layout.levelMoments;
        for (long at = sums, last = sums + (long) (lattice.levels - LANE_BITS) * BYTES;
                at < last;
                at += BYTES, to += BYTES) {
            var mass = fromMemorySegment(SPECIES, m, at, ORDER);
            DoubleVector.zero(SPECIES).intoMemorySegment(m, at, ORDER);
            fromMemorySegment(SPECIES, m, to, ORDER).add(mass).intoMemorySegment(m, to, ORDER);
            mass.fma(broadcast(SPECIES, xx), fromMemorySegment(SPECIES, m, to + stride, ORDER))
                    .intoMemorySegment(m, to + stride, ORDER);
            mass.fma(broadcast(SPECIES, yy), fromMemorySegment(SPECIES, m, to + 2 * stride, ORDER))
                    .intoMemorySegment(m, to + 2 * stride, ORDER);
            mass.fma(broadcast(SPECIES, xy), fromMemorySegment(SPECIES, m, to + 3 * stride, ORDER))
                    .intoMemorySegment(m, to + 3 * stride, ORDER);
        }
    }

    @Override
    final double dot(long first, long second, long bytes) {
        MemorySegment m = memory;
        var sum = DoubleVector.zero(SPECIES);
        for (long a = first, b = second; a < first + bytes; a += 8L * BYTES, b += 8L * BYTES) {
            var part = fromMemorySegment(SPECIES, m, a, ORDER).mul(fromMemorySegment(SPECIES, m, b, ORDER));
            part = fromMemorySegment(SPECIES, m, a + BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 2L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 2L * BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 3L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 3L * BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 4L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 4L * BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 5L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 5L * BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 6L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 6L * BYTES, ORDER), part);
            part = fromMemorySegment(SPECIES, m, a + 7L * BYTES, ORDER)
                    .fma(fromMemorySegment(SPECIES, m, b + 7L * BYTES, ORDER), part);
            sum = sum.add(part);
        }
        sum = sum.add(sum.rearrange(SWAP_0));
        if (LANES > 2) {
            sum = sum.add(sum.rearrange(SWAP_1));
        }
        if (LANES > 4) {
            sum = sum.add(sum.rearrange(SWAP_2));
        }
        return sum.lane(0);
    }
}
