package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.NumberCell.Mark;
import io.regimevol.read.internal.table.TableLayout;
import io.regimevol.read.internal.text.ReadLimits;
import io.regimevol.read.internal.text.Row;
import io.regimevol.read.internal.text.Rows;
import io.regimevol.read.internal.text.Separator;
import io.regimevol.read.internal.text.TableSplitter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A source that has been opened and sampled, and whose rows can be read once. */
public final class OpenTable implements AutoCloseable {
    private static final int PREAMBLE_ROWS = 50;

    private final Container container;
    private final Rows rows;
    private final @Nullable TableSplitter tables;
    private final List<Row> sample;
    private final List<Row> preamble = new ArrayList<>();
    private final Deque<Row> ahead = new ArrayDeque<>();

    /** Work on a source, whose failures need its name. */
    public interface Work<T> {
        T run() throws IOException;
    }

    /**
     * Opens a path, or else a stream. A file of series is split into the tables that stand below each other, and one is
     * chosen. Quotes are not split and have no limit of size, as their reader deals with headers as they come.
     */
    public OpenTable(@Nullable Path path, @Nullable InputStream stream, ReadSettings options, boolean quotes)
            throws IOException {
        int table = quotes || options.table == null ? 1 : options.table;
        if (table < 1) {
            throw new BadInputException("--table counts from 1");
        }
        Path file = path != null && Files.isRegularFile(path) ? path : null;
        container = new Container(options, quotes);
        try {
            List<Path> parts = path != null && Files.isDirectory(path) ? PartFiles.of(path) : List.of();
            Rows all = path == null || parts.isEmpty()
                    ? container.open(path == null ? Objects.requireNonNull(stream) : open(path), file)
                    : container.openParquet(path, parts);
            tables = quotes || all.isTitled() ? null : new TableSplitter(all);
            rows = tables == null ? all : tables;
            if (table > 1) {
                rows.sample().stream().limit(PREAMBLE_ROWS).forEach(preamble::add);
            }
            for (int passed = 1; passed < table; passed++) {
                if (tables == null || !tables.advance()) {
                    throw new BadInputException("there is no --table " + table + "; the file has " + passed);
                }
            }
            sample = rows.sample();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            container.close();
            throw e;
        }
    }

    /** The top of the file, whose notes also hold for a later table; empty while the first table is read. */
    public List<Row> preamble() {
        return preamble;
    }

    /** Null where the rows are not split into tables. */
    @Nullable
    TableSplitter tables() {
        return tables;
    }

    /** Runs work on a source, and turns whatever goes wrong into a refusal that names it. */
    public static <T> T naming(String source, Work<T> work) {
        try {
            return work.run();
        } catch (BadInputException | IOException e) {
            throw refusal(source, e);
        } catch (OutOfMemoryError e) {
            throw refusal(source, ReadLimits.heapTooSmall());
        }
    }

    public static BadInputException refusal(String source, Exception cause) {
        String message = switch (cause) {
            case EOFException _ -> "the archive is cut short";
            case ZipException _ -> "the archive is damaged or encrypted (" + cause.getMessage() + ")";
            case IOException _ -> "cannot be read: " + cause.getMessage();
            default -> String.valueOf(cause.getMessage());
        };
        return new BadInputException(source + ": " + message, cause);
    }

    public List<Row> sample() {
        return sample;
    }

    /** Works out the layout of the given first rows; {@link #next} then starts with their data. */
    public TableLayout start(List<Row> firstRows, ReadSettings options) {
        TableLayout layout = new TableLayout(firstRows, rows.separator(), rows.isTitled(), options.dateColumn);
        for (Row row : layout.body().reversed()) {
            ahead.push(row);
        }
        return layout;
    }

    @Nullable
    public Row next() throws IOException {
        return ahead.isEmpty() ? rows.next() : ahead.remove();
    }

    /** The decimal mark for a column whose own cells leave it open: what the other columns show, or else custom. */
    static Mark likelyMark(TableLayout layout) {
        Set<Mark> marks = layout.marks();
        boolean point = marks.contains(Mark.POINT);
        if (point != marks.contains(Mark.COMMA)) {
            return point ? Mark.POINT : Mark.COMMA;
        }
        boolean onlyCommas = marks.contains(Mark.COMMA_OR_THOUSANDS) && !marks.contains(Mark.POINT_OR_THOUSANDS);
        return !point && onlyCommas && layout.separator().equals(Separator.SEMICOLON) ? Mark.COMMA : Mark.NONE;
    }

    @Override
    public void close() {
        container.close();
    }

    private static InputStream open(Path path) {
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
