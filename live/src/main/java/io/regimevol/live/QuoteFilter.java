package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.FilterState;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Envelope;
import io.regimevol.sampling.GridSampler;
import io.regimevol.sampling.QuoteAlerts;
import io.regimevol.sampling.QuoteVerdict;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows one instrument, or one pair, on the caller's thread: a {@link GridSampler} feeds a model's filter, and each
 * complete interval gives a {@link Snapshot}. A {@link LiveEngine} runs one of these per model.
 *
 * <p>One thread at a time. Taking a quote allocates nothing. It needs no JVM flag.
 */
public final class QuoteFilter implements AutoCloseable {
    private static final Envelope STATE = new Envelope("RVOLQUOT", 2, "quote filter state");

    private final LiveSettings settings;
    private final Consumer<Snapshot> listener;
    private final GridSampler sampler;
    private final Snapshot snapshot;
    private final List<Spec.Observed> observes;
    private final int firstReturn;
    private final double returnScale;
    private final boolean hasHours;
    private Forecaster forecaster;
    private RecentObservations history;
    private @Nullable RuntimeException failure;
    private boolean news;
    private boolean closed;

    /**
     * Creates a filter that has seen nothing.
     *
     * @param model a model of one or two assets; any range or realized variance is made from the quotes
     * @param listener takes the snapshot after each interval; it must not offer quotes to this filter
     */
    public QuoteFilter(Model model, LiveSettings settings, Consumer<Snapshot> listener) {
        this(model, settings, QuoteAlerts.NONE, listener);
    }

    /** Creates a filter that also reports bad ticks and wrong stamps to {@code alerts}. */
    public QuoteFilter(Model model, LiveSettings settings, QuoteAlerts alerts, Consumer<Snapshot> listener) {
        LiveSettings.Values values = settings.values;
        int assets = model.spec().assets();
        this.settings = settings;
        this.listener = listener;
        sampler = new GridSampler(settings.plan, model.spec().observes(), alerts, this::observe);
        observes = model.spec().observes();
        firstReturn = model.spec().returnColumn(0);
        returnScale = settings.plan.returnScale();
        hasHours = settings.plan.grid().calendar().hasHours();
        forecaster = new Forecaster(model, settings);
        history = new RecentObservations(values.history, observes.size());
        snapshot = new Snapshot(assets, values.horizons, values.level, model.stateNames(), values.outlook);
        describe();
    }

    /** Takes a quote of an asset, counted from 0, stamped in nanoseconds since 1970. */
    public QuoteVerdict accept(int asset, long time, double bid, double ask) {
        requireOpen();
        QuoteVerdict verdict = sampler.accept(asset, time, bid, ask);
        describeFeeds();
        return verdict;
    }

    /** Takes a bar in place of a quote; see {@link GridSampler#acceptBar}. */
    public QuoteVerdict acceptBar(int asset, long time, double high, double low, double close) {
        requireOpen();
        QuoteVerdict verdict = sampler.acceptBar(asset, time, high, low, close);
        describeFeeds();
        return verdict;
    }

    /** See {@link GridSampler#setRegressor}. The model sees no interval until each of its regressors has a value. */
    public void setRegressor(int regressor, long time, double value) {
        requireOpen();
        sampler.setRegressor(regressor, time, value);
    }

    /** See {@link GridSampler#completeThrough}. */
    public void completeThrough(long time) {
        requireOpen();
        snapshot.setLong(snapshot.clockWord, time);
        news = true;
        sampler.completeThrough(time);
        describeFeeds();
    }

    /** See {@link GridSampler#finish}. */
    public void finish() {
        requireOpen();
        sampler.finish();
        describeFeeds();
    }

    /** See {@link GridSampler#noteSilence}. */
    public void noteSilence(long from, long to) {
        requireOpen();
        sampler.noteSilence(from, to);
    }

    /** Returns the latest estimates. The object is the one that the listener gets. */
    public Snapshot snapshot() {
        return snapshot;
    }

    /** Returns how many quotes have had a verdict. */
    public long count(QuoteVerdict verdict) {
        return sampler.count(verdict);
    }

    /** See {@link GridSampler#outsideHours}. */
    public long outsideHours() {
        return sampler.outsideHours();
    }

    /** Returns what the model threw, if it has failed. Sampling goes on all the same. */
    public Optional<RuntimeException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Returns all that was seen, the open interval included, as versioned and checksummed bytes. Allocates. */
    public byte[] state() {
        requireOpen();
        return STATE.seal(out -> {
            out.writeUTF(settings.identity());
            Envelope.writeBlock(out, failure == null ? forecaster.filter.state().toBytes() : new byte[0]);
            Envelope.writeBlock(out, sampler.state());
            out.writeInt(snapshot.assets());
            out.writeLong(snapshot.time());
            out.writeLong(snapshot.sequence());
            out.writeDouble(snapshot.periods());
            for (int asset = 0; asset < snapshot.assets(); asset++) {
                out.writeDouble(snapshot.lastReturn(asset));
            }
            history.write(out);
        });
    }

