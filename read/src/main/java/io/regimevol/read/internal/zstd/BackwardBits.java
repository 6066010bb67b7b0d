package io.regimevol.read.internal.zstd;

import java.util.zip.DataFormatException;

/** A stream of bits that is read from its last byte to its first, as Zstandard's entropy coders write them. */
final class BackwardBits {
    private final byte[] bytes;
    private final int start;
    private final int end;
    /** The bits not yet read; negative once zeros have been supplied in place of bits that are not there. */
    private int left;

    BackwardBits(byte[] bytes, int start, int end) throws DataFormatException {
        Zstandard.require(start < end && bytes[end - 1] != 0);
        this.bytes = bytes;
        this.start = start;
        this.end = end;
        // The highest set bit of the last byte marks the end of the padding.
        left = 8 * (end - start - 1) + Zstandard.highestBit(bytes[end - 1] & 0xff);
    }

    int left() {
        return left;
    }

    /** Takes up to 31 bits. */
    int read(int count) {
        int value = peek(count);
        left -= count;
        return value;
    }

    int peek(int count) {
        if (left <= 0) {
            return 0;
        }
        int low = Math.max(0, left - count);
        int first = start + (low >>> 3);
        long word = Zstandard.littleEndian(bytes, first, Math.min(5, end - first));
        int taken = left - low;
        return (int) (((word >>> (low & 7)) & ((1L << taken) - 1)) << (count - taken));
    }

    void skip(int count) {
        left -= count;
    }
}
