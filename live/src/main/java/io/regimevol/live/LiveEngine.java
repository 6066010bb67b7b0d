package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Spelling;
import io.regimevol.internal.TimeSpans;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.store.SavedModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Takes quotes from any number of feed threads, runs a {@link QuoteFilter} per model on one or more threads of its own,
 * and posts the snapshots on a {@link SnapshotBoard}.
 *
 * <p>Thread-safe. Offering a quote, filtering it and reading a snapshot take no lock and allocate nothing; the other
 * methods wait for the engine's threads, and allocate. They work on an interrupted thread, which gives up its wait only
 * if the engine has stalled for a second. An {@link Error} on the tick path ends the engine, and they then throw
 * {@link IllegalStateException} with that cause.
 *
 * <p>The JVM needs {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED} for Agrona.
 */
public final class LiveEngine implements AutoCloseable {
    private final Map<String, ModelChannel> channels;
    private final WarmUps warmUps;
    private final SnapshotBoard board;
    private final Agents agents;
    private final Map<String, Integer> instruments = new LinkedHashMap<>();
    // By an instrument's number: its agent, and its number in that agent's ring.
    private final EngineAgent[] agentOfInstrument;
    private final int[] numberInRing;
    private final int[] regressorsOfInstrument;
    private final ReentrantLock saving = new ReentrantLock();

    private LiveEngine(Builder builder, Map<String, ModelChannel> channels, WarmUps warmUps, @Nullable BoardFile file) {
        this.channels = channels;
        this.warmUps = warmUps;
        Map<String, Snapshot> snapshots = new LinkedHashMap<>();
        for (ModelChannel channel : channels.values()) {
            snapshots.put(channel.name, channel.filter.snapshot());
            channel.instruments.forEach(name -> instruments.putIfAbsent(name, instruments.size()));
        }
        List<List<ModelChannel>> shares = AgentAssignment.of(channels.values(), builder.agents);
        board = SnapshotBoard.of(snapshots, shares.size(), file);
        agents = new Agents(shares, board, file, builder.capacity);
        agentOfInstrument = new EngineAgent[instruments.size()];
        numberInRing = new int[instruments.size()];
        regressorsOfInstrument = new int[instruments.size()];
        for (ModelChannel channel : channels.values()) {
            for (String name : channel.instruments) {
                int number = instrument(name);
                regressorsOfInstrument[number] = Math.max(regressorsOfInstrument[number], channel.regressors);
            }
        }
        for (EngineAgent agent : agents.all) {
            agent.instruments.forEach((name, inRing) -> {
                agentOfInstrument[instrument(name)] = agent;
                numberInRing[instrument(name)] = inRing;
            });
        }
    }

    /** Returns an engine with no thread, whose agent the caller drives. */
    static LiveEngine unstarted(ModelChannel channel) {
        return new LiveEngine(builder().capacity(64), Map.of(channel.name, channel), new WarmUps(false), null);
    }

    /** Returns a builder with no models. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the number by which an instrument is offered. Look it up once. */
    public int instrument(String name) {
        return Spelling.lookUp(instruments, name, "no model follows the instrument");
    }

    /**
     * Offers a quote stamped in nanoseconds since 1970. Once taken it is filtered, or counted as refused, even if the
     * engine closes at once.
     *
     * @return false if the ring is full; the quote was not taken, and may be offered again
     * @throws IllegalStateException if the engine is closed
     */
    public boolean offer(int instrument, long time, double bid, double ask) {
        Checks.range("the instrument's number", instrument, 0, numberInRing.length - 1L);
        return agentOfInstrument[instrument].ring.offer(numberInRing[instrument], time, bid, ask);
    }

