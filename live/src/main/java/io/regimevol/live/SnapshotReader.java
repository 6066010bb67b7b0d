package io.regimevol.live;

import io.regimevol.sampling.QuoteVerdict;

/** Reads one model's snapshots without locks or allocation. One thread at a time, so give each thread its own. */
public final class SnapshotReader {
    private final SnapshotSlot slot;
    private final Snapshot snapshot;
    private long version = -1;

    SnapshotReader(SnapshotSlot slot, Snapshot snapshot) {
        this.slot = slot;
        this.snapshot = snapshot;
    }

    /** Returns the latest snapshot, in the same object each time. It never waits for the engine. */
    public Snapshot read() {
        version = slot.read(snapshot, version);
        return snapshot;
    }

    /** Returns how many of the model's quotes have had a verdict by now. */
    public long count(QuoteVerdict verdict) {
        return slot.count(verdict);
    }
}
