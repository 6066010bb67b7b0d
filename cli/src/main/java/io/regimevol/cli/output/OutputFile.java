package io.regimevol.cli.output;

import io.regimevol.BadInputException;
import io.regimevol.internal.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out before a long job whether its result can be written. */
public final class OutputFile {
    private OutputFile() {}

    /**
     * Refuses a path that cannot be written, or that is one of the {@code others} under any name. Changes nothing.
     *
     * @param flag the option that gave the path, for messages
     * @param path null if that option was not given
     * @param others the files that the command reads, and its other outputs
     * @param more those of them that may be absent
     */
    public static void check(String flag, @Nullable Path path, List<Path> others, @Nullable Path... more) {
        if (path == null) {
            return;
        }
        String subject = flag + " " + path;
        if (Files.isDirectory(path)) {
            throw new BadInputException(subject + " is a folder; name a file");
        }
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                return;
            }
            Path target = resolved(path);
            Path folder = target.getParent();
            if (folder == null || !Files.isDirectory(folder)) {
                throw new BadInputException(subject + ": its folder does not exist");
            }
            for (Path other :
                    Stream.concat(others.stream(), Arrays.stream(more)).toList()) {
                if (other != null && same(path, other)) {
                    throw new BadInputException(subject + " would overwrite " + other + ", which this command uses");
                }
            }
            if (Files.exists(target) && !Files.isWritable(target)) {
                throw new BadInputException(subject + " is read-only");
            }
            // Only an attempt shows a name that is too long, or a folder that takes no new files.
            boolean taken = Files.exists(target, LinkOption.NOFOLLOW_LINKS);
            Files.delete(Files.createFile(taken ? AtomicFiles.temporaryIn(folder) : target));
        } catch (IOException e) {
            throw new BadInputException(subject + " cannot be written: " + e, e);
        }
    }

    /** Whether two paths, which need not exist, lead to one file or folder. */
    public static boolean same(Path first, Path second) throws IOException {
        return (Files.exists(first) && Files.exists(second))
                ? Files.isSameFile(first, second)
                : resolved(first).equals(resolved(second));
    }

    private static Path resolved(Path path) throws IOException {
        if (Files.isRegularFile(path) || Files.isDirectory(path)) {
            return path.toRealPath();
        }
        Path absolute = AtomicFiles.followLinks(path);
        Path parent = absolute.getParent();
        return parent == null ? absolute : resolved(parent).resolve(absolute.getFileName());
    }
}
