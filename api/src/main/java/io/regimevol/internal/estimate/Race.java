package io.regimevol.internal.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A field of climbs that run in rounds, where only those that may still win get evaluations. Decisions are taken between
 * rounds, so they do not depend on the number of threads.
 */
final class Race {
    /** The gain left when a climb is near enough to its maximum to be ranked. */
    static final double ROUGH = 1e-2;

    /** A squared distance, in standard errors, within which two climbs are very likely to end at one maximum. */
    static final double SAME_HILL = 3;

    private static final int STEPS_PER_ROUND = 4;
    private static final Comparator<Climb> BEST_FIRST = (a, b) -> Double.compare(b.value(), a.value());

    private final Objective objective;
    private final Problem problem;

    private final List<Climb> field = new ArrayList<>();

    /** For each irregularity, the highest log-likelihood at which a climb was dropped for it. */
    private final Map<String, Double> dropped = new TreeMap<>();

    Race(Objective objective) {
        this.objective = objective;
        problem = objective.problem();
    }

    boolean isEmpty() {
        return field.isEmpty();
    }

    Climb leader() {
        return field.getFirst();
    }

    /** Returns the climbs, best first. */
    List<Climb> field() {
        return field;
    }

    Map<String, Double> dropped() {
        return dropped;
    }

    /**
     * Returns a climb from each admissible start, the most likely first. They have not yet joined the field. Costly
     * climbs without a curvature share the one measured at the first.
     */
    List<Climb> screen(List<double[]> starts, @Nullable Curvature borrowed) {
        double[][] points = new double[starts.size()][];
        double[][] terms = new double[points.length][];
        double[] values = new double[points.length];
        objective.inParallel(points.length, (i, worker) -> {
            points[i] = objective.free().toSearch(starts.get(i));
            double[] own = objective.newTerms();
            values[i] = objective.value(worker, points[i], own);
            if (objective.costly()) {
                terms[i] = own;
            }
        });
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        boolean measured = borrowed == null && objective.costly() && values.length > 0;
        double[][] scores = measured ? scoresAt(points[best], terms[best]) : new double[0][];
        Curvature curvature = measured ? Curvature.ofScores(scores) : borrowed;
        List<Climb> climbs = new ArrayList<>();
        for (int i = 0; i < points.length; i++) {
            if (values[i] > Double.NEGATIVE_INFINITY) {
                Climb climb = new Climb(objective, points[i], values[i], curvature);
                if (measured && i == best) {
                    climb.setOut(scores);
                }
                climbs.add(climb);
            }
        }
        climbs.sort(BEST_FIRST);
        return climbs;
    }

    private double[][] scoresAt(double[] point, double[] terms) {
        double[][] scores = new double[point.length][];
        objective.inParallel(
                point.length, (axis, worker) -> scores[axis] = objective.scores(worker, point, terms, axis));
        return scores;
    }

    /** Moves up to {@code count} climbs from the head of a list into the field. */
    void enter(List<Climb> waiting, int count) {
        List<Climb> chosen = waiting.subList(0, Math.min(count, waiting.size()));
        field.addAll(chosen);
        chosen.clear();
    }

    /** Runs until the leader has less than {@code tolerance} to gain, and no other climb can hope to pass it. */
    void run(double tolerance) {
        int steps = objective.costly() ? 1 : STEPS_PER_ROUND;
        while (true) {
            field.sort(BEST_FIRST);
            List<Climb> running = running(tolerance);
            if (running.isEmpty()) {
                return;
            }
            objective.announce(objective.stage(), leader().value());
            objective.inParallel(running.size(), (i, worker) -> {
                Climb climb = running.get(i);
                for (int step = 0; step < steps && !climb.finished(tolerance); step++) {
                    climb.step(worker);
                }
            });
            running.forEach(this::dropIfIrregular);
        }
    }

    /** A climb that trails is only left out of a round, and runs again if those ahead of it are dropped. */
    private List<Climb> running(double tolerance) {
        List<Climb> running = new ArrayList<>();
        for (int i = 0; i < field.size(); i++) {
            Climb climb = field.get(i);
            double patience = tolerance < ROUGH
                    ? 0
                    : objective.effort().patience() * Math.pow(0.5, (double) climb.steps() / STEPS_PER_ROUND);
            double reach = climb.value() + 3 * climb.promise() + patience;
            if (!climb.finished(tolerance) && (i == 0 || reach >= leader().value()) && !shadowed(i)) {
                running.add(climb);
            }
        }
        return running;
    }

    private boolean shadowed(int place) {
        for (Climb ahead : field.subList(0, place)) {
            if (shadows(ahead, field.get(place))) {
                return true;
            }
        }
        return false;
    }

    private boolean shadows(Climb ahead, Climb behind) {
        return ahead.steps() > 0 && ahead.distanceTo(behind) < (objective.costly() ? SAME_HILL : 0.5);
    }

    /** Takes the leader out, with the climbs that had merged with it. */
    void disqualifyLeader() {
        Climb leader = field.removeFirst();
        field.removeIf(climb -> shadows(leader, climb));
    }

    private void dropIfIrregular(Climb climb) {
        Optional<String> reason = problem.irregularity(climb.theta());
        if (reason.isPresent()) {
            dropped.merge(reason.get(), climb.value(), Math::max);
        }
        if (reason.isPresent() || climb.value() == Double.NEGATIVE_INFINITY) {
            field.remove(climb);
        }
    }
}
