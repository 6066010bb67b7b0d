package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.NumberCell.Mark;
import io.regimevol.cli.input.parquet.ParquetRows;
import io.regimevol.cli.input.table.Layout;
import io.regimevol.cli.input.text.Container;
import io.regimevol.cli.input.text.Limits;
import io.regimevol.cli.input.text.Row;
import io.regimevol.cli.input.text.Rows;
import io.regimevol.cli.input.text.Separator;
import io.regimevol.cli.input.text.Tables;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A source that has been opened and sampled, and whose rows can be read once. */
final class OpenTable implements AutoCloseable {
    private static final int PREAMBLE_ROWS = 50;

    private final Container container;
    private final Rows rows;
    private final @Nullable Tables tables;
    private final List<Row> sample;
    private final List<Row> preamble = new ArrayList<>();
    private final Deque<Row> ahead = new ArrayDeque<>();

    /** Work on a source, whose failures need its name. */
    interface Work<T> {
        T run() throws IOException;
    }

    /** Opens quotes, whose reader deals with headers as they come. */
    static OpenTable ofQuotes(Source source, FormatFlags flags, boolean live) throws IOException {
        return new OpenTable(source, flags, Long.MAX_VALUE, live, 0);
    }

    /** Opens one of the tables that stand below each other in a file, counted from 1. */
    static OpenTable ofSeries(Source source, FormatFlags flags, int table) throws IOException {
        if (table < 1) {
            throw new BadInputException("--table counts from 1");
        }
        return new OpenTable(source, flags, Limits.FILE_BYTES, false, table);
    }

    private OpenTable(Source source, FormatFlags flags, long limit, boolean live, int table) throws IOException {
        container = new Container(
                new Container.Settings(flags.encoding, flags.separator, flags.sheet, limit, live),
                (root, parts) -> new ParquetRows(root, parts, table == 0 ? Long.MAX_VALUE : Limits.ROWS));
        try {
            Path folder = source.folder();
            List<Path> parts = folder == null ? List.of() : PartFiles.of(folder);
            Rows all = folder == null || parts.isEmpty()
                    ? container.open(source.open(), source.regularFile())
                    : container.openParquet(folder, parts);
            tables = table == 0 || all.isTitled() ? null : new Tables(all);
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
    List<Row> preamble() {
        return preamble;
    }

    /** Null where the rows are not split into tables. */
    @Nullable
    Tables tables() {
        return tables;
    }

    /** Runs work on a source, and turns whatever goes wrong into a refusal that names it. */
    static <T> T naming(String source, Work<T> work) {
        try {
            return work.run();
        } catch (BadInputException | IOException e) {
            throw refusal(source, e);
        } catch (OutOfMemoryError e) {
            throw refusal(source, Limits.heapTooSmall());
        }
    }

    static BadInputException refusal(String source, Exception cause) {
        String message = switch (cause) {
            case EOFException _ -> "the archive is cut short";
            case ZipException _ -> "the archive is damaged or encrypted (" + cause.getMessage() + ")";
            case IOException _ -> "cannot be read: " + cause.getMessage();
            default -> String.valueOf(cause.getMessage());
        };
        return new BadInputException(source + ": " + message, cause);
    }

    List<Row> sample() {
        return sample;
    }

    /** Works out the layout of the given first rows; {@link #next} then starts with their data. */
    Layout start(List<Row> firstRows, FormatFlags flags) {
        Layout layout = new Layout(firstRows, rows.separator(), rows.isTitled(), flags.dateColumn);
        for (Row row : layout.body().reversed()) {
            ahead.push(row);
        }
        return layout;
    }

    @Nullable
    Row next() throws IOException {
        return ahead.isEmpty() ? rows.next() : ahead.remove();
    }

    /** The decimal mark for a column whose own cells leave it open: what the other columns show, or else custom. */
    static Mark likelyMark(Layout layout) {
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
}
