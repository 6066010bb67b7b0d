package io.regimevol.cli.book;

import io.regimevol.BadInputException;
import io.regimevol.cli.output.OutputFile;
import io.regimevol.internal.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's files: {@code MODEL/INSTRUMENT.json}, and a summary that exists only while it describes them. */
final class BookFolder {
    private static final String SUMMARY = "summary.csv";
    private static final int MAX_MODEL_BYTES = 16 << 20;

    private final Path root;
    private final @Nullable Path earlier;
    private final Map<String, String> stems;

    private BookFolder(Path root, @Nullable Path earlier, Collection<String> instruments) {
        this.root = root;
        this.earlier = earlier;
        stems = FileNames.of(instruments);
    }

    /** Refuses folders that would spoil one another. Changes nothing. */
    static void check(Path root, @Nullable Path earlier, Path input) throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new BadInputException("--out-dir " + root + " is a file; name a folder");
        }
        if (OutputFile.same(root, input)) {
            throw new BadInputException("--out-dir must not be the folder of the data");
        }
        if (earlier != null && !Files.isDirectory(earlier)) {
            throw new BadInputException("with --out-dir, --start takes the folder of an earlier run; " + earlier
                    + (Files.exists(earlier) ? " is a file" : " does not exist"));
        }
        if (earlier != null && OutputFile.same(root, earlier)) {
            throw new BadInputException("--start and --out-dir must differ, or an interrupted run would mix two days");
        }
    }

    /** Makes the folder if need be, and finds out whether it can be written. */
    static BookFolder open(Path root, @Nullable Path earlier, Path input, Collection<String> instruments) {
        try {
            Files.createDirectories(root);
        } catch (IOException e) {
            throw new BadInputException("--out-dir " + root + " cannot be made: " + e, e);
        }
        OutputFile.check("--out-dir's", root.resolve(SUMMARY), List.of(input));
        return new BookFolder(root, earlier, instruments);
    }

    /** A model file's path inside the folder, with forward slashes on every system. */
    String file(String model, String instrument) {
        return subfolder(model) + "/" + stems.get(instrument) + ".json";
    }

    /** The model file that an interrupted run may have left here. */
    Optional<String> saved(String model, String instrument) {
        return read(root.resolve(file(model, instrument)));
    }

    /** The earlier run's model file. Its name differs if the instrument has since gained or lost a namesake. */
    Optional<String> previous(String model, String instrument) {
        if (earlier == null) {
            return Optional.empty();
        }
        Path folder = earlier.resolve(subfolder(model));
        return Stream.of(FileNames.digested(instrument), instrument)
                .limit(FileNames.isPlain(instrument) ? 2 : 1)
                .flatMap(stem -> read(folder.resolve(stem + ".json")).stream())
                .findFirst();
    }

    void write(String model, String instrument, String modelFile) throws IOException {
        Files.deleteIfExists(summary());
        Files.createDirectories(root.resolve(subfolder(model)));
        AtomicFiles.write(root.resolve(file(model, instrument)), modelFile.getBytes(StandardCharsets.UTF_8));
    }

    /** Keeps an older file of an instrument that has now failed, under a name that nobody loads by mistake. */
    void setAside(String model, String instrument) throws IOException {
        Path file = root.resolve(file(model, instrument));
        if (Files.isRegularFile(file)) {
            Files.move(file, file.resolveSibling(file.getFileName() + ".stale"), StandardCopyOption.REPLACE_EXISTING);
        }
    }

    Path summary() {
        return root.resolve(SUMMARY);
    }

    private static String subfolder(String model) {
        String name = model.replace(':', '_').replace('=', '-').replace(',', '.');
        return FileNames.isPlain(name) ? name : FileNames.digested(model);
    }

    /** A file that cannot be read costs a fit, and no more. */
    private static Optional<String> read(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Optional.of(new String(in.readNBytes(MAX_MODEL_BYTES), StandardCharsets.UTF_8));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
