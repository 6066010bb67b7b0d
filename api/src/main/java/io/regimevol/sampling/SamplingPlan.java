package io.regimevol.sampling;

import io.regimevol.BadInputException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How quotes become a model's observations. A model file keeps it, so that they are always made alike. Immutable. */
public final class SamplingPlan {
    private final Grid grid;
    private final Duration maxGap;
    private final BadTicks badTicks;
    private final double returnScale;
    private final boolean tradingDaysOnly;
    private final @Nullable SeasonalProfile profile;

    private SamplingPlan(
            Grid grid,
            Duration maxGap,
            BadTicks badTicks,
            double returnScale,
            boolean tradingDaysOnly,
            @Nullable SeasonalProfile profile) {
        this.tradingDaysOnly = tradingDaysOnly;
        this.grid = grid;
        this.maxGap = maxGap;
        this.badTicks = badTicks;
        this.returnScale = returnScale;
        this.profile = profile;
    }

    /** Returns the plan for percent returns on a grid, with the usual longest gap, bad ticks kept and no daily cycle. */
    public static SamplingPlan on(Grid grid) {
        return new SamplingPlan(grid, GridSampler.defaultMaxGap(grid), BadTicks.KEEP, 100, false, null);
    }

    /** Sets how long a quote stands; {@link GridSampler} states the rule and the limits. */
    public SamplingPlan withMaxGap(Duration gap) {
        return new SamplingPlan(grid, gap, badTicks, returnScale, tradingDaysOnly, profile);
    }

    /** Sets what is done with bad ticks. */
    public SamplingPlan withBadTicks(BadTicks policy) {
        return new SamplingPlan(grid, maxGap, policy, returnScale, tradingDaysOnly, profile);
    }

    /** Sets what log returns are multiplied by: 100 for percent, and 1 for fractions. */
    public SamplingPlan withReturnScale(double scale) {
        if (!(scale >= 1e-12 && scale <= 1e12)) {
            throw new BadInputException("the scale of the returns must be from 1e-12 to 1e12, not " + scale);
        }
        return new SamplingPlan(grid, maxGap, badTicks, scale, tradingDaysOnly, profile);
    }

    /** Sets whether to leave out the intervals of weekends and holidays, whose few quotes would pass for a calm market. */
    public SamplingPlan withTradingDaysOnly(boolean only) {
        return new SamplingPlan(grid, maxGap, badTicks, returnScale, only, profile);
    }

    /** Sets the daily cycle. */
    public SamplingPlan withProfile(SeasonalProfile cycle) {
        return new SamplingPlan(grid, maxGap, badTicks, returnScale, tradingDaysOnly, cycle);
    }

    /** Returns the interval and the calendar. */
    public Grid grid() {
        return grid;
    }

    /** Returns the longest silence that is no closure. */
    public Duration maxGap() {
        return maxGap;
    }

    /** Returns what is done with bad ticks. */
    public BadTicks badTicks() {
        return badTicks;
    }

    /** Returns what log returns are multiplied by. */
    public double returnScale() {
        return returnScale;
    }

    /** Tells whether the intervals of weekends and holidays are left out. */
    public boolean tradingDaysOnly() {
        return tradingDaysOnly;
    }

    /** Returns the daily cycle, if there is one. */
    public Optional<SeasonalProfile> profile() {
        return Optional.ofNullable(profile);
    }

    /** Tells whether the other plan makes the same observations of any quotes. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SamplingPlan plan && terms().equals(plan.terms());
    }

    @Override
    public int hashCode() {
        return terms().hashCode();
    }

    private List<Object> terms() {
        String cycle = profile == null
                ? ""
                : profile.calendar().zone().normalized() + " "
                        + profile.calendar().dayEnd() + Arrays.toString(profile.givenWeights());
        return List.of(
                grid.interval(),
                grid.calendar().identity(),
                grid.calendar().holidays(),
                maxGap,
                badTicks,
                returnScale,
                tradingDaysOnly,
                cycle);
    }
}
