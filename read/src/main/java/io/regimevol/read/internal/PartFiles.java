package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Parquet files of a folder that Spark, Hive or Arrow wrote as one table. */
public final class PartFiles {
    private static final int DEEPEST = 8;
    private static final int MOST_ENTRIES = 200_000;

    private PartFiles() {}

    /** Whether a folder is one table: it has Spark's marker, or nothing but partitions and files called part-something. */
    public static boolean isTable(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<String> names =
                    entries.filter(PartFiles::isVisible).map(PartFiles::name).toList();
            return (Files.exists(folder.resolve("_SUCCESS"))
                            || names.stream().allMatch(name -> name.matches("part[-.].*|.+=[^/]*(?<!\\.parquet)")))
                    && !of(folder).isEmpty();
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    /** In the order of their paths, with numbers compared by value; empty if the folder has none. */
    static List<Path> of(Path folder) throws IOException {
        try (Stream<Path> entries = Files.walk(folder, DEEPEST, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> all = entries.limit(MOST_ENTRIES + 1).toList();
            if (all.size() > MOST_ENTRIES) {
                throw new BadInputException("the folder has more than the limit of " + MOST_ENTRIES + " entries");
            }
            Map<String, Path> parts = new TreeMap<>();
            for (Path path : all) {
                boolean visible = true;
                for (Path step : folder.relativize(path)) {
                    visible &= isVisible(step);
                }
                if (visible && name(path).matches("(?i).*\\.(parquet|parq|pq)") && Files.isRegularFile(path)) {
                    parts.put(sortKey(folder.relativize(path).toString()), path);
                }
            }
            return List.copyOf(parts.values());
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Puts month=2 before month=10. */
    private static String sortKey(String path) {
        return Pattern.compile("\\d{1,19}")
                        .matcher(path)
                        .replaceAll(digits -> "0".repeat(19 - digits.group().length()) + digits.group())
                + path;
    }

    /** Markers, checksums and unfinished work start with a dot or an underscore. */
    private static boolean isVisible(Path path) {
        return !name(path).startsWith(".")
                && (!name(path).startsWith("_") || name(path).contains("="));
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
