package io.regimevol.internal.family.garch;

import io.regimevol.internal.Seeds;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Where the search for regimes begins, and where it hops. The maxima of real series differ in what the regimes are used
 * for, and a start's likelihood says little about where it leads, so each use has starts of its own. Short samples also
 * have maxima that fit no use, and get starts drawn from a fixed seed.
 */
final class SwitchingStartingValues {
    private static final double DECAY = 0.7;

    /** The draws fall with the sample's length, from the most to none at this length. */
    private static final double LONG_SAMPLE = 4500;

    private static final int MOST_DRAWS = 40;

    private record Persistence(double alpha, double beta) {
        static final Persistence USUAL = new Persistence(0.06, 0.92);
        static final Persistence SLOW = new Persistence(0.02, 0.975);
        static final Persistence QUICK = new Persistence(0.12, 0.75);
        static final Persistence BRIEF = new Persistence(0.2, 0.3);
        static final List<Persistence> ALL = List.of(USUAL, SLOW, QUICK, BRIEF);
    }

    /** The variance, over the sample's, and the probability of leaving, of a calm regime and of a wild one. */
    private record Use(double calmLevel, double calmLeaving, double wildLevel, double wildLeaving) {
        static final Use ERAS = new Use(0.4, 0.003, 1.5, 0.003);
        static final Use SPELLS = new Use(0.4, 0.03, 2, 0.03);
        static final Use LULLS = new Use(0.1, 0.05, 1.2, 0.005);
        static final Use CRISES = new Use(0.7, 0.01, 4, 0.1);
        static final Use QUIET_DAYS = new Use(0.15, 0.7, 1.3, 0.2);
        static final Use OUTLIERS = new Use(0.7, 0.1, 3, 0.7);
        static final Use MIXTURE = new Use(0.3, 0.5, 1.7, 0.5);
    }

    private record Pattern(Use use, Persistence calm, Persistence wild) {}

    /** The few that between them reached most of the maxima of five currencies in four periods. */
    private static final List<Pattern> PATTERNS = List.of(
            new Pattern(Use.ERAS, Persistence.QUICK, Persistence.USUAL),
            new Pattern(Use.SPELLS, Persistence.BRIEF, Persistence.USUAL),
            new Pattern(Use.SPELLS, Persistence.SLOW, Persistence.USUAL),
            new Pattern(Use.SPELLS, Persistence.BRIEF, Persistence.BRIEF),
            new Pattern(Use.LULLS, Persistence.SLOW, Persistence.USUAL),
            new Pattern(Use.CRISES, Persistence.USUAL, Persistence.USUAL),
            new Pattern(Use.CRISES, Persistence.SLOW, Persistence.USUAL),
            new Pattern(Use.CRISES, Persistence.QUICK, Persistence.SLOW),
            new Pattern(Use.QUIET_DAYS, Persistence.BRIEF, Persistence.BRIEF),
            new Pattern(Use.QUIET_DAYS, Persistence.SLOW, Persistence.QUICK),
            new Pattern(Use.QUIET_DAYS, Persistence.USUAL, Persistence.USUAL),
            new Pattern(Use.OUTLIERS, Persistence.SLOW, Persistence.BRIEF),
            new Pattern(Use.MIXTURE, Persistence.BRIEF, Persistence.BRIEF),
            new Pattern(Use.MIXTURE, Persistence.USUAL, Persistence.SLOW));

    private final GarchSample sample;
    private final CoefficientIndex index;

    SwitchingStartingValues(GarchSample sample) {
        this.sample = sample;
        index = sample.index;
    }

    /** Gives each pattern to the first and last regimes; any between them are spells, or else change daily. */
    List<double[]> spread() {
        int last = index.regimes - 1;
        List<double[]> starts = new ArrayList<>();
        for (double leaving : last == 1 ? new double[] {0} : new double[] {0.01, 0.4}) {
            for (Pattern pattern : PATTERNS) {
                double[] theta = new double[index.names.size()];
                GarchStartingValues.common(sample, theta);
                Use use = pattern.use();
                set(theta, 0, use.calmLevel, pattern.calm(), use.calmLeaving);
                set(theta, last, use.wildLevel, pattern.wild(), use.wildLeaving);
                for (int i = 1; i < last; i++) {
                    double level = use.calmLevel * Math.pow(use.wildLevel / use.calmLevel, (double) i / last);
                    set(theta, i, level, i == 1 ? Persistence.USUAL : Persistence.SLOW, leaving);
                }
                starts.add(theta);
            }
        }
        RandomGenerator random = Seeds.stream(0, index.names.size());
        for (int i = draws(); i > 0; i--) {
            starts.add(draw(random));
        }
        for (int i = draws() / 2; i > 0; i--) {
            starts.add(drawFleeting(random));
        }
        return starts;
    }

