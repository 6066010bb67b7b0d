package io.regimevol.live;

import io.regimevol.Model;
import io.regimevol.Spec;
import java.util.List;
import java.util.SplittableRandom;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;

/**
 * Plays a fixed number of scratch quotes through scratch engines on the caller's thread: ring, sampler, filter, snapshot
 * and board. The compiler leaves out a branch that it has never seen taken, and throws its code away on meeting one, so
 * the script has a first quote, thin and busy spells, closures, the clock and every kind of bad quote.
 */
final class Rehearsal {
    /** Past the 15,000 calls after which HotSpot optimises a method. */
    private static final int INTERVALS = 24_576;

    private static final int INTERVALS_PER_ENGINE = 1024;
    /** A large model gets fewer intervals: beside its update, the rest of the path hardly counts. */
    private static final int LOG_STATE_UPDATES = 27;

    private static final int FEWEST_INTERVALS = 8;
    private static final int SCRIPT = 128;
    private static final int BUSY_QUOTES = 4;
    private static final long START = 31_536_000_000_000_000L;
    private static final long TO_NEXT_SESSION = 17 * 60_000_000_000L;

    private final LiveEngine engine;
    private final EngineAgent agent;
    private final Channel channel;
    private final SnapshotReader reader;
    private final SplittableRandom random = new SplittableRandom(1);
    private final long interval;
    private final double deviation;
    private long time = START;

    private Rehearsal(Channel channel) {
        this.channel = channel;
        engine = LiveEngine.unstarted(channel);
        agent = engine.agentOf(channel);
        reader = engine.board().reader(channel.name);
        LiveSettings.Values values = channel.settings.values;
        interval = values.grid.interval().toNanos();
        double periods = (double) interval / (double) values.modelPeriod.toNanos();
        double expected =
                Math.sqrt(reader.read().cumulativeVariance(0, values.horizons[0]) / values.horizons[0] * periods);
        deviation = expected / values.returnScale < 1e-3 ? expected / values.returnScale : 1e-3;
    }

    static void run(Model model, LiveSettings settings) {
        List<String> instruments = List.of("A", "B").subList(0, model.spec().assets());
        LiveSettings brief = settings.withHistory(Math.min(settings.values.history, SCRIPT));
        for (int left = intervals(model.spec()); left > 0; left -= INTERVALS_PER_ENGINE) {
            Channel channel = new Channel("rehearsal", instruments, model, brief);
            try {
                new Rehearsal(channel).play(Math.min(left, INTERVALS_PER_ENGINE));
            } finally {
                channel.filter.close();
            }
        }
        // The first yield and the first park each load classes, which allocates.
        IdleStrategy idle = new BackoffIdleStrategy(1, 1, 1, 1);
        for (int i = 0; i < 8; i++) {
            idle.idle(0);
        }
    }

    private static int intervals(Spec<?> spec) {
        if (spec.options().containsKey("particles")) {
            return SCRIPT;
        }
        String frequencies = spec.options().getOrDefault("k", "");
        int logStates = frequencies.matches("\\d\\d?") ? Integer.parseInt(frequencies) * spec.assets() : 0;
        return Math.clamp(1L << Math.max(0, LOG_STATE_UPDATES - logStates), FEWEST_INTERVALS, INTERVALS);
    }

    private void play(int intervals) {
        for (int n = 0; n < intervals; n++) {
            long outside = channel.filter.outsideHours();
            int scene = n % SCRIPT;
            int quotes = scene < 8 || scene >= SCRIPT - 32 ? 1 : BUSY_QUOTES;
            for (int i = 0; i < quotes; i++) {
                time += interval / quotes;
                double bid = Math.exp(deviation * random.nextGaussian());
                for (int asset = 0; asset < channel.instruments.size(); asset++) {
                    offer(asset, time, bid, n % 3 == 0 ? bid : bid * (1 + deviation));
                }
            }
            playMishap(scene);
            reader.read();
            time += channel.filter.outsideHours() > outside ? TO_NEXT_SESSION : 0;
        }
    }

    private void playMishap(int scene) {
        switch (scene) {
            case 4, 40, 41, 42, 120 -> engine.offerClock(time + interval);
            case 5 -> agent.submit(() -> true);
            case 44 -> offer(0, time - 2 * interval, 1, 1);
            case 48 -> offer(0, time, 2, 1);
            case 52 -> offer(0, time, Double.NaN, 1);
            case 56, 57, 112 -> offer(0, time + 9 * interval, 1, 1);
            case 60 -> {
                offer(0, time, 2, 2);
                offer(0, time, 2, 2);
            }
            case 64, 116 -> time += 5 * interval;
            case 80, 124 -> time += 100 * interval;
            default -> {}
        }
        agent.doWork();
    }

    private void offer(int asset, long stamp, double bid, double ask) {
        engine.offer(asset, stamp, bid, ask);
        agent.doWork();
    }
}
