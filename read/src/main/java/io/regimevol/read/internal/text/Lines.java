package io.regimevol.read.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.CodePages;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decodes lines of bounded length, and never waits for a byte beyond the end of the line that it returns. */
final class Lines {
    private static final char END_OF_DOS_FILE = 0x1a;

    private final Reader reader;

    /** Without a mark or a flag, bytes pass through as they are and each line is tried as UTF-8. */
    private final boolean undeclared;

    private char[] buffer = new char[1 << 16];
    private int start;
    private int end;
    private boolean afterCarriageReturn;
    private boolean ended;
    private long number;

    Lines(BufferedInputStream in, @Nullable String encoding) throws IOException {
        Charset charset = encoding == null ? wideCharset(in) : named(encoding);
        undeclared = charset == null;
        reader = new InputStreamReader(in, charset == null ? ISO_8859_1 : charset);
    }

    /** The number of the line last returned. */
    long number() {
        return number;
    }

    @Nullable
    String next() throws IOException {
        if (afterCarriageReturn && (start < end || fill()) && buffer[start] == '\n') {
            start++;
        }
        afterCarriageReturn = false;
        int length = 0;
        boolean plain = true;
        while (start + length < end || fill()) {
            length = endOfPrintable(buffer, start + length, end) - start;
            if (length > ReadLimits.LINE_CHARACTERS) {
                throw new BadInputException("line " + (number + 1) + " is longer than the limit of "
                        + ReadLimits.LINE_CHARACTERS + " characters");
            }
            if (start + length < end) {
                char c = buffer[start + length];
                if (c == '\n' || c == '\r') {
                    afterCarriageReturn = c == '\r';
                    return take(length, 1, plain);
                }
                plain &= c == '\t';
                length++;
            }
        }
        return length == 0 ? null : take(length, 0, plain);
    }

    /** The loop over every character stands alone, so that it is compiled soon and only once. */
    private static int endOfPrintable(char[] text, int from, int to) {
        int at = from;
        while (at < to && text[at] >= ' ' && text[at] <= '~') {
            at++;
        }
        return at;
    }

    private String take(int length, int terminator, boolean plain) {
        String line = new String(buffer, start, length);
        start += length + terminator;
        number++;
        if (plain) {
            return line;
        }
        if (undeclared) {
            byte[] bytes = line.getBytes(ISO_8859_1);
            String utf8 = new String(bytes, UTF_8);
            line = utf8.indexOf('\ufffd') < 0 ? utf8 : CodePages.decodeWestern(bytes);
        }
        // Files that were joined end to end carry their marks in the middle.
        return line.replace("\ufeff", "").replace(END_OF_DOS_FILE, ' ');
    }

    private boolean fill() throws IOException {
        if (ended) {
            return false;
        }
        if (start > 0) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
        } else if (end == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * end);
        }
        int read = reader.read(buffer, end, buffer.length - end);
        ended = read < 0;
        end += Math.max(read, 0);
        return !ended;
    }

    /** UTF-16 and UTF-32 show by their mark, or by the zero bytes of the first character. */
    private static @Nullable Charset wideCharset(BufferedInputStream in) throws IOException {
        in.mark(4);
        try {
            int first = in.read();
            int second = first < 0 ? -1 : in.read();
            if (first == 0 && second == 0) {
                return in.read() == 0xfe ? UTF_32BE : null;
            }
            if ((first == 0xfe && second == 0xff) || (first == 0 && second > 0)) {
                return UTF_16BE;
            }
            if ((first == 0xff && second == 0xfe) || (first > 0 && second == 0)) {
                return Arrays.equals(in.readNBytes(2), new byte[2]) ? UTF_32LE : UTF_16LE;
            }
            return null;
        } finally {
            in.reset();
        }
    }

    private static Charset named(String encoding) {
        try {
            return Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--encoding does not know " + Cells.quote(encoding), e);
        }
    }
}
