package io.regimevol.sampling;

import io.regimevol.internal.Vectors;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * Looks for a daily cycle in sampled returns: parts of the day that differ from each other by more than the days
 * disagree. It holds one day at a time. One thread at a time.
 */
public final class CycleFinder {
    private static final long MINUTE = 60_000_000_000L;

    /** A day counts if its returns cover this share of it. */
    private static final double WHOLE_DAY = 0.8;

    /** The busiest part must have this many times the variance of the quietest. */
    private static final double WORTH_REMOVING = 1.5;

    /** Added to a weight, so that the logarithm of a part with no move stays near the others. */
    private static final double QUIET = 0.1;

    private final Grid grid;
    private final TradingCalendar calendar;
    private final SeasonalProfile.Estimator all;

    /** By part of the day, the sums of the logarithms of each day's weights, and of their squares. */
    private double[] logs = {};

    private double[] squaredLogs = {};
    private long day;
    private double[] squares = {};
    private long covered;

    /** Creates a finder for returns on a grid. Refuses trading hours that are no whole number of minutes and intervals. */
    public CycleFinder(Grid sampled) {
        calendar = sampled.calendar();
        grid = sampled.step() < MINUTE ? Grid.every(Duration.ofMinutes(1), calendar) : sampled;
        all = new SeasonalProfile.Estimator(grid);
    }

    /** Takes a squared return between two grid times, oldest first. One that spans a closure is spread over it. */
    public void add(long from, long to, double square) {
        long last = calendar.dayOf(to);
        // A night's move is shared between two days, but a weekend's would make days of its own.
        for (long part = to - from > TradingCalendar.DAY ? last : calendar.dayOf(from + 1); part <= last; part++) {
            if (part != day || squares.length == 0) {
                closeDay();
                day = part;
                squares = new double[(int) grid.intervalsIn(day)];
            }
            long open = calendar.startOf(day);
            long start = Math.max(from, open);
            long end = Math.min(to, calendar.endOf(day));
            covered += end - start;
            int first = (int) Math.min((start - open) / grid.step(), squares.length - 1L);
            int until = Math.clamp(Math.ceilDiv(end - open, grid.step()), first + 1, squares.length);
            for (int i = first; i < until; i++) {
                squares[i] += square * (double) (end - start) / (double) (to - from) / (until - first);
            }
        }
    }

    /** Ends the input, and returns the cycle if two whole days or more show one. Weak evidence flattens it. */
    public Optional<SeasonalProfile> find() {
        closeDay();
        double days = (double) all.days();
        if (days < 2 || logs.length < 2) {
            return Optional.empty();
        }
        double mean = Arrays.stream(logs).sum() / logs.length / days;
        double between = 0;
        double within = 0;
        for (int part = 0; part < logs.length; part++) {
            between += days * (logs[part] / days - mean) * (logs[part] / days - mean);
            within += (squaredLogs[part] - logs[part] * logs[part] / days) / (days - 1);
        }
        // Volatility clusters, so neighbouring parts agree by chance far more often than the F table allows.
        if (!(between > (2 + 6 / (days - 1)) * within)) {
            return Optional.empty();
        }
        double trust = 1 - Math.max(0, within) / between;
        double[] cycle = Vectors.map(all.estimate().weights(), weight -> Math.pow(weight, trust));
        DoubleSummaryStatistics sizes = Arrays.stream(cycle).summaryStatistics();
        return sizes.getMax() > WORTH_REMOVING * sizes.getMin()
                ? Optional.of(SeasonalProfile.of(calendar, cycle))
                : Optional.empty();
    }

    /** Returns the number of whole days that have been closed. */
    public long days() {
        return all.days();
    }

    private void closeDay() {
        if (squares.length > 0 && (double) covered >= WHOLE_DAY * (double) calendar.sessionLength()) {
            RealizedDay sizes =
                    new RealizedDay(LocalDate.ofEpochDay(day), Vectors.map(squares, Math::sqrt), 0, false, Double.NaN);
            SeasonalProfile.Estimator alone = new SeasonalProfile.Estimator(grid);
            alone.add(sizes);
            if (alone.days() == 1) {
                all.add(sizes);
                double[] own = alone.estimate().weights();
                logs = Arrays.copyOf(logs, own.length);
                squaredLogs = Arrays.copyOf(squaredLogs, own.length);
                for (int part = 0; part < own.length; part++) {
                    double log = Math.log(own[part] + QUIET);
                    logs[part] += log;
                    squaredLogs[part] += log * log;
                }
            }
        }
        squares = new double[0];
        covered = 0;
    }
}
