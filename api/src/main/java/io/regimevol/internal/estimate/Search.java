package io.regimevol.internal.estimate;

import io.regimevol.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The global search: screens the starts, races climbs from the best, then hops to the leader's neighbours until none is
 * better. If the winner's long-run variance is not credible, the search goes on among the maxima whose variance is.
 */
public final class Search {
    /** The stage that progress reports name until a climb from a warm start fails. */
    public static final String WARM_STAGE = "climbing from the start";

    /** Log-likelihoods that differ by less than this count as equal. */
    static final double SAME_HEIGHT = 1e-4;

    private static final int MAX_HOPS = 8;

    /** How far a neighbour may lie below the leader and still be worth a costly gradient, in units of patience. */
    private static final double COSTLY_HOP = 4;

    /**
     * The best regular maximum: all parameters, and what became of the search.
     *
     * @param doubt what is wrong with its long run
     * @param floor the log-likelihood of the best nested model
     * @param setAside the highest maximum, where this one was preferred to it
     * @param summit the last evaluation, which the standard errors need not repeat
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Mode(
            double[] theta,
            double logLikelihood,
            boolean converged,
            List<String> warnings,
            Optional<LongRun> doubt,
            double floor,
            Optional<SetAside> setAside,
            @Nullable Evaluation summit) {}

    /** A maximum whose long run is not credible. */
    public record SetAside(LongRun doubt, double logLikelihood) {}

    private final Objective objective;
    private final Problem problem;

    private final Function<double[], Optional<LongRun>> judge;
    private final Supplier<List<double[]>> nestedMaxima;
    private final Race race;
    private final Map<Climb, Verdict> verdicts = new HashMap<>();
    private List<Climb> reserve = new ArrayList<>();

    /** The nested models' maxima, best first. These climbs never move. */
    private final List<Climb> anchors = new ArrayList<>();

    /** Whether a leader that is not credible is disqualified. */
    private boolean strict;

    private record Verdict(int steps, Optional<LongRun> doubt) {}

    /** Creates a search that finds any long run credible, of a model that nests none. */
    public Search(Objective objective) {
        this(objective, theta -> Optional.empty(), List::of);
    }

    /**
     * Creates a search.
     *
     * @param judge says what is wrong with the long run at a point
     * @param nestedMaxima gives the points at which this model equals the fit of one that it nests
     */
    public Search(
            Objective objective, Function<double[], Optional<LongRun>> judge, Supplier<List<double[]>> nestedMaxima) {
        this.objective = objective;
        this.judge = judge;
        this.nestedMaxima = nestedMaxima;
        problem = objective.problem();

        race = new Race(objective);
    }

    /** Climbs from one start, and falls back on the global search if that finds no regular and credible maximum. */
    public Mode from(double[] start) {
        String stage = objective.stage();
        objective.announce(WARM_STAGE, Double.NaN);
        race.enter(race.screen(List.of(start), null), 1);
        race.run(objective.effort().tolerance());
        if (!race.isEmpty()
                && race.leader().converged()
                && (Double.isFinite(problem.worthOfCredibility()) || credible(race.leader()))) {
            return finish(race.leader(), Optional.empty());
        }
        objective.announce(stage, Double.NaN);
        return global();
    }

    /** Finds the best regular maximum. */
    public Mode global() {
        explore();
        race.run(objective.effort().tolerance());
        Climb highest = winner().orElseThrow(this::refusal);
        if (credible(highest) || objective.free().size() == 0) {
            return finish(highest, Optional.empty());
        }
        exploreStrictly();
        settle(objective.effort().tolerance());
        Climb credible = winner().orElse(highest);
        double least = Math.max(floor(), highest.value() - problem.worthOfCredibility());
        if (!credible(credible) || credible.value() < least - SAME_HEIGHT) {
            return finish(highest, Optional.empty());
        }
        return finish(
                credible,
                credible.value() < highest.value()
                        ? Optional.of(new SetAside(doubt(highest).orElseThrow(), highest.value()))
                        : Optional.empty());
    }

    /** Returns the distinct points that the search reaches, without polishing them. The best credible one is first. */
    public List<double[]> roughModes() {
        explore();
        if (race.isEmpty()) {
            throw refusal();
        }
        List<double[]> modes = distinctPoints();
        if (!credible(race.leader())) {
            exploreStrictly();
            race.field().removeIf(climb -> !credible(climb));
        }
        return strict && !race.isEmpty() ? distinctPoints() : modes;
    }

    private List<double[]> distinctPoints() {
        List<Climb> distinct = new ArrayList<>();
        for (Climb climb : race.field()) {
            if (distinct.stream().allMatch(better -> better.distanceTo(climb) > Race.SAME_HILL)) {
                distinct.add(climb);
            }
        }
        return distinct.stream().map(Climb::theta).toList();
    }

