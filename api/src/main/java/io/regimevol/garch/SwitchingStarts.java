package io.regimevol.garch;

import io.regimevol.internal.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Where the search for regimes begins, and where it hops. Nothing here depends on the fit's seed. */
final class SwitchingStarts {
    /** Pairs of alpha and beta. */
    private static final double[][] DYNAMICS = {{0.06, 0.92}, {0.02, 0.975}, {0.12, 0.75}, {0.2, 0.3}};

    /** Probabilities of leaving a regime: for eras, for spells, and for a mixture that has no memory. */
    private static final double[] SPEEDS = {0.003, 0.03, 0.3};

    private final Series sample;
    private final Layout layout;

    SwitchingStarts(Series sample) {
        this.sample = sample;
        layout = sample.layout;
    }

    List<double[]> spread() {
        RandomGenerator random = Seeds.stream(0, 0);
        List<double[]> starts = new ArrayList<>();
        for (int n = 0; n < 12 * layout.regimes; n++) {
            double[] theta = new double[layout.names.size()];
            sample.startCommon(theta);
            double speed = SPEEDS[n % SPEEDS.length];
            for (int i = 0; i < layout.regimes; i++) {
                double[] dynamics = DYNAMICS[random.nextInt(DYNAMICS.length)];
                double level = Math.exp(2.0 * i / (layout.regimes - 1) - 1.2 + 0.4 * random.nextGaussian());
                sample.startRegime(theta, i, level, dynamics[0], dynamics[1], 0.7);
                leave(theta, i, Math.min(0.9, speed * Math.exp(0.7 * random.nextGaussian())));
            }
            starts.add(theta);
        }
        return starts;
    }

    /** Returns the point with other dynamics in one regime, or with another speed of switching. */
    List<double[]> around(double[] theta) {
        Start start = sample.start(theta);
        List<double[]> neighbours = new ArrayList<>();
        for (int i = 0; i < layout.regimes; i++) {
            double level = Math.clamp(start.variances[i] / sample.trimmedVariance, 0.1, 5);
            for (double[] dynamics : DYNAMICS) {
                double[] neighbour = theta.clone();
                sample.startRegime(neighbour, i, level, dynamics[0], dynamics[1], 0.7);
                neighbours.add(neighbour);
            }
        }
        for (double factor : new double[] {0.1, 10}) {
            double[] neighbour = theta.clone();
            for (int i = 0; i < layout.regimes; i++) {
                leave(neighbour, i, Math.clamp(factor * start.recursion.leaving(i), 1e-3, 0.8));
            }
            neighbours.add(neighbour);
        }
        return neighbours;
    }

    private void leave(double[] theta, int regime, double probability) {
        for (int to = 0; to < layout.regimes; to++) {
            Layout.write(theta, layout.transition[regime * layout.regimes + to], probability / (layout.regimes - 1));
        }
    }
}
