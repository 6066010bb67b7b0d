package io.regimevol.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/**
 * CSV at full precision. Null and NaN are empty cells, and text that a spreadsheet would run as a formula gets a leading
 * apostrophe, so pass numbers as numbers. Each row goes straight to the writer, which stays the caller's to close.
 */
public final class Csv {
    private final Writer out;
    private final CsvWriter csv;

    /** Starts a file, with a header row if any names are given. */
    public Csv(Writer out, String... header) {
        this.out = out;
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
        if (header.length > 0) {
            row((Object[]) header);
        }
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

    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }

    private static String guarded(String text) {
        String visible = text.stripLeading();
        return !visible.isEmpty() && "=+-@".indexOf(visible.charAt(0)) >= 0 ? "'" + text : text;
    }
}
