package io.regimevol.cli.quotes;

import io.regimevol.cli.output.Streams;
import io.regimevol.internal.TimeSpans;
import io.regimevol.sampling.BadTicks;
import io.regimevol.sampling.Grid;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.sampling.SeasonalProfile;
import io.regimevol.store.SavedModel;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin that says how quotes become a model's observations, where its file does not. */
public final class SamplingFlags {
    /** The note in a model file that gives the zone of the stamps that it was fitted to. */
    public static final String INPUT_ZONE = "inputZone";

    @Option(
            names = "--interval",
            paramLabel = "SPAN",
            description =
                    "Sample quotes or bars this often, such as 1m. A model fitted so remembers it, and the flags below.")
    private @Nullable String interval;

    @Option(
            names = "--max-gap",
            paramLabel = "SPAN",
            description = "A longer silence is a closure. Default: 60 intervals, and 15m at most.")
    private @Nullable String maxGap;

    @Option(names = "--profile", paramLabel = "FILE", description = "A daily cycle from 'realized --profile-out'.")
    private @Nullable Path profile;

    @Mixin
    private final CalendarFlags calendar = new CalendarFlags();

    @Mixin
    private final BadTickFlag badTicks = new BadTickFlag();

    public Optional<Duration> interval() {
        return interval == null ? Optional.empty() : Optional.of(TimeSpans.parse("--interval", interval));
    }

    /** Whether any flag was given. */
    public boolean isGiven() {
        return interval != null
                || maxGap != null
                || profile != null
                || calendar.isGiven()
                || badTicks.policy() == BadTicks.DROP;
    }

    /** The plan that the flags describe, at this interval. */
    public SamplingPlan plan(Duration every) {
        return completed(SamplingPlan.on(Grid.every(every, calendar.calendar())));
    }

    /** A model's own plan at this interval. The flags may change its treatment of gaps, bad ticks and the cycle. */
    public SamplingPlan plan(Duration every, SamplingPlan fitted, Streams streams) {
        SamplingPlan plan = SamplingPlan.on(
                        Grid.every(every, calendar.calendar(fitted.grid().calendar())))
                .withReturnScale(fitted.returnScale())
                .withTradingDaysOnly(fitted.tradingDaysOnly())
                .withBadTicks(fitted.badTicks());
        plan = every.equals(fitted.grid().interval()) ? plan.withMaxGap(fitted.maxGap()) : plan;
        plan = completed(fitted.profile().map(plan::withProfile).orElse(plan));
        if (profile != null && !Arrays.equals(weights(plan), weights(fitted))) {
            streams.note("warning: the model was fitted with "
                    + (fitted.profile().isEmpty() ? "no" : "another") + " daily cycle, and --profile takes its place");
        }
        return plan;
    }

    /** The zone of stamps without an offset. By default it is that of the quotes that the model was fitted to. */
    public ZoneId inputZone(@Nullable SavedModel saved) {
        return saved == null || saved.sampling().isEmpty()
                ? calendar.inputZone()
                : calendar.inputZone(saved.source()
                        .getOrDefault(
                                INPUT_ZONE,
                                saved.sampling().get().grid().calendar().zone().getId()));
    }

    private SamplingPlan completed(SamplingPlan plan) {
        SamplingPlan with = badTicks.policy() == BadTicks.DROP ? plan.withBadTicks(BadTicks.DROP) : plan;
        with = maxGap == null ? with : with.withMaxGap(TimeSpans.parse("--max-gap", maxGap));
        return profile == null ? with : with.withProfile(SeasonalProfile.read(profile));
    }

    private static double[] weights(SamplingPlan plan) {
        return plan.profile().map(SeasonalProfile::givenWeights).orElse(new double[0]);
    }
}
