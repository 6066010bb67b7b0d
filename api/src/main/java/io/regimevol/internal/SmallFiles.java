package io.regimevol.internal;

import io.regimevol.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;

/** Reads a whole file of limited size, and puts its name in front of any refusal. */
public final class SmallFiles {
    private SmallFiles() {}

    public static <T> T read(String kind, Path path, int maxMegabytes, Function<byte[], T> parser) {
        int limit = maxMegabytes << 20;
        try (InputStream in = Files.newInputStream(path)) {
            // The size refuses a large file at once; the count below also covers a pipe, which has none.
            byte[] bytes = Files.size(path) > limit ? null : in.readNBytes(limit + 1);
            if (bytes == null || bytes.length > limit) {
                throw new BadInputException("it is larger than the limit of " + maxMegabytes + " MB");
            }
            return parser.apply(bytes);
        } catch (NoSuchFileException e) {
            throw new BadInputException(kind + " " + path + " does not exist", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(kind + " " + path + ": permission denied", e);
        } catch (IOException | BadInputException e) {
            throw new BadInputException(kind + " " + path + ": " + e.getMessage(), e);
        }
    }
}
