package io.regimevol.cli.report;

import io.regimevol.backtest.Score;
import io.regimevol.cli.output.Table;
import io.regimevol.stats.Estimate;
import io.regimevol.stats.TestResult;
import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Scores and numbers in plain words. */
final class Words {
    static final String PASSES = "passes";
    static final String FAILS = "fails";
    private static final String NO_DENSITY = "not forecast";
    private static final String UNTESTED = "too few to test";

    private Words() {}

    /** Who leads, and whether the lead is more than chance. */
    static String leader(List<Score> ranking) {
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
    static String passers(List<Score> ranking) {
        List<Score> judged = ranking.stream()
                .filter(score -> score.coverage().isPresent()
                        && !Double.isNaN(score.coverage().get().kupiec().pValue()))
                .toList();
        if (judged.isEmpty()) {
            return "The risk forecasts could not be tested.";
        }
        List<String> covered = judged.stream()
                .filter(score -> score.coverage().orElseThrow().passes())
                .map(Score::model)
                .toList();
        List<String> shaped = judged.stream()
                .filter(score -> score.density().orElseThrow().passes())
                .map(Score::model)
                .toList();
        if (covered.equals(shaped)) {
            return covered.isEmpty()
                    ? "No model passes the value-at-risk test or the test of the whole distribution."
                    : pass(covered) + " both the value-at-risk test and the test of the whole distribution.";
        }
        return pass(covered) + " the value-at-risk test. " + pass(shaped) + " the test of the whole distribution.";
    }

    static String coverageVerdict(Score score, double level) {
        if (score.coverage().isEmpty()) {
            return NO_DENSITY;
        }
        Score.CoverageScore coverage = score.coverage().get();
        if (Double.isNaN(coverage.kupiec().pValue())) {
            return UNTESTED;
        }
        List<String> faults = new ArrayList<>();
        if (coverage.kupiec().rejects(Score.TEST_SIZE)) {
            faults.add(coverage.breaches() > (1 - level) * coverage.tested() ? "too many" : "too few");
        }
        if (coverage.independence().rejects(Score.TEST_SIZE)) {
            faults.add("dependent");
        }
        String fault = faults.isEmpty() ? "irregular" : String.join(", ", faults);
        return coverage.passes() ? PASSES : FAILS + ": " + fault + " breaches";
    }

    static String densityVerdict(Score score) {
        return score.density()
                .map(density ->
                        Double.isNaN(density.berkowitz().pValue()) ? UNTESTED : density.passes() ? PASSES : FAILS)
                .orElse(NO_DENSITY);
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
        return models.isEmpty() ? "No model passes" : list(models) + (models.size() == 1 ? " passes" : " pass");
    }

    private static String list(List<String> names) {
        return names.size() == 1
                ? names.getFirst()
                : String.join(", ", names.subList(0, names.size() - 1)) + " and " + names.getLast();
    }
}
