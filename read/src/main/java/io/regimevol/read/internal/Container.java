package io.regimevol.read.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.parquet.ParquetRows;
import io.regimevol.read.internal.text.ReadLimits;
import io.regimevol.read.internal.text.Rows;
import io.regimevol.read.internal.text.SheetRows;
import io.regimevol.read.internal.text.TextRows;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Opens whatever wraps the rows, by its first bytes and not its name, and owns all that it opened. */
final class Container implements Closeable {
    private static final int MAX_DEPTH = 3;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "\u00d0\u00cf\u0011\u00e0", "an old or encrypted Excel workbook; save it as .xlsx or CSV",
            "BZh91AY", "bzip2 data; unpack it first",
            "\u00fd7zXZ", "xz data; unpack it first",
            "(\u00b5/\u00fd", "Zstandard data; unpack it first",
            "7z\u00bc\u00af", "a 7-Zip archive; unpack it first",
            "%PDF-", "a PDF document, not a table");

    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final ReadSettings settings;
    private final boolean quotes;

    /** The most bytes to read, before and after unpacking. */
    private final long limit;

    /** Whether to look no further ahead than the first quote. */
    private boolean live;

    /** Quotes have no limit of size. */
    Container(ReadSettings settings, boolean quotes) {
        this.settings = settings;
        this.quotes = quotes;
        limit = quotes ? Long.MAX_VALUE : ReadLimits.FILE_BYTES;
    }

    /** Opens the rows of Parquet files, which are {@code root} itself or lie below it. */
    Rows openParquet(Path root, List<Path> parts) {
        ParquetRows rows = new ParquetRows(root, parts, quotes ? Long.MAX_VALUE : ReadLimits.ROWS);
        opened.push(rows);
        return rows;
    }

    /** Opens the rows of a stream, which are the bytes of {@code file} if that is a regular file. */
    Rows open(InputStream stream, @Nullable Path file) throws IOException {
        live = quotes && file == null;
        opened.push(stream);
        if (file != null && Files.size(file) > limit) {
            throw ReadLimits.fileTooLarge();
        }
        MeteredStream outermost = new MeteredStream(stream, limit, () -> Long.MAX_VALUE);
        return open(outermost, file, outermost::count, 0);
    }

    private Rows open(InputStream stream, @Nullable Path file, LongSupplier packed, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new BadInputException("archives are nested deeper than the limit of " + MAX_DEPTH);
        }
        BufferedInputStream in = new BufferedInputStream(stream, BUFFER_BYTES);
        if (startsWith(in, "\u001f\u008b")) {
            InputStream unpacked = new GZIPInputStream(in, BUFFER_BYTES);
            opened.push(unpacked);
            return open(new MeteredStream(unpacked, limit, packed), null, packed, depth + 1);
        }
        if (startsWith(in, "PK\u0003\u0004") || startsWith(in, "PK\u0005\u0006")) {
            if (file == null) {
                return openZip(spooled(in), packed, depth);
            }
            long size = Files.size(file);
            return openZip(file, () -> size, depth);
        }
        if (startsWith(in, "PAR1\u0015") || (file != null && endsAsParquet(in, file))) {
            Path whole = file == null ? spooled(in) : file;
            return openParquet(whole, List.of(whole));
        }
        for (Map.Entry<String, String> format : UNSUPPORTED.entrySet()) {
            if (startsWith(in, format.getKey())) {
                throw new BadInputException("this is " + format.getValue());
            }
        }
        return new TextRows(in, settings.encoding, settings.separator, live);
    }

    /** A file without rows has no page after its first letters, and text may start with those letters too. */
    private static boolean endsAsParquet(BufferedInputStream in, Path file) throws IOException {
        if (!startsWith(in, "PAR")) {
            return false;
        }
        try (InputStream again = Files.newInputStream(file)) {
            again.skipNBytes(Math.max(0, Files.size(file) - 5));
            return new String(again.readAllBytes(), ISO_8859_1).matches("\u0000PAR[1E]");
        }
    }

    private Rows openZip(Path file, LongSupplier packed, int depth) throws IOException {
        ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1);
        opened.push(zip);
        if (zip.getEntry("xl/workbook.xml") != null) {
            checkWorkbook(zip, packed.getAsLong());
            SheetRows sheet = new SheetRows(file);
            opened.push(sheet);
            sheet.select(settings.sheet);
            return sheet;
        }
        if (zip.getEntry("mimetype") != null || zip.getEntry("[Content_Types].xml") != null) {
            throw new BadInputException("this is an office document but not .xlsx; save it as .xlsx or CSV");
        }
        ZipEntry entry = choose(zip);
        MeteredStream.check(entry.getSize(), limit, packed.getAsLong());
        return open(new MeteredStream(verified(zip, entry), limit, packed), null, packed, depth + 1);
    }

    /** Unpacks every part once, since the sizes that an archive declares may be false. */
    private static void checkWorkbook(ZipFile zip, long packed) throws IOException {
        long total = 0;
        for (ZipEntry entry : zip.stream().toList()) {
            MeteredStream.check(total + entry.getSize(), ReadLimits.FILE_BYTES, packed);
            try (MeteredStream part = new MeteredStream(verified(zip, entry), ReadLimits.FILE_BYTES, () -> packed)) {
                long size = part.transferTo(OutputStream.nullOutputStream());
                total += size;
                if (!entry.getName().contains("worksheets/")
                        && size > Runtime.getRuntime().maxMemory() / 4) {
                    throw ReadLimits.heapTooSmall();
                }
            }
        }
    }

    private ZipEntry choose(ZipFile zip) {
        List<? extends ZipEntry> files = zip.stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().matches("(.*/)?(__MACOSX/.*|\\.[^/]*)"))
                .toList();
        String wanted = settings.sheet;
        List<? extends ZipEntry> likely = files.stream()
                .filter(entry -> wanted == null
                        ? entry.getName().matches("(?i).*\\.(csv|tsv|xlsx|parquet)(\\.gz)?")
                        : entry.getName().equalsIgnoreCase(wanted)
                                || entry.getName().endsWith("/" + wanted))
                .toList();
        if (likely.size() == 1 || files.size() == 1) {
            return likely.size() == 1 ? likely.getFirst() : files.getFirst();
        }
        throw new BadInputException(
                files.isEmpty()
                        ? "the archive is empty"
                        : "choose a file of the archive with --sheet: "
                                + Cells.list(
                                        files.stream().map(ZipEntry::getName).toList()));
    }

    /** {@code ZipFile} does not compare checksums, and a damaged digit would pass for a price. */
    private static InputStream verified(ZipFile zip, ZipEntry entry) throws IOException {
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int read = super.read(bytes, offset, length);
                if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum");
                }
                return read;
            }
        };
    }

    /** The index of a zip or a Parquet file is at its end, so one that arrives as a stream is copied first. */
    private Path spooled(InputStream in) throws IOException {
        Path copy = Files.createTempFile("regimevol", ".tmp");
        opened.push(() -> Files.deleteIfExists(copy));
        try (OutputStream out = Files.newOutputStream(copy)) {
            new MeteredStream(in, ReadLimits.FILE_BYTES, () -> Long.MAX_VALUE).transferTo(out);
        }
        return copy;
    }

    /** Stops at the first byte that differs, so as not to wait on a pipe. */
    private static boolean startsWith(BufferedInputStream in, String magic) throws IOException {
        in.mark(magic.length());
        int matched = 0;
        while (matched < magic.length() && in.read() == magic.charAt(matched)) {
            matched++;
        }
        in.reset();
        return matched == magic.length();
    }

    @Override
    public void close() {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (IOException ignored) {
                // Nothing was written, so nothing is lost, and the rest must still be closed.
            }
        }
    }
}
