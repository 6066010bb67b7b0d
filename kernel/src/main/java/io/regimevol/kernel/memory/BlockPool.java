package io.regimevol.kernel.memory;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Native blocks from automatic arenas. A shared arena could free them sooner, but closing one deoptimises every thread
 * that is inside a vector loop. These also count against the JVM's limit on direct memory.
 *
 * <p>Blocks that are given back are held weakly: they serve again until a collection frees them.
 */
public final class BlockPool {
    private static final int CACHE_LINE = 64;
    private static final int GIFTS_BETWEEN_SWEEPS = 4096;
    private static final Map<Long, ArrayDeque<WeakReference<MemorySegment>>> IDLE = new HashMap<>();
    private static int gifts;

    static {
        // Until this kind of segment is in use, C2 assumes that ours have no subclass. The first file that anything
        // mapped would then discard every compiled loop.
        try {
            Class.forName("jdk.internal.foreign.MappedMemorySegmentImpl", true, null);
        } catch (ClassNotFoundException e) {
            System.getLogger("io.regimevol").log(System.Logger.Level.DEBUG, "this JDK maps files another way", e);
        }
    }

    private BlockPool() {}

    /** Returns a zeroed block on a cache-line boundary. */
    public static MemorySegment take(long bytes) {
        MemorySegment idle = poll(bytes);
        if (idle != null) {
            return idle.fill((byte) 0);
        }
        try {
            return Arena.ofAuto().allocate(bytes, CACHE_LINE);
        } catch (OutOfMemoryError e) {
            OutOfMemoryError named = new OutOfMemoryError("no room for " + Math.ceilDiv(bytes, 1024)
                    + " KB more of native memory: close the filters that are not needed, or raise"
                    + " -XX:MaxDirectMemorySize, whose default is the largest heap");
            named.initCause(e);
            throw named;
        }
    }

    /** Takes a block that nothing will touch again. */
    static synchronized void give(MemorySegment block) {
        if (++gifts % GIFTS_BETWEEN_SWEEPS == 0) {
            IDLE.values().forEach(sized -> sized.removeIf(reference -> reference.refersTo(null)));
            IDLE.values().removeIf(ArrayDeque::isEmpty);
        }
        IDLE.computeIfAbsent(block.byteSize(), _ -> new ArrayDeque<>()).push(new WeakReference<>(block));
    }

    private static synchronized @Nullable MemorySegment poll(long bytes) {
        ArrayDeque<WeakReference<MemorySegment>> sized = IDLE.get(bytes);
        while (sized != null && !sized.isEmpty()) {
            MemorySegment block = sized.pop().get();
            if (block != null) {
                return block;
            }
        }
        return null;
    }
}