    /**
     * Offers the latest value of one of an instrument's regressors, counted from 0, which stands from {@code time} on.
     * A model sees no interval until each of its regressors has a value.
     *
     * @return false if the ring is full
     * @throws BadInputException if none of the instrument's models has that regressor, or the value is not finite
     */
    public boolean offerRegressor(int instrument, int regressor, long time, double value) {
        Checks.range("the instrument's number", instrument, 0, numberInRing.length - 1L);
        Checks.range("the regressor", regressor, 0, regressorsOfInstrument[instrument] - 1L);
        Checks.observation(value);
        return agentOfInstrument[instrument].offerRegressor(numberInRing[instrument], regressor, time, value);
    }

    /**
     * Declares that every quote stamped up to {@code time} has been offered, so that all intervals which end by then are
     * completed without waiting for each instrument's next quote; see {@link QuoteFilter#completeThrough}.
     *
     * @return false if a ring is full; offer it again, which does no harm to the agents that took it
     */
    public boolean offerClock(long time) {
        boolean taken = true;
        for (EngineAgent agent : agents.all) {
            taken &= agent.offerClock(time);
        }
        return taken;
    }

    /**
     * Tells whether the tick path was rehearsed, and every model's filter confirmed that it is compiled and allocates
     * nothing. If not, the results are the same, but early ticks may be slow.
     */
    public boolean isWarm() {
        return channels.values().stream().allMatch(channel -> channel.warm);
    }

    /** Returns the board, from which each reading thread takes readers of its own. */
    public SnapshotBoard board() {
        return board;
    }

    /** Waits until the snapshots and counts show every quote offered before this call. */
    public void flush() {
        Arrays.stream(agents.all)
                .map(agent -> agent.submit(() -> true))
                .toList()
                .forEach(AgentRequest::await);
    }

    /**
     * Replaces a model without losing a quote. On the caller's thread, the model is warmed up and the new
     * filter is shown the recent history; the engine only adds the intervals that were completed meanwhile.
     * It also revives a model that has failed.
     *
     * @throws BadInputException unless the new model has the old one's assets, columns and state names; the old one goes on
     */
    public void swap(String name, Model model) {
        ModelChannel channel = channel(name);
        Snapshot layout = channel.filter.snapshot();
        if (model.spec().assets() != layout.assets() || !model.stateNames().equals(layout.stateNames())) {
            throw new BadInputException(
                    "the readers of " + name + " expect " + layout.assets() + " asset(s) and the states "
                            + layout.stateNames() + ", not " + model.spec().assets() + " and " + model.stateNames());
        }
        if (!model.spec().observes().equals(channel.filter.observes())) {
            throw new BadInputException("the history of " + name + " holds " + channel.filter.observes()
                    + ", but the new model observes " + model.spec().observes());
        }
        boolean warm = warmUps.rewarm(model, channel.settings);
        Forecaster next = new Forecaster(model, channel.settings);
        Forecaster unused = next;
        try {
            RecentObservations history =
                    call(channel, () -> channel.filter.history().copy());
            history.replay(next.filter, 0);
            unused = call(channel, () -> {
                Forecaster old = channel.filter.swap(next, history.added());
                channel.warm = warm;
                channel.publish();
                return old;
            });
        } finally {
            unused.close();
        }
    }

    /**
     * Like {@link #swap(String, Model)}, for a model file. The engine keeps its own calendar and daily cycle.
     *
     * @throws BadInputException also if the file's quotes were sampled at another interval or in another unit, or if
     *     only one of the two has a daily cycle
     */
    public void swapSaved(String name, SavedModel saved) {
        LiveSettings running = channel(name).settings;
        saved.sampling().ifPresent(plan -> {
            String fitted = describe(plan.grid().interval(), plan);
            String expected = describe(running.values.modelPeriod, running.plan);
            if (!fitted.equals(expected)) {
                throw new BadInputException(
                        name + " runs on " + expected + ", but the new model was fitted to " + fitted);
            }
        });
        swap(name, saved.model());
    }

    private static String describe(Duration period, SamplingPlan plan) {
        return "returns over " + TimeSpans.format(period) + ", times " + plan.returnScale()
                + (plan.profile().isPresent() ? ", with" : ", without") + " a daily cycle";
    }

