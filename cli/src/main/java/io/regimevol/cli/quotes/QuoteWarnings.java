package io.regimevol.cli.quotes;

import io.regimevol.cli.output.Streams;
import io.regimevol.sampling.BadTicks;
import io.regimevol.sampling.QuoteAlerts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;

/** Names bad ticks and wrong stamps on standard error, as soon as each is known. */
public final class QuoteWarnings implements QuoteAlerts {
    /** The first warnings of each kind are all printed. After that, one in a thousand is, however long the stream. */
    private static final int NAMED = 10;

    private static final int THEN_EVERY = 1000;
    /** More quotes than a sampler ever holds back. */
    private static final int REMEMBERED = 2048;

    private static final MathContext PRICE_DIGITS = new MathContext(10);

    private final Streams streams;
    private final ZoneId zone;
    private final BadTicks policy;
    private final int[] instruments = new int[REMEMBERED];
    private final long[] times = new long[REMEMBERED];
    private final double[] prices = new double[REMEMBERED];
    private final long[] lines = new long[REMEMBERED];
    private long quotes;
    private long badTicks;
    private long wrongStamps;
    private long rewinds;
    private Runnable beforeRewind = () -> {};

    /** Times are shown in the zone of the input's stamps, so that they can be found there. */
    public QuoteWarnings(Streams streams, ZoneId zone, BadTicks policy) {
        this.streams = streams;
        this.zone = zone;
        this.policy = policy;
    }

    @Override
    public void onBadTick(int instrument, long time, double price, double usualPrice) {
        if (isNamed(++badTicks)) {
            streams.note("warning: bad tick at " + place(instrument, time, price) + ": the price " + price(price)
                    + " among quotes near " + price(usualPrice)
                    + (policy == BadTicks.DROP
                            ? "; it is left out"
                            : "; it is kept, and " + BadTickFlag.NAME + " leaves such quotes out"));
        }
    }

    @Override
    public void onWrongStamp(int instrument, long time) {
        if (isNamed(++wrongStamps)) {
            streams.note("warning: the quote stamped " + place(instrument, time, Double.NaN)
                    + " leaps ahead of those around it; it is left out");
        }
    }

    @Override
    public void onRewind(long from, long to) {
        beforeRewind.run();
        if (isNamed(++rewinds)) {
            streams.note("warning: the stamps that led to " + stamp(from) + " proved wrong, and sampling resumes at "
                    + stamp(to) + "; the results around both times are not to be trusted");
        }
    }

    /** Returns what is left to say at the end. */
    public List<String> summary() {
        List<String> notes = new ArrayList<>();
        if (badTicks > 1) {
            notes.add("warning: " + badTicks + " bad ticks in all were "
                    + (policy == BadTicks.DROP ? "left out" : "kept; see " + BadTickFlag.NAME));
        }
        if (rewinds > NAMED) {
            notes.add("warning: sampling went back in time " + rewinds + " times in all");
        }
        return notes;
    }

    /** Notes a quote's line, as it may be some quotes later that it proves bad. */
    void remember(int instrument, long time, double bid, double ask, long line) {
        int at = (int) (quotes++ % REMEMBERED);
        instruments[at] = instrument;
        times[at] = time;
        prices[at] = bid + (ask - bid) / 2;
        lines[at] = line;
    }

    void beforeRewind(Runnable action) {
        beforeRewind = action;
    }

    private String stamp(long time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.EPOCH.plusNanos(time).atZone(zone));
    }

    /** A price of NaN matches any quote with the stamp. */
    private String place(int instrument, long time, double price) {
        for (long back = 1; back <= Math.min(quotes, REMEMBERED); back++) {
            int at = (int) ((quotes - back) % REMEMBERED);
            if (times[at] == time && instruments[at] == instrument && (Double.isNaN(price) || prices[at] == price)) {
                return stamp(time) + " (line " + lines[at] + ")";
            }
        }
        return stamp(time);
    }

    private static boolean isNamed(long count) {
        return count <= NAMED || count % THEN_EVERY == 0;
    }

    private static String price(double value) {
        BigDecimal digits = new BigDecimal(value, PRICE_DIGITS).stripTrailingZeros();
        return value > 1e-12 && value < 1e15 ? digits.toPlainString() : digits.toString();
    }
}
