package io.regimevol.live;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that touches some of an engine's filters. It drains its ring, and runs other threads' requests between
 * ticks. The loop is not Agrona's runner, as that skips its clean-up after an {@link Error}.
 */
final class EngineAgent {
    private static final int BATCH = 256;
    private static final long STALLED_MILLIS = 1000;

    /** One asset of one model, and the next that the same instrument feeds. */
    private record Route(
            ModelChannel channel, int asset, @Nullable Route next) {}

    final TickRing ring;
    /** The instruments' numbers in this agent's ring. */
    final Map<String, Integer> instruments = new LinkedHashMap<>();

    private final int number;
    private final ModelChannel[] channels;
    private final Route[] routes;
    private final SnapshotBoard board;
    private final Queue<AgentRequest<?>> requests = new ConcurrentLinkedQueue<>();
    private volatile long stopAt = Long.MAX_VALUE;
    private volatile boolean stopped;
    private volatile long beat = System.currentTimeMillis();

    EngineAgent(int number, List<ModelChannel> channels, SnapshotBoard board, int capacity) {
        this.number = number;
        this.channels = channels.toArray(ModelChannel[]::new);
        this.board = board;
        List<Route> found = new ArrayList<>();
        for (ModelChannel channel : channels) {
            channel.attach(board.slot(channel.name));
            for (int asset = 0; asset < channel.instruments.size(); asset++) {
                Integer known = instruments.putIfAbsent(channel.instruments.get(asset), found.size());
                if (known == null) {
                    found.add(new Route(channel, asset, null));
                } else {
                    found.set(known, new Route(channel, asset, found.get(known)));
                }
            }
        }
        routes = found.toArray(Route[]::new);
        ring = new TickRing(capacity, this::onTick);
    }

    /** The clock stands in the ring as the number one past the last instrument. */
    boolean offerClock(long time) {
        return ring.offer(routes.length, time, 0, 0);
    }

    /** An instrument's regressors follow the clock's number, with the regressor's own number in place of a bid. */
    boolean offerRegressor(int instrument, int regressor, long time, double value) {
        return ring.offer(routes.length + 1 + instrument, time, regressor, value);
    }

    /** Queues work to run after every tick offered so far. */
    <T> AgentRequest<T> submit(Supplier<T> work) {
        if (stopped) {
            throw ring.refusal();
        }
        AgentRequest<T> request = new AgentRequest<>(this, ring.offeredPosition(), work);
        requests.add(request);
        return request;
    }

    /** Refuses later ticks, and stops once the earlier ones are done. */
    void stop() {
        ring.close();
        stopAt = ring.offeredPosition();
    }

    boolean hasStopped() {
        return stopped;
    }

    boolean hasStalled() {
        return !stopped && Math.abs(System.currentTimeMillis() - beat) > STALLED_MILLIS;
    }

    /** Works until it is stopped or the engine dies. A model's exception never gets here; an error ends the engine. */
    void run(IdleStrategy idle, Agents engine) {
        try {
            while (ring.drainedPosition() < stopAt && !engine.hasDied()) {
                int work = doWork();
                if (work == 0 && Thread.currentThread().isInterrupted()) {
                    throw new IllegalStateException("the engine's thread was interrupted");
                }
                idle.idle(work);
            }
        } catch (RuntimeException | Error e) {
            engine.die(e);
        } finally {
            try {
                for (int i = 0; i < channels.length && engine.hasDied(); i++) {
                    channels[i].publishDeath();
                }
            } finally {
                engine.onAgentEnd();
                stopped = true;
            }
        }
    }

    int doWork() {
        int work = ring.drain(BATCH);
        AgentRequest<?> request = requests.peek();
        if (request != null && ring.drainedPosition() >= request.position) {
            requests.remove();
            request.run();
            work++;
        }
        beat();
        return work;
    }

    private void beat() {
        long now = System.currentTimeMillis();
        if (now != beat) {
            beat = now;
            board.beat(number, now);
        }
    }

    private void onTick(int instrument, long time, double bid, double ask) {
        if (instrument == routes.length) {
            onClock(time);
            return;
        }
        if (instrument > routes.length) {
            for (Route route = routes[instrument - routes.length - 1]; route != null; route = route.next()) {
                route.channel().setRegressor((int) bid, time, ask);
            }
            return;
        }
        for (Route route = routes[instrument]; route != null; route = route.next()) {
            route.channel().accept(route.asset(), time, bid, ask);
        }
    }

    private void onClock(long time) {
        for (ModelChannel channel : channels) {
            channel.completeThrough(time);
        }
    }
}