    /** Returns what a model threw, if it has failed. The other models go on. */
    public Optional<RuntimeException> failure(String name) {
        ModelChannel channel = channel(name);
        return call(channel, channel.filter::failure);
    }

    /**
     * Replaces a file, atomically, with a state that includes every quote offered before this call. The engine pauses
     * only to copy one model at a time; the caller's thread writes.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written
     * @throws BadInputException if the state is over 1 GB
     * @throws IllegalStateException if the heap has no room for a copy; the file stays as it was, and the engine goes on
     */
    public void save(Path path) {
        if (!agents.await(wait -> saving.tryLock(wait.toNanos(), TimeUnit.NANOSECONDS))) {
            throw Agents.stalled();
        }
        try {
            List<ModelChannel> all = List.copyOf(channels.values());
            List<byte[]> states = all.stream()
                    .map(channel -> call(channel, channel.filter::state))
                    .toList();
            EngineState.write(all, states, path);
        } catch (OutOfMemoryError e) {
            throw new IllegalStateException("the heap has no room to save the state in " + path, e);
        } finally {
            saving.unlock();
        }
    }

    /** Refuses further quotes, filters those already taken, and frees the filters. The snapshots stay readable. */
    @Override
    public void close() {
        if (agents.stop()) {
            freeFilters();
        }
    }

    EngineAgent agentOf(ModelChannel channel) {
        return agentOfInstrument[instrument(channel.instruments.getFirst())];
    }

    private synchronized void freeFilters() {
        channels.values().forEach(channel -> channel.filter.close());
    }

    /** Runs work on a model's agent, after every tick offered so far, and waits for its result. */
    private <T> T call(ModelChannel channel, Supplier<T> work) {
        return agentOf(channel).submit(work).await();
    }

    private ModelChannel channel(String name) {
        return Spelling.lookUp(channels, name, "no model is named");
    }

    /** Collects an engine's models and options. One thread at a time. */
    public static final class Builder {
        private static final int MAX_NAME = 100;

        private record Entry(List<String> instruments, Model model, LiveSettings settings) {}

        private final Map<String, Entry> entries = new LinkedHashMap<>();
        private int capacity = 1 << 16;
        private ThreadFactory threads = Thread.ofPlatform().daemon().factory();
        private int agents = 1;
        private boolean warmUp = true;
        private Supplier<? extends IdleStrategy> strategies = BackoffIdleStrategy::new;
        private boolean sharesStrategy;
        private @Nullable Path snapshotFile;
        private @Nullable Path stateFile;

        private Builder() {}

        /** Follows an instrument with a model of one asset, under the instrument's name of 1 to 100 characters. */
        public Builder add(String instrument, Model model, LiveSettings settings) {
            return add(instrument, List.of(instrument), model, settings);
        }

        /** Follows one instrument or two, in the order of the model's assets. An instrument may feed several models. */
        public Builder add(String name, List<String> instruments, Model model, LiveSettings settings) {
            Checks.range("the length of a name", name.length(), 1, MAX_NAME);
            instruments.forEach(instrument -> Checks.range("the length of a name", instrument.length(), 1, MAX_NAME));
            if (instruments.size() != model.spec().assets()
                    || instruments.stream().distinct().count() < instruments.size()) {
                throw new BadInputException(
                        name + " needs " + model.spec().assets() + " different instrument(s), not " + instruments);
            }
            if (entries.putIfAbsent(name, new Entry(List.copyOf(instruments), model, settings)) != null) {
                throw new BadInputException("a model is already named \"" + name + "\"");
            }
            return this;
        }

        /**
         * Sets how many threads share the models, from 1, the default, to 256. The results do not depend on it. Models
         * that share an instrument run on one thread, so fewer may start.
         */
        public Builder agents(int count) {
            Checks.range("the number of agents", count, 1, 256);
            agents = count;
            return this;
        }

