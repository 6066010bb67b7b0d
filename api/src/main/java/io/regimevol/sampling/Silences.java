package io.regimevol.sampling;

import static io.regimevol.sampling.LastQuote.NEVER;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The recent stretches of time that the stamps leapt over. They tell a wrong leap from a replay: both bring a run of
 * late quotes, but a replay has none where there were none before.
 */
final class Silences {
    private static final int REMEMBERED = 32;

    /** A stretch with no quotes, both ends excluded, and how far the feed had got when it ended. */
    static final class Silence {
        long from = NEVER;
        long to = NEVER;
        long activeTime;
        long quotes;
    }

    private final Silence[] all = new Silence[REMEMBERED];

    Silences() {
        Arrays.setAll(all, _ -> new Silence());
    }

    /** Replaces the silence that the feed has outlasted most, as a wrong clock is least likely to come back into it. */
    void add(long from, long to, long activeTime, long quotes) {
        Silence least = all[0];
        for (Silence silence : all) {
            least = relevance(silence) < relevance(least) ? silence : least;
        }
        least.from = from;
        least.to = to;
        least.activeTime = activeTime;
        least.quotes = quotes;
    }

    @Nullable
    Silence around(long time) {
        for (Silence silence : all) {
            if (silence.from < time && time < silence.to) {
                return silence;
            }
        }
        return null;
    }

    void forgetAfter(long time) {
        for (Silence silence : all) {
            silence.to = silence.from < time ? Math.min(silence.to, time) : NEVER;
        }
    }

    void write(DataOutputStream out) throws IOException {
        for (Silence silence : all) {
            out.writeLong(silence.from);
            out.writeLong(silence.to);
            out.writeLong(silence.activeTime);
            out.writeLong(silence.quotes);
        }
    }

    void read(DataInputStream in) throws IOException {
        for (Silence silence : all) {
            silence.from = in.readLong();
            silence.to = in.readLong();
            silence.activeTime = in.readLong();
            silence.quotes = in.readLong();
        }
    }

    private static double relevance(Silence silence) {
        return silence.to == NEVER ? -1 : (double) silence.to - (double) silence.from + (double) silence.activeTime;
    }
}
