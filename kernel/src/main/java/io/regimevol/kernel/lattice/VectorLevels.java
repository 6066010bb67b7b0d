package io.regimevol.kernel.lattice;

import io.regimevol.kernel.memory.VectorLanes;
import jdk.incubator.vector.VectorShuffle;

/**
 * Shuffles that turn consecutive levels' weights into the weights of a vector's lanes. A lane has as many high
 * components as its number has bits, once it is xored with the second series' bits j; those select {@code LEVELS_j}.
 */
final class VectorLevels {
    static final VectorShuffle<Integer> LEVELS_0 = VectorLanes.asInts(levels(0));

    /** The same on whole doubles, which is quicker to compile. Two lanes have no need of it. */
    static final VectorShuffle<Double> WHOLE_LEVELS_0 = levels(0);

    static final VectorShuffle<Integer> LEVELS_1 = VectorLanes.asInts(levels(1));
    static final VectorShuffle<Double> LEVELS_2 = levels(2);
    static final VectorShuffle<Double> LEVELS_3 = levels(3);
    static final VectorShuffle<Double> LEVELS_4 = levels(4);
    static final VectorShuffle<Double> LEVELS_5 = levels(5);
    static final VectorShuffle<Double> LEVELS_6 = levels(6);
    static final VectorShuffle<Double> LEVELS_7 = levels(7);

    private VectorLevels() {}

    private static VectorShuffle<Double> levels(int secondBits) {
        int[] sources = new int[VectorLanes.LANES];
        for (int lane = 0; lane < sources.length; lane++) {
            sources[lane] = Integer.bitCount((lane ^ secondBits) % sources.length);
        }
        return VectorShuffle.fromArray(VectorLanes.SPECIES, sources, 0);
    }
}
