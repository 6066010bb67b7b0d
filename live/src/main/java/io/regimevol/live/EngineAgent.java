package io.regimevol.live;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/** The one thread that touches the filters. It drains the ring, and runs other threads' requests between ticks. */
final class EngineAgent implements Agent {
    private static final int BATCH = 256;

    /** One asset of one model, and the next that the same instrument feeds. */
    private record Route(
            Channel channel, int asset, @Nullable Route next) {}

    /** Work that waits until the ring is drained up to a position. */
    private record Request<T>(long position, Supplier<T> work, CompletableFuture<T> result) {
        void run() {
            try {
                result.complete(work.get());
            } catch (RuntimeException e) {
                result.completeExceptionally(e);
            }
        }
    }

    final TickRing ring;
    final Map<String, Integer> instruments = new LinkedHashMap<>();
    private final Channel[] channels;
    private final Route[] routes;
    private final SnapshotBoard board;
    private final Queue<Request<?>> requests = new ConcurrentLinkedQueue<>();
    private volatile long stopAt = Long.MAX_VALUE;
    private volatile boolean stopped;
    private volatile @Nullable Throwable fatal;

    EngineAgent(List<Channel> channels, SnapshotBoard board, int capacity) {
        this.channels = channels.toArray(Channel[]::new);
        this.board = board;
        List<Route> found = new ArrayList<>();
        for (Channel channel : channels) {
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

    /** The number that stands in the ring for the clock: one past the last instrument. */
    int clock() {
        return routes.length;
    }

    /** Runs work on the agent, after every tick offered so far, and waits for its result. */
    <T> T call(Supplier<T> work) {
        Request<T> request = new Request<>(ring.offeredPosition(), work, new CompletableFuture<>());
        requests.add(request);
        if (stopped) {
            refuseRequests();
        }
        try {
            return request.result().join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Refuses later ticks, and stops once the earlier ones are done. */
    void stop() {
        ring.close();
        stopAt = ring.offeredPosition();
    }

    /** A model's failure never comes here. What does, such as a lack of memory, stops the engine. */
    void onError(Throwable error) {
        if (!(error instanceof AgentTerminationException)) {
            fatal = error;
            stop();
        }
    }

    @Override
    public int doWork() {
        int work = ring.drain(BATCH);
        Request<?> request = requests.peek();
        if (request != null && ring.drainedPosition() >= request.position()) {
            request.run();
            requests.remove();
            work++;
        }
        if (fatal != null || ring.drainedPosition() >= stopAt) {
            throw new AgentTerminationException();
        }
        return work;
    }

    @Override
    public void onClose() {
        ring.close();
        stopped = true;
        refuseRequests();
        board.markStopped();
    }

    @Override
    public String roleName() {
        return "regimevol-live";
    }

    private void onTick(int instrument, long time, double bid, double ask) {
        if (instrument == routes.length) {
            for (Channel channel : channels) {
                channel.filter.completeThrough(time);
            }
            return;
        }
        for (Route route = routes[instrument]; route != null; route = route.next()) {
            route.channel().accept(route.asset(), time, bid, ask);
        }
    }

    private void refuseRequests() {
        for (Request<?> request = requests.poll(); request != null; request = requests.poll()) {
            request.result().completeExceptionally(new IllegalStateException("the engine is closed", fatal));
        }
    }
}
