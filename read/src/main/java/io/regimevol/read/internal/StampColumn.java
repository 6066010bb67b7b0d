package io.regimevol.read.internal;

import static io.regimevol.read.internal.cell.StampCell.DAY;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.DateOrder;
import io.regimevol.read.internal.cell.DateOrderEvidence;
import io.regimevol.read.internal.cell.StampCell;
import io.regimevol.read.internal.table.StampFormat;
import io.regimevol.read.internal.text.Row;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects stamps under an order of day and month that fits so far, and rereads them if a later date rules it out. */
public final class StampColumn {
    private final StampFormat format;
    private final StampCell stamp = new StampCell();
    private final DateOrderEvidence evidence;
    private final LongColumn clock = new LongColumn();
    private final LongColumn offsets = new LongColumn();
    private final BitSet open = new BitSet();
    private DateOrder order;
    private boolean hasOffsets;
    private boolean daily = true;
    private boolean oneTimeOfDay = true;
    private long previous;
    private int earlier;
    private int later;

    StampColumn(StampFormat format, @Nullable DateOrder given) {
        this.format = format;
        evidence = new DateOrderEvidence(given);
        order = evidence.current();
    }

    /** Whether a row has a stamp, which {@link #add} then keeps. */
    boolean read(Row row) {
        return format.read(row, stamp);
    }

    void add(int index, Row row) {
        if (stamp.isOrderOpen()) {
            try {
                evidence.add(stamp, format.text(row));
            } catch (BadInputException e) {
                throw new BadInputException(format.column().place(row.line()) + ": " + e.getMessage(), e);
            }
            reread(evidence.current());
            open.set(index);
        }
        long day = stamp.epochDay(order);
        if (day == DateOrder.INVALID) {
            throw format.refusal(row, "is not a date");
        }
        if (index > 0 && hasOffsets != stamp.hasOffset()) {
            throw format.refusal(
                    row, (hasOffsets ? "has no" : "has an") + " offset from UTC, unlike the stamps above it");
        }
        hasOffsets = stamp.hasOffset();
        daily &= stamp.nanoOfDay() == 0;
        long nanos = day * DAY + stamp.nanoOfDay();
        if (index > 0) {
            oneTimeOfDay &= (nanos - previous) % DAY == 0;
            earlier += nanos < previous ? 1 : 0;
            later += nanos > previous ? 1 : 0;
        }
        previous = nanos;
        clock.set(index, nanos);
        offsets.set(index, stamp.offsetSeconds());
    }

    long bytes() {
        return clock.bytes() + offsets.bytes();
    }

    long clock(int index) {
        return clock.get(index);
    }

    /** Whether every stamp so far is at the same time of day. */
    boolean mayBeDaily() {
        return oneTimeOfDay;
    }

    Stamps finish(int size, List<String> warnings) {
        if (!open.isEmpty()) {
            reread(evidence.decide());
        }
        if ((!open.isEmpty() || (earlier > 0 && later > 0)) && HalfConvertedDates.repair(clock, size, open)) {
            warnings.add("day and month are swapped in the dates up to the 12th, as a spreadsheet of another country"
                    + " leaves them; they have been swapped back");
        }
        return new Stamps(clock, offsets, hasOffsets, daily);
    }

    private void reread(DateOrder better) {
        if (better != order) {
            for (int i = open.nextSetBit(0); i >= 0; i = open.nextSetBit(i + 1)) {
                long nanos = clock.get(i);
                clock.set(i, order.reread(Math.floorDiv(nanos, DAY), better) * DAY + Math.floorMod(nanos, DAY));
            }
            order = better;
        }
    }
}
