package io.regimevol.live;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.READ;

import io.regimevol.BadInputException;
import io.regimevol.internal.Envelope;
import io.regimevol.internal.Spelling;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where an engine posts each model's latest {@link Snapshot}: off the heap, or in a memory-mapped file that other
 * processes open. Thread-safe. The collector frees the memory, so readers stay safe after the engine has closed.
 */
public final class SnapshotBoard {
    // The memory holds these three words, a sealed directory of names and layouts, one slot per model, and from format
    // 2 on one heartbeat per agent.
    static final byte[] MAGIC = "RVOLSNAP".getBytes(US_ASCII);
    private static final int STATUS = 8;
    private static final int DIRECTORY_LENGTH = 16;
    private static final int DIRECTORY_START = 24;
    private static final Envelope DIRECTORY = new Envelope("RVOLSNAP", 2, "snapshot file");
    private static final int MAX_BYTES = 1 << 30;

    private static final long STOPPED = 0;
    private static final long RUNNING = 1;
    private static final long DEAD = 2;
    private static final long SILENT_MILLIS = 3000;

    private final ByteBuffer memory;
    private final Map<String, Snapshot> layouts = new LinkedHashMap<>();
    private final Map<String, SnapshotSlot> slots = new LinkedHashMap<>();
    private final int agents;
    private final int heartbeats;

