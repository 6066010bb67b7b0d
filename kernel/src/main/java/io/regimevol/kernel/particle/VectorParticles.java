package io.regimevol.kernel.particle;

import static io.regimevol.kernel.math.SplitMix.FIRST_MULTIPLIER;
import static io.regimevol.kernel.math.SplitMix.SECOND_MULTIPLIER;
import static io.regimevol.kernel.math.SplitMix.STRIDE;
import static io.regimevol.kernel.memory.VectorLanes.LANES;
import static io.regimevol.kernel.memory.VectorLanes.ORDER;
import static io.regimevol.kernel.memory.VectorLanes.SPECIES;
import static io.regimevol.kernel.particle.ParticleMoves.FIELD_TOPS;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.regimevol.kernel.math.Exp;
import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The two particle loops that C2 cannot vectorise by itself. Each gives the same bits as its scalar twin. */
final class VectorParticles {
    private static final VectorSpecies<Long> WORDS = SPECIES.withLanes(long.class);
    private static final long[] LANE_STRIDES =
            LongStream.rangeClosed(1, LANES).map(lane -> lane * STRIDE).toArray();

    private VectorParticles() {}

    /** See {@link ParticleTiles#exp}. */
    static void exp(double[] x, double shift, double highest, int count) {
        for (int p = 0; p < count; p += LANES) {
            DoubleVector y = DoubleVector.fromArray(SPECIES, x, p).add(shift);
            y = y.blend(highest, y.compare(VectorOperators.GT, highest));
            var vanishes = y.compare(VectorOperators.LT, ParticleTiles.LOWEST_EXPONENT);
            y = y.blend(0.0, vanishes);
            DoubleVector rounded = y.mul(Exp.LOG2_E).add(Exp.ROUNDER);
            DoubleVector n = rounded.sub(Exp.ROUNDER);
            DoubleVector r = y.sub(n.mul(Exp.LN2_HIGH)).sub(n.mul(Exp.LN2_LOW));
            DoubleVector r2 = r.mul(r);
            DoubleVector sum = r.mul(Exp.C12).add(Exp.C11);
            sum = sum.mul(r2).add(r.mul(Exp.C10).add(Exp.C9));
            sum = sum.mul(r2).add(r.mul(Exp.C8).add(Exp.C7));
            sum = sum.mul(r2).add(r.mul(Exp.C6).add(Exp.C5));
            sum = sum.mul(r2).add(r.mul(Exp.C4).add(Exp.C3));
            sum = sum.mul(r2).add(r.mul(Exp.C2).add(1.0));
            LongVector exponent = rounded.reinterpretAsLongs().lanewise(LSHL, 52);
            LongVector bits = sum.mul(r).add(1.0).reinterpretAsLongs().add(exponent);
            bits.reinterpretAsDoubles().blend(0.0, vanishes).intoArray(x, p);
        }
    }

    /** See {@link ParticleMoves.Group}. */
    static void switchGroup(ParticleMoves.Group group, MemorySegment words, long base, int padded) {
        OffHeap.require(words.isNative());
        long sharedKey = group.sharedKey;
        long ownKey = group.ownKey;
        long commonChance = group.common;
        long arrivalAlone = group.arrivalAlone;
        long arrivalInCommon = group.arrivalInCommon;
        long dissentAlone = group.dissentAlone;
        long dissentInCommon = group.dissentInCommon;
        long forced = group.forced;
        int shift = group.shift;
        LongVector strides = LongVector.fromArray(WORDS, LANE_STRIDES, 0);
        for (int p = 0; p < padded; p += LANES) {
            LongVector place = strides.add(p * STRIDE);
            LongVector shared = place.add(sharedKey);
            shared = shared.lanewise(XOR, shared.lanewise(LSHR, 30)).mul(FIRST_MULTIPLIER);
            shared = shared.lanewise(XOR, shared.lanewise(LSHR, 27)).mul(SECOND_MULTIPLIER);
            shared = shared.lanewise(XOR, shared.lanewise(LSHR, 31));
            LongVector own = place.add(ownKey);
            own = own.lanewise(XOR, own.lanewise(LSHR, 30)).mul(FIRST_MULTIPLIER);
            own = own.lanewise(XOR, own.lanewise(LSHR, 27)).mul(SECOND_MULTIPLIER);
            own = own.lanewise(XOR, own.lanewise(LSHR, 31)).and(~FIELD_TOPS);

            LongVector common = shared.and(~FIELD_TOPS).add(commonChance);
            LongVector arrival =
                    own.add(arrivalAlone).or(own.add(arrivalInCommon).and(common));
            LongVector dissent = own.add(dissentAlone);
            dissent = dissent.lanewise(
                    XOR, dissent.lanewise(XOR, own.add(dissentInCommon)).and(common));
            LongVector drawn = shared.lanewise(XOR, dissent).or(forced);

            LongVector word = LongVector.fromMemorySegment(WORDS, words, base + 8L * p, ORDER);
            LongVector flips =
                    word.lanewise(LSHL, shift).lanewise(XOR, drawn).and(arrival).and(FIELD_TOPS);
            word.lanewise(XOR, flips.lanewise(LSHR, shift)).intoMemorySegment(words, base + 8L * p, ORDER);
        }
    }
}
