package io.regimevol.read.internal.zstd;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/** Decodes a block's copies and carries them out (RFC 8878, 3.1.1.3.2 to 3.1.1.5). One serves a whole frame. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here wraps a whole array.
final class Sequences {
    /** The extra bits of the codes for lengths, from the first code that has any. */
    private static final int[] LITERAL_BITS =
            padded(16, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);

    private static final int[] MATCH_BITS =
            padded(32, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
    private static final int[] LITERAL_BASES = bases(0, LITERAL_BITS);
    private static final int[] MATCH_BASES = bases(3, MATCH_BITS);
    private static final int OFFSET_CODES = 31;

    private static final StateTable USUAL_LITERALS = new StateTable(
            6, 4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1, -1, -1,
            -1, -1);
    private static final StateTable USUAL_OFFSETS = new StateTable(
            5, 1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1);
    private static final StateTable USUAL_MATCHES = new StateTable(
            6, 1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
            1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1);

    private final int[] recentOffsets = {1, 4, 8};
    private StateTable literalCodes = USUAL_LITERALS;
    private StateTable offsetCodes = USUAL_OFFSETS;
    private StateTable matchCodes = USUAL_MATCHES;

    void run(ByteBuffer in, byte[] literals, ByteBuffer out) throws DataFormatException {
        int count = in.get() & 0xff;
        if (count >= 128) {
            count = count == 255 ? 0x7f00 + (int) Zstandard.take(in, 2) : ((count - 128) << 8) + (in.get() & 0xff);
        }
        int used = 0;
        if (count > 0) {
            int modes = in.get() & 0xff;
            literalCodes = table(in, modes >> 6, USUAL_LITERALS, literalCodes, 9, LITERAL_BITS.length);
            offsetCodes = table(in, (modes >> 4) & 3, USUAL_OFFSETS, offsetCodes, 8, OFFSET_CODES);
            matchCodes = table(in, (modes >> 2) & 3, USUAL_MATCHES, matchCodes, 9, MATCH_BITS.length);
            used = copy(Zstandard.backwards(in), count, literals, out);
        }
        out.put(literals, used, literals.length - used);
    }

    /** Returns the number of literals used. */
    private int copy(BackwardBits in, int count, byte[] literals, ByteBuffer out) throws DataFormatException {
        int literalState = in.read(literalCodes.accuracy);
        int offsetState = in.read(offsetCodes.accuracy);
        int matchState = in.read(matchCodes.accuracy);
        byte[] bytes = out.array();
        int used = 0;
        for (int i = 1; i <= count; i++) {
            int offsetCode = offsetCodes.symbol(offsetState);
            int matchCode = matchCodes.symbol(matchState);
            int literalCode = literalCodes.symbol(literalState);
            int offsetValue = (1 << offsetCode) + in.read(offsetCode);
            int matchLength = MATCH_BASES[matchCode] + in.read(MATCH_BITS[matchCode]);
            int literalLength = LITERAL_BASES[literalCode] + in.read(LITERAL_BITS[literalCode]);
            if (i < count) {
                literalState = literalCodes.next(literalState, in);
                matchState = matchCodes.next(matchState, in);
                offsetState = offsetCodes.next(offsetState, in);
            }
            out.put(literals, used, literalLength);
            used += literalLength;
            int offset = offset(offsetValue, literalLength);
            int at = out.position();
            Zstandard.require(offset > 0 && offset <= at);
            out.position(at + matchLength);
            // A match may overlap what it writes, so it goes byte by byte.
            for (; at < out.position(); at++) {
                bytes[at] = bytes[at - offset];
            }
        }
        Zstandard.require(in.left() == 0);
        return used;
    }

    /** The values 1 to 3 stand for recent offsets, and for the next older one where no literal comes first. */
    private int offset(int value, int literalLength) {
        int age = value > 3 ? 3 : value - (literalLength == 0 ? 0 : 1);
        int offset = value > 3 ? value - 3 : age == 3 ? recentOffsets[0] - 1 : recentOffsets[age];
        for (int i = Math.min(age, 2); i > 0; i--) {
            recentOffsets[i] = recentOffsets[i - 1];
        }
        recentOffsets[0] = offset;
        return offset;
    }

    private static StateTable table(
            ByteBuffer in, int mode, StateTable usual, StateTable previous, int mostAccuracy, int symbols)
            throws DataFormatException {
        return switch (mode) {
            case 0 -> usual;
            case 1 -> StateTable.of(in.get() & 0xff);
            case 2 -> StateTable.read(in, mostAccuracy, symbols);
            default -> previous;
        };
    }

    private static int[] padded(int zeros, int... rest) {
        int[] all = new int[zeros + rest.length];
        System.arraycopy(rest, 0, all, zeros, rest.length);
        return all;
    }

    /** Each code's range of lengths starts where the one before ends. */
    private static int[] bases(int first, int[] bits) {
        int[] bases = new int[bits.length];
        bases[0] = first;
        for (int code = 1; code < bits.length; code++) {
            bases[code] = bases[code - 1] + (1 << bits[code - 1]);
        }
        return bases;
    }
}
