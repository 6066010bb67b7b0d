package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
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

    /** The path, unless the source is a pipe and so can be read only once. */
    @Nullable
    Path regularFile() {
        return path != null && Files.isRegularFile(path) ? path : null;
    }

    @Nullable
    Path folder() {
        return path != null && Files.isDirectory(path) ? path : null;
    }

    /** Whether a path is a folder of separate files, as opposed to a file or the parts of one Parquet table. */
    public static boolean isFolderOfFiles(Path path) {
        return Files.isDirectory(path) && !PartFiles.isTable(path);
    }

    InputStream open() {
        if (path == null) {
            return Objects.requireNonNull(stream);
        }
        if (Files.isDirectory(path)) {
            throw new BadInputException("this is a folder, not a file, and it holds no Parquet files");
        }
        try {
            return Files.newInputStream(path);
        } catch (NoSuchFileException e) {
            throw new BadInputException("no such file", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException("no permission to read the file", e);
        } catch (IOException e) {
            throw new BadInputException("cannot open the file: " + e.getMessage(), e);
        }
    }
}
