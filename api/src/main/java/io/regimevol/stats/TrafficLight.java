package io.regimevol.stats;

import java.util.Arrays;

/**
 * The Basel Committee's traffic light on the latest 250 one-period forecasts, or on all if there are fewer. At 99% and
 * 250 periods, it is green up to 4 breaches, yellow from 5 and red from 10. It counts breaches and ignores their size.
 *
 * @param cumulativeProbability the chance that a true model has at most this many breaches
 */
public record TrafficLight(Zone zone, int breaches, int periods, double cumulativeProbability) {
    private static final int YEAR = 250;

    /** The zones, which begin at cumulative probabilities of 0, 95% and 99.99%. */
    public enum Zone {
        /** No sign of a problem. */
        GREEN,
        /** Too many breaches, though a true model may have had them. */
        YELLOW,
        /** Almost certainly too many. */
        RED
    }

    /** Returns the light for breaches, oldest first, that should come at {@code rate}, such as 0.01. */
    public static TrafficLight of(boolean[] hits, double rate) {
        SampleChecks.requireCount("hits", hits.length, 1);
        int periods = Math.min(hits.length, YEAR);
        int breaches = Coverage.count(Arrays.copyOfRange(hits, hits.length - periods, hits.length));
        double probability = new HitCounts(periods, rate, 1).probability(k -> k <= breaches ? 1 : 0);
        // Where far less than one breach is expected, even none has a cumulative probability above 95%.
        Zone zone = breaches == 0 || probability < 0.95 ? Zone.GREEN : probability < 0.9999 ? Zone.YELLOW : Zone.RED;
        return new TrafficLight(zone, breaches, periods, probability);
    }
}
