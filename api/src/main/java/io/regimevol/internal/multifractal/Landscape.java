package io.regimevol.internal.multifractal;

import io.regimevol.internal.estimate.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where the maxima of a multifractal likelihood lie. They differ in how many of the slowest components never switch in
 * the sample, and in whether those stay high or low, which sigma then makes up for.
 */
final class Landscape {
    private static final double[] SWITCHES_OF_SLOWEST = {0.05, 0.6, 6, 60};
    private static final double[] FASTEST_RATES = {0.1, 1, 4};

    private final Structure structure;
    private final double[][] columns;

    Landscape(Structure structure, double[][] columns) {
        this.structure = structure;
        this.columns = columns;
    }

    List<double[]> starts() {
        int k = structure.k();
        double[] base = new double[structure.size()];
        for (int s = 0; s < columns.length; s++) {
            base[s] = momentM0(columns[s]);
            base[structure.sigma(s)] = Samples.scale(columns[s]);
        }
        if (columns.length > 1) {
            base[structure.rho()] = Math.clamp(Samples.correlation(columns[0], columns[1]), -0.99, 0.99);
            base[structure.lambda()] = 0.5;
            base[structure.rhoM()] = 0.9;
        }
        List<double[]> starts = new ArrayList<>();
        for (double fastest : FASTEST_RATES) {
            for (double switches : SWITCHES_OF_SLOWEST) {
                double[] theta = base.clone();
                double span = Math.max(1.2, fastest * columns[0].length / switches);
                theta[structure.b()] = k == 1 ? 2 : Math.min(100, Math.pow(span, 1.0 / (k - 1)));
                theta[structure.gamma()] = -Math.expm1(k == 1 ? -fastest * switches / 100 : -fastest);
                setOwnLikeTheRest(theta);
                if (switches > 1 || k == 1) {
                    starts.add(theta);
                } else {
                    starts.add(freeze(theta, true, 1));
                    starts.add(freeze(theta, false, 1));
                }
            }
        }
        return starts;
    }

    /** Matches the variance of ln |x|, which is pi^2 / 8 from the shock and (ln(m0 / (2 - m0)) / 4)^2 per component. */
    private double momentM0(double[] returns) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (double value : returns) {
            if (value != 0) {
                double log = Math.log(Math.abs(value));
                sum += log;
                squares += log * log;
                count++;
            }
        }
        double excess = squares / count - Math.pow(sum / count, 2) - Math.PI * Math.PI / 8;
        // Rounded prices hide the smallest returns, so the excess can be too low.
        double logRatio = 4 * Math.sqrt(Math.max(excess, 0.2) / structure.k());
        return Math.min(1.9, 2 / (1 + Math.exp(-logRatio)));
    }

    /** Gives the frequency that has its own parameter the value that it would have without. */
    void setOwnLikeTheRest(double[] theta) {
        if (structure.hasOwn()) {
            double power = Math.pow(theta[structure.b()], (double) structure.ownFrequency() - structure.k());
            theta[structure.ownIndex()] = switch (structure.own()) {
                case "m0" -> theta[0];
                case "gamma" -> -Math.expm1(power * Math.log1p(-theta[structure.gamma()]));
                default -> theta[structure.lambda()];
            };
        }
    }

    List<double[]> neighbours(double[] theta) {
        int k = structure.k();
        List<double[]> neighbours = new ArrayList<>();
        for (int direction : new int[] {1, -1}) {
            // A frozen component is low and not high, or the reverse: in one series, or in all.
            for (int s = 0; columns.length > 1 && s < columns.length; s++) {
                double[] flipped = theta.clone();
                flipped[structure.sigma(s)] *= Math.pow(theta[s] / (2 - theta[s]), 0.5 * direction);
                neighbours.add(flipped);
            }
            neighbours.add(freeze(freeze(theta, false, direction), true, -direction));
            if (k == 1) {
                continue;
            }
            // One component more is frozen, or one fewer: the others spread out, or all move down a rung.
            double[] shifted = theta.clone();
            double rung = Math.pow(theta[structure.b()], -direction);
            shifted[structure.gamma()] = -Math.expm1(rung * Math.log1p(-theta[structure.gamma()]));
            for (double[] moved : List.of(spread(theta, direction), shifted)) {
                neighbours.add(moved);
                neighbours.add(freeze(moved, true, direction));
                neighbours.add(freeze(moved, false, direction));
            }
        }
        if (k > 3) {
            double[] wider = spread(theta, 2);
            for (int high = 0; high <= 2; high++) {
                neighbours.add(freeze(freeze(wider, true, high), false, 2 - high));
            }
        }
        return neighbours;
    }

    /** Leaves the same span of frequencies, and the same variance of log volatility, to {@code fewer} components. */
    private double[] spread(double[] theta, int fewer) {
        double moving = Math.max(structure.k(), 2.5);
        double[] spread = theta.clone();
        spread[structure.b()] = Math.pow(theta[structure.b()], (moving - 1) / (moving - 1 - fewer));
        for (int s = 0; s < columns.length; s++) {
            spread[s] = 2 / (1 + Math.pow(2 / theta[s] - 1, Math.sqrt(moving / (moving - fewer))));
        }
        return spread;
    }

    /** Rescales every sigma for {@code count} more components that stay high, or low, throughout. */
    private double[] freeze(double[] theta, boolean high, int count) {
        double[] frozen = Arrays.copyOf(theta, theta.length);
        for (int s = 0; s < columns.length; s++) {
            frozen[structure.sigma(s)] *= Math.pow(high ? theta[s] : 2 - theta[s], -0.5 * count);
        }
        return frozen;
    }
}
