package io.regimevol.internal;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Replaces files so that a reader, or a crash, sees the old content or the new and never a part. A replaced file keeps
 * its permissions, and its owner and group as far as the system allows. An interrupt does not stop a write, since
 * saving is often the last thing that an interrupted thread does; the thread keeps its flag.
 */
public final class AtomicFiles {
    private static final int MAX_LINKS = 40;

    /** Writes a file's content. It must flush what it wraps around the stream, and leave the stream open. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFiles() {}

    /** Writes a file of a kind that a failure's message names. */
    public static void save(String kind, Path path, byte[] bytes) {
        try {
            write(path, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the " + kind + " " + path, e);
        }
    }

    public static void write(Path path, byte[] bytes) throws IOException {
        write(path, out -> out.write(bytes));
    }

    public static void write(Path path, Content content) throws IOException {
        if (Files.isDirectory(path)) {
            throw new FileSystemException(path.toString(), null, "is a folder");
        }
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            // A device or a pipe must be written to, not replaced.
            try (OutputStream out = Files.newOutputStream(path)) {
                content.writeTo(out);
            }
            return;
        }
        Path target = followLinks(path);
        Path folder = target.getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new NoSuchFileException(path.toString(), null, "its folder does not exist");
        }
        Path temporary = temporaryIn(folder);
        try {
            fill(temporary, attributesOf(target), content);
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
        try {
            // The new name is part of the folder, and would be lost in a power cut until that is on the disk too.
            sync(folder, StandardOpenOption.READ);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder. The file is in place all the same.
        }
    }

    /** Returns a fresh name. The JDK's own way of finding one starts its security providers, which takes 40 ms. */
    public static Path temporaryIn(Path folder) {
        return folder.resolve(
                ".regimevol-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    /** Returns the absolute path of the file that a write replaces or creates: the end of any chain of links. */
    public static Path followLinks(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(path.toString(), null, "its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static @Nullable PosixFileAttributes attributesOf(Path file) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return view != null && Files.exists(file) ? view.readAttributes() : null;
    }

    private static void fill(Path temporary, @Nullable PosixFileAttributes old, Content content) throws IOException {
        // Unlike a FileChannel, this stream is not closed by an interrupt.
        try (OutputStream out =
                new BufferedOutputStream(Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW))) {
            if (old != null) {
                // Private content must never be readable, and the sync below must be able to open the file.
                Set<PosixFilePermission> writable = EnumSet.of(PosixFilePermission.OWNER_WRITE);
                writable.addAll(old.permissions());
                Files.setPosixFilePermissions(temporary, writable);
            }
            content.writeTo(out);
        }
        sync(temporary, StandardOpenOption.WRITE);
        if (old != null) {
            Files.setPosixFilePermissions(temporary, old.permissions());
            setIfAllowed(temporary, "posix:group", old.group());
            setIfAllowed(temporary, "posix:owner", old.owner());
        }
    }

    private static void setIfAllowed(Path file, String attribute, Object value) throws IOException {
        try {
            Files.setAttribute(file, attribute, value);
        } catch (FileSystemException notPermitted) {
            // Only root may give a file away, and only a member may give it to a group.
        }
    }

    private static void sync(Path path, StandardOpenOption access) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                interrupted |= Thread.interrupted();
                try (FileChannel channel = FileChannel.open(path, access)) {
                    channel.force(true);
                    return;
                } catch (ClosedByInterruptException interruptedMeanwhile) {
                    // The next round clears the flag and opens the file again.
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
