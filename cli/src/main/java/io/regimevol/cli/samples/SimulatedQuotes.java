package io.regimevol.cli.samples;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.random.RandomGenerator;

/** A week of an exchange rate's quotes, which come faster and move more while London and New York trade. */
final class SimulatedQuotes {
    private static final Instant SUNDAY_OPENING = Instant.parse("2024-01-07T21:00:00Z");
    private static final int OPENING_HOUR = 21;
    private static final int DAYS = 5;
    private static final double SECONDS_A_DAY = 86_400;
    private static final double SECONDS_BETWEEN_QUOTES = 10;
    private static final double DAILY_DEVIATION = 0.005;
    private static final double TICK = 1e-5;

    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private SimulatedQuotes() {}

    static SampleFile file(RandomGenerator random) {
        SampleFile file = new SampleFile("quotes", "five days of an exchange rate's quotes", "time,bid,ask");
        double price = 1.1;
        double slow = 0;
        double fast = 0;
        double seconds = 0;
        while (seconds < DAYS * SECONDS_A_DAY) {
            double activity = activity((OPENING_HOUR + seconds / 3600) % 24);
            int spread = (activity < 0.5 ? 8 : 4) + random.nextInt(3);
            double bid = Math.rint(price / TICK - spread / 2.0);
            file.row(
                    STAMP.format(SUNDAY_OPENING.plusMillis((long) (1000 * seconds))),
                    5,
                    bid * TICK,
                    (bid + spread) * TICK);

            double wait = 0.002 + SECONDS_BETWEEN_QUOTES / Math.sqrt(activity) * random.nextExponential();
            double variance = activity * StrictMath.exp(slow + fast) * wait / SECONDS_A_DAY;
            price *= StrictMath.exp(DAILY_DEVIATION * Math.sqrt(variance) * random.nextGaussian());
            slow = revert(slow, wait / (8 * 3600), 0.45, random);
            fast = revert(fast, wait / (15 * 60), 0.6, random);
            seconds += wait;
        }
        return file;
    }

    /** The daily cycle of the variance, by the hour in UTC. It averages about 1. */
    private static double activity(double hour) {
        return 0.3 + bump(hour - 2, 0.3) + bump(hour - 8.5, 1.5) + bump(hour - 14.5, 2.4);
    }

    private static double bump(double hours, double height) {
        return height * StrictMath.exp(-hours * hours / 5);
    }

    /** An Ornstein-Uhlenbeck step, whose length is in units of the factor's memory. */
    private static double revert(double factor, double length, double deviation, RandomGenerator random) {
        double kept = StrictMath.exp(-length);
        return kept * factor + deviation * Math.sqrt(1 - kept * kept) * random.nextGaussian();
    }
}
