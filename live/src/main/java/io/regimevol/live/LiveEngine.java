package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Spelling;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadFactory;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Takes quotes from any number of feed threads, runs a {@link QuoteFilter} per model on one thread of its own, and posts
 * the snapshots on a {@link SnapshotBoard}.
 *
 * <p>Thread-safe. Offering a quote, filtering it and reading a snapshot take no lock and allocate nothing; the other
 * methods wait for the engine's thread, and allocate. The JVM needs {@code --add-opens
 * java.base/jdk.internal.misc=ALL-UNNAMED} for Agrona.
 */
public final class LiveEngine implements AutoCloseable {
    private final Map<String, Channel> channels;
    private final SnapshotBoard board;
    private final EngineAgent agent;
    private final Thread thread;
    private final Object saving = new Object();

    private LiveEngine(Builder builder, Map<String, Channel> channels) {
        this.channels = channels;
        Map<String, Snapshot> snapshots = new LinkedHashMap<>();
        channels.forEach((name, channel) -> snapshots.put(name, channel.filter.snapshot()));
        SnapshotBoard offHeap = SnapshotBoard.of(snapshots);
        board = builder.snapshotFile == null ? offHeap : offHeap.movedTo(builder.snapshotFile);
        agent = new EngineAgent(List.copyOf(channels.values()), board, builder.capacity);
        IdleStrategy idle = builder.idle == null ? new BackoffIdleStrategy() : builder.idle;
        thread = AgentRunner.startOnThread(new AgentRunner(idle, agent::onError, null, agent), builder.threads);
    }

    /** Returns a builder with no models. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the number by which an instrument is offered. Look it up once. */
    public int instrument(String name) {
        Integer number = agent.instruments.get(name);
        if (number == null) {
            throw new BadInputException("no model follows the instrument \"" + name + "\""
                    + Spelling.hint(name, List.copyOf(agent.instruments.keySet())));
        }
        return number;
    }

    /**
     * Offers a quote stamped in nanoseconds since 1970. Once taken it is filtered, or counted as refused, even if the
     * engine closes at once.
     *
     * @return false if the ring is full; the quote was not taken, and may be offered again
     * @throws IllegalStateException if the engine is closed
     */
    public boolean offer(int instrument, long time, double bid, double ask) {
        Checks.range("the instrument's number", instrument, 0, agent.clock() - 1L);
        return agent.ring.offer(instrument, time, bid, ask);
    }

    /**
     * Declares that every quote stamped up to {@code time} has been offered, so that intervals which end by then are
     * completed without waiting for each instrument's next quote.
     *
     * @return false if the ring is full
     */
    public boolean offerClock(long time) {
        return agent.ring.offer(agent.clock(), time, 0, 0);
    }

    /** Returns the board, from which each reading thread takes readers of its own. */
    public SnapshotBoard board() {
        return board;
    }

    /** Waits until the snapshots and counts show every quote offered before this call. */
    public void flush() {
        agent.call(() -> true);
    }

    /**
     * Replaces a model without losing a quote. The new filter is warmed on the recent history on the caller's thread;
     * the engine only adds the intervals that were completed meanwhile. It also revives a model that has failed.
     *
     * @throws BadInputException unless the new model has the old one's assets and state names; the old one goes on
     */
    public void swap(String name, Model model) {
        Channel channel = channel(name);
        Snapshot layout = channel.filter.snapshot();
        if (model.spec().assets() != layout.assets() || !model.stateNames().equals(layout.stateNames())) {
            throw new BadInputException(
                    "the readers of " + name + " expect " + layout.assets() + " asset(s) and the states "
                            + layout.stateNames() + ", not " + model.spec().assets() + " and " + model.stateNames());
        }
        Forecaster next = new Forecaster(model, channel.settings);
        Forecaster unused = next;
        try {
            History history = agent.call(() -> channel.filter.history().copy());
            history.replay(next.filter, 0);
            unused = agent.call(() -> {
                Forecaster old = channel.filter.swap(next, history.added());
                channel.publish(channel.filter.snapshot());
                return old;
            });
        } finally {
            unused.close();
        }
    }

    /** Returns what a model threw, if it has failed. The other models go on. */
    public Optional<RuntimeException> failure(String name) {
        Channel channel = channel(name);
        return agent.call(channel.filter::failure);
    }

    /**
     * Replaces a file, atomically, with a state that includes every quote offered before this call. The engine pauses
     * only to copy one model at a time; the caller's thread writes.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written
     * @throws BadInputException if the state is over 1 GB
     */
    public void save(Path path) {
        synchronized (saving) {
            List<Channel> all = List.copyOf(channels.values());
            List<byte[]> states = all.stream()
                    .map(channel -> agent.call(channel.filter::state))
                    .toList();
            EngineState.write(all, states, path);
        }
    }

    /** Refuses further quotes, filters those already taken, and frees the filters. The snapshots stay readable. */
    @Override
    public synchronized void close() {
        agent.stop();
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        channels.values().forEach(channel -> channel.filter.close());
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Channel channel(String name) {
        Channel channel = channels.get(name);
        if (channel == null) {
            throw new BadInputException("no model is named \"" + name + "\"" + Spelling.hint(name, board.names()));
        }
        return channel;
    }

    /** Collects an engine's models and options. One thread at a time. */
    public static final class Builder {
        private static final int MAX_NAME = 100;

        private record Entry(List<String> instruments, Model model, LiveSettings settings) {}

        private final Map<String, Entry> entries = new LinkedHashMap<>();
        private int capacity = 1 << 16;
        private ThreadFactory threads = Thread.ofPlatform().daemon().factory();
        private @Nullable IdleStrategy idle;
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

        /** Sets how many quotes the ring holds, from 8 to 2^24, rounded up to a power of two; 65,536 by default. */
        public Builder capacity(int quotes) {
            Checks.range("the ring's capacity", quotes, 8, 1 << 24);
            capacity = quotes;
            return this;
        }

        /** Sets what the engine does while the ring is empty. By default it spins, yields, then parks up to 1 ms. */
        public Builder idleStrategy(IdleStrategy strategy) {
            idle = strategy;
            return this;
        }

        /** Sets the maker of the engine's thread, for one that is pinned to a core, say. The default is a daemon. */
        public Builder threadFactory(ThreadFactory factory) {
            threads = factory;
            return this;
        }

        /** Keeps the board in a file, for {@link SnapshotBoard#open}. An older snapshot file there is replaced. */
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
         * Starts an engine.
         *
         * @throws BadInputException if there is no model, or the state file is missing, damaged or of other models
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
            Map<String, Channel> channels = new LinkedHashMap<>();
            try {
                entries.forEach((name, entry) ->
                        channels.put(name, new Channel(name, entry.instruments(), entry.model(), entry.settings())));
                if (stateFile != null) {
                    EngineState.restore(channels, stateFile);
                }
                return new LiveEngine(this, channels);
            } catch (RuntimeException e) {
                channels.values().forEach(channel -> channel.filter.close());
                throw e;
            }
        }
    }
}