    /** Regimes without a memory have few maxima, and more than two get their variety from the fit with one fewer. */
    int draws() {
        double shortness = LONG_SAMPLE / sample.returns.length - 1;
        return index.varianceLags == 0 || index.regimes > 2 ? 0 : (int) (MOST_DRAWS * Math.clamp(shortness, 0, 1));
    }

    private double[] draw(RandomGenerator random) {
        double[] theta = new double[index.names.size()];
        GarchStartingValues.common(sample, theta);
        for (int i = 0; i < index.regimes; i++) {
            double persistence = 1 - logUniform(random, 0.002, 1);
            double alpha = persistence * logUniform(random, 0.003, 0.6);
            double level = i == 0 ? logUniform(random, 0.01, 1.5) : logUniform(random, 0.7, 5);
            GarchStartingValues.regime(sample, theta, i, level, alpha, persistence - alpha, DECAY);
            leave(theta, i, logUniform(random, 0.001, 0.95));
        }
        return theta;
    }

    /** Draws a regime that lasts a single period. That leaves it free to overreact, or to pass the variance on whole. */
    private double[] drawFleeting(RandomGenerator random) {
        double[] theta = draw(random);
        int fleeting = random.nextInt(2);
        leave(theta, fleeting, 0.97);
        leave(theta, 1 - fleeting, random.nextBoolean() ? 0.97 : logUniform(random, 0.02, 0.5));
        if (!index.separate() && index.beta[fleeting] != CoefficientIndex.ABSENT && random.nextBoolean()) {
            theta[index.beta[fleeting]] = 0.97;
            theta[index.alpha[fleeting]] = logUniform(random, 0.03, 1);
        }
        return theta;
    }

    private static double logUniform(RandomGenerator random, double from, double to) {
        return from * Math.pow(to / from, random.nextDouble());
    }

    /** Returns the point with other dynamics in one regime, or with another speed of switching. */
    List<double[]> around(double[] theta) {
        InitialState start = sample.start(theta);
        List<double[]> neighbours = new ArrayList<>();
        for (int i = 0; i < index.regimes; i++) {
            double level = Math.clamp(start.variances[i] / sample.trimmedVariance, 0.1, 5);
            for (Persistence speed : Persistence.ALL) {
                double[] neighbour = theta.clone();
                GarchStartingValues.regime(sample, neighbour, i, level, speed.alpha, speed.beta, DECAY);
                neighbours.add(neighbour);
            }
        }
        for (double factor : new double[] {0.1, 10}) {
            double[] neighbour = theta.clone();
            for (int i = 0; i < index.regimes; i++) {
                leave(neighbour, i, Math.clamp(factor * start.recursion.leaving(i), 1e-3, 0.8));
            }
            neighbours.add(neighbour);
        }
        return neighbours;
    }

    /** Gives a nested model's maximum what it lacks: fat tails, or a use for a last regime that only repeats another. */
    List<double[]> departures(double[] nested) {
        List<double[]> departures = new ArrayList<>();
        index.structure.shocks().departure(nested, index.shapes).ifPresent(departures::add);
        int last = index.regimes - 1;
        if (IntStream.range(0, last).anyMatch(i -> nested[index.omega[i]] == nested[index.omega[last]])) {
            for (Use use : List.of(Use.SPELLS, Use.OUTLIERS)) {
                departures.add(withLast(nested, use.wildLevel, Persistence.BRIEF, use.calmLeaving, use.wildLeaving));
            }
            for (Use use : List.of(Use.LULLS, Use.QUIET_DAYS)) {
                departures.add(withLast(nested, use.calmLevel, Persistence.BRIEF, use.wildLeaving, use.calmLeaving));
            }
        }
        return departures;
    }

    /** Hands what enters the last regime back to its twin, and sets that regime anew. */
    private double[] withLast(double[] nested, double level, Persistence speed, double entering, double leaving) {
        int last = index.regimes - 1;
        double[] theta = nested.clone();
        for (int i = 0; i < last; i++) {
            for (int j = 0; j < last; j++) {
                int place = index.transition[i * index.regimes + j];
                double whole = nested[index.omega[j]] == nested[index.omega[last]] ? 2 : 1;
                CoefficientIndex.write(theta, place, whole * (1 - entering) * CoefficientIndex.read(nested, place, 0));
            }
            theta[index.transition[i * index.regimes + last]] = entering;
        }
        set(theta, last, level, speed, leaving);
        return theta;
    }

    private void set(double[] theta, int regime, double level, Persistence speed, double leaving) {
        GarchStartingValues.regime(sample, theta, regime, level, speed.alpha, speed.beta, DECAY);
        leave(theta, regime, leaving);
    }

    private void leave(double[] theta, int regime, double probability) {
        for (int to = 0; to < index.regimes; to++) {
            CoefficientIndex.write(
                    theta, index.transition[regime * index.regimes + to], probability / (index.regimes - 1));
        }
    }
}
