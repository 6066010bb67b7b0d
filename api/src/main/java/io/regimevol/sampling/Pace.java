package io.regimevol.sampling;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** How fast a feed's stamps have been advancing, and so which step forward is a leap that needs bearing out. */
final class Pace {
    private static final int SMOOTHING_SHIFT = 4;

    private final long interval;
    private final long thinLimit;
    private final long busyLimit;
    private long meanStep;
    private long lastStep;
    private long activeTime;

    Pace(long interval) {
        this.interval = interval;
        thinLimit = 3 * interval;
        busyLimit = Math.min(2 * interval, StampGate.PAUSE);
        reset();
    }

    void reset() {
        meanStep = interval;
        lastStep = 0;
        activeTime = 0;
    }

    /** Tells whether intervals have been bringing two quotes or fewer. */
    boolean isThin() {
        return 2 * meanStep >= interval;
    }

    /** The longest step that is taken on trust. */
    long limit() {
        return isThin() ? thinLimit : busyLimit;
    }

    /** A step that repeats the last is none, however long: bars may be further apart than the grid's times. */
    boolean isLeap(long from, long to) {
        return to - limit() > from && to - lastStep != from;
    }

    /** The time that the stamps have advanced by, pauses left out. */
    long activeTime() {
        return activeTime;
    }

    void advance(long step) {
        meanStep += (Math.min(step, interval) - meanStep) >> SMOOTHING_SHIFT;
        lastStep = step > 0 ? step : lastStep;
        activeTime += step <= thinLimit || step <= StampGate.PAUSE ? step : 0;
    }

    void write(DataOutputStream out) throws IOException {
        out.writeLong(meanStep);
        out.writeLong(lastStep);
        out.writeLong(activeTime);
    }

    void read(DataInputStream in) throws IOException {
        meanStep = in.readLong();
        lastStep = in.readLong();
        activeTime = in.readLong();
    }
}
