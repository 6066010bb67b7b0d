package io.regimevol.sampling;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** One instrument's standing quote, and the rules for replacing it. */
final class LastQuote {
    static final long NEVER = Long.MIN_VALUE;

    long time = NEVER;
    double bid = Double.NaN;
    double ask = Double.NaN;

    QuoteVerdict judge(long newTime, double newBid, double newAsk) {
        if (!(newBid > 0 && newBid <= newAsk && newAsk < Double.POSITIVE_INFINITY)) {
            return priceFault(newBid, newAsk);
        }
        if (!TradingCalendar.covers(newTime)) {
            return QuoteVerdict.BAD_TIME;
        }
        if (newTime < time) {
            return QuoteVerdict.LATE;
        }
        return newTime == time && newBid == bid && newAsk == ask ? QuoteVerdict.REPEATED : QuoteVerdict.ACCEPTED;
    }

    void set(long newTime, double newBid, double newAsk) {
        time = newTime;
        bid = newBid;
        ask = newAsk;
    }

    double logPrice() {
        return logPrice(bid, ask);
    }

    /** StrictMath, as an unchanged quote must give a return of exactly zero on any JVM and after a restart. */
    static double logPrice(double bid, double ask) {
        return bid == ask ? StrictMath.log(bid) : (StrictMath.log(bid) + StrictMath.log(ask)) / 2;
    }

    void write(DataOutputStream out) throws IOException {
        out.writeLong(time);
        out.writeDouble(bid);
        out.writeDouble(ask);
    }

    void read(DataInputStream in) throws IOException {
        set(in.readLong(), in.readDouble(), in.readDouble());
    }

    private static QuoteVerdict priceFault(double bid, double ask) {
        if (!Double.isFinite(bid) || !Double.isFinite(ask)) {
            return QuoteVerdict.NOT_FINITE;
        }
        return bid <= 0 || ask <= 0 ? QuoteVerdict.NOT_POSITIVE : QuoteVerdict.CROSSED;
    }
}