    private SnapshotBoard(ByteBuffer memory, boolean forFile) {
        int size = memory.capacity();
        if (size < DIRECTORY_START || !Arrays.equals(bytes(memory, 0, MAGIC.length), MAGIC)) {
            throw new BadInputException("not a regimevol snapshot file");
        }
        this.memory = memory.order(LITTLE_ENDIAN);
        int length = Math.clamp(memory.getLong(DIRECTORY_LENGTH), 0, size - DIRECTORY_START);
        byte[] directory = bytes(memory, DIRECTORY_START, length);
        boolean formatOne = Envelope.formatOf(directory) == 1;
        agents = DIRECTORY.orEarlier(directory).open(directory, in -> {
            readLayouts(in, layouts, formatOne);
            return formatOne ? 0 : in.readInt();
        });
        DoubleBuffer doubles = memory.asDoubleBuffer();
        long start = SnapshotSlot.aligned(DIRECTORY_START + (long) length);
        for (Map.Entry<String, Snapshot> layout : layouts.entrySet()) {
            int words = formatOne ? layout.getValue().clockWord : words(layout.getValue(), forFile);
            slots.put(layout.getKey(), new SnapshotSlot(memory, doubles, (int) start, words));
            start += SnapshotSlot.bytes(words);
        }
        heartbeats = (int) start;
        long whole = start + (long) agents * SnapshotSlot.ALIGNMENT;
        if (size < whole) {
            throw new BadInputException("the snapshot file is truncated: " + size + " of " + whole + " bytes");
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
            return new SnapshotBoard(channel.map(MapMode.READ_ONLY, 0, Math.min(channel.size(), MAX_BYTES)), true);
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

    /**
     * Tells whether the engine is at work: it has not stopped or died, and its {@link #heartbeat()} is under three
     * seconds old. So one that was killed, or hangs, soon looks dead. Allocates nothing.
     */
    public boolean isRunning() {
        return status() == RUNNING
                && (agents == 0 || Math.abs(System.currentTimeMillis() - heartbeat()) < SILENT_MILLIS);
    }

    /** Tells whether an error ended the engine. Its snapshots then show a failure, and its methods throw the cause. */
    public boolean hasDied() {
        return status() == DEAD;
    }

    /**
     * Returns when the slowest of the engine's threads last looked for work, in milliseconds since 1970 by this
     * machine's clock. It advances with or without quotes. It is 0 in a file of format 1. Allocates nothing.
     */
    public long heartbeat() {
        long oldest = agents == 0 ? 0 : Long.MAX_VALUE;
        for (int agent = 0; agent < agents; agent++) {
            oldest = Math.min(
                    oldest, (long) SnapshotSlot.WORD.getOpaque(memory, heartbeats + agent * SnapshotSlot.ALIGNMENT));
        }
        return oldest;
    }

    /** Returns a board that shows these snapshots, in a file or else off the heap. */
    static SnapshotBoard of(Map<String, Snapshot> snapshots, int agents, @Nullable BoardFile file) {
        byte[] directory = DIRECTORY.seal(out -> {
            writeLayouts(out, snapshots);
            out.writeInt(agents);
        });
        long size = SnapshotSlot.aligned(DIRECTORY_START + (long) directory.length)
                + snapshots.values().stream()
                        .mapToLong(snapshot -> SnapshotSlot.bytes(words(snapshot, file != null)))
                        .sum()
                + (long) agents * SnapshotSlot.ALIGNMENT;
        if (size > MAX_BYTES) {
            throw new BadInputException("the snapshots take " + size + " bytes, over the limit of 1 GB");
        }
        ByteBuffer memory = ByteBuffer.allocateDirect((int) size + SnapshotSlot.ALIGNMENT)
                .alignedSlice(SnapshotSlot.ALIGNMENT)
                .slice(0, (int) size)
                .order(LITTLE_ENDIAN);
        memory.put(0, MAGIC).putLong(STATUS, RUNNING).putLong(DIRECTORY_LENGTH, directory.length);
        SnapshotBoard board = new SnapshotBoard(memory.put(DIRECTORY_START, directory), file != null);
        snapshots.forEach((name, snapshot) -> board.slot(name).publish(snapshot));
        for (int agent = 0; agent < agents; agent++) {
            board.beat(agent, System.currentTimeMillis());
        }
        return file == null ? board : new SnapshotBoard(file.create(bytes(memory, 0, memory.capacity())), true);
    }

    private static int words(Snapshot snapshot, boolean forFile) {
        return forFile ? snapshot.pendingOf(0) : snapshot.words.length;
    }

    SnapshotSlot slot(String name) {
        return Spelling.lookUp(slots, name, "no model is named");
    }

    void beat(int agent, long millis) {
        SnapshotSlot.WORD.setOpaque(memory, heartbeats + agent * SnapshotSlot.ALIGNMENT, millis);
    }

    void markStopped() {
        if (!hasDied()) {
            SnapshotSlot.WORD.setRelease(memory, STATUS, STOPPED);
        }
    }

    void markDead() {
        SnapshotSlot.WORD.setRelease(memory, STATUS, DEAD);
    }

    private long status() {
        return (long) SnapshotSlot.WORD.getAcquire(memory, STATUS);
    }

    private static byte[] bytes(ByteBuffer memory, int start, int length) {
        byte[] bytes = new byte[length];
        memory.get(start, bytes);
        return bytes;
    }

    private static void writeLayouts(DataOutputStream out, Map<String, Snapshot> snapshots) throws IOException {
        out.writeInt(snapshots.size());
        for (Map.Entry<String, Snapshot> entry : snapshots.entrySet()) {
            Snapshot snapshot = entry.getValue();
            out.writeUTF(entry.getKey());
            out.writeInt(snapshot.assets());
            out.writeDouble(snapshot.level());
            Envelope.writeList(out, Arrays.stream(snapshot.horizons).boxed().toList(), out::writeInt);
            Envelope.writeList(out, snapshot.stateNames(), out::writeUTF);
            snapshot.outlook.write(out);
        }
    }

    private static void readLayouts(DataInputStream in, Map<String, Snapshot> layouts, boolean formatOne)
            throws IOException {
        for (int models = in.readInt(); models > 0; models--) {
            String name = in.readUTF();
            int assets = in.readInt();
            double level = in.readDouble();
            List<Integer> listed = Envelope.readList(in, DataInputStream::readInt);
            int[] horizons = listed.stream().mapToInt(Integer::intValue).toArray();
            List<String> stateNames = Envelope.readList(in, _ -> in.readUTF());
            Outlook outlook = formatOne ? Outlook.NONE : Outlook.read(in);
            layouts.put(name, new Snapshot(assets, horizons, level, stateNames, outlook));
        }
    }
}
