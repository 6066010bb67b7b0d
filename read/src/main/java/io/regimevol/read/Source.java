package io.regimevol.read;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.OpenTable;
import io.regimevol.read.internal.PartFiles;
import io.regimevol.read.internal.ReadSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file, a folder of Parquet files, or standard input. */
public final class Source {
    private final @Nullable Path path;
    private final @Nullable InputStream stream;

    private Source(@Nullable Path path, @Nullable InputStream stream) {
        this.path = path;
        this.stream = stream;
    }

    public static Source of(Path path) {
        return new Source(path, null);
    }

    /** The file that a user typed, where {@code -} is standard input. */
    public static Source of(String argument, InputStream standardInput) {
        try {
            return argument.equals("-") ? new Source(null, standardInput) : of(Path.of(argument));
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + argument + "' is not a file name", e);
        }
    }

    /** What messages call it. */
    public String name() {
        return path == null ? "standard input" : path.toString();
    }

    String shortName() {
        return path == null ? name() : String.valueOf(path.getFileName());
    }

    boolean isStandardInput() {
        return path == null;
    }

    OpenTable openQuotes(ReadSettings options) throws IOException {
        return new OpenTable(path, stream, options, true);
    }

    OpenTable openSeries(ReadSettings options) throws IOException {
        return new OpenTable(path, stream, options, false);
    }

    /** Whether the rows can be read a second time, which those of a pipe cannot. */
    boolean canReopen() {
        return path != null && (Files.isRegularFile(path) || Files.isDirectory(path));
    }

    /** Whether a path is a folder of separate files, as opposed to a file or the parts of one Parquet table. */
    public static boolean isFolderOfFiles(Path path) {
        return Files.isDirectory(path) && !PartFiles.isTable(path);
    }
}
