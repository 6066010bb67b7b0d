package io.regimevol.read.internal.zstd;

import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;

/** Unpacks Zstandard frames whose size is known, as a Parquet page's is. It takes no dictionary and skips checksums. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here wraps a whole array.
public final class Zstandard {
    private static final int FRAME = 0xfd2fb528;
    private static final int SKIPPABLE_FRAME = 0x184d2a50;
    private static final int LARGEST_BLOCK = 1 << 17;

    private Zstandard() {}

    /** Returns exactly {@code size} bytes, or refuses the data as damaged. */
    public static byte[] unpack(byte[] packed, int size) throws DataFormatException {
        ByteBuffer in = ByteBuffer.wrap(packed);
        ByteBuffer out = ByteBuffer.allocate(size);
        try {
            while (in.hasRemaining()) {
                int magic = (int) take(in, 4);
                if ((magic & ~15) == SKIPPABLE_FRAME) {
                    section(in, (int) take(in, 4));
                } else {
                    require(magic == FRAME);
                    readFrame(in, out);
                }
            }
        } catch (IndexOutOfBoundsException
                | IllegalArgumentException
                | BufferUnderflowException
                | BufferOverflowException e) {
            // Every length in the data is used through a bounds check, so this is where a false one ends up.
            throw (DataFormatException) damaged().initCause(e);
        }
        require(!out.hasRemaining());
        return out.array();
    }

    private static void readFrame(ByteBuffer in, ByteBuffer out) throws DataFormatException {
        int descriptor = in.get() & 0xff;
        boolean singleSegment = (descriptor & 0x20) != 0;
        take(in, singleSegment ? 0 : 1); // The window's size does not matter, as all of the output is kept.
        require(take(in, (1 << (descriptor & 3)) / 2) == 0);
        take(in, descriptor >> 6 == 0 ? (singleSegment ? 1 : 0) : 1 << (descriptor >> 6));
        Literals literals = new Literals();
        Sequences sequences = new Sequences();
        boolean last = false;
        while (!last) {
            int header = (int) take(in, 3);
            int size = header >> 3;
            last = (header & 1) == 1;
            require(size <= LARGEST_BLOCK);
            switch ((header >> 1) & 3) {
                case 0 -> out.put(section(in, size));
                case 1 -> {
                    Arrays.fill(out.array(), out.position(), out.position() + size, in.get());
                    out.position(out.position() + size);
                }
                case 2 -> {
                    ByteBuffer block = section(in, size);
                    sequences.run(block, literals.read(block), out);
                }
                default -> throw damaged();
            }
        }
        take(in, (descriptor & 4) == 0 ? 0 : 4);
    }

    /** The next bytes as a buffer over the same array and with the same positions; {@code in} moves past them. */
    static ByteBuffer section(ByteBuffer in, int size) throws DataFormatException {
        require(size >= 0 && size <= in.remaining());
        ByteBuffer section = in.duplicate().limit(in.position() + size);
        in.position(section.limit());
        return section;
    }

    static BackwardBits backwards(ByteBuffer in) throws DataFormatException {
        return new BackwardBits(in.array(), in.position(), in.limit());
    }

    /** Reads a little-endian number of so many bytes. */
    static long take(ByteBuffer in, int count) {
        in.position(in.position() + count);
        return littleEndian(in.array(), in.position() - count, count);
    }

    static long littleEndian(byte[] bytes, int start, int count) {
        long value = 0;
        for (int i = 0; i < count; i++) {
            value |= (bytes[start + i] & 0xffL) << (8 * i);
        }
        return value;
    }

    static int highestBit(int value) {
        return 31 - Integer.numberOfLeadingZeros(value);
    }

    static void require(boolean sound) throws DataFormatException {
        if (!sound) {
            throw damaged();
        }
    }

    private static DataFormatException damaged() {
        return new DataFormatException("damaged Zstandard data");
    }
}
