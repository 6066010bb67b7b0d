package io.regimevol.sampling;

import static io.regimevol.sampling.TradingCalendar.DAY;

import io.regimevol.BadInputException;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * How variance is spread over the trading day: a weight for each of its equal parts, with a mean of 1. An interval with
 * the weight 3 counts as three intervals of a model's time, so that a busy hour that comes every day is not read as a
 * change of regime. Immutable and thread-safe.
 */
public final class SeasonalProfile {
    static final int MAX_PARTS = 1440;
    private static final long MAX_TIME = 9_000_000_000_000_000_000L;

    private final TradingCalendar calendar;
    private final double[] weights;
    private final double[] cumulative;

    private SeasonalProfile(TradingCalendar calendar, double[] weights) {
        this.calendar = calendar;
        this.weights = weights;
        cumulative = new double[weights.length + 1];
        for (int i = 0; i < weights.length; i++) {
            cumulative[i + 1] = cumulative[i] + weights[i];
        }
    }

    /**
     * Returns the profile with these relative weights, in order from the start of the calendar's day.
     *
     * @throws BadInputException unless there are 1 to 1,440, each from 1e-3 to 1e3
     */
    public static SeasonalProfile of(TradingCalendar calendar, double... weights) {
        Checks.range("the number of seasonal weights", weights.length, 1, MAX_PARTS);
        for (double weight : weights) {
            if (!(weight >= 1e-3 && weight <= 1e3)) {
                throw new BadInputException("a seasonal weight must be from 1e-3 to 1e3, not " + weight);
            }
        }
        return new SeasonalProfile(calendar, weights.clone());
    }

    /**
     * Reads a profile's JSON file, from this or an earlier release.
     *
     * @throws BadInputException if it is missing, over 1 MB or no valid profile
     */
    public static SeasonalProfile read(Path path) {
        return ProfileFile.read(path);
    }

    /**
     * Replaces a file with this profile, atomically.
     *
     * @throws java.io.UncheckedIOException if it cannot be written
     */
    public void write(Path path) {
        ProfileFile.write(calendar, weights, path);
    }

    /** Returns the weights, scaled to a mean of 1. */
    public double[] weights() {
        double mean = cumulative[weights.length] / weights.length;
        return Vectors.map(weights, weight -> weight / mean);
    }

    /** Returns the weights as they were given, from which {@link #of} makes this very profile. */
    public double[] givenWeights() {
        return weights.clone();
    }

    /** Returns the calendar whose day the weights divide. */
    public TradingCalendar calendar() {
        return calendar;
    }

    /** Returns the mean weight between two times. Allocates nothing. */
    public double meanWeight(long from, long to) {
        if (to <= from || from < -MAX_TIME || to > MAX_TIME) {
            throw new BadInputException("the end must come after the start, and both within 285 years of 1970");
        }
        long firstDay = calendar.dayOf(from + 1);
        long lastDay = calendar.dayOf(to);
        double start = position(firstDay, from);
        double end = position(lastDay, to);
        double scale = cumulative[weights.length] / weights.length;
        // Within one part, the difference below would lose digits for nothing.
        int part = Math.min((int) start, weights.length - 1);
        if (firstDay == lastDay && end <= part + 1) {
            return weights[part] / scale;
        }
        double days = (double) (lastDay - firstDay);
        double weight = days * cumulative[weights.length] + weightBefore(end) - weightBefore(start);
        return weight / (days * weights.length + end - start) / scale;
    }

    /** Counts the parts since the start of the day, which stretch with a day of 23 or 25 hours. */
    private double position(long day, long time) {
        long start = calendar.endOf(day - 1);
        return (double) (time - start) * weights.length / (double) (calendar.endOf(day) - start);
    }

    private double weightBefore(double position) {
        int part = Math.min((int) position, weights.length - 1);
        return cumulative[part] + (position - part) * weights[part];
    }

    /**
     * Estimates a profile in constant memory, as each part's mean share of its day's realized variance; a wild day thus
     * counts no more than a calm one. The parts are half hours, or the shortest longer span that the grid allows. No
     * weight falls below 0.01, and outside the trading hours it is 1. One thread at a time.
     */
    public static final class Estimator {
        private static final int HALF_HOURS = 48;
        private static final double FLOOR = 0.01;

        private final TradingCalendar calendar;
        private final long intervals;
        private final int partsOfDay;
        private final double[] shares;
        private long days;

        /** Creates an estimator for days that were sampled on this grid. */
        public Estimator(Grid grid) {
            calendar = grid.calendar();
            long session = calendar.sessionLength();
            intervals = session / grid.step();
            // Hours such as 09:15 to 15:30 have no whole half hours, so shorter parts are the second choice.
            partsOfDay = IntStream.concat(
                            IntStream.iterate(HALF_HOURS, parts -> parts > 0, parts -> parts - 1),
                            IntStream.rangeClosed(HALF_HOURS + 1, MAX_PARTS))
                    .filter(parts -> DAY / grid.step() % parts == 0 && session % (DAY / parts) == 0)
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "a seasonal profile needs trading hours that last whole minutes and whole intervals"));
            shares = new double[(int) (session / (DAY / partsOfDay))];
        }

        /** Takes a day, unless it is partial, the clocks changed in it, or its price never moved. */
        public void add(RealizedDay day) {
            double[] returns = day.returns();
            double variance = day.realizedVariance();
            if (day.isPartial() || returns.length != intervals || variance == 0) {
                return;
            }
            int perPart = returns.length / shares.length;
            for (int i = 0; i < returns.length; i++) {
                shares[i / perPart] += returns[i] * returns[i] / variance;
            }
            days++;
        }

        /** Returns the number of days taken. */
        public long days() {
            return days;
        }

        /**
         * Returns the profile of the days so far.
         *
         * @throws BadInputException if no day was taken
         */
        public SeasonalProfile estimate() {
            if (days == 0) {
                throw new BadInputException("a seasonal profile needs a whole trading day in which the price moved");
            }
            double scale = shares.length / (double) days;
            int closed = partsOfDay - shares.length;
            double[] weights = Vectors.generate(
                    partsOfDay, part -> part < closed ? 1 : Math.max(FLOOR, shares[part - closed] * scale));
            return of(calendar, weights);
        }
    }
}
