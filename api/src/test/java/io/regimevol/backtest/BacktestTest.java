package io.regimevol.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.FitOptions;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.msm.Msm;
import io.regimevol.risk.ExactRisk;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BacktestTest {
    private final Spec<?> garch = Markets.small("garch");
    private final double[] returns = Markets.returns(1, 900)[0];
    private final BacktestOptions split = BacktestOptions.trainedOn(500).withPaths(200);

    private ModelRun run(Spec<?> spec, BacktestOptions options, double[]... columns) {
        return Backtest.run(List.of(Contender.of(spec)), options, columns)
                .runs()
                .getFirst();
    }

    @Test
    void aFixedSplitIsOneFitAndItsFilter() {
        ModelRun run = run(garch, split.withHorizons(1, 3).withLevel(0.95), returns);
        Model model = garch.fit(Arrays.copyOf(returns, 500)).model();
        assertThat(run.model()).isEqualTo(model);
        assertThat(run.forecasts(1).variance())
                .isEqualTo(Arrays.copyOfRange(model.filter(returns).variance(0), 500, 900));
        assertThat(run.forecasts(3).size()).isEqualTo(398);
        try (Filter filter = model.newFilter()) {
            filter.observeAll(Arrays.copyOf(returns, 507));
            Forecast forecast = filter.forecast();
            assertThat(run.forecasts(1).valueAtRisk()[7]).isEqualTo(forecast.valueAtRisk(0.95));
            assertThat(run.forecasts(1).transforms()[7]).isEqualTo(forecast.cdf(returns[507]));
            assertThat(run.forecasts(3).variance()[7]).isEqualTo(forecast.cumulativeVariance(3));
            assertThat(run.forecasts(3).returns()[7]).isEqualTo(returns[507] + returns[508] + returns[509]);
        }
    }

    @Test
    void windowsRollOrExpand() {
        List<Window> rolling =
                run(garch, split.withRollingWindow(300, 200), returns).windows();
        assertThat(rolling).extracting(Window::start).containsExactly(200, 400);
        assertThat(rolling).extracting(Window::end).containsExactly(500, 700);
        double[] second = Arrays.copyOfRange(returns, 400, 700);
        assertThat(rolling.getLast().model().logLikelihood(second))
                .isCloseTo(garch.fit(second).logLikelihood(), within(1e-4));

        List<Window> expanding =
                run(garch, split.withExpandingWindow(399), returns).windows();
        assertThat(expanding).extracting(Window::start).containsExactly(0, 0);
        assertThat(expanding).extracting(Window::end).containsExactly(500, 899);
    }

    @Test
    void theRiskOverSeveralPeriodsIsExactWhereItCanBe() {
        Msm model = Msm.of(3, 1.6, 0.7, 3, 0.4);
        double[] returns = model.simulate(60, 1)[0];
        Forecasts fiveDays = Backtest.run(
                        List.of(Contender.given("msm", model)),
                        BacktestOptions.trainedOn(20).withHorizons(1, 5),
                        new double[][] {returns})
                .runs()
                .getFirst()
                .forecasts(5);
        try (Filter filter = model.newFilter()) {
            filter.observeAll(Arrays.copyOf(returns, 27));
            ExactRisk risk = ExactRisk.of(filter.forecast(), 5);
            assertThat(fiveDays.valueAtRisk()[7]).isCloseTo(risk.valueAtRisk(0.99), within(1e-7));
            assertThat(fiveDays.expectedShortfall()[7]).isCloseTo(risk.expectedShortfall(0.99), within(1e-7));
            assertThat(fiveDays.transforms()[7]).isCloseTo(risk.cdf(fiveDays.returns()[7]), within(1e-9));
        }
    }

    @Test
    @Tag("studies")
    void theThreadsDoNotMatter() {
        BacktestOptions options = split.withRollingWindow(500, 11).withHorizons(4);
        ModelRun one = run(garch, options.withThreads(1), returns);
        ModelRun many = run(garch, options.withThreads(5), returns);
        assertThat(many.windows()).hasSize(37).isEqualTo(one.windows());
        assertThat(many.forecasts(4).valueAtRisk())
                .isEqualTo(one.forecasts(4).valueAtRisk())
                .doesNotContain(Double.NaN);
    }

    @Test
    void aFailedWindowKeepsTheLastParametersAndSaysWhy() {
        Arrays.fill(returns, 600, 700, 0);
        ModelRun run = run(garch, split.withRollingWindow(100, 100), returns);
        Window flat = run.windows().get(2);
        assertThat(flat.failure().orElseThrow()).contains("flat");
        assertThat(flat.model())
                .isSameAs(run.windows().get(1).model())
                .isNotEqualTo(run.windows().getFirst().model());
        assertThat(run.windows().get(3).failure()).isEmpty();
        assertThat(run.forecasts(1).variance()).hasSize(400).doesNotContain(Double.NaN);
    }

    @Test
    void aModelThatCannotStartIsSkippedUnlessItIsTheOnlyOne() {
        Contender broken = Contender.of("broken", garch, FitOptions.defaults().withFixed("nonesuch", 1));
        Backtest backtest = Backtest.run(List.of(broken, Contender.of(garch)), split, returns);
        assertThat(backtest.skipped().get("broken")).contains("nonesuch");
        assertThat(backtest.ranking(1)).extracting(Score::model).containsExactly("garch");
        assertThatThrownBy(() -> Backtest.run(List.of(broken), split, returns))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("nonesuch");
    }

    @Test
    void aModelOfOneSeriesIsFittedToThePortfolio() {
        double[][] pair = Markets.returns(2, 900);
        double[] hedge = IntStream.range(0, 900)
                .mapToDouble(t -> pair[0][t] - pair[1][t])
                .toArray();
        List<Contender> both = List.of(Contender.of(garch), Contender.of(Markets.small("cc-garch")));
        List<ModelRun> runs = Backtest.run(both, split.withWeights(1, -1), pair).runs();
        assertThat(runs.getFirst().model()).isEqualTo(run(garch, split, hedge).model());
        Forecasts joint = runs.getLast().forecasts(1);
        assertThat(joint.returns()).isEqualTo(Arrays.copyOfRange(hedge, 500, 900));
        assertThat(Arrays.stream(joint.variance()).sum())
                .isCloseTo(Arrays.stream(joint.observedVariance()).sum(), withinPercentage(25));
    }

    @Test
    @Tag("studies")
    void realizedVarianceIsTheTargetForEveryModel() {
        double[][] data = Markets.realized(900);
        Backtest backtest =
                Backtest.run(List.of(Contender.of(garch), Contender.of(Markets.small("armax"))), split, data);
        for (ModelRun run : backtest.runs()) {
            assertThat(run.forecasts(1).observedVariance()).isEqualTo(Arrays.copyOfRange(data[0], 500, 900));
        }
        assertThat(backtest.ranking(1)).extracting(Score::model).containsExactly("armax", "garch");
    }

    @Test
    @Tag("studies")
    void aNegativeForecastOfRealizedVarianceIsFlagged() {
        double[][] data = Markets.realized(900);
        Model fitted = Markets.small("armax").fit(data).model();
        Map<String, Double> parameters = new HashMap<>(fitted.parameters());
        parameters.put("alpha", -1.0);
        List<Contender> both = List.of(
                Contender.given("sound", fitted),
                Contender.given("negative", fitted.spec().model(parameters)));
        List<ModelRun> runs = Backtest.run(both, split, data).runs();
        assertThat(runs.getFirst().windows().getFirst().warnings()).isEmpty();
        assertThat(runs.getLast().windows().getFirst().warnings().getFirst()).contains("not positive");
    }

    @Test
    @Tag("studies")
    void theUnitsDoNotMatter() {
        List<Contender> two = List.of(Contender.of(garch), Contender.of(Markets.small("msm")));
        Score percent = Backtest.run(two, split, returns).ranking(1).getLast();
        Score fraction = Backtest.run(
                        two, split, Arrays.stream(returns).map(r -> r / 100).toArray())
                .ranking(1)
                .getLast();
        assertThat(fraction.confidenceSet()).isCloseTo(percent.confidenceSet(), within(1e-3));
        assertThat(fraction.accuracy().efficiency().pValue())
                .isCloseTo(percent.accuracy().efficiency().pValue(), within(1e-4));
        assertThat(fraction.coverage().orElseThrow().breaches())
                .isEqualTo(percent.coverage().orElseThrow().breaches());
    }

    @Test
    void aSingleForecastIsScoredButNotTested() {
        Score score = Backtest.run(List.of(Contender.of(garch)), BacktestOptions.trainedOn(899), returns)
                .ranking(1)
                .getFirst();
        assertThat(score.accuracy().qlike()).isFinite();
        assertThat(score.coverage().orElseThrow().kupiec().pValue()).isNaN();
    }

    @Test
    void refusesWhatDoesNotGoTogether() {
        assertThatThrownBy(() -> run(garch, split.withHorizons(401), returns)).hasMessageContaining("too few");
        assertThatThrownBy(() -> run(Markets.small("cc-garch"), split, returns)).hasMessageContaining("2 assets");
        assertThatThrownBy(() -> run(garch, split.withWeights(1, 1), returns)).hasMessageContaining("weights");
        returns[800] = Double.NaN;
        assertThatThrownBy(() -> run(garch, split, returns)).hasMessageContaining("observation 801");
    }
}