    private void explore() {
        List<double[]> nested = objective.free().size() == 0 ? List.of() : nestedMaxima.get();
        List<double[]> starts = new ArrayList<>(problem.starts());
        for (Climb climb : race.screen(nested, null)) {
            if (problem.irregularity(climb.theta()).isEmpty()) {
                anchors.add(new Climb(objective, climb.point(), climb.value(), null));
                race.field().add(climb);
            }
        }
        nested.forEach(point -> starts.addAll(problem.departures(point)));
        reserve = race.screen(starts, null);
        race.enter(
                reserve, objective.free().size() == 0 ? 1 : objective.effort().climbers());
        climbAndHop();
        if (!race.isEmpty() && objective.free().size() > 0) {
            problem.widening(race.leader().theta()).ifPresent(this::widen);
        }
    }

    private void widen(Problem.Widening wider) {
        objective.spend(wider.effort());
        reserve = race.screen(wider.starts(), null);
        race.enter(reserve, wider.effort().climbers());
        climbAndHop();
    }

    private void exploreStrictly() {
        strict = true;
        race.enter(reserve, objective.effort().climbers());
        race.enter(
                race.screen(problem.cautiousStarts(), null), objective.effort().climbers());
        climbAndHop();
    }

    private void climbAndHop() {
        settle(Race.ROUGH);
        // The likeliest starts are also the likeliest to lie under a spike.
        while (race.isEmpty() && !reserve.isEmpty()) {
            race.enter(reserve.reversed(), objective.effort().climbers());
            settle(Race.ROUGH);
        }
        for (int hop = 0; hop < MAX_HOPS && !race.isEmpty(); hop++) {
            Climb leader = race.leader();
            double before = leader.value();
            Curvature borrowed = objective.costly() ? leader.curvature() : null;
            List<Climb> neighbours = race.screen(problem.neighbours(leader.theta()), borrowed);
            if (objective.costly()) {
                neighbours.removeIf(climb ->
                        climb.value() < before - COSTLY_HOP * objective.effort().patience());
            }
            race.enter(neighbours, objective.effort().hoppers());
            settle(Race.ROUGH);
            if (race.isEmpty() || race.leader().value() < before + 5 * Race.ROUGH) {
                break;
            }
        }
    }

    /** Runs the race; in a strict search, until its leader is credible. */
    private void settle(double tolerance) {
        race.run(tolerance);
        while (strict && !race.isEmpty() && !credible(race.leader())) {
            race.disqualifyLeader();
            race.run(tolerance);
        }
    }

    private Optional<LongRun> doubt(Climb climb) {
        Verdict verdict = verdicts.get(climb);
        if (verdict == null || verdict.steps() != climb.steps()) {
            verdict = new Verdict(climb.steps(), judge.apply(climb.theta()));
            verdicts.put(climb, verdict);
        }
        return verdict.doubt();
    }

    private boolean credible(Climb climb) {
        return doubt(climb).map(LongRun::credible).orElse(true);
    }

    /** Returns the leader, or a nested model's maximum if every climb that was as good has been dropped. */
    private Optional<Climb> winner() {
        double led = race.isEmpty() ? Double.NEGATIVE_INFINITY : race.leader().value();
        for (Climb anchor : anchors) {
            if (anchor.value() > led + SAME_HEIGHT && (!strict || credible(anchor))) {
                return Optional.of(anchor);
            }
        }
        return race.isEmpty() ? Optional.empty() : Optional.of(race.leader());
    }

    /** Returns what the fit must reach. Where credibility has no price, only a credible nested model counts. */
    private double floor() {
        for (Climb anchor : anchors) {
            if (!strict || Double.isFinite(problem.worthOfCredibility()) || credible(anchor)) {
                return anchor.value();
            }
        }
        return Double.NEGATIVE_INFINITY;
    }

    private BadInputException refusal() {
        return new BadInputException(
                race.dropped().isEmpty()
                        ? "the likelihood is not finite at any starting point; check the fixed parameters"
                        : "no regular maximum was found: the likelihood "
                                + Collections.max(race.dropped().entrySet(), Map.Entry.comparingByValue())
                                        .getKey());
    }

    private Mode finish(Climb best, Optional<SetAside> setAside) {
        List<String> warnings = new ArrayList<>();
        // Among many climbs one often strays, so only an irregular point that beat the estimate is reported.
        race.dropped().forEach((reason, value) -> {
            if (value > best.value()) {
                warnings.add("the likelihood " + reason + "; this is the best regular maximum");
            }
        });
        boolean searched = objective.free().size() > 0;
        if (searched && anchors.contains(best)) {
            warnings.add("no regular and credible maximum fits better than a simpler model that this one nests, so the"
                    + " estimates are that model's");
        } else if (searched && !best.converged()) {
            warnings.add("the search stopped before it reached a maximum, most likely at the edge of the"
                    + " admissible parameters");
        }
        double[] theta = best.theta();
        double[] ordered = problem.canonical(theta);
        return new Mode(
                problem.toParameters(objective.free().keepsFixedValues(ordered) ? ordered : theta),
                best.value(),
                searched && best.converged(),
                warnings,
                doubt(best),
                floor(),
                setAside,
                Arrays.equals(ordered, theta) ? best.summit() : null);
    }
}
