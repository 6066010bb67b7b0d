package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.internal.Checks;
import io.regimevol.internal.SeasonalLoss;
import io.regimevol.pricing.PriceLaw;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/**
 * A model's estimates as of its latest complete interval, all from the same moment. Assets count from 0, and values are
 * in the units of the model's returns.
 *
 * <p>The object is reused: it holds still until its {@link SnapshotReader} reads again, or its {@link QuoteFilter}
 * takes another quote. One thread at a time. Queries allocate nothing.
 */
public final class Snapshot {
    // The words' order is that of the snapshot file. Each asset's block follows, and then the state, which ends
    // format 1. Format 2 adds the clock, a block about each asset's feed, and last each asset's outlook.
    // Each asset's pending risk comes after that, and stays out of the file.
    static final int TIME = 0;
    static final int SEQUENCE = 1;
    static final int SWAPS = 2;
    static final int FAILED = 3;
    static final int PERIODS = 4;
    static final int LOG_LIKELIHOOD = 5;
    static final int CORRELATION = 6;
    private static final int FIRST_ASSET = 7;
    static final int RETURN = 0;
    static final int VALUE_AT_RISK = 1;
    static final int VARIANCES = 2;
    static final int REFUSED = 0;
    static final int BAD_TICKS = 1;
    static final int OVERNIGHT = 2;
    private static final int FEED_WORDS = 3;

    /** Times and counts are kept as their bits. */
    final double[] words;

    final int[] horizons;
    final Outlook outlook;
    final int clockWord;
    final PendingRisk pending;
    private final int assets;
    private final int firstPending;
    private final double level;
    private final List<String> stateNames;
    private final PriceLaw[] laws;
    private final double[] lawValues;

    Snapshot(int assets, int[] horizons, double level, List<String> stateNames, Outlook outlook) {
        this.assets = assets;
        this.outlook = outlook;
        laws = new PriceLaw[assets * outlook.expiries().size()];
        Arrays.setAll(laws, _ -> PriceLaw.blank());
        lawValues = new double[laws.length == 0 ? 0 : PriceLaw.VALUES];
        this.horizons = horizons;
        this.level = level;
        this.stateNames = List.copyOf(stateNames);
        clockWord = blockOf(assets) + stateNames.size();
        pending = new PendingRisk(stateNames.size() / assets + 1);
        firstPending = outlookOf(assets);
        words = new double[pendingOf(assets)];
        Arrays.fill(words, outlookOf(0), words.length, Double.NaN);
        Arrays.fill(words, PERIODS, clockWord, Double.NaN);
        setLong(TIME, Long.MIN_VALUE);
        setLong(clockWord, Long.MIN_VALUE);
        for (int asset = 0; asset < assets; asset++) {
            set(feedOf(asset) + OVERNIGHT, Double.NaN);
        }
    }

    /** Returns the end of the latest interval in nanoseconds since 1970; {@link Long#MIN_VALUE} before the first. */
    public long time() {
        return getLong(TIME);
    }

    /**
     * Returns the time last given to {@link LiveEngine#offerClock}, or {@link Long#MIN_VALUE}. It goes on through a
     * closure, in which {@link #time()} stands still.
     */
    public long clock() {
        return getLong(clockWord);
    }

    /**
     * Returns how many of an asset's quotes were refused since its last accepted one; exact repeats do not count. While
     * it grows, the estimates are not following the feed, and {@link SnapshotReader#count} tells why.
     */
    public long refusedQuotes(int asset) {
        return getLong(feedOf(checked(asset)) + REFUSED);
    }

    /** Returns how many of an asset's quotes have proved to be {@linkplain LiveSettings#withBadTicks bad ticks}. */
    public long badTicks(int asset) {
        return getLong(feedOf(checked(asset)) + BAD_TICKS);
    }

    /**
     * Returns an asset's return from the previous close to the opening of the latest interval's session, which the model
     * has not seen. It is NaN in the first session, and on a calendar without trading hours.
     */
    public double overnightReturn(int asset) {
        return get(feedOf(checked(asset)) + OVERNIGHT);
    }

    /** Returns the number of intervals so far. At 0 the forecasts are the model's unconditional ones. */
    public long sequence() {
        return getLong(SEQUENCE);
    }

    /** Returns how often a new model has been swapped in since the engine started. */
    public long swaps() {
        return getLong(SWAPS);
    }

    /** Tells whether the model has failed, or its engine has died. The estimates are then NaN until a swap. */
    public boolean hasFailed() {
        return getLong(FAILED) != 0;
    }

    /** Returns the latest interval's length in the model's periods, after any closure and seasonal weight. */
    public double periods() {
        return get(PERIODS);
    }

    /** Returns an asset's return in the latest interval. */
    public double lastReturn(int asset) {
        return get(checkedBlockOf(asset) + RETURN);
    }

    /** Returns the log-likelihood of all the returns that the present model has seen. */
    public double logLikelihood() {
        return get(LOG_LIKELIHOOD);
    }

