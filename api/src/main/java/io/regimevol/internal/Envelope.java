package io.regimevol.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.regimevol.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The frame of a saved binary state: eight letters that name its kind, the format, the content's length, the content,
 * and a checksum of all that.
 *
 * @param kind what messages call it
 */
public record Envelope(String magic, int format, String kind) {
    private static final int MAGIC_BYTES = 8;
    private static final int HEADER_BYTES = MAGIC_BYTES + 2 * Integer.BYTES;

    @FunctionalInterface
    public interface Writer {
        void write(DataOutputStream out) throws IOException;
    }

    @FunctionalInterface
    public interface Reader<T> {
        T read(DataInputStream in) throws IOException;
    }

    @FunctionalInterface
    public interface ItemWriter<T> {
        void write(T item) throws IOException;
    }

    public byte[] seal(Writer writer) {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        try {
            writer.write(new DataOutputStream(content));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] bytes = new byte[HEADER_BYTES + content.size() + Integer.BYTES];
        ByteBuffer out = ByteBuffer.wrap(bytes);
        out.put(magic.getBytes(US_ASCII)).putInt(format).putInt(content.size()).put(content.toByteArray());
        out.putInt(checksum(bytes));
        return bytes;
    }

    /** Returns the format that sealed bytes claim, or 0 if they are too few. */
    public static int formatOf(byte[] bytes) {
        return bytes.length < HEADER_BYTES ? 0 : ByteBuffer.wrap(bytes).getInt(MAGIC_BYTES);
    }

    /** Returns the envelope of the earlier format that the bytes claim, or else this one. */
    public Envelope orEarlier(byte[] bytes) {
        int found = formatOf(bytes);
        return found >= 1 && found < format ? new Envelope(magic, found, kind) : this;
    }

    /** Checks the whole frame before the reader sees any of it. */
    public <T> T open(byte[] bytes, Reader<T> reader) {
        int marked = Math.min(bytes.length, MAGIC_BYTES);
        if (!Arrays.equals(bytes, 0, marked, magic.getBytes(US_ASCII), 0, marked)) {
            throw new BadInputException("not a regimevol " + kind);
        }
        if (bytes.length < HEADER_BYTES + Integer.BYTES) {
            throw new BadInputException("the " + kind + " is truncated: only " + bytes.length + " bytes");
        }
        ByteBuffer header = ByteBuffer.wrap(bytes).position(MAGIC_BYTES);
        int found = header.getInt();
        if (found != format) {
            throw new BadInputException("the " + kind + " has the unknown format " + found + "; this release reads "
                    + (format == 1 ? "format 1" : "formats up to " + format));
        }
        int length = header.getInt();
        long whole = (long) HEADER_BYTES + length + Integer.BYTES;
        if (whole > bytes.length) {
            throw new BadInputException(
                    "the " + kind + " is truncated or corrupt: " + bytes.length + " of " + whole + " bytes");
        }
        if (whole < bytes.length || header.getInt(HEADER_BYTES + length) != checksum(bytes)) {
            throw new BadInputException("the " + kind + " is corrupt: its checksum does not match");
        }
        try {
            return reader.read(new DataInputStream(new ByteArrayInputStream(bytes, HEADER_BYTES, length)));
        } catch (IOException e) {
            throw new BadInputException("the " + kind + " is corrupt: its content ends early", e);
        }
    }

    public static void writeBlock(DataOutputStream out, byte[] block) throws IOException {
        out.writeInt(block.length);
        out.write(block);
    }

    public static byte[] readBlock(DataInputStream in) throws IOException {
        return in.readNBytes(Math.max(0, in.readInt()));
    }

    public static <T> void writeList(DataOutputStream out, List<T> items, ItemWriter<T> writer) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item);
        }
    }

    public static <T> List<T> readList(DataInputStream in, Reader<T> reader) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(reader.read(in));
        }
        return List.copyOf(items);
    }

    /** Compares settings, one a line. Only the saved lines count, so that a setting added later orphans no state. */
    public static void requireSame(String saved, String present) {
        String[] was = saved.split("\n", -1);
        String[] is = Arrays.copyOf(present.split("\n", -1), was.length);
        int differing = Arrays.mismatch(was, is);
        if (differing >= 0) {
            throw new BadInputException(
                    "it was saved with other settings: '" + was[differing] + "', not '" + is[differing] + "'");
        }
    }

    private static int checksum(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, bytes.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}
