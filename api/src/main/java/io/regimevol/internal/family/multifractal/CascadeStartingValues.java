package io.regimevol.internal.family.multifractal;

import io.regimevol.internal.Seeds;
import io.regimevol.internal.estimate.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Where the maxima of a multifractal likelihood lie. They differ in how many of the slowest components never switch in
 * the sample, and in whether those stay high or low, which sigma then makes up for.
 */
final class CascadeStartingValues {
    static final double USUAL_M0 = 1.5;

    private static final int DRAWS = 12;
    private static final double WIDEST_SPACING = 15;
    private static final double[] SWITCHES_OF_SLOWEST = {0.05, 0.6, 6, 60};
    private static final double[] FASTEST_RATES = {0.1, 1, 4};

    private final CascadeStructure structure;
    private final double[][] columns;
    /** Writes the starting values of the extensions. */
    private final UnaryOperator<double[]> extended;

    CascadeStartingValues(CascadeStructure structure, double[][] columns, UnaryOperator<double[]> extended) {
        this.extended = extended;
        this.structure = structure;
        this.columns = columns;
    }

    /** Returns what all starts share: the moment estimates, and a guess at the links. */
    private double[] base() {
        double[] base = new double[structure.size()];
        for (int s = 0; s < columns.length; s++) {
            base[s] = momentM0(columns[s], structure.k());
            base[structure.sigma(s)] = Samples.scale(columns[s]);
        }
        if (columns.length > 1) {
            base[structure.rho()] = Math.clamp(Samples.correlation(columns[0], columns[1]), -0.99, 0.99);
            base[structure.lambda()] = 0.5;
            base[structure.rhoM()] = 0.9;
        }
        return extended.apply(base);
    }

    List<double[]> starts() {
        int k = structure.k();
        double[] base = base();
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

    /**
     * Returns starts for the maxima of short samples: a few strong components move while the rest are frozen, or all
     * move at one pace. Some more are drawn from a fixed seed.
     */
    List<double[]> unusualStarts() {
        int k = structure.k();
        int periods = columns[0].length;
        double[] base = base();
        List<double[]> starts = new ArrayList<>();
        for (int moving = 1; moving < Math.min(k, 4); moving++) {
            for (double fastest : new double[] {0.2, 3}) {
                double b = Math.min(1000, Math.pow(fastest * periods, 1 / (moving - 0.5)));
                double[] theta = at(base, b, fastest);
                for (int s = 0; s < columns.length; s++) {
                    theta[s] = momentM0(columns[s], moving + 1);
                }
                int lows = (k - moving) / 3;
                for (int low = lows; low <= lows + 1; low++) {
                    starts.add(freeze(freeze(theta, false, low), true, k - moving - low));
                }
            }
        }
        starts.add(withM0(at(base, 1.05, 1.0 / periods), 1.85));
        RandomGenerator random = Seeds.stream(0, k);
        for (int i = 0; i < DRAWS; i++) {
            double[] theta = at(base, Math.exp(random.nextDouble(0.2, 4)), Math.exp(random.nextDouble(-4, 2)));
            for (int s = 0; s < columns.length; s++) {
                theta[s] = random.nextDouble(1.15, 1.8);
                theta[structure.sigma(s)] *= Math.exp(random.nextDouble(-0.6, 0.8));
            }
            starts.add(theta);
        }
        starts.forEach(this::setOwnLikeTheRest);
        return starts;
    }

    /** Returns starts whose components all move, the fastest every period, so that they take a jump for a fat tail. */
    List<double[]> cautiousStarts() {
        List<double[]> starts = new ArrayList<>();
        double[] base = base();
        for (double m0 : new double[] {1.3, USUAL_M0, 1.7}) {
            for (double span : new double[] {1.2, 100, 3000}) {
                starts.add(withM0(at(base, Math.pow(span, 1.0 / Math.max(1, structure.k() - 1)), 5), m0));
            }
        }
        starts.forEach(this::setOwnLikeTheRest);
        return starts;
    }

    /** Tells whether a maximum's frequencies are at an extreme, as where the data are no cascade of k components. */
    boolean strained(double[] theta) {
        return theta[structure.b()] < 1.5 || theta[structure.b()] > WIDEST_SPACING || theta[structure.gamma()] > 0.9999;
    }

    private double[] at(double[] base, double b, double fastestRate) {
        double[] theta = base.clone();
        theta[structure.b()] = b;
        theta[structure.gamma()] = -Math.expm1(-fastestRate);
        return theta;
    }

    private double[] withM0(double[] theta, double m0) {
        Arrays.fill(theta, 0, columns.length, m0);
        return theta;
    }

    /** Matches the variance of ln |x|, which is pi^2 / 8 from the shock and (ln(m0 / (2 - m0)) / 4)^2 per component. */
    private double momentM0(double[] returns, int components) {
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
        double logRatio = 4 * Math.sqrt(Math.max(excess, 0.2) / components);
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
        if (k > 1 && theta[structure.b()] > WIDEST_SPACING) {
            neighbours.add(atOnePace(theta));
        }
        if (k > 3) {
            double[] wider = spread(theta, 2);
            for (int high = 0; high <= 2; high++) {
                neighbours.add(freeze(freeze(wider, true, high), false, 2 - high));
            }
        }
        return neighbours;
    }

    /** Lets all components share the fastest one's pace and its work, which no climb reaches from frozen ones. */
    private double[] atOnePace(double[] theta) {
        double[] moving = theta.clone();
        moving[structure.b()] = 1.5;
        for (int s = 0; s < columns.length; s++) {
            moving[s] = 2 / (1 + Math.pow(2 / theta[s] - 1, Math.sqrt(1.0 / structure.k())));
            moving[structure.sigma(s)] = Samples.scale(columns[s]);
        }
        return moving;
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
