package io.regimevol.cli.command;

import io.regimevol.internal.SeasonalLoss;
import io.regimevol.pricing.Units;
import io.regimevol.read.ReturnSeries;
import io.regimevol.sampling.SamplingPlan;
import io.regimevol.sampling.SeasonalProfile;
import io.regimevol.store.SavedModel;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A model's daily cycle from the end of a series, as factors on the variance of average intervals. */
record CycleAhead(@Nullable SeasonalProfile profile, long end, long step) {
    private static final long FARTHEST = Duration.ofDays(366).toNanos();

    static CycleAhead of(SavedModel saved, ReturnSeries series) {
        SamplingPlan plan = saved.sampling().orElse(null);
        return plan == null || plan.profile().isEmpty() || !series.fromPrices() || !series.hasDates()
                ? new CycleAhead(null, 0, 1)
                : new CycleAhead(
                        plan.profile().get(),
                        series.epochNanos(series.size() - 1),
                        plan.grid().interval().toNanos());
    }

    boolean exists() {
        return profile != null;
    }

    /** The mean factor of the next periods. */
    double over(int periods) {
        return profile == null ? 1 : profile.meanWeight(end, end + step * Math.min(periods, FARTHEST / step));
    }

    /** The factor of one period, counted from 1. Beyond a year the time of day is taken as unknown. */
    double at(int period) {
        return profile == null || period > FARTHEST / step
                ? 1
                : profile.meanWeight(end + step * (period - 1), end + step * period);
    }

    /** What a loss about this mean comes to over the next periods, as in the live engine. */
    double loss(double average, double mean, int periods) {
        return SeasonalLoss.of(average, mean, over(periods));
    }

    /** The units in which the model's average intervals give the returns of the next periods. */
    Units units(Units ofModel, int periods) {
        return new Units(ofModel.returnScale() / Math.sqrt(over(periods)), ofModel.periodsPerYear());
    }
}
