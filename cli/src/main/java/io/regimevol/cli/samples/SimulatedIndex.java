package io.regimevol.cli.samples;

import java.time.LocalDate;
import java.util.random.RandomGenerator;

/**
 * A stock index, as daily bars and as realized variance. Its log variance is the sum of a slow factor, a fast one and
 * daily noise, and a fall raises both factors. No model in the catalogue is this one, so none is favoured.
 */
final class SimulatedIndex {
    private static final int STEPS = 78;
    private static final double OVERNIGHT_SHARE = 0.1;
    private static final double TYPICAL_DEVIATION = 0.0085;
    private static final double DRIFT = 0.0003;

    private final SampleFile bars =
            new SampleFile("bars", "twelve years of an index's daily bars", "date,open,high,low,close");
    private final SampleFile realized =
            new SampleFile("realized", "the same index's percent returns and realized variance", "date,return,rv");
    private final RandomGenerator random;
    private double logPrice = StrictMath.log(1000);

    SimulatedIndex(RandomGenerator random) {
        this.random = random;
        double slow = 0;
        double fast = 0;
        for (LocalDate day : SampleFile.DAYS) {
            double shock =
                    trade(day, TYPICAL_DEVIATION * StrictMath.exp((slow + fast + 0.3 * random.nextGaussian()) / 2));
            slow = 0.99 * slow + 0.08 * (-0.5 * shock + 0.866 * random.nextGaussian());
            fast = 0.88 * fast + 0.22 * (-0.7 * shock + 0.714 * random.nextGaussian());
        }
    }

    SampleFile bars() {
        return bars;
    }

    SampleFile realized() {
        return realized;
    }

    /** Writes one day's rows, and returns its standardized return. */
    private double trade(LocalDate day, double deviation) {
        double previous = logPrice;
        double night = DRIFT + deviation * Math.sqrt(OVERNIGHT_SHARE) * random.nextGaussian();
        logPrice += night;
        double open = logPrice;
        double high = open;
        double low = open;
        double squares = night * night;
        double stepVariance = deviation * deviation * (1 - OVERNIGHT_SHARE) / STEPS;
        for (int step = 0; step < STEPS; step++) {
            double move = Math.sqrt(stepVariance) * random.nextGaussian();
            high = Math.max(high, logPrice + (move + reach(move, stepVariance)) / 2);
            low = Math.min(low, logPrice + (move - reach(move, stepVariance)) / 2);
            logPrice += move;
            squares += move * move;
        }
        bars.row(day, 2, StrictMath.exp(open), StrictMath.exp(high), StrictMath.exp(low), StrictMath.exp(logPrice));
        realized.row(day, 5, 100 * (logPrice - previous), 1e4 * squares);
        return (logPrice - previous - DRIFT) / deviation;
    }

    /** Draws a Brownian bridge's extreme, since the ends of the steps alone would understate the range. */
    private double reach(double move, double variance) {
        return Math.sqrt(move * move + 2 * variance * random.nextExponential());
    }
}
