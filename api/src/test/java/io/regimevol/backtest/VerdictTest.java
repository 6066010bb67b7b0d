package io.regimevol.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Filter;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.backtest.Verdict.Fault;
import io.regimevol.backtest.Verdict.Outcome;
import io.regimevol.stats.Sampling;
import io.regimevol.store.Models;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictTest {
    private final Model truth = VerdictStudy.truth("garch");

    private static Verdict verdict(Contender contender, BacktestOptions options, double[] returns) {
        return Backtest.run(List.of(contender), options, returns)
                .runs()
                .getFirst()
                .verdict(options.horizons().getFirst())
                .orElseThrow();
    }

    private static double firstVariance(Model model, double[] weights) {
        try (Filter filter = model.newFilter()) {
            return filter.forecast(weights).cumulativeVariance(1);
        }
    }

    private static Model autoregression(double phi, double omega, double alpha, double beta) {
        return Models.spec("garch", Map.of("mean", "ar1"))
                .model(Map.of("mu", 0.0, "phi", phi, "omega", omega, "alpha1", alpha, "beta1", beta));
    }

    @ParameterizedTest
    @CsvSource({"garch,1,600", "garch-t,1,600", "msm,1,600", "garch-t,1,8000", "garch-t,5,600", "garch-t,1,15"})
    @Tag("studies")
    void oneHugeLossFailsEveryModelAndIsNamed(String name, int horizon, int periods) {
        Model model = VerdictStudy.truth(name);
        double[] returns = model.simulate(500 + periods, 5)[0];
        returns[510] = -260;
        BacktestOptions options =
                BacktestOptions.trainedOn(500).withHorizons(horizon).withPaths(200);
        Verdict verdict = verdict(Contender.of(model.spec()), options, returns);
        assertThat(List.of(verdict.outcome(), verdict.valueAtRisk(), verdict.distribution()))
                .containsOnly(Outcome.FAILS);
        assertThat(verdict.faults()).startsWith(Fault.EXTREME_LOSS);
        assertThat(verdict.worstLoss().index()).isBetween(11 - horizon, 10);
    }

    @Test
    void aHugeGainFailsTheDistributionAlone() {
        double[] returns = truth.simulate(250, 5)[0];
        returns[249] = 260;
        Verdict verdict = verdict(Contender.given("truth", truth), BacktestOptions.trainedOn(0), returns);
        assertThat(verdict.faults()).contains(Fault.EXTREME_GAIN);
        assertThat(verdict.valueAtRisk()).isEqualTo(Outcome.PASSES);
        assertThat(verdict.outcome()).isEqualTo(Outcome.FAILS);
    }

    @Test
    void theRightNumberOfBreachesFailsIfTheyAreTooDeep() {
        Model noise = autoregression(0, 1, 0, 0);
        double[] returns = Arrays.stream(noise.simulate(2000, 6)[0])
                .map(r -> r < -2.33 ? -3.5 : r)
                .toArray();
        assertThat(verdict(Contender.given("noise", noise), BacktestOptions.trainedOn(0), returns)
                        .faults())
                .contains(Fault.SHORTFALL)
                .doesNotContain(Fault.TOO_MANY_BREACHES, Fault.EXTREME_LOSS);
    }

    @Test
    void theAllowanceDoesNotExcuseAWrongModel() {
        double[] fatTailed = VerdictStudy.truth("garch-t").simulate(4000, 7)[0];
        assertThat(verdict(Contender.of(truth.spec()), BacktestOptions.trainedOn(1000), fatTailed)
                        .outcome())
                .isEqualTo(Outcome.FAILS);
    }

    @Test
    void tooFewPathsGiveNoVerdict() {
        double[] returns = truth.simulate(800, 8)[0];
        BacktestOptions options = BacktestOptions.trainedOn(0).withHorizons(2);
        Contender given = Contender.given("truth", truth);
        assertThat(verdict(given, options.withPaths(199), returns).outcome()).isEqualTo(Outcome.UNTESTED);
        assertThat(verdict(given, options.withPaths(200), returns).outcome()).isNotEqualTo(Outcome.UNTESTED);
    }

    @Test
    void squaredReturnsAreScoredAgainstTheirOwnExpectation() {
        Model model = autoregression(0.5, 1, 0, 0);
        double[] returns = model.simulate(60, 9)[0];
        BacktestOptions options =
                BacktestOptions.trainedOn(1).withHorizons(1, 2).withPaths(100);
        ModelRun run = Backtest.run(List.of(Contender.given("ar", model)), options, returns)
                .runs()
                .getFirst();
        double last = returns[7] * returns[7];
        assertThat(run.forecasts(1).expectedVariance()[7]).isCloseTo(1 + last / 4, within(1e-12));
        assertThat(run.forecasts(2).expectedVariance()[7]).isCloseTo(1 + 1.25 + last / 4 + last / 16, within(1e-12));
        assertThat(run.forecasts(2).variance()[7]).isCloseTo(1 + 1.5 * 1.5, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -0.5})
    @Tag("studies")
    void theTrueAutoregressionBeatsOneThatIgnoresTheMean(double phi) {
        Model model = autoregression(phi, 0.02, 0.07, 0.91);
        List<Contender> both =
                List.of(Contender.of("no mean", truth.spec(), FitOptions.defaults()), Contender.given("truth", model));
        BacktestOptions options =
                BacktestOptions.trainedOn(2000).withHorizons(1, 10).simulatingAt(_ -> false);
        Backtest backtest = Backtest.run(both, options, model.simulate(12_000, 10));
        for (int horizon : options.horizons()) {
            assertThat(backtest.ranking(horizon).getFirst().model()).isEqualTo("truth");
        }
    }

    @ParameterizedTest
    @CsvSource({"FIXED,3000", "EXPANDING,3000", "ROLLING,500", "ROLLING,3000"})
    void refitsInEveryPeriodGiveWestAndMcCrackensFactor(Sampling sampling, int periods) {
        List<Window> windows = IntStream.range(0, sampling == Sampling.FIXED ? 1 : periods)
                .mapToObj(t ->
                        new Window(sampling == Sampling.ROLLING ? t : 0, 1000 + t, truth, Optional.empty(), List.of()))
                .toList();
        assertThat(EstimationNoise.of(windows, 1000 + periods).varianceFactor())
                .isCloseTo(sampling.varianceFactor(1000, periods), within(0.002));
    }

    @Test
    void theScoresExplainTheKnownShareOfANormalLawsBreaches() {
        Influence influence = Influence.of(autoregression(0, 4, 0, 0), List.of("mu", "omega"), new double[] {1}, 1, 1);
        // At z = 2.326 the share is phi(z)^2 (1 + z^2 / 2) / (0.01 * 0.99), and far out the variance is 1 + z^2 / 2.
        Allowance allowance = new Allowance(influence, new EstimationNoise(2, 1e9, 1), 1);
        assertThat(allowance.varianceFactor(TestMoments.breaches(0.01)) - 1).isCloseTo(0.266, withinPercentage(10));
        assertThat(influence.farTailVariance()).isCloseTo(1 + 4.265 * 4.265 / 2, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"msm", "bmsm", "ddms", "ms-arch", "rs-garch", "cc-garch", "armax", "sm-armax"})
    @Tag("studies")
    void aFamilysOwnScoresAreFound(String name) {
        Spec<?> spec = Markets.small(name);
        Model model = spec.fit(FitOptions.defaults().withStandardErrors(false), Markets.dataFor(spec, 500))
                .model();
        List<String> estimated = Contender.of(spec).estimatedParameters(spec);
        double[] weights = new double[spec.assets()];
        Arrays.fill(weights, 1);
        Influence influence = Influence.of(model, estimated, weights, 1, 1);
        assertThat(influence.scores).hasSizeBetween(estimated.size() / 2 + 1, estimated.size());
        assertThat(influence.variances[0])
                .as("the model's own, not the stand-in's")
                .isEqualTo(firstVariance(model, weights));
        assertThat(influence.farTailVariance()).isBetween(0.0, 2000.0);
    }
}
