package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.JitCompiler;
import io.regimevol.internal.StringConstants;
import io.regimevol.store.Models;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;

/**
 * Plays counted rounds of scratch quotes through scratch engines on the caller's thread: ring, sampler, filter, snapshot
 * and board. The compiler leaves out a branch that it has never seen taken, and throws its code away on meeting one, so
 * the script has a first quote, thin and busy spells, closures, the clock and every kind of bad quote.
 */
final class ScratchQuotes {
    /** Past the 15,000 calls after which HotSpot optimises a method. */
    private static final int INTERVALS = 24_576;

    private static final int INTERVALS_PER_ENGINE = 1024;
    /** A large model is slow, so it plays a few intervals and a small model of its family plays the rest. */
    private static final int LOG_STATE_UPDATES = 25;

    private static final int FEWEST_INTERVALS = 8;
    private static final String SMALL_K = "3";
    private static final String FEW_PARTICLES = "16";
    private static final int QUIET_ROUNDS = 64;
    private static final int MOST_SETTLING_ROUNDS = 1024;
    private static final long PAUSE_NANOS = 500_000;
    private static final int SCRIPT = 128;
    private static final int BUSY_QUOTES = 4;

    /** Wednesday 10 March 1971, clear of weekends and the usual holidays. */
    private static final long START = 433 * 86_400_000_000_000L;

    private static final long TO_NEXT_SESSION = 17 * 60_000_000_000L;

    private final LiveEngine engine;
    private final EngineAgent agent;
    private final ModelChannel channel;
    private final SnapshotReader reader;
    private final SplittableRandom random = new SplittableRandom(1);
    private final long interval;
    private final double deviation;
    private long time = START;

    private ScratchQuotes(ModelChannel channel) {
        this.channel = channel;
        engine = LiveEngine.unstarted(channel);
        agent = engine.agentOf(channel);
        reader = engine.board().reader(channel.name);
        LiveSettings.Values values = channel.settings.values;
        interval = channel.settings.plan.grid().interval().toNanos();
        double periods = (double) interval / (double) values.modelPeriod.toNanos();
        double expected =
                Math.sqrt(reader.read().cumulativeVariance(0, values.horizons[0]) / values.horizons[0] * periods);
        double unscaled = expected / channel.settings.plan.returnScale();
        deviation = unscaled < 1e-3 ? unscaled : 1e-3;
    }

    static void run(Model model, LiveSettings settings) {
        StringConstants.internFrom(LiveEngine.class);
        if (!settings.values.outlook.equals(Outlook.NONE)) {
            try (Forecaster scratch = new Forecaster(model, settings.forRehearsal(START, 2 * INTERVALS_PER_ENGINE))) {
                scratch.warmOutlook();
            }
        }
        int intervals = intervals(model.spec());
        play(model, settings, intervals);
        if (intervals == INTERVALS) {
            settle(model, settings);
        } else {
            smaller(model).ifPresent(small -> {
                play(small, settings, INTERVALS);
                settle(small, settings);
            });
        }
    }

    /** Plays on while the compiler works through its queue, as it drops a method that has stopped being called. */
    private static void settle(Model cheap, LiveSettings settings) {
        long progress = JitCompiler.progress();
        for (int rounds = 0, quiet = 0; quiet < QUIET_ROUNDS && rounds < MOST_SETTLING_ROUNDS; rounds++) {
            play(cheap, settings, SCRIPT);
            letCompilerRun();
            long latest = JitCompiler.progress();
            quiet = latest == progress ? quiet + 1 : 0;
            progress = latest;
        }
    }

    private static void play(Model model, LiveSettings settings, int intervals) {
        List<String> instruments = List.of("A", "B").subList(0, model.spec().assets());
        LiveSettings brief = settings.forRehearsal(START, 2 * INTERVALS_PER_ENGINE)
                .withHistory(Math.min(settings.values.history, SCRIPT));
        for (int left = intervals; left > 0; left -= INTERVALS_PER_ENGINE) {
            ModelChannel channel = new ModelChannel("rehearsal", instruments, model, brief);
            try {
                new ScratchQuotes(channel).play(Math.min(left, INTERVALS_PER_ENGINE));
            } finally {
                channel.filter.close();
            }
        }
    }

    /** Pauses as an idle agent does, whose first yield and first park would otherwise load classes. */
    private static void letCompilerRun() {
        IdleStrategy idle = new BackoffIdleStrategy(1, 1, PAUSE_NANOS, PAUSE_NANOS);
        for (int i = 0; i < 8; i++) {
            idle.idle(0);
        }
    }

    /** Returns the same family's model with few frequencies and particles, if the parameters allow one. */
    private static Optional<Model> smaller(Model model) {
        Map<String, String> options = new HashMap<>(model.spec().options());
        options.replace("k", SMALL_K);
        options.replace("particles", FEW_PARTICLES);
        try {
            return Optional.of(Models.spec(model.spec().name(), options).model(model.parameters()));
        } catch (BadInputException e) {
            return Optional.empty();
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
            for (int regressor = 0; regressor < channel.regressors; regressor++) {
                engine.offerRegressor(0, regressor, time + (n % 3) * interval, 0);
            }
            int quotes = scene < 8 || scene >= SCRIPT - 32 ? 1 : BUSY_QUOTES;
            for (int i = 0; i < quotes; i++) {
                time += interval / quotes;
                double bid = Math.exp(deviation * random.nextGaussian());
                for (int asset = 0; asset < channel.instruments.size(); asset++) {
                    engine.offer(asset, time, bid, n % 3 == 0 ? bid : bid * (1 + deviation));
                }
                if (n % 2 == 0) {
                    agent.doWork();
                }
            }
            // An agent finds one quote in its ring, or several, or none.
            agent.doWork();
            playMishap(scene);
            Snapshot latest = reader.read();
            latest.cumulativeVariance(0, channel.settings.values.horizons[0]);
            latest.valueAtRisk(0);
            latest.expectedShortfall(0);
            if (!latest.expiries().isEmpty()) {
                latest.priceLaw(0, 0);
            }
            time += channel.filter.outsideHours() > outside ? TO_NEXT_SESSION : 0;
        }
    }

    private void playMishap(int scene) {
        switch (scene) {
            case 4, 40, 41, 42, 120 -> engine.offerClock(time + interval);
            case 5 -> agent.submit(() -> true);
            case 44 -> engine.offer(0, time - 2 * interval, 1, 1);
            case 48 -> engine.offer(0, time, 2, 1);
            case 52 -> engine.offer(0, time, Double.NaN, 1);
            case 56, 57, 112 -> engine.offer(0, time + 9 * interval, 1, 1);
            case 60 -> {
                engine.offer(0, time, 2, 2);
                engine.offer(0, time, 2, 2);
            }
            case 64, 116 -> time += 5 * interval;
            case 80, 124 -> time += 100 * interval;
            default -> {}
        }
        agent.doWork();
    }
}
