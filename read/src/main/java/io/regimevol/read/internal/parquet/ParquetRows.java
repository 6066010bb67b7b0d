package io.regimevol.read.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.HardwoodContext;
import dev.hardwood.InputFile;
import dev.hardwood.metadata.RowGroup;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.ColumnReaders;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.ColumnSchema;
import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.text.ReadLimits;
import io.regimevol.read.internal.text.Row;
import io.regimevol.read.internal.text.Rows;
import io.regimevol.read.internal.text.Separator;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of Parquet files, one file after another, under a header of their column names. Nested columns are left out,
 * and a folder named {@code key=value} adds a column, as Spark's partitions do.
 */
public final class ParquetRows implements Rows, Closeable {
    private static final int MOST_COLUMNS = 2_000;
    private static final int CELLS_IN_A_BATCH = 1 << 16;
    private static final String NO_PARTITION_VALUE = "__HIVE_DEFAULT_PARTITION__";

    private final Path root;
    private final Iterator<Path> parts;
    private final long mostRows;
    private final HardwoodContext context;
    private final List<ColumnReader> readers = new ArrayList<>();
    private @Nullable ParquetFileReader file;
    private @Nullable ColumnReaders batches;
    private Path part;
    private List<String> titles = List.of();
    private List<String> partition = List.of();
    private List<IntFunction<String>> batch = List.of();
    private int batchSize;
    private int next;
    private long declaredRows;
    private long line;

    /** Prepares to read {@code parts}, which are {@code root} itself or lie below it, with at most so many rows in all. */
    public ParquetRows(Path root, List<Path> parts, long mostRows) {
        this.root = root;
        this.parts = parts.iterator();
        this.mostRows = mostRows;
        part = root;
        context = Codecs.newContext();
    }

    @Override
    public boolean isTitled() {
        return true;
    }

    @Override
    public Separator separator() {
        return Separator.TAB;
    }

    @Override
    public @Nullable Row next() {
        try {
            if (line == 0) {
                open(parts.next());
                return new Row(++line, titles.toArray(new String[0]));
            }
            while (next == batchSize && !nextBatch()) {
                if (line - 1 != declaredRows) {
                    throw new IOException("it has not the number of rows that it declares");
                }
                if (!parts.hasNext()) {
                    return null;
                }
                open(parts.next());
            }
        } catch (IOException | RuntimeException e) {
            throw refusal(e);
        }
        List<IntFunction<String>> columns = batch;
        int row = next++;
        return new Row(++line, columns.size(), column -> cell(columns.get(column), row));
    }

    private String cell(IntFunction<String> column, int row) {
        try {
            return column.apply(row);
        } catch (RuntimeException e) {
            throw refusal(e);
        }
    }

    private void open(Path path) throws IOException {
        closeFile();
        part = path;
        ParquetFileReader opened = ParquetFileReader.open(InputFile.of(path), context);
        file = opened;
        declaredRows += opened.getFileMetaData().numRows();
        if (declaredRows > mostRows) {
            throw new BadInputException("there are more than the limit of " + mostRows + " rows");
        }
        Map<String, ColumnSchema> flat = new LinkedHashMap<>();
        for (ColumnSchema column : opened.getFileSchema().getColumns()) {
            if (column.maxRepetitionLevel() == 0
                    && column.fieldPath().elements().size() == 1) {
                flat.put(column.name(), column);
            }
        }
        if (flat.isEmpty() || flat.size() > MOST_COLUMNS) {
            throw new BadInputException("a Parquet file must have from 1 to " + MOST_COLUMNS
                    + " columns that are not nested, and this has " + flat.size());
        }
        Map<String, String> keys = partitionOf(path);
        keys.keySet().removeAll(flat.keySet());
        List<String> names =
                Stream.concat(flat.keySet().stream(), keys.keySet().stream()).toList();
        titles = titles.isEmpty() ? names : titles;
        if (!titles.equals(names)) {
            throw new BadInputException(root.relativize(path) + " has the columns " + Cells.list(names)
                    + ", and the files before it " + Cells.list(titles));
        }
        partition = List.copyOf(keys.values());
        if (opened.getFileMetaData().numRows() > 0) {
            startReaders(opened, flat);
        }
    }

    private void startReaders(ParquetFileReader opened, Map<String, ColumnSchema> flat) {
        for (RowGroup group : opened.getFileMetaData().rowGroups()) {
            group.columns()
                    .forEach(chunk -> Codecs.requireKnown(chunk.metaData().codec()));
        }
        // Hardwood takes the dot in a name such as VOD.L for a path, so such a file is read whole.
        boolean whole = flat.keySet().stream().anyMatch(name -> name.contains(".") || name.isBlank());
        ColumnReaders started = opened.buildColumnReaders(
                        whole
                                ? ColumnProjection.all()
                                : ColumnProjection.columns(flat.keySet().toArray(new String[0])))
                .batchSize(CELLS_IN_A_BATCH / flat.size())
                .build();
        batches = started;
        flat.forEach((name, column) ->
                readers.add(whole ? started.getColumnReader(column.columnIndex()) : started.getColumnReader(name)));
    }

    private Map<String, String> partitionOf(Path path) {
        Map<String, String> keys = new LinkedHashMap<>();
        Path relative = root.relativize(path);
        for (int i = 0; i + 1 < relative.getNameCount(); i++) {
            String[] pair = relative.getName(i).toString().split("=", 2);
            if (pair.length == 2) {
                // Only percent signs are escapes here; a plus is itself.
                keys.put(
                        pair[0],
                        pair[1].equals(NO_PARTITION_VALUE)
                                ? ""
                                : URLDecoder.decode(pair[1].replace("+", "%2B"), UTF_8));
            }
        }
        return keys;
    }

    private boolean nextBatch() {
        if (batches == null || !batches.nextBatch()) {
            closeReaders();
            return false;
        }
        // Each batch has arrays of its own, so a row may still spell out its cells after the next one is read.
        List<IntFunction<String>> columns = new ArrayList<>();
        readers.forEach(reader -> columns.add(ColumnText.of(reader)));
        partition.forEach(value -> columns.add(_ -> value));
        batch = columns;
        batchSize = batches.getRecordCount();
        next = 0;
        return batchSize > 0;
    }

    private void closeReaders() {
        if (batches != null) {
            batches.close();
            batches = null;
        }
        readers.clear();
    }

    /** Hardwood wraps what goes wrong on its threads, our own refusals included. */
    private BadInputException refusal(Exception failure) {
        Throwable cause = failure;
        while (!(cause instanceof BadInputException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof OutOfMemoryError) {
            return ReadLimits.heapTooSmall();
        }
        String name =
                part.equals(root) ? "the Parquet file" : root.relativize(part).toString();
        return cause instanceof BadInputException refusal
                ? refusal
                : new BadInputException(
                        name + " is damaged, cut short or encrypted: "
                                + Cells.quote(String.valueOf(cause.getMessage()).replaceFirst("^\\[.*?] ", "")),
                        failure);
    }

    private void closeFile() throws IOException {
        closeReaders();
        if (file != null) {
            file.close();
            file = null;
        }
    }

    @Override
    public void close() throws IOException {
        try (context) {
            closeFile();
        }
    }
}
