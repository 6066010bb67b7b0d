package io.regimevol.cli.report;

import io.regimevol.backtest.Score;
import io.regimevol.backtest.Verdict;
import io.regimevol.backtest.Verdict.Fault;
import io.regimevol.backtest.Verdict.Outcome;
import io.regimevol.cli.output.Table;
import io.regimevol.stats.Estimate;
import io.regimevol.stats.TestResult;
import io.regimevol.stats.TrafficLight;
import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Scores and numbers in plain words. */
final class ScoreWording {
    static final String PASSES = "passes";
    static final String FAILS = "fails";
    private static final String NO_DENSITY = "not forecast";
    private static final String UNTESTED = "too few to test";
    private static final Map<Fault, String> COVERAGE_FAULTS = Map.of(
            Fault.EXTREME_LOSS, "extreme loss",
            Fault.TOO_MANY_BREACHES, "too many breaches",
            Fault.TOO_FEW_BREACHES, "too few breaches",
            Fault.SHORTFALL, "shortfall understated",
            Fault.DEPENDENT_BREACHES, "dependent breaches");

    private ScoreWording() {}

    /** The answer at one horizon. */
    static String summary(List<ModelScores> ranking) {
        return leader(ranking.stream().map(ModelScores::score).toList()) + " " + passers(ranking) + extremes(ranking);
    }

    /** Who leads, and whether the lead is more than chance. */
    private static String leader(List<Score> ranking) {
        String best = ranking.getFirst().model();
        if (ranking.size() == 1) {
            return best + " is the only model tested.";
        }
        String lead = best + " forecasts variance best";
        if (Double.isNaN(ranking.getFirst().confidenceSet())) {
            return lead + ", on too few forecasts to tell that from chance.";
        }
        List<String> peers = ranking.stream()
                .skip(1)
                .filter(Score::inConfidenceSet)
                .map(Score::model)
                .toList();
        return peers.isEmpty()
                ? lead + ", by more than chance."
                : lead + ", but " + list(peers) + " cannot be told apart from it.";
    }

    /** Which models pass both risk tests. */
    private static String passers(List<ModelScores> ranking) {
        if (models(ranking, verdict -> verdict.outcome() != Outcome.UNTESTED).isEmpty()) {
            return "The risk forecasts could not be tested.";
        }
        List<String> both = models(ranking, verdict -> verdict.outcome() == Outcome.PASSES);
        List<String> covered = models(
                ranking, verdict -> verdict.valueAtRisk() == Outcome.PASSES && verdict.outcome() == Outcome.FAILS);
        if (!both.isEmpty()) {
            return pass(both) + " both the value-at-risk test and the test of the whole distribution.";
        }
        return "No model passes the risk tests"
                + (covered.isEmpty() ? "." : ", though the value at risk holds for " + list(covered) + ".");
    }

    /** Names the worst day of the best model that one day refutes, or else the worst day of the best model. */
    private static String extremes(List<ModelScores> ranking) {
        for (ModelScores standing : ranking) {
            for (Fault fault : List.of(Fault.EXTREME_LOSS, Fault.EXTREME_GAIN)) {
                Optional<Verdict> refuted =
                        standing.verdict().filter(verdict -> verdict.faults().contains(fault));
                if (refuted.isPresent()) {
                    Verdict.Extreme extreme = fault == Fault.EXTREME_LOSS
                            ? refuted.get().worstLoss()
                            : refuted.get().largestGain();
                    return " " + standing.model() + " met " + describe(standing, extreme)
                            + ", which its forecast all but ruled out.";
                }
            }
        }
        return ranking.stream()
                .flatMap(standing -> standing.verdict().stream()
                        .map(verdict -> " At worst, " + standing.model() + " met "
                                + describe(standing, verdict.worstLoss()) + "."))
                .findFirst()
                .orElse("");
    }

    private static String describe(ModelScores standing, Verdict.Extreme extreme) {
        String when = standing.forecasts().horizon() > 1
                ? " in the periods to "
                : standing.series().hasDates() ? " on " : " in ";
        return (extreme.deviations() < 0 ? "a loss of " : "a gain of ") + Table.fixed(Math.abs(extreme.deviations()), 1)
                + " standard deviations" + when + standing.when(extreme);
    }

    static String overallVerdict(ModelScores standing) {
        return standing.verdict()
                .map(verdict -> word(standing, verdict.outcome()))
                .orElse(NO_DENSITY);
    }

    static String coverageVerdict(ModelScores standing, double level) {
        if (standing.verdict().isEmpty()) {
            return NO_DENSITY;
        }
        Verdict verdict = standing.verdict().get();
        if (verdict.valueAtRisk() == Outcome.FAILS) {
            return FAILS + ": "
                    + verdict.faults().stream()
                            .flatMap(fault -> Optional.ofNullable(COVERAGE_FAULTS.get(fault)).stream())
                            .findFirst()
                            .orElseThrow();
        }
        boolean weak = verdict.valueAtRisk() == Outcome.PASSES
                && (1 - level) * standing.score().coverage().orElseThrow().tested() < 1;
        return word(standing, verdict.valueAtRisk()) + (weak ? ", on few data" : "");
    }

    static String densityVerdict(ModelScores standing) {
        return standing.verdict()
                .map(verdict -> word(standing, verdict.distribution()))
                .orElse(NO_DENSITY);
    }

    /** Whether a verdict is withheld though the forecasts are enough to test. */
    static boolean lacksPaths(ModelScores standing) {
        return standing.verdict()
                .filter(verdict -> verdict.outcome() == Outcome.UNTESTED
                        && !Double.isNaN(verdict.shortfall().pValue()))
                .isPresent();
    }

    static String trafficLight(TrafficLight light) {
        return light.zone().name().toLowerCase(Locale.ROOT) + ": " + light.breaches() + " in " + light.periods();
    }

    private static String word(ModelScores standing, Outcome outcome) {
        return switch (outcome) {
            case PASSES -> PASSES;
            case FAILS -> FAILS;
            case UNTESTED -> lacksPaths(standing) ? "too few paths" : UNTESTED;
        };
    }

    private static List<String> models(List<ModelScores> ranking, Predicate<Verdict> chosen) {
        return ranking.stream()
                .filter(standing -> standing.verdict().filter(chosen).isPresent())
                .map(ModelScores::model)
                .toList();
    }

    /** Without its folders, which a page that is passed on should not give away. */
    static String fileName(String source) {
        return source.equals("-") ? "Standard input" : source.substring(source.lastIndexOf(File.separatorChar) + 1);
    }

    static String ahead(int horizon) {
        return count(horizon, "period") + " ahead";
    }

    static String count(int count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    static String percent(double fraction) {
        return plain(100 * fraction) + "%";
    }

    /** Up to six digits, without trailing zeros. */
    static String plain(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    /** Four significant digits. */
    static String figure(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.4g", value) : "-";
    }

    static String withError(Estimate estimate) {
        return Double.isNaN(estimate.value())
                ? "-"
                : Table.fixed(estimate.value(), 3) + " (" + Table.fixed(estimate.standardError(), 3) + ")";
    }

    static String pValue(TestResult test) {
        return pValue(test.pValue());
    }

    static String pValue(double p) {
        return p < 0.001 ? "<0.001" : Table.fixed(p, 3);
    }

    private static String pass(List<String> models) {
        return list(models) + (models.size() == 1 ? " passes" : " pass");
    }

    private static String list(List<String> names) {
        return names.size() == 1
                ? names.getFirst()
                : String.join(", ", names.subList(0, names.size() - 1)) + " and " + names.getLast();
    }
}
