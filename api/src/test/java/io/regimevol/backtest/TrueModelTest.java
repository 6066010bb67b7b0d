package io.regimevol.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.Model;
import io.regimevol.store.Models;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The whole backtest, on data simulated from a contender. */
class TrueModelTest {
    private static final int REPLICATIONS = 200;

    private final Model truth =
            Models.spec("msm", Map.of("k", "3")).model(Map.of("m0", 1.5, "sigma", 1.0, "b", 4.0, "gamma", 0.3));

    @Test
    @Tag("studies")
    void theTrueModelFailsEachVerdictAboutOnceInTwenty() {
        List<Score> scores = LongStream.range(0, REPLICATIONS)
                .mapToObj(seed -> Backtest.run(
                                List.of(Contender.given("truth", truth)),
                                BacktestOptions.trainedOn(0).withLevel(0.95),
                                truth.simulate(1000, seed))
                        .ranking(1)
                        .getFirst())
                .toList();
        assertThat(share(scores, s -> !s.coverage().orElseThrow().passes())).isBetween(0.01, 0.1);
        assertThat(share(scores, s -> !s.density().orElseThrow().passes())).isBetween(0.01, 0.1);
        assertThat(share(scores, s -> s.density().orElseThrow().berkowitzTail().rejects(0.05)))
                .isBetween(0.01, 0.1);
        assertThat(share(scores, s -> s.residuals().jarqueBera().rejects(0.05))).isBetween(0.01, 0.1);
        assertThat(share(scores, s -> s.residuals().robustLjungBox().rejects(0.05)))
                .isBetween(0.01, 0.1);
        assertThat(share(scores, s -> s.residuals().squaresLjungBox().rejects(0.05)))
                .isBetween(0.01, 0.1);
        assertThat(share(scores, s -> s.residuals().tsay().rejects(0.05))).isBetween(0.01, 0.1);
        assertThat(share(scores, s -> s.accuracy().efficiency().rejects(0.05))).isBetween(0.01, 0.1);
        assertThat(share(scores, s -> s.accuracy().slope().against(1).rejects(0.05)))
                .isBetween(0.01, 0.1);
    }

    @Test
    @Tag("studies")
    void theTrueModelWinsAndPassesBeyondOnePeriodWhereAWrongOneFails() {
        Model wrong = truth.spec().model(Map.of("m0", 1.1, "sigma", 0.8, "b", 4.0, "gamma", 0.3));
        List<Score> ranking = Backtest.run(
                        List.of(Contender.given("wrong", wrong), Contender.given("truth", truth)),
                        BacktestOptions.trainedOn(0).withHorizons(5).withPaths(200),
                        truth.simulate(8000, 1))
                .ranking(5);
        assertThat(ranking).extracting(Score::model).containsExactly("truth", "wrong");
        assertThat(ranking).extracting(Score::inConfidenceSet).containsExactly(true, false);
        assertThat(ranking).extracting(s -> s.coverage().orElseThrow().passes()).containsExactly(true, false);
        assertThat(ranking).extracting(s -> s.density().orElseThrow().passes()).containsExactly(true, false);
        assertThat(ranking.getLast().against().get("truth").qlike().statistic()).isGreaterThan(3);
    }

    private static double share(List<Score> scores, Predicate<Score> rejected) {
        return (double) scores.stream().filter(rejected).count() / scores.size();
    }
}
