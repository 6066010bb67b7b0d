package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Settings;
import io.regimevol.pricing.Pricer;
import io.regimevol.risk.ExactRisk;
import io.regimevol.sampling.BadTicks;
import io.regimevol.sampling.Countdown;
import io.regimevol.sampling.Grid;
import io.regimevol.sampling.GridSampler;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.sampling.SeasonalProfile;
import io.regimevol.store.SavedModel;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** How quotes become a model's observations, and what each {@link Snapshot} holds. Immutable and thread-safe. */
public final class LiveSettings {
    static final Duration LONGEST_PERIOD = Duration.ofDays(366);
    private static final int MOST_OUTLOOKS = 16;

    static final class Values extends Settings<Values> {
        SamplingPlan plan;
        Duration modelPeriod;
        int[] horizons = {1};
        double level = 0.99;
        Outlook outlook = Outlook.NONE;
        long pricedFrom;

        /** In a rehearsal, a long period for the countdowns, so that a small table lasts through it. */
        @Nullable
        Duration rehearsalPeriod;

        int history = 2048;

        private Values(SamplingPlan plan) {
            this.plan = plan;
            modelPeriod = plan.grid().interval();
        }
    }

    final Values values;
    final SamplingPlan plan;
    final @Nullable SeasonalProfile profile;
    private final double periodsPerInterval;

    private LiveSettings(Values values) {
        if (!values.outlook.riskHorizons().isEmpty() && !ExactRisk.resolves(values.level)) {
            throw new BadInputException(
                    "with risk horizons the level must be from 1e-7 to 1 - 1e-7, not " + values.level);
        }
        this.values = values;
        plan = values.plan;
        profile = plan.profile().orElse(null);
        periodsPerInterval = (double) plan.grid().interval().toNanos() / (double) values.modelPeriod.toNanos();
    }

    /** Returns the defaults on a grid: a model of percent returns over one interval, forecast one interval ahead. */
    public static LiveSettings on(Grid grid) {
        return of(SamplingPlan.on(grid));
    }

    /** Returns the settings that sample quotes as a plan says. */
    public static LiveSettings of(SamplingPlan plan) {
        return new LiveSettings(new Values(plan));
    }

    /**
     * Returns the settings with which a model's quotes were sampled for its fit.
     *
     * @throws BadInputException if the model was not fitted to quotes, so that its file does not say
     */
    public static LiveSettings of(SavedModel saved) {
        return of(saved.sampling()
                .orElseThrow(() -> new BadInputException("this model's file does not say how to sample quotes; fit it"
                        + " with --interval, or state its interval with LiveSettings.every")));
    }

    /** Returns the defaults on {@link Grid#every(Duration)}. */
    public static LiveSettings every(Duration interval) {
        return on(Grid.every(interval));
    }

    /**
     * Sets how long a quote stands; a longer silence is a closure. The default is 60 intervals or 15 minutes, whichever
     * is shorter. {@link GridSampler} states the rule and the limits.
     */
    public LiveSettings withMaxGap(Duration maxGap) {
        return with(copy -> copy.plan = plan.withMaxGap(maxGap));
    }

    /** Sets the span of the returns to which the model was fitted, from a microsecond to 366 days. */
    public LiveSettings withModelPeriod(Duration period) {
        if (period.compareTo(Duration.ofNanos(1000)) < 0 || period.compareTo(LONGEST_PERIOD) > 0) {
            throw new BadInputException("the model's period must be from a microsecond to 366 days");
        }
        return with(copy -> copy.modelPeriod = period);
    }

    /** Sets what the model's log returns were multiplied by: 100, the default, for percent, and 1 for fractions. */
    public LiveSettings withReturnScale(double scale) {
        return with(copy -> copy.plan = plan.withReturnScale(scale));
    }

    /** Weights each time step, and each forecast's span, by the time of day. */
    public LiveSettings withProfile(SeasonalProfile cycle) {
        return with(copy -> copy.plan = plan.withProfile(cycle));
    }

    /** Sets the 1 to 64 horizons, in the model's periods, at which a snapshot holds the variance. */
    public LiveSettings withHorizons(int... horizons) {
        int[] distinct = Arrays.stream(horizons).distinct().toArray();
        Checks.range("the number of horizons", distinct.length, 1, 64);
        Arrays.stream(distinct).forEach(Checks::horizon);
        return with(copy -> copy.horizons = distinct);
    }

    /** Sets the level of the value at risk; the default is 0.99. */
    public LiveSettings withLevel(double level) {
        Checks.probability("the level", level);
        return with(copy -> copy.level = level);
    }

