package io.regimevol.kernel.memory;

import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The constants of all vector code, which keeps these rules.
 *
 * <ul>
 *   <li>No vector crosses a method boundary, since it becomes a heap object wherever inlining gives out.
 *   <li>A method with vectors has over 325 bytes of bytecode, so that C2 compiles it alone and never into a caller whose
 *       inlining budget is spent.
 *   <li>It has at most 33 loads and stores of segments. At about 40, C1 runs out of registers when it adds profiling,
 *       and a method that it has already compiled without profiling then never reaches C2.
 *   <li>It calls {@code isNative()} on its segment first. That tells C2 the segment's class from this method's own
 *       profile, whatever kinds of segment other code in the JVM has passed through the Vector API.
 *   <li>Its inner loop has no bounds checks: it takes slices of constant length beforehand, and masks its index so that
 *       C2 can prove every offset in range. {@code bench/compiled-loops} shows the result; see also {@link Slices}.
 *   <li>A loop steps by a mask, as in {@code i = (i | 63) + 1}. C2 would split a counted loop in three, which costs more
 *       than it saves over a few iterations.
 *   <li>Every branch in it is taken by a warm-up. C2 leaves out branches that it has not seen taken, and the first
 *       thread to take one discards the code for all threads.
 *   <li>Lanes are summed with the swaps, and exponentials are written out, because {@code reduceLanes} and {@code EXP}
 *       round differently before and after compilation.
 *   <li>No masks of two lanes, where C2 on x86 has none and would box. A sign bit shifted right does the same work.
 * </ul>
 */
public final class VectorLanes {
    public static final int LANES = Backend.LANES;
    public static final int LANE_BITS = Integer.numberOfTrailingZeros(LANES);
    public static final int BYTES = LANES * Double.BYTES;
    public static final ByteOrder ORDER = ByteOrder.nativeOrder();
    public static final VectorSpecies<Double> SPECIES =
            LANES == 8 ? DoubleVector.SPECIES_512 : LANES == 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;

    /** Exchange the lanes whose numbers differ in bit 0, 1 or 2. The last two need 4 and 8 lanes. */
    public static final VectorShuffle<Integer> SWAP_0 = asInts(swap(1));

    public static final VectorShuffle<Double> WHOLE_SWAP_0 = swap(1);
    public static final VectorShuffle<Double> SWAP_1 = swap(2);
    public static final VectorShuffle<Double> SWAP_2 = swap(4);

    /** The lanes whose numbers have bit 0, 1 or 2 set. Blending two vectors by them, both ways, sums two at once. */
    public static final VectorMask<Integer> ODD_0 = VectorMask.fromLong(SPECIES.withLanes(int.class), 0xCCCC);

    public static final VectorMask<Double> ODD_1 = VectorMask.fromLong(SPECIES, 0xCC);
    public static final VectorMask<Double> ODD_2 = VectorMask.fromLong(SPECIES, 0xF0);

    static {
        Slices.exercise();
    }

    private VectorLanes() {}

    /** C2 on x86 cannot shuffle two doubles, so whatever shuffle two lanes need is done on the doubles' halves. */
    public static VectorShuffle<Integer> asInts(VectorShuffle<Double> shuffle) {
        int[] sources = new int[2 * LANES];
        for (int half = 0; half < sources.length; half++) {
            sources[half] = 2 * shuffle.laneSource(half / 2) + half % 2;
        }
        return VectorShuffle.fromArray(SPECIES.withLanes(int.class), sources, 0);
    }

    private static VectorShuffle<Double> swap(int bit) {
        int[] sources = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            sources[lane] = (lane ^ bit) % LANES;
        }
        return VectorShuffle.fromArray(SPECIES, sources, 0);
    }
}