        /** Sets whether {@link #start} and {@link #swap} first have the tick path compiled, as they do by default. */
        public Builder warmUp(boolean wanted) {
            warmUp = wanted;
            return this;
        }

        /** Sets how many quotes each agent's ring holds, from 8 to 2^24, rounded up to a power of two; 65,536 by default. */
        public Builder capacity(int quotes) {
            Checks.range("the ring's capacity", quotes, 8, 1 << 24);
            capacity = quotes;
            return this;
        }

        /** Sets what the engine does while the ring is empty. By default it spins, yields, then parks up to 1 ms. */
        public Builder idleStrategy(IdleStrategy strategy) {
            strategies = () -> strategy;
            sharesStrategy = !(strategy instanceof BusySpinIdleStrategy);
            return this;
        }

        /** Like {@link #idleStrategy}, with one for each agent, as most strategies serve only one thread. */
        public Builder idleStrategies(Supplier<? extends IdleStrategy> maker) {
            strategies = maker;
            sharesStrategy = false;
            return this;
        }

        /** Sets the maker of the engine's threads, for ones that are pinned to a core, say. The default makes daemons. */
        public Builder threadFactory(ThreadFactory factory) {
            threads = factory;
            return this;
        }

        /**
         * Keeps the board in a file, for {@link SnapshotBoard#open}. An older snapshot file there is replaced, unless its
         * engine still runs: each holds a lock on a file beside it, whose name ends in {@code .lock}.
         */
        public Builder snapshotFile(Path path) {
            snapshotFile = path;
            return this;
        }

        /** Continues from a file of {@link LiveEngine#save}. A model that the file lacks starts afresh. */
        public Builder restoreFrom(Path path) {
            stateFile = path;
            return this;
        }

        /**
         * Warms the tick path, which takes some seconds for each kind of model that is new to the JVM, and starts an
         * engine.
         *
         * @throws BadInputException if there is no model, the state file is missing, damaged or of other models, or the
         *     snapshot file is a running engine's
         * @throws IllegalStateException if the JVM lacks Agrona's flag
         */
        public LiveEngine start() {
            if (entries.isEmpty()) {
                throw new BadInputException("an engine needs at least one model");
            }
            if (!Object.class.getModule().isExported("jdk.internal.misc", IdleStrategy.class.getModule())) {
                Module agrona = IdleStrategy.class.getModule();
                throw new IllegalStateException("start the JVM with --add-opens java.base/jdk.internal.misc="
                        + (agrona.isNamed() ? agrona.getName() : "ALL-UNNAMED"));
            }
            if (sharesStrategy && agents > 1) {
                throw new BadInputException("several agents cannot share one idle strategy; use idleStrategies");
            }
            BoardFile file = snapshotFile == null ? null : BoardFile.claim(snapshotFile);
            Map<String, ModelChannel> channels = new LinkedHashMap<>();
            try {
                return start(channels, file);
            } catch (RuntimeException | Error e) {
                channels.values().forEach(channel -> channel.filter.close());
                if (file != null) {
                    file.release();
                }
                throw e;
            }
        }

        private LiveEngine start(Map<String, ModelChannel> channels, @Nullable BoardFile file) {
            // The scratch filters are gone before the real ones are made, so warming needs no memory of its own.
            WarmUps warmUps = new WarmUps(warmUp);
            entries.values().forEach(entry -> warmUps.warm(entry.model(), entry.settings()));
            entries.forEach((name, entry) -> {
                ModelChannel channel = new ModelChannel(name, entry.instruments(), entry.model(), entry.settings());
                channels.put(name, channel);
                channel.warm = warmUps.warm(entry.model(), entry.settings());
            });
            if (stateFile != null) {
                EngineState.restore(channels, stateFile);
            }
            LiveEngine engine = new LiveEngine(this, channels, warmUps, file);
            engine.agents.start(threads, strategies);
            return engine;
        }
    }
}
