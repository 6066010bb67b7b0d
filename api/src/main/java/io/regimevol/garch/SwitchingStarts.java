package io.regimevol.garch;

import io.regimevol.internal.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Where the search for regimes begins, and where it hops. The maxima of real series differ in what the regimes are used
 * for, and a start's likelihood says little about where it leads, so each use has starts of its own. Short samples also have maxima that fit no use, and get starts drawn from a fixed seed.
 */
final class SwitchingStarts {
    private static final double DECAY = 0.7;

    /** The draws fall with the sample's length, from the most to none at this length. */
    private static final double LONG_SAMPLE = 4500;

    private static final int MOST_DRAWS = 40;

    private enum Dynamics {
        USUAL(0.06, 0.92),
        SLOW(0.02, 0.975),
        QUICK(0.12, 0.75),
        BRIEF(0.2, 0.3);

        final double alpha;
        final double beta;

        Dynamics(double alpha, double beta) {
            this.alpha = alpha;
            this.beta = beta;
        }
    }

    /** The variance, over the sample's, and the probability of leaving, of a calm regime and of a wild one. */
    private enum Use {
        ERAS(0.4, 0.003, 1.5, 0.003),
        SPELLS(0.4, 0.03, 2, 0.03),
        LULLS(0.1, 0.05, 1.2, 0.005),
        CRISES(0.7, 0.01, 4, 0.1),
        QUIET_DAYS(0.15, 0.7, 1.3, 0.2),
        OUTLIERS(0.7, 0.1, 3, 0.7),
        MIXTURE(0.3, 0.5, 1.7, 0.5);

        final double calmLevel;
        final double calmLeaving;
        final double wildLevel;
        final double wildLeaving;

        Use(double calmLevel, double calmLeaving, double wildLevel, double wildLeaving) {
            this.calmLevel = calmLevel;
            this.calmLeaving = calmLeaving;
            this.wildLevel = wildLevel;
            this.wildLeaving = wildLeaving;
        }
    }

    private record Shape(Use use, Dynamics calm, Dynamics wild) {}

    /** The few that between them reached most of the maxima of five currencies in four periods. */
    private static final List<Shape> SHAPES = List.of(
            new Shape(Use.ERAS, Dynamics.QUICK, Dynamics.USUAL),
            new Shape(Use.SPELLS, Dynamics.BRIEF, Dynamics.USUAL),
            new Shape(Use.SPELLS, Dynamics.SLOW, Dynamics.USUAL),
            new Shape(Use.SPELLS, Dynamics.BRIEF, Dynamics.BRIEF),
            new Shape(Use.LULLS, Dynamics.SLOW, Dynamics.USUAL),
            new Shape(Use.CRISES, Dynamics.USUAL, Dynamics.USUAL),
            new Shape(Use.CRISES, Dynamics.SLOW, Dynamics.USUAL),
            new Shape(Use.CRISES, Dynamics.QUICK, Dynamics.SLOW),
            new Shape(Use.QUIET_DAYS, Dynamics.BRIEF, Dynamics.BRIEF),
            new Shape(Use.QUIET_DAYS, Dynamics.SLOW, Dynamics.QUICK),
            new Shape(Use.QUIET_DAYS, Dynamics.USUAL, Dynamics.USUAL),
            new Shape(Use.OUTLIERS, Dynamics.SLOW, Dynamics.BRIEF),
            new Shape(Use.MIXTURE, Dynamics.BRIEF, Dynamics.BRIEF),
            new Shape(Use.MIXTURE, Dynamics.USUAL, Dynamics.SLOW));

    private final Series sample;
    private final Layout layout;

    SwitchingStarts(Series sample) {
        this.sample = sample;
        layout = sample.layout;
    }

    /** Gives each shape to the first and last regimes; any between them are spells, or else change daily. */
    List<double[]> spread() {
        int last = layout.regimes - 1;
        List<double[]> starts = new ArrayList<>();
        for (double leaving : last == 1 ? new double[] {0} : new double[] {0.01, 0.4}) {
            for (Shape shape : SHAPES) {
                double[] theta = new double[layout.names.size()];
                sample.startCommon(theta);
                Use use = shape.use();
                set(theta, 0, use.calmLevel, shape.calm(), use.calmLeaving);
                set(theta, last, use.wildLevel, shape.wild(), use.wildLeaving);
                for (int i = 1; i < last; i++) {
                    double level = use.calmLevel * Math.pow(use.wildLevel / use.calmLevel, (double) i / last);
                    set(theta, i, level, i == 1 ? Dynamics.USUAL : Dynamics.SLOW, leaving);
                }
                starts.add(theta);
            }
        }
        RandomGenerator random = Seeds.stream(0, layout.names.size());
        for (int i = draws(); i > 0; i--) {
            starts.add(draw(random));
        }
        return starts;
    }

