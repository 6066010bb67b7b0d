package io.regimevol.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.regimevol.internal.AtomicFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * CSV at full precision. Null and NaN are empty cells, and text that a spreadsheet would run as a formula gets a leading
 * apostrophe, so pass numbers as numbers. Each row goes straight to the writer, which stays the caller's to close.
 */
public final class Csv {

    private final CsvWriter csv;

    /** Starts a file, with a header row if any names are given. */
    public Csv(Writer out, String... header) {

        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
        if (header.length > 0) {
            row((Object[]) header);
        }
    }

    /** Replaces a file, whole or not at all. */
    public static void write(Path file, String[] header, Consumer<Csv> rows) throws IOException {
        AtomicFiles.write(file, bytes -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            rows.accept(new Csv(text, header));
            text.flush();
        });
    }

    /** Writes one row, in which a {@code double[]} fills as many cells as it has numbers. */
    public void row(@Nullable Object... cells) {
        CsvWriter.CsvWriterRecord row = csv.writeRecord();
        for (Object cell : cells) {
            switch (cell) {
                case null -> row.writeField("");
                case double[] values -> {
                    for (double value : values) {
                        row.writeField(number(value));
                    }
                }
                case Double value -> row.writeField(number(value));
                case Number value -> row.writeField(value.toString());
                default -> row.writeField(guarded(cell.toString()));
            }
        }
        row.endRecord();
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }

    private static String guarded(String text) {
        String visible = text.stripLeading();
        return !visible.isEmpty() && "=+-@".indexOf(visible.charAt(0)) >= 0 ? "'" + text : text;
    }
}
