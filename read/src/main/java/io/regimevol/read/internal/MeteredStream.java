package io.regimevol.read.internal;

import io.regimevol.read.internal.text.ReadLimits;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;

/** Counts bytes, and refuses more than a limit or than the packed bytes behind them can honestly hold. */
final class MeteredStream extends InputStream {
    private final InputStream in;
    private final long limit;
    private final LongSupplier packed;
    private long count;

    MeteredStream(InputStream in, long limit, LongSupplier packed) {
        this.in = in;
        this.limit = limit;
        this.packed = packed;
    }

    long count() {
        return count;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = in.read(bytes, offset, length);
        count += Math.max(read, 0);
        check(count, limit, packed.getAsLong());
        return read;
    }

    static void check(long size, long limit, long packed) {
        if (size > ReadLimits.EXPANSION_GRACE_BYTES && size / ReadLimits.EXPANSION > packed) {
            throw ReadLimits.expandsTooFar();
        }
        if (size > limit) {
            throw ReadLimits.fileTooLarge();
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
