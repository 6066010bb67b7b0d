package io.regimevol.internal.family.garch;

import io.regimevol.kernel.math.SplitMix;
import java.util.Arrays;

/**
 * The one part of Gray's forecast that has no closed form: how a future period's pooled variance divides among the
 * regimes. Only these shares are simulated, always with the same random numbers, so few paths give a small error.
 */
final class GrayPaths {
    /** The forecast keeps its value from this horizon on. */
    static final int LONGEST = 1000;

    private static final int PATHS = 128;

    private final GarchState origin;
    private final GarchState[] paths = new GarchState[PATHS];
    private final SplitMix random = new SplitMix();
    private final int regimes;
    private final double[] shares;
    private int known;

    GrayPaths(GarchState state) {
        origin = state.copy();
        Arrays.setAll(paths, path -> state.copy());
        regimes = state.recursion.index.regimes;
        shares = new double[LONGEST * regimes];
    }

    /** Starts from a state. What was simulated from the same state is kept. */
    void restart(GarchState state) {
        for (int place = 0; place < state.recursion.index.size; place++) {
            known = state.get(place) == origin.get(place) ? known : 0;
        }
        origin.set(state);
    }

    /** Divides the expected variance at a horizon, at most one beyond the last asked for, among the regimes. */
    void share(int horizon, double variance, double[] into) {
        int row = (horizon - 1) * regimes;
        if (horizon > known) {
            if (horizon == 1) {
                for (int i = 0; i < regimes; i++) {
                    shares[i] = origin.get(i);
                }
            } else {
                simulate(horizon == 2, row);
            }
            known = horizon;
        }
        for (int i = 0; i < regimes; i++) {
            into[i] = variance * shares[row + i];
        }
    }

    private void simulate(boolean fromOrigin, int row) {
        if (fromOrigin) {
            random.start(0);
        }
        Arrays.fill(shares, row, row + regimes, 0);
        double total = 0;
        for (GarchState path : paths) {
            if (fromOrigin) {
                path.set(origin);
            }
            path.drawReturn(path.recursion.law, path.drawVariance(random), random);
            double pooled = path.variance();
            total += pooled;
            for (int i = 0; i < regimes; i++) {
                shares[row + i] += pooled * path.get(i);
            }
        }
        for (int i = 0; i < regimes; i++) {
            shares[row + i] /= total;
        }
    }
}
