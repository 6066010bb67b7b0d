package io.regimevol.read.internal.zstd;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/** Decodes the bytes of a block that are not copies (RFC 8878, 3.1.1.3.1 and 4.2). It keeps its code for later blocks. */
final class Literals {
    private static final int LONGEST_CODE = 11;

    private int longest;
    /** By the next {@code longest} bits: the symbol, and the length of its code. */
    private byte[] symbols = new byte[0];

    private byte[] lengths = new byte[0];

    byte[] read(ByteBuffer in) throws DataFormatException {
        int type = in.get(in.position()) & 3;
        int format = (in.get(in.position()) >> 2) & 3;
        if (type < 2) {
            int size = (int)
                    (format % 2 == 0 ? Zstandard.take(in, 1) >>> 3 : Zstandard.take(in, format == 1 ? 2 : 3) >>> 4);
            byte[] literals = new byte[size];
            if (type == 0) {
                in.get(literals);
            } else {
                Arrays.fill(literals, in.get());
            }
            return literals;
        }
        int width = format < 2 ? 10 : 6 + 4 * format;
        long sizes = Zstandard.take(in, (4 + 2 * width) / 8) >>> 4;
        byte[] literals = new byte[(int) (sizes & ((1 << width) - 1))];
        ByteBuffer coded = Zstandard.section(in, (int) (sizes >>> width));
        if (type == 2) {
            readCode(coded);
        }
        int streams = format == 0 ? 1 : 4;
        int[] streamSizes = new int[streams];
        for (int i = 0; i < streams - 1; i++) {
            streamSizes[i] = (int) Zstandard.take(coded, 2);
        }
        int share = Math.ceilDiv(literals.length, streams);
        for (int i = 0; i < streams; i++) {
            ByteBuffer stream = Zstandard.section(coded, i < streams - 1 ? streamSizes[i] : coded.remaining());
            decode(Zstandard.backwards(stream), literals, i * share, Math.min(literals.length, (i + 1) * share));
        }
        return literals;
    }

    private void decode(BackwardBits in, byte[] literals, int from, int to) throws DataFormatException {
        for (int i = from; i < to; i++) {
            int code = in.peek(longest);
            literals[i] = symbols[code];
            in.skip(lengths[code]);
        }
        Zstandard.require(in.left() == 0);
    }

    /** A Huffman code is given by its symbols' weights. The last is left out, as the total is a power of two. */
    private void readCode(ByteBuffer in) throws DataFormatException {
        int[] weights = new int[256];
        int count = readWeights(in, weights);
        int total = 0;
        for (int weight : weights) {
            total += (1 << weight) >>> 1;
        }
        longest = Zstandard.highestBit(total) + 1;
        int rest = (1 << longest) - total;
        Zstandard.require(total > 0 && longest <= LONGEST_CODE && Integer.bitCount(rest) == 1);
        weights[count] = Zstandard.highestBit(rest) + 1;
        symbols = new byte[1 << longest];
        lengths = new byte[1 << longest];
        int at = 0;
        for (int weight = 1; weight <= longest; weight++) {
            for (int symbol = 0; symbol <= count; symbol++) {
                if (weights[symbol] == weight) {
                    int end = at + (1 << (weight - 1));
                    Arrays.fill(symbols, at, end, (byte) symbol);
                    Arrays.fill(lengths, at, end, (byte) (longest + 1 - weight));
                    at = end;
                }
            }
        }
    }

    private static int readWeights(ByteBuffer in, int[] weights) throws DataFormatException {
        int header = in.get() & 0xff;
        if (header >= 128) {
            int count = header - 127;
            for (int i = 0; i < count; i += 2) {
                int pair = in.get() & 0xff;
                weights[i] = pair >>> 4;
                weights[i + 1] = i + 1 < count ? pair & 15 : 0;
            }
            return count;
        }
        ByteBuffer coded = Zstandard.section(in, header);
        StateTable table = StateTable.read(coded, 6, LONGEST_CODE + 2);
        BackwardBits bits = Zstandard.backwards(coded);
        // Two states take turns, until one of them has asked for more bits than there are.
        int[] states = {bits.read(table.accuracy), bits.read(table.accuracy)};
        int count = 0;
        for (; bits.left() >= 0; count++) {
            weights[count] = table.symbol(states[count % 2]);
            states[count % 2] = table.next(states[count % 2], bits);
        }
        weights[count] = table.symbol(states[count % 2]);
        return count + 1;
    }
}
