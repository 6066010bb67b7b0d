package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;

/** Joins two ordered frames on the stamps that both have. */
public final class DateJoin {
    private DateJoin() {}

    /** Consumes both frames; the prefixes tell apart columns of the same name. */
    public static SeriesRows of(SeriesRows left, String leftPrefix, SeriesRows right, String rightPrefix) {
        Stamps leftStamps = left.stamps;
        Stamps rightStamps = right.stamps;
        if (leftStamps == null || rightStamps == null) {
            throw new BadInputException("files are joined on their dates, and "
                    + (leftStamps == null ? leftPrefix : rightPrefix) + " has none");
        }
        // Two markets' daily closes pair up by day, whatever their hour.
        boolean byDay = rises(leftStamps::day, left.size()) && rises(rightStamps::day, right.size());
        IntToLongFunction leftKey = byDay ? leftStamps::day : leftStamps::epochNanos;
        IntToLongFunction rightKey = byDay ? rightStamps::day : rightStamps::epochNanos;
        if (!rises(leftKey, left.size()) || !rises(rightKey, right.size())) {
            throw new BadInputException("repeated stamps cannot be joined; settle them with --repeated first or last");
        }
        if (!byDay && leftStamps.daily() != rightStamps.daily()) {
            throw new BadInputException("one file has dates and the other times of day, so they cannot be joined");
        }
        if (!byDay && leftStamps.hasOffsets() != rightStamps.hasOffsets()) {
            throw new BadInputException("only one file gives its offset from UTC, so their times cannot be matched");
        }
        BitSet inLeft = new BitSet();
        BitSet inRight = new BitSet();
        int l = 0;
        int r = 0;
        while (l < left.size() && r < right.size()) {
            int order = Long.compare(leftKey.applyAsLong(l), rightKey.applyAsLong(r));
            if (order == 0) {
                inLeft.set(l);
                inRight.set(r);
            }
            l += order <= 0 ? 1 : 0;
            r += order >= 0 ? 1 : 0;
        }
        if (inLeft.isEmpty()) {
            throw new BadInputException(
                    "the files have no date in common: " + range(left) + " against " + range(right));
        }
        left.retain(inLeft::get);
        right.retain(inRight::get);
        boolean clash = left.columns.stream()
                .anyMatch(a -> right.columns.stream().anyMatch(b -> a.name().equals(b.name())));
        List<SeriesRows.Values> columns = new ArrayList<>();
        left.columns.forEach(column -> columns.add(clash ? renamed(column, leftPrefix) : column));
        right.columns.forEach(column -> columns.add(clash ? renamed(column, rightPrefix) : column));
        List<SeriesRows.Values> regressors = new ArrayList<>(left.regressors);
        regressors.addAll(right.regressors);
        return new SeriesRows(columns, left.bar, regressors, leftStamps, left.size());
    }

    private static boolean rises(IntToLongFunction key, int size) {
        for (int row = 1; row < size; row++) {
            if (key.applyAsLong(row) <= key.applyAsLong(row - 1)) {
                return false;
            }
        }
        return true;
    }

    private static String range(SeriesRows frame) {
        return frame.label(0) + " to " + frame.label(frame.size() - 1);
    }

    private static SeriesRows.Values renamed(SeriesRows.Values column, String prefix) {
        return new SeriesRows.Values(prefix + ":" + column.name(), column.role(), column.percent(), column.numbers());
    }
}
