package io.regimevol.sampling;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;

/** How many quotes have each verdict. */
@SuppressWarnings("EnumOrdinal") // counting in an array allocates nothing
final class VerdictCounts {
    private final long[] counts = new long[QuoteVerdict.values().length];

    long of(QuoteVerdict verdict) {
        return counts[verdict.ordinal()];
    }

    void add(QuoteVerdict verdict) {
        counts[verdict.ordinal()]++;
    }

    void move(QuoteVerdict from, QuoteVerdict to, long quotes) {
        counts[from.ordinal()] -= quotes;
        counts[to.ordinal()] += quotes;
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(counts.length);
        for (long count : counts) {
            out.writeLong(count);
        }
    }

    void read(DataInputStream in) throws IOException {
        Arrays.fill(counts, 0);
        for (int i = 0, saved = Math.min(in.readInt(), counts.length); i < saved; i++) {
            counts[i] = in.readLong();
        }
    }
}
