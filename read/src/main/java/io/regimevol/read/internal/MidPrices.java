package io.regimevol.read.internal;

import org.jspecify.annotations.Nullable;

/** Turns a column of bids and one of asks into their mid prices. */
final class MidPrices {
    private MidPrices() {}

    /** Where a tick gives one side only, the other stands from earlier in the day. */
    static void replaceBids(LongColumn bids, LongColumn asks, @Nullable Stamps stamps, int size, boolean anySign) {
        Stamps ticks = stamps == null || stamps.daily() ? null : stamps;
        boolean backwards = ticks != null && ticks.key(size - 1) < ticks.key(0);
        double bid = Double.NaN;
        double ask = Double.NaN;
        long day = Long.MIN_VALUE;
        for (int i = 0; i < size; i++) {
            int row = backwards ? size - 1 - i : i;
            double newBid = bids.getDouble(row);
            double newAsk = asks.getDouble(row);
            if (Double.isNaN(newBid) && Double.isNaN(newAsk)) {
                continue;
            }
            boolean stands = ticks != null && ticks.day(row) == day;
            bid = stands && Double.isNaN(newBid) ? bid : newBid;
            ask = stands && Double.isNaN(newAsk) ? ask : newAsk;
            day = ticks == null ? day : ticks.day(row);
            // A side that is not positive must be refused, not averaged away, unless differences are wanted.
            boolean sound = (bid > 0 && ask > 0) || anySign;
            bids.setDouble(row, sound ? bid / 2 + ask / 2 : Math.min(bid, ask));
        }
    }
}