    /**
     * Returns the variance of an asset's summed return over the next {@code horizon} periods.
     *
     * @throws BadInputException unless the horizon is one of {@link #horizons()}
     */
    public double cumulativeVariance(int asset, int horizon) {
        for (int i = 0; i < horizons.length; i++) {
            if (horizons[i] == horizon) {
                return get(checkedBlockOf(asset) + VARIANCES + i);
            }
        }
        throw new BadInputException(
                "the snapshot holds the horizons " + Arrays.toString(horizons) + ", not " + horizon);
    }

    /**
     * Returns the next period's value at risk of a long position in an asset; NaN for a model with no density. The first
     * call after a read may have to search for it, which takes a fraction of a microsecond.
     */
    public double valueAtRisk(int asset) {
        pending.solve(this, checked(asset));
        return get(blockOf(asset) + VALUE_AT_RISK);
    }

    /** Returns the mean loss beyond {@link #valueAtRisk(int)}; NaN where that is, and in a file of format 1. */
    public double expectedShortfall(int asset) {
        pending.solve(this, checked(asset));
        return get(outlookOf(asset) + Outlook.SHORTFALL);
    }

    /**
     * Returns the value at risk of an asset's summed return over the next {@code horizon} periods.
     *
     * @throws BadInputException unless the horizon is one of {@link #riskHorizons()}
     */
    public double valueAtRisk(int asset, int horizon) {
        return get(outlookOf(checked(asset)) + outlook.riskOf(horizon));
    }

    /** Returns the mean loss beyond {@link #valueAtRisk(int, int)}. */
    public double expectedShortfall(int asset, int horizon) {
        return get(outlookOf(checked(asset)) + outlook.riskOf(horizon) + 1);
    }

    /**
     * Returns the law of an asset's price at an index of {@link #expiries()}, as of {@link #time()}, which prices any
     * strike at any spot and rates. Each call refills the same object for that asset and expiry. Its answers are NaN before
     * the first interval, before the time from which it was asked for, and once no trading is left before the expiry.
     */
    public PriceLaw priceLaw(int asset, int expiry) {
        int expiries = outlook.expiries().size();
        Checks.range("the index of an expiry", expiry, 0, expiries - 1L);
        int start = outlookOf(checked(asset)) + outlook.lawAt(expiry);
        System.arraycopy(words, start, lawValues, 0, lawValues.length);
        return laws[asset * expiries + expiry].copyFrom(lawValues);
    }

    /** Returns the horizons of {@link LiveSettings#withRiskHorizons}. */
    public List<Integer> riskHorizons() {
        return outlook.riskHorizons();
    }

    /** Returns the expiries of {@link LiveSettings#withExpiries}. */
    public List<Instant> expiries() {
        return outlook.expiries();
    }

    /** Returns the correlation of a pair's returns in the next period; NaN for a single asset. */
    public double correlation() {
        return get(CORRELATION);
    }

    /** Returns the filtered regime probability, or volatility component, at an index of {@link #stateNames()}. */
    public double state(int index) {
        Checks.range("the index of a state", index, 0, stateNames.size() - 1L);
        return get(blockOf(assets) + index);
    }

    /** Returns the model's {@link io.regimevol.Model#stateNames()}. */
    public List<String> stateNames() {
        return stateNames;
    }

    /** Returns the number of assets: 1, or 2 for a pair. */
    public int assets() {
        return assets;
    }

    /** Returns a copy of the horizons, in the model's periods. Allocates. */
    public int[] horizons() {
        return horizons.clone();
    }

    /** Returns the level of the value at risk. */
    public double level() {
        return level;
    }

    Snapshot blankCopy() {
        return new Snapshot(assets, horizons, level, stateNames, outlook);
    }

    /** The index of an asset's first word; one past the last asset, that of the state. */
    int blockOf(int asset) {
        return FIRST_ASSET + asset * (VARIANCES + horizons.length);
    }

    int feedOf(int asset) {
        return clockWord + 1 + asset * FEED_WORDS;
    }

    int outlookOf(int asset) {
        return feedOf(assets) + asset * outlook.words();
    }

    int pendingOf(int asset) {
        return firstPending + asset * pending.words();
    }

    /** Takes the next period's risk at a seasonal weight of 1, the mean of its return, and its true weight. */
    void setRisk(int asset, double valueAtRisk, double shortfall, double mean, double weight) {
        set(blockOf(asset) + VALUE_AT_RISK, SeasonalLoss.of(valueAtRisk, mean, weight));
        set(outlookOf(asset) + Outlook.SHORTFALL, SeasonalLoss.of(shortfall, mean, weight));
    }

    void set(int word, double value) {
        words[word] = value;
    }

    double get(int word) {
        return words[word];
    }

    void setLong(int word, long value) {
        words[word] = Double.longBitsToDouble(value);
    }

    long getLong(int word) {
        return Double.doubleToRawLongBits(words[word]);
    }

    private int checkedBlockOf(int asset) {
        return blockOf(checked(asset));
    }

    private int checked(int asset) {
        Checks.range("an asset", asset, 0, assets - 1L);
        return asset;
    }
}
