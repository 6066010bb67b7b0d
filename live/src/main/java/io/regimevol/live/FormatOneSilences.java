package io.regimevol.live;

import io.regimevol.sampling.GridSampler;

/**
 * Finds the latest silences of a state of format 1, from the spans of its returns. That format believed every leap in
 * the stamps and kept no note of it, so without these a state that wrong stamps had frozen would stay so.
 */
final class FormatOneSilences {
    private static final int MOST = 4;
    private static final int SHORTEST_INTERVALS = 5;
    private static final long NANOS_FROM_1900 = 2_208_988_800_000_000_000L;

    private FormatOneSilences() {}

    static void note(GridSampler sampler, Snapshot latest, RecentObservations history, LiveSettings settings) {
        long step = settings.plan.grid().interval().toNanos();
        long to = latest.time();
        long known = Math.min(latest.sequence(), Math.max(1, history.size()));
        for (int back = 0, noted = 0; back < known && noted < MOST; back++) {
            long intervals = intervalsBefore(to, back == 0 ? latest.periods() : history.periodsBack(back), settings);
            if (intervals >= SHORTEST_INTERVALS) {
                sampler.noteSilence(to - intervals * step, to - step);
                noted++;
            }
            to -= intervals * step;
        }
    }

    /** Bisects, as a seasonal profile makes the periods an uneven function of the intervals. */
    private static long intervalsBefore(long to, double periods, LiveSettings settings) {
        long step = settings.plan.grid().interval().toNanos();
        long fewest = 1;
        long most = to / step + NANOS_FROM_1900 / step;
        while (fewest < most) {
            long middle = fewest == 1 ? 1 : (fewest + most) / 2;
            if (settings.periods(to - middle * step, to, (double) middle) < periods * (1 - 1e-12)) {
                fewest = middle + 1;
            } else {
                most = middle;
            }
        }
        return fewest;
    }
}
