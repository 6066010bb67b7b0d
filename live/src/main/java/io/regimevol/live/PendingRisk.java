package io.regimevol.live;

import io.regimevol.Forecast;
import io.regimevol.internal.model.LawForecast;
import io.regimevol.internal.model.Summarised;
import io.regimevol.internal.shock.NormalMixture;
import io.regimevol.kernel.math.MixtureTail;
import java.util.Arrays;

/**
 * The next return's law in a snapshot's words, where it is a small normal mixture. Finding its value at risk takes
 * longer than the rest of an interval, and one agent serves many instruments, so that is left to whoever asks first.
 */
final class PendingRisk {
    // The number of components, which is 0 once they are solved, the seasonal weight and the mean. The components'
    // means follow, then their deviations, then their weights.
    private static final int SIZE = 0;
    private static final int WEIGHT = 1;
    private static final int MEAN = 2;
    private static final int COMPONENTS = 3;

    private final int room;
    private final NormalMixture mixture;

    /** Makes room for so many components. */
    PendingRisk(int room) {
        this.room = room;
        mixture = new NormalMixture(room);
    }

    int words() {
        return COMPONENTS + 2 * room + Math.max(room, Summarised.WEIGHTS);
    }

    /** Leaves a forecast's law in the snapshot, and tells whether it could. */
    boolean leave(Snapshot into, int asset, Forecast forecast, double weight) {
        int at = into.pendingOf(asset);
        if (!(forecast instanceof LawForecast ours && ours.law() instanceof NormalMixture law)
                || law.components().size() > room) {
            into.set(at + SIZE, 0);
            return false;
        }
        MixtureTail components = law.components();
        into.set(at + SIZE, components.size());
        into.set(at + WEIGHT, weight);
        into.set(at + MEAN, weight == 1 ? 0 : forecast.mean());
        components.copyTo(into.words, at + COMPONENTS);
        // A summary clears the spare words too, so a snapshot does not depend on which of the two wrote it.
        Arrays.fill(into.words, at + COMPONENTS + 3 * components.size(), at + words(), 0);
        return true;
    }

    /** Lets a lone asset's law, which fills the room, wait again. Returns the word of its weights, for the caller to renew. */
    int reopen(Snapshot into, double weight) {
        int at = into.pendingOf(0);
        into.set(at + SIZE, room);
        into.set(at + WEIGHT, weight);
        return at + COMPONENTS + 2 * room;
    }

    /** Writes an asset's value at risk and shortfall, if its law is waiting for that. */
    void solve(Snapshot in, int asset) {
        int at = in.pendingOf(asset);
        int size = (int) in.get(at + SIZE);
        if (size == 0) {
            return;
        }
        mixture.clear();
        for (int word = at + COMPONENTS; word < at + COMPONENTS + size; word++) {
            mixture.add(in.get(word + 2 * size), in.get(word), in.get(word + size));
        }
        double tail = 1 - in.level();
        double quantile = mixture.quantile(Math.min(tail, Math.nextDown(1.0)));
        in.setRisk(asset, -quantile, -mixture.partialMean(quantile) / tail, in.get(at + MEAN), in.get(at + WEIGHT));
        in.set(at + SIZE, 0);
    }
}
