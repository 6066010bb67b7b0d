package io.regimevol.live;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.regimevol.BadInputException;
import io.regimevol.internal.AtomicFiles;
import io.regimevol.internal.Envelope;
import io.regimevol.internal.Spelling;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where an engine posts each model's latest {@link Snapshot}: off the heap, or in a memory-mapped file that other
 * processes open. Thread-safe. The collector frees the memory, so readers stay safe after the engine has closed.
 */
public final class SnapshotBoard {
    // The memory holds these three words, a sealed directory of names and layouts, and then one slot per model.
    private static final byte[] MAGIC = "RVOLSNAP".getBytes(US_ASCII);
    private static final long RUNNING = 8;
    private static final long DIRECTORY_LENGTH = 16;
    private static final long DIRECTORY_START = 24;
    private static final Envelope DIRECTORY = new Envelope("RVOLSNAP", 1, "snapshot file");

    private final MemorySegment memory;
    private final Map<String, Snapshot> layouts;
    private final Map<String, Slot> slots = new LinkedHashMap<>();

    private SnapshotBoard(MemorySegment memory) {
        long size = memory.byteSize();
        if (size < DIRECTORY_START || !Arrays.equals(bytes(memory, 0, MAGIC.length), MAGIC)) {
            throw new BadInputException("not a regimevol snapshot file");
        }
        long length = Math.clamp(memory.get(Slot.LONG, DIRECTORY_LENGTH), 0, Math.min(size - DIRECTORY_START, 1 << 30));
        this.memory = memory;
        layouts = DIRECTORY.open(bytes(memory, DIRECTORY_START, length), SnapshotBoard::readDirectory);
        long start = Slot.aligned(DIRECTORY_START + length);
        for (Map.Entry<String, Snapshot> layout : layouts.entrySet()) {
            slots.put(layout.getKey(), new Slot(memory, start, layout.getValue().words.length));
            start += Slot.bytes(layout.getValue().words.length);
        }
        if (size < start) {
            throw new BadInputException("the snapshot file is truncated: " + size + " of " + start + " bytes");
        }
    }

    /**
     * Maps, for reading, the file of an engine on this machine. It needs no JVM flag. An engine that starts again makes
     * a new file, so open it again then.
     *
     * @throws BadInputException if the file is missing, damaged or of an unknown format
     */
    public static SnapshotBoard open(Path path) {
        if (!Files.isRegularFile(path)) {
            throw new BadInputException("snapshot file " + path + " does not exist, or is not a file");
        }
        try (FileChannel channel = FileChannel.open(path, READ)) {
            return new SnapshotBoard(channel.map(MapMode.READ_ONLY, 0, channel.size(), Arena.ofAuto()));
        } catch (IOException | BadInputException e) {
            throw new BadInputException("snapshot file " + path + ": " + e.getMessage(), e);
        }
    }

    /** Returns the models' names, in the order in which they were added. */
    public List<String> names() {
        return List.copyOf(slots.keySet());
    }

    /** Returns a new reader of one model. Allocates. */
    public SnapshotReader reader(String name) {
        return new SnapshotReader(
                slot(name), Objects.requireNonNull(layouts.get(name)).blankCopy());
    }

    /** Tells whether the engine has yet to stop. One that was killed cannot say so: watch {@link Snapshot#time()}. */
    public boolean isRunning() {
        return (long) Slot.WORD.getAcquire(memory, RUNNING) != 0;
    }

    /** Returns a board off the heap that shows these snapshots. */
    static SnapshotBoard of(Map<String, Snapshot> snapshots) {
        byte[] directory = DIRECTORY.seal(out -> writeDirectory(out, snapshots));
        long size = Slot.aligned(DIRECTORY_START + directory.length)
                + snapshots.values().stream()
                        .mapToLong(snapshot -> Slot.bytes(snapshot.words.length))
                        .sum();
        MemorySegment memory = Arena.ofAuto().allocate(size, Slot.ALIGNMENT);
        memory.copyFrom(MemorySegment.ofArray(MAGIC));
        memory.set(Slot.LONG, RUNNING, 1);
        memory.set(Slot.LONG, DIRECTORY_LENGTH, directory.length);
        memory.asSlice(DIRECTORY_START).copyFrom(MemorySegment.ofArray(directory));
        SnapshotBoard board = new SnapshotBoard(memory);
        snapshots.forEach((name, snapshot) -> board.slot(name).publish(snapshot));
        return board;
    }

    /** Returns a copy of this board in a file. An old file is replaced, not rewritten, as its readers would crash. */
    SnapshotBoard movedTo(Path path) {
        try {
            if (Files.exists(path) && !isReplaceable(path)) {
                throw new BadInputException(path + " exists and is not a snapshot file");
            }
            AtomicFiles.write(path, bytes(memory, 0, memory.byteSize()));
            try (FileChannel channel = FileChannel.open(path, READ, WRITE)) {
                return new SnapshotBoard(channel.map(MapMode.READ_WRITE, 0, memory.byteSize(), Arena.ofAuto()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot create the snapshot file " + path, e);
        }
    }

    Slot slot(String name) {
        Slot slot = slots.get(name);
        if (slot == null) {
            throw new BadInputException("no model is named \"" + name + "\"" + Spelling.hint(name, names()));
        }
        return slot;
    }

    void markStopped() {
        Slot.WORD.setRelease(memory, RUNNING, 0L);
    }

    private static boolean isReplaceable(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] start = in.readNBytes(MAGIC.length);
            return start.length == 0 || Arrays.equals(start, MAGIC);
        }
    }

    private static byte[] bytes(MemorySegment memory, long start, long length) {
        return memory.asSlice(start, length).toArray(ValueLayout.JAVA_BYTE);
    }

    private static void writeDirectory(DataOutputStream out, Map<String, Snapshot> snapshots) throws IOException {
        out.writeInt(snapshots.size());
        for (Map.Entry<String, Snapshot> entry : snapshots.entrySet()) {
            Snapshot snapshot = entry.getValue();
            out.writeUTF(entry.getKey());
            out.writeInt(snapshot.assets());
            out.writeDouble(snapshot.level());
            out.writeInt(snapshot.horizons.length);
            for (int horizon : snapshot.horizons) {
                out.writeInt(horizon);
            }
            out.writeInt(snapshot.stateNames().size());
            for (String name : snapshot.stateNames()) {
                out.writeUTF(name);
            }
        }
    }

    private static Map<String, Snapshot> readDirectory(DataInputStream in) throws IOException {
        Map<String, Snapshot> layouts = new LinkedHashMap<>();
        for (int models = in.readInt(); models > 0; models--) {
            String name = in.readUTF();
            int assets = in.readInt();
            double level = in.readDouble();
            int[] horizons = new int[in.readInt()];
            for (int i = 0; i < horizons.length; i++) {
                horizons[i] = in.readInt();
            }
            List<String> stateNames = new ArrayList<>();
            for (int names = in.readInt(); names > 0; names--) {
                stateNames.add(in.readUTF());
            }
            layouts.put(name, new Snapshot(assets, horizons, level, stateNames));
        }
        return layouts;
    }
}