    /**
     * Continues from {@link #state()}, exactly as the filter that saved it would. The horizons, the level and the length
     * of the history may differ. If that filter had failed, this one is warmed on its history instead. Allocates.
     *
     * @throws BadInputException if the bytes are damaged, or from another model or other settings; nothing changes
     */
    public void restore(byte[] state) {
        requireOpen();
        Forecaster restored = new Forecaster(forecaster.filter.model(), settings);
        Forecaster unused = restored;
        try {
            history = STATE.orEarlier(state).open(state, in -> read(in, restored));
            if (Envelope.formatOf(state) == 1) {
                FormatOneSilences.note(sampler, snapshot, history, settings);
            }
            describeFeeds();
            describeOvernight();
            unused = install(restored);
        } finally {
            unused.close();
        }
    }

    /** Frees the filter's native memory. */
    @Override
    public void close() {
        closed = true;
        forecaster.close();
    }

    /** Tells whether what the snapshot says of the feeds or the clock has changed since {@link #clearNews()}. */
    boolean hasNews() {
        return news;
    }

    void clearNews() {
        news = false;
    }

    List<Spec.Observed> observes() {
        return observes;
    }

    RecentObservations history() {
        return history;
    }

    /** Takes over a filter that has seen the history's first {@code seen} observations, and returns the old one. */
    Forecaster swap(Forecaster next, long seen) {
        history.replay(next.filter, seen);
        snapshot.setLong(Snapshot.SWAPS, snapshot.getLong(Snapshot.SWAPS) + 1);
        return install(next);
    }

    private Forecaster install(Forecaster next) {
        Forecaster old = forecaster;
        forecaster = next;
        failure = null;
        describe();
        return old;
    }

    private RecentObservations read(DataInputStream in, Forecaster restored) throws IOException {
        String identity = in.readUTF();
        byte[] filterState = Envelope.readBlock(in);
        if (filterState.length > 0) {
            restored.filter.restore(FilterState.fromBytes(filterState));
        }
        byte[] samplerState = Envelope.readBlock(in);
        if (in.readInt() != snapshot.assets()) {
            throw new BadInputException("the state is from a model of another number of assets");
        }
        Snapshot latest = snapshot.blankCopy();
        latest.setLong(Snapshot.TIME, in.readLong());
        latest.setLong(Snapshot.SEQUENCE, in.readLong());
        latest.set(Snapshot.PERIODS, in.readDouble());
        for (int asset = 0; asset < latest.assets(); asset++) {
            latest.set(latest.blockOf(asset) + Snapshot.RETURN, in.readDouble());
        }
        RecentObservations saved = history.read(in);
        if (filterState.length == 0) {
            saved.replay(restored.filter, 0);
        }
        byte[] before = sampler.state();
        sampler.restore(samplerState);
        try {
            Envelope.requireSame(identity, settings.identity());
        } catch (BadInputException e) {
            sampler.restore(before);
            throw e;
        }
        System.arraycopy(latest.words, 0, snapshot.words, 0, latest.words.length);
        return saved;
    }

    private void observe(long from, long to, double intervals, double[] row) {
        double periods = settings.periods(from, to, intervals);
        int last = snapshot.assets() - 1;
        snapshot.set(snapshot.blockOf(0) + Snapshot.RETURN, row[firstReturn]);
        snapshot.set(snapshot.blockOf(last) + Snapshot.RETURN, row[firstReturn + last]);
        snapshot.set(Snapshot.PERIODS, periods);
        snapshot.setLong(Snapshot.TIME, to);
        snapshot.setLong(Snapshot.SEQUENCE, snapshot.getLong(Snapshot.SEQUENCE) + 1);
        if (hasHours) {
            describeOvernight();
        }
        history.add(periods, row);
        if (failure == null) {
            try {
                forecaster.observe(periods, row, snapshot);
            } catch (RuntimeException e) {
                fail(e);
            }
        }
        listener.accept(snapshot);
    }

    private void describeFeeds() {
        describeFeed(0);
        if (snapshot.assets() == 2) {
            describeFeed(1);
        }
    }

    private void describeFeed(int asset) {
        int feed = snapshot.feedOf(asset);
        long refused = sampler.refusedInARow(asset);
        long badTicks = sampler.badTicks(asset);
        if (snapshot.getLong(feed + Snapshot.REFUSED) != refused
                || snapshot.getLong(feed + Snapshot.BAD_TICKS) != badTicks) {
            snapshot.setLong(feed + Snapshot.REFUSED, refused);
            snapshot.setLong(feed + Snapshot.BAD_TICKS, badTicks);
            news = true;
        }
    }

    private void describeOvernight() {
        for (int asset = 0; asset < snapshot.assets(); asset++) {
            snapshot.set(snapshot.feedOf(asset) + Snapshot.OVERNIGHT, returnScale * sampler.overnightReturn(asset));
        }
    }

    private void describe() {
        try {
            forecaster.describe(snapshot);
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    private void fail(RuntimeException cause) {
        failure = cause;
        Forecaster.describeFailure(snapshot);
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the filter is closed");
        }
    }
}