    /**
     * Sets up to 16 horizons, in the model's periods, at which a snapshot holds the value at risk and the shortfall. A
     * model that has no {@link ExactRisk} is then refused.
     */
    public LiveSettings withRiskHorizons(int... horizons) {
        List<Integer> distinct = Arrays.stream(horizons).distinct().boxed().toList();
        Checks.range("the number of risk horizons", distinct.size(), 0, MOST_OUTLOOKS);
        distinct.forEach(Checks::horizon);
        return with(copy -> copy.outlook = new Outlook(distinct, values.outlook.expiries()));
    }

    /**
     * Sets up to 16 expiries at which a snapshot holds the {@linkplain Snapshot#priceLaw law of the price}. A model that
     * can have no {@link Pricer} is then refused.
     *
     * @param from the earliest time at which prices are wanted, such as now; the expiries lie within 50 years after it
     */
    public LiveSettings withExpiries(Instant from, Instant... expiries) {
        Checks.range("the number of expiries", expiries.length, 0, MOST_OUTLOOKS);
        var _ = Countdown.to(from, plan.grid());
        for (Instant expiry : expiries) {
            var _ = Countdown.to(expiry, plan.grid());
            if (!expiry.isAfter(from) || from.until(expiry, ChronoUnit.DAYS) > 50 * 365) {
                throw new BadInputException("an expiry must lie within 50 years after " + from + ", not at " + expiry);
            }
        }
        Outlook outlook = new Outlook(values.outlook.riskHorizons(), List.of(expiries));
        return with(copy -> {
            copy.outlook = outlook;
            copy.pricedFrom = Instant.EPOCH.until(from, ChronoUnit.NANOS);
        });
    }

    /** Sets how many recent intervals are kept to warm a new model: 2,048 by default, and a million at most. */
    public LiveSettings withHistory(int intervals) {
        Checks.range("the length of the history", intervals, 0, 1_000_000);
        return with(copy -> copy.history = intervals);
    }

    /** Sets what is done with bad ticks. By default they are kept, and counted in {@link Snapshot#badTicks}. */
    public LiveSettings withBadTicks(BadTicks policy) {
        return with(copy -> copy.plan = plan.withBadTicks(policy));
    }

    /** Returns the model's periods in the intervals between two grid times. */
    double periods(long from, long to, double intervals) {
        double weight = profile == null ? 1 : profile.meanWeight(from, to);
        double periods = intervals * periodsPerInterval * weight;
        return periods < 1e-12 ? 1e-12 : periods > 1e12 ? 1e12 : periods;
    }

    Countdown countdown(Instant expiry) {
        Countdown even = Countdown.to(expiry, plan.grid())
                .withModelPeriod(Objects.requireNonNullElse(values.rehearsalPeriod, values.modelPeriod));
        return profile == null ? even : even.withProfile(profile);
    }

    /** Returns settings that run the same code for some intervals from a time on, with tables that are quickly built. */
    LiveSettings forRehearsal(long start, int intervals) {
        LiveSettings brief = values.outlook.riskHorizons().isEmpty() ? this : withRiskHorizons(2);
        if (values.outlook.expiries().isEmpty()) {
            return brief;
        }
        Instant from = Instant.EPOCH.plusNanos(start);
        Duration ahead = plan.grid()
                .interval()
                .multipliedBy(intervals)
                .plusDays(plan.grid().calendar().hasHours() ? 4 : 0);
        Duration period = Collections.min(List.of(ahead.dividedBy(3), LONGEST_PERIOD));
        return brief.withExpiries(from, from.plus(ahead)).with(copy -> copy.rehearsalPeriod = period);
    }

    /** The settings that choose which code a quote runs. */
    String branches() {
        return List.of(
                        profile != null,
                        plan.grid().calendar().hasHours(),
                        plan.badTicks(),
                        plan.tradingDaysOnly(),
                        periodsPerInterval == 1,
                        values.horizons.length,
                        values.outlook.riskHorizons().isEmpty(),
                        values.outlook.expiries().isEmpty())
                .toString();
    }

    /** What a saved state depends on, beyond the sampler's own settings. */
    String identity() {
        return "model period " + values.modelPeriod + "\nreturn scale " + plan.returnScale() + "\nseasonal profile "
                + (profile == null ? "none" : fingerprint(profile));
    }

    private static String fingerprint(SeasonalProfile profile) {
        CRC32C crc = new CRC32C();
        for (double weight : profile.weights()) {
            for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
                crc.update((int) (Double.doubleToLongBits(weight) >>> shift));
            }
        }
        return Long.toHexString(crc.getValue()) + " from " + profile.calendar().dayEnd() + " "
                + profile.calendar().zone().normalized();
    }

    private LiveSettings with(Consumer<Values> change) {
        return new LiveSettings(values.changed(change));
    }
}
