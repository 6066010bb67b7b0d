package io.regimevol.live;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.regimevol.BadInputException;
import io.regimevol.internal.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One engine's claim on a snapshot file. The claim is a lock, which the system lifts when a process dies. It is on a
 * file of its own, because closing any handle of a file drops a process's locks on it, and readers open the board.
 */
final class BoardFile {
    /** For the same reason, a second engine in this JVM must not so much as open the lock's file. */
    private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel lock;

    private BoardFile(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** @throws BadInputException if the file is of another kind, or a running engine's */
    static BoardFile claim(Path path) {
        try {
            if (Files.exists(path) && !isReplaceable(path)) {
                throw new BadInputException(path + " exists and is not a snapshot file");
            }
            Path target = realPath(path);
            if (!CLAIMED.add(target)) {
                throw inUse(path);
            }
            try {
                return new BoardFile(target, lock(path, target.resolveSibling(target.getFileName() + ".lock")));
            } catch (IOException | RuntimeException e) {
                CLAIMED.remove(target);
                throw e;
            }
        } catch (IOException e) {
            throw cannotCreate(path, e);
        }
    }

    /** Returns the mapped file with this content. An old file is replaced, not rewritten, as its readers would crash. */
    ByteBuffer create(byte[] content) {
        // An interrupt would close the channel.
        boolean interrupted = Thread.interrupted();
        try {
            AtomicFiles.write(path, content);
            try (FileChannel channel = FileChannel.open(path, READ, WRITE)) {
                return channel.map(MapMode.READ_WRITE, 0, content.length);
            }
        } catch (IOException e) {
            throw cannotCreate(path, e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Gives up the claim, once. The lock's file stays: deleting it would let two engines lock different files. */
    synchronized void release() {
        if (lock.isOpen()) {
            try {
                lock.close();
            } catch (IOException ignored) {
                // Nothing was written, and the system frees the handle all the same.
            } finally {
                CLAIMED.remove(path);
            }
        }
    }

    private static FileChannel lock(Path board, Path lockFile) throws IOException {
        FileChannel channel = FileChannel.open(lockFile, CREATE, WRITE);
        boolean locked = false;
        try {
            locked = channel.tryLock() != null;
        } catch (OverlappingFileLockException ignored) {
            // Another copy of this class holds it.
        } finally {
            if (!locked) {
                channel.close();
            }
        }
        if (!locked) {
            throw inUse(board);
        }
        return channel;
    }

    /** Every path to a file must lead to one lock, even before the file exists. */
    private static Path realPath(Path path) throws IOException {
        Path target = AtomicFiles.followLinks(path);
        return target.resolveSibling(".").toRealPath().resolve(target.getFileName());
    }

    private static boolean isReplaceable(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] start = in.readNBytes(SnapshotBoard.MAGIC.length);
            return start.length == 0 || Arrays.equals(start, SnapshotBoard.MAGIC);
        }
    }

    private static BadInputException inUse(Path path) {
        return new BadInputException("the snapshot file " + path + " is in use by a running engine");
    }

    private static UncheckedIOException cannotCreate(Path path, IOException cause) {
        return new UncheckedIOException("cannot create the snapshot file " + path, cause);
    }
}
