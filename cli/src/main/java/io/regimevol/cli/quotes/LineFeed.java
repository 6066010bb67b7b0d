package io.regimevol.cli.quotes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.regimevol.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.BiPredicate;

/**
 * Passes on whole lines only, and asks for more input only when all of them are used. At that moment, what was read from
 * the process's input is either filtered or in the {@link #cut()}. Packed and wide text passes through as it is.
 */
final class LineFeed extends InputStream {
    private static final int CHUNK = 1 << 16;
    private static final int LONGEST_LINE = 1 << 20;

    /** The source of bytes, which may save the stream's state whenever it is asked. */
    interface Supply {
        /** Returns the number of bytes read, or -1 at the end. */
        int read(byte[] into) throws IOException;
    }

    private final Supply supply;
    private final BiPredicate<String, String> isQuote;
    private final Runnable beforeTail;
    private final byte[] chunk = new byte[CHUNK];
    private InputCut cut;
    private String pending = "";
    private byte[] ready = new byte[0];
    private int position;
    private boolean joined;
    private boolean binary;
    private boolean ended;
    private boolean onTail;

    LineFeed(Supply supply, InputCut cut, BiPredicate<String, String> isQuote, Runnable beforeTail) {
        this.supply = supply;
        this.cut = cut;
        this.isQuote = isQuote;
        this.beforeTail = beforeTail;
    }

    InputCut cut() {
        return joined || pending.isEmpty() ? cut : new InputCut(cut.lastLine(), cut.tail() + pending, false);
    }

    /** Whether the line being read is the last one, which had no line break and so may yet be continued. */
    boolean isOnTail() {
        return onTail;
    }

    @Override
    public int read() throws IOException {
        return fill() ? ready[position++] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, ready.length - position);
        System.arraycopy(ready, position, into, offset, count);
        position += count;
        return count;
    }

    private boolean fill() throws IOException {
        while (position == ready.length) {
            if (!ended) {
                int count = supply.read(chunk);
                ended = count < 0;
                take(ended ? "" : new String(chunk, 0, count, ISO_8859_1));
            } else if (!onTail && !cut.tail().isEmpty() && isQuote.test(cut.lastLine(), cut.tail())) {
                beforeTail.run();
                onTail = true;
                offer(cut.tail() + "\n");
            } else {
                return false;
            }
        }
        return true;
    }

    private void take(String text) {
        String all = joined ? cut.tail() + text : pending + text;
        if (!joined) {
            binary = all.matches("(?s)(\u001f\u008b|PK\u0003|PAR1|\u00ff\u00fe|\u00fe\u00ff|.?\u0000).*");
            String first = all.lines().findFirst().orElse("");
            if (!binary && !ended && first.length() == all.length() && all.length() <= LONGEST_LINE) {
                pending = all;
                return;
            }
            joined = true;
            all = binary ? all : cut.before(first, isQuote) + all;
        }
        if (binary) {
            cut = InputCut.NONE;
            offer(all);
            return;
        }
        int whole = lineStart(all, all.length());
        if (all.length() - whole > LONGEST_LINE) {
            throw new BadInputException("a line is longer than the limit of " + LONGEST_LINE + " bytes");
        }
        String lines = all.substring(0, whole);
        String last = lines.substring(lineStart(lines, lines.stripTrailing().length()))
                .replaceAll("[\r\n]", "");
        cut = new InputCut(last.isBlank() ? cut.lastLine() : last, all.substring(whole), ended);
        offer(lines);
    }

    private void offer(String text) {
        ready = text.getBytes(ISO_8859_1);
        position = 0;
    }

    private static int lineStart(String text, int end) {
        int start = end;
        while (start > 0 && text.charAt(start - 1) != '\n' && text.charAt(start - 1) != '\r') {
            start--;
        }
        return start;
    }
}
