package io.regimevol.internal.estimate;

import io.regimevol.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The global search: screens the starts, races climbs from the best, then hops to the leader's neighbours until none is
 * better. Decisions are taken between rounds, so they do not depend on the number of threads.
 */
public final class Search {
    private static final int STEPS_PER_ROUND = 4;
    private static final int MAX_HOPS = 8;
    private static final double ROUGH = 1e-2;

    /** A squared distance, in standard errors, within which two climbs are very likely to end at one maximum. */
    private static final double SAME_HILL = 3;

    private static final Comparator<Climb> BEST_FIRST =
            Comparator.comparingDouble(Climb::value).reversed();

    /** The best regular maximum: all parameters, and what became of the search. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Mode(double[] theta, double logLikelihood, boolean converged, List<String> warnings) {}

    private final Surface surface;
    private final Problem problem;
    private final Problem.Effort effort;
    private final List<Climb> field = new ArrayList<>();
    private @Nullable String irregularity;

    public Search(Surface surface) {
        this.surface = surface;
        problem = surface.problem();
        effort = problem.effort();
    }

    /** Climbs from one start, and falls back on the global search if that finds no regular maximum. */
    public Mode from(double[] start) {
        enter(List.of(start), 1, null);
        race(tolerance());
        return field.isEmpty() || !field.getFirst().converged() ? global() : finish();
    }

    /** Finds the best regular maximum. */
    public Mode global() {
        explore();
        race(tolerance());
        return finish();
    }

    /** Returns the distinct points that the search reaches, best first, without polishing them. */
    public List<double[]> roughModes() {
        explore();
        requireRegularPoint();
        List<Climb> distinct = new ArrayList<>();
        for (Climb climb : field) {
            if (distinct.stream().allMatch(better -> better.distanceTo(climb) > SAME_HILL)) {
                distinct.add(climb);
            }
        }
        return distinct.stream().map(Climb::theta).toList();
    }

    private double tolerance() {
        return effort.costly() ? 2e-4 : 1e-12;
    }

    private void explore() {
        List<double[]> starts = problem.starts();
        int climbers = surface.space().size() == 0 ? 1 : effort.climbers();
        List<Climb> reserve = enter(starts, climbers, null);
        race(ROUGH);
        // The likeliest starts are also the likeliest to lie under a spike.
        while (field.isEmpty() && !reserve.isEmpty()) {
            List<Climb> next = reserve.subList(Math.max(0, reserve.size() - climbers), reserve.size());
            field.addAll(next);
            next.clear();
            race(ROUGH);
        }
        for (int hop = 0; hop < MAX_HOPS && !field.isEmpty(); hop++) {
            Climb leader = field.getFirst();
            double before = leader.value();
            enter(problem.neighbours(leader.theta()), effort.hoppers(), effort.costly() ? leader.curvature() : null);
            race(ROUGH);
            if (field.isEmpty() || field.getFirst().value() < before + 5 * ROUGH) {
                break;
            }
        }
    }

    /** Adds the most likely starts to the field, and returns the rest. */
    private List<Climb> enter(List<double[]> starts, int count, @Nullable Curvature curvature) {
        double[][] points = starts.stream().map(surface.space()::toSearch).toArray(double[][]::new);
        double[] values = new double[points.length];
        surface.inParallel(
                points.length, (i, worker) -> values[i] = surface.value(worker, points[i], surface.newTerms()));
        List<Climb> climbs = new ArrayList<>();
        for (int i = 0; i < points.length; i++) {
            if (values[i] > Double.NEGATIVE_INFINITY) {
                climbs.add(new Climb(surface, points[i], values[i], curvature));
            }
        }
        climbs.sort(BEST_FIRST);
        List<Climb> chosen = climbs.subList(0, Math.min(count, climbs.size()));
        field.addAll(chosen);
        chosen.clear();
        return climbs;
    }

    private void race(double tolerance) {
        int steps = effort.costly() ? 1 : STEPS_PER_ROUND;
        while (true) {
            field.sort(BEST_FIRST);
            List<Climb> running = running(tolerance);
            if (running.isEmpty()) {
                return;
            }
            surface.announce(surface.stage(), field.getFirst().value());
            surface.inParallel(running.size(), (i, worker) -> {
                Climb climb = running.get(i);
                for (int step = 0; step < steps && !climb.finished(tolerance); step++) {
                    climb.step(worker);
                }
            });
            running.forEach(this::dropIfIrregular);
        }
    }

    /** A climb that trails is only left out of a round, and runs again if those ahead of it turn out to be spikes. */
    private List<Climb> running(double tolerance) {
        List<Climb> running = new ArrayList<>();
        for (int i = 0; i < field.size(); i++) {
            Climb climb = field.get(i);
            double patience =
                    tolerance < ROUGH ? 0 : effort.patience() * Math.pow(0.5, (double) climb.steps() / STEPS_PER_ROUND);
            double reach = climb.value() + 3 * climb.promise() + patience;
            if (!climb.finished(tolerance)
                    && (i == 0 || reach >= field.getFirst().value())
                    && field.subList(0, i).stream().noneMatch(ahead -> shadows(ahead, climb))) {
                running.add(climb);
            }
        }
        return running;
    }

    private boolean shadows(Climb ahead, Climb behind) {
        return ahead.steps() > 0 && ahead.distanceTo(behind) < (effort.costly() ? SAME_HILL : 0.5);
    }

    private void dropIfIrregular(Climb climb) {
        Optional<String> reason = problem.irregularity(climb.theta());
        if (reason.isPresent() || climb.value() == Double.NEGATIVE_INFINITY) {
            irregularity = reason.orElse(irregularity);
            field.remove(climb);
        }
    }

    private void requireRegularPoint() {
        if (field.isEmpty()) {
            throw new BadInputException(
                    irregularity != null
                            ? "no regular maximum was found: the likelihood " + irregularity
                            : "the likelihood is not finite at any starting point; check the fixed parameters");
        }
    }

    private Mode finish() {
        requireRegularPoint();
        Climb best = field.getFirst();
        List<String> warnings = new ArrayList<>();
        if (irregularity != null) {
            warnings.add("the likelihood " + irregularity + "; this is the best regular maximum");
        }
        if (!best.converged()) {
            warnings.add("the search stopped before it reached a maximum, most likely at the edge of the"
                    + " admissible parameters");
        }
        double[] ordered = problem.canonical(best.theta());
        double[] theta = surface.space().keepsFixedValues(ordered) ? ordered : best.theta();
        return new Mode(theta, best.value(), best.converged(), warnings);
    }
}
