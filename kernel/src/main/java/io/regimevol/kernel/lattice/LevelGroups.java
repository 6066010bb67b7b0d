package io.regimevol.kernel.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A block's groups of vectors, sorted by level. Visiting them in that order keeps a level's sums in registers. */
final class LevelGroups {
    static final int END = -1;

    final int block;

    /** For each level: its number, its groups' offsets in the block, and END. A last END follows. */
    final int[] offsets;

    LevelGroups(Lattice lattice, int groupStates) {
        block = Math.min(4096, lattice.states);
        Map<Integer, List<Integer>> byLevel = new TreeMap<>();
        for (int state = 0; state < block; state += groupStates) {
            byLevel.computeIfAbsent(lattice.level(state), level -> new ArrayList<>())
                    .add((int) Lattice.offset(state));
        }
        IntStream.Builder all = IntStream.builder();
        byLevel.forEach((level, groups) -> {
            all.add(level);
            groups.forEach(all::add);
            all.add(END);
        });
        offsets = all.add(END).build().toArray();
    }
}