    /** Regimes without a memory have few maxima, and more than two get their variety from the fit with one fewer. */
    int draws() {
        double shortness = LONG_SAMPLE / sample.returns.length - 1;
        return layout.varianceLags == 0 || layout.regimes > 2 ? 0 : (int) (MOST_DRAWS * Math.clamp(shortness, 0, 1));
    }

    private double[] draw(RandomGenerator random) {
        double[] theta = new double[layout.names.size()];
        sample.startCommon(theta);
        for (int i = 0; i < layout.regimes; i++) {
            double persistence = 1 - logUniform(random, 0.002, 1);
            double alpha = persistence * logUniform(random, 0.003, 0.6);
            double level = i == 0 ? logUniform(random, 0.01, 1.5) : logUniform(random, 0.7, 5);
            sample.startRegime(theta, i, level, alpha, persistence - alpha, DECAY);
            leave(theta, i, logUniform(random, 0.001, 0.95));
        }
        return theta;
    }

    private static double logUniform(RandomGenerator random, double from, double to) {
        return from * Math.pow(to / from, random.nextDouble());
    }

    /** Returns the point with other dynamics in one regime, or with another speed of switching. */
    List<double[]> around(double[] theta) {
        Start start = sample.start(theta);
        List<double[]> neighbours = new ArrayList<>();
        for (int i = 0; i < layout.regimes; i++) {
            double level = Math.clamp(start.variances[i] / sample.trimmedVariance, 0.1, 5);
            for (Dynamics dynamics : Dynamics.values()) {
                double[] neighbour = theta.clone();
                sample.startRegime(neighbour, i, level, dynamics.alpha, dynamics.beta, DECAY);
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

    /** Gives a nested model's maximum what it lacks: fat tails, or a use for a last regime that only repeats another. */
    List<double[]> departures(double[] nested) {
        List<double[]> departures = new ArrayList<>();
        if (Layout.read(nested, layout.nu, 0) >= Series.MOST_NU) {
            double[] theta = nested.clone();
            theta[layout.nu] = Series.USUAL_NU;
            departures.add(theta);
        }
        int last = layout.regimes - 1;
        if (IntStream.range(0, last).anyMatch(i -> nested[layout.omega[i]] == nested[layout.omega[last]])) {
            for (Use use : List.of(Use.SPELLS, Use.OUTLIERS)) {
                departures.add(withLast(nested, use.wildLevel, Dynamics.BRIEF, use.calmLeaving, use.wildLeaving));
            }
            for (Use use : List.of(Use.LULLS, Use.QUIET_DAYS)) {
                departures.add(withLast(nested, use.calmLevel, Dynamics.BRIEF, use.wildLeaving, use.calmLeaving));
            }
        }
        return departures;
    }

    /** Hands what enters the last regime back to its twin, and sets that regime anew. */
    private double[] withLast(double[] nested, double level, Dynamics dynamics, double entering, double leaving) {
        int last = layout.regimes - 1;
        double[] theta = nested.clone();
        for (int i = 0; i < last; i++) {
            for (int j = 0; j < last; j++) {
                int place = layout.transition[i * layout.regimes + j];
                double whole = nested[layout.omega[j]] == nested[layout.omega[last]] ? 2 : 1;
                Layout.write(theta, place, whole * (1 - entering) * Layout.read(nested, place, 0));
            }
            theta[layout.transition[i * layout.regimes + last]] = entering;
        }
        set(theta, last, level, dynamics, leaving);
        return theta;
    }

    private void set(double[] theta, int regime, double level, Dynamics dynamics, double leaving) {
        sample.startRegime(theta, regime, level, dynamics.alpha, dynamics.beta, DECAY);
        leave(theta, regime, leaving);
    }

    private void leave(double[] theta, int regime, double probability) {
        for (int to = 0; to < layout.regimes; to++) {
            Layout.write(theta, layout.transition[regime * layout.regimes + to], probability / (layout.regimes - 1));
        }
    }
}
