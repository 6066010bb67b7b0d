package io.regimevol.read.internal.zstd;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/** The decoding table of a finite-state entropy code (RFC 8878, 4.1). */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here wraps a whole array.
final class StateTable {
    final int accuracy;
    private final int[] symbols;
    private final int[] bits;
    private final int[] bases;

    /** From each symbol's share of the states, where -1 stands for "less than one". */
    StateTable(int accuracy, int... shares) {
        this.accuracy = accuracy;
        int size = 1 << accuracy;
        symbols = new int[size];
        bits = new int[size];
        bases = new int[size];
        int[] next = new int[shares.length];
        int common = size;
        for (int symbol = 0; symbol < shares.length; symbol++) {
            next[symbol] = Math.abs(shares[symbol]);
            if (shares[symbol] < 0) {
                symbols[--common] = symbol;
            }
        }
        int state = 0;
        for (int symbol = 0; symbol < shares.length; symbol++) {
            for (int i = 0; i < shares[symbol]; i++) {
                symbols[state] = symbol;
                do {
                    state = (state + (size >>> 1) + (size >>> 3) + 3) & (size - 1);
                } while (state >= common);
            }
        }
        for (state = 0; state < size; state++) {
            int rank = next[symbols[state]]++;
            bits[state] = accuracy - Zstandard.highestBit(rank);
            bases[state] = (rank << bits[state]) - size;
        }
    }

    /** The code of a single symbol, which takes no bits. */
    static StateTable of(int symbol) {
        int[] shares = new int[symbol + 1];
        shares[symbol] = 1;
        return new StateTable(0, shares);
    }

    /** Reads a table's description, and moves past it. */
    static StateTable read(ByteBuffer in, int mostAccuracy, int symbolCount) throws DataFormatException {
        int accuracy = 5 + bitsAt(in, 0, 4);
        Zstandard.require(accuracy <= mostAccuracy);
        int[] shares = new int[symbolCount];
        int at = 4;
        int symbol = 0;
        for (int left = 1 << accuracy; left > 0; symbol++) {
            Zstandard.require(symbol < symbolCount);
            // The values from 0 to left + 1 are possible, and the smallest of them are written with one bit fewer.
            int width = Zstandard.highestBit(left + 1) + 1;
            int shortValues = (1 << width) - 2 - left;
            int value = bitsAt(in, at, width - 1);
            if (value < shortValues) {
                at += width - 1;
            } else {
                value = bitsAt(in, at, width);
                value -= value >= 1 << (width - 1) ? shortValues : 0;
                at += width;
            }
            shares[symbol] = value - 1;
            left -= Math.abs(value - 1);
            for (int zeros = 3; value == 1 && zeros == 3; at += 2) {
                zeros = bitsAt(in, at, 2);
                symbol += zeros;
            }
        }
        in.position(in.position() + (at + 7) / 8);
        return new StateTable(accuracy, shares);
    }

    private static int bitsAt(ByteBuffer in, int at, int count) {
        int first = in.position() + at / 8;
        return (int) (Zstandard.littleEndian(in.array(), first, Math.min(3, in.limit() - first)) >>> (at % 8))
                & ((1 << count) - 1);
    }

    int symbol(int state) {
        return symbols[state];
    }

    int next(int state, BackwardBits in) {
        return bases[state] + in.read(bits[state]);
    }
}
