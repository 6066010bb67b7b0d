package io.regimevol.internal.estimate;

import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * An observation that no model of volatility foresees, and that weighs enough to move the estimates by itself.
 *
 * @param period its place in the sample, from 0
 * @param overNeighbours its square over the mean square of the observations around it
 * @param share its part of the sum of squares
 */
record DrivingObservation(int period, double overNeighbours, double share) {
    /** Ten deviations. The worst days of a crisis stay under this, as their neighbours are wild too. */
    private static final double ISOLATED = 100;

    /** The least square, over the sum of the ordinary ones. */
    private static final double WEIGHTY = 0.05;

    private static final int NEIGHBOURS_EACH_SIDE = 25;

    /** A bad price makes two wild returns, and a few more may lie close by; they must not hide each other. */
    private static final int WILD_NEIGHBOURS = 3;

    /** Finds the drivers among squared returns or realized variances, the largest first. */
    static List<DrivingObservation> among(double[] squares) {
        double total = Vectors.sum(squares);
        List<DrivingObservation> isolated = new ArrayList<>();
        double ordinary = 0;
        for (int t = 0; t < squares.length; t++) {
            double around = standsOut(squares, t) ? meanAround(squares, t) : 0;
            if (around > 0 && squares[t] >= ISOLATED * around) {
                isolated.add(new DrivingObservation(t, squares[t] / around, squares[t] / total));
            } else {
                ordinary += squares[t];
            }
        }
        List<DrivingObservation> drivers = new ArrayList<>();
        for (DrivingObservation driver : isolated) {
            if (squares[driver.period] >= WEIGHTY * ordinary) {
                drivers.add(driver);
            }
        }
        if (drivers.size() > 1) {
            drivers.sort(Comparator.comparingDouble(DrivingObservation::share).reversed());
        }
        return drivers;
    }

    /** Clears most observations after a few comparisons: an isolated one is above all its neighbours but the wild. */
    private static boolean standsOut(double[] squares, int period) {
        int rivals = 0;
        int end = Math.min(squares.length, period + NEIGHBOURS_EACH_SIDE + 1);
        for (int t = Math.max(0, period - NEIGHBOURS_EACH_SIDE); t < end && rivals <= WILD_NEIGHBOURS; t++) {
            rivals += t != period && 2 * squares[t] >= squares[period] ? 1 : 0;
        }
        return rivals <= WILD_NEIGHBOURS;
    }

    /** Zeros are left out, as they mostly stand for periods without trading. */
    private static double meanAround(double[] squares, int period) {
        double[] window = Arrays.copyOfRange(
                squares,
                Math.max(0, period - NEIGHBOURS_EACH_SIDE),
                Math.min(squares.length, period + NEIGHBOURS_EACH_SIDE + 1));
        Arrays.sort(window);
        int end = window.length - 1 - WILD_NEIGHBOURS;
        double sum = 0;
        int count = 0;
        for (int i = 0; i < end; i++) {
            sum += Math.max(0, window[i]);
            count += window[i] > 0 ? 1 : 0;
        }
        // The largest squares of a normal sample of this size hold about a third of its sum.
        return count == 0 ? 0 : 1.5 * sum / count;
    }
}
