package io.regimevol.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.calibrate.Calibration;
import io.regimevol.calibrate.Instrument;
import io.regimevol.calibrate.Outcome;
import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ColumnsTest {
    private static final Spec<?> GARCH = Markets.small("garch");
    private static final List<Spec.Observed> ALL = List.of(
            Spec.Observed.REALIZED_VARIANCE, Spec.Observed.RANGE, Spec.Observed.RETURN, Spec.Observed.REGRESSOR);
    private final double[] rv = Markets.realized(600)[0];
    private final double[] returns = Markets.realized(600)[1];
    private final double[] range = Arrays.stream(rv).map(value -> 3 * value).toArray();
    private final double[] regressor = new SplittableRandom(1).doubles(600).toArray();

    /** Looks at the range and a regressor, and then chooses plain GARCH. */
    private static final class Chooser implements Spec<Model> {
        final List<double[][]> seen = new ArrayList<>();

        @Override
        public String name() {
            return "chooser";
        }

        @Override
        public Map<String, String> options() {
            return Map.of();
        }

        @Override
        public List<Parameter> parameters() {
            return List.of();
        }

        @Override
        public List<Observed> observes() {
            return ALL.subList(1, 4);
        }

        @Override
        public Model model(Map<String, Double> parameters) {
            return GARCH.model(parameters);
        }

        @Override
        @SuppressWarnings("unchecked")
        public Fit<Model> fit(FitOptions options, double[]... columns) {
            seen.add(columns);
            return (Fit<Model>) GARCH.fit(options, columns[1]);
        }
    }

    @Test
    void aChooserSeesItsColumnsOnceAndItsChoiceIsRefitted() {
        Chooser chooser = new Chooser();
        BacktestOptions options = BacktestOptions.trainedOn(400).withExpandingWindow(100);
        Backtest all = Backtest.run(
                List.of(Contender.of(chooser)), options.withColumns(ALL.subList(1, 4)), range, returns, regressor);
        Backtest plain = Backtest.run(List.of(Contender.of(GARCH)), options, returns);
        assertThat(chooser.seen).hasSize(1);
        assertThat(chooser.seen.getFirst())
                .isDeepEqualTo(Vectors.slice(new double[][] {range, returns, regressor}, 0, 400));
        assertThat(all.realized()).isFalse();
        assertThat(all.runs().getFirst().windows())
                .hasSize(2)
                .allMatch(window -> window.failure().isEmpty());
        assertThat(all.ranking(1).getFirst().accuracy())
                .isEqualTo(plain.ranking(1).getFirst().accuracy());
    }

    @Test
    void otherColumnsChangeNothingForAModelOfRealizedVariance() {
        List<Contender> armax = List.of(Contender.of(Markets.small("armax")));
        BacktestOptions options = BacktestOptions.trainedOn(400);
        assertThat(Backtest.run(armax, options.withColumns(ALL), rv, range, returns, regressor)
                        .ranking(1)
                        .getFirst()
                        .accuracy())
                .isEqualTo(Backtest.run(armax, options, rv, returns)
                        .ranking(1)
                        .getFirst()
                        .accuracy());
        assertThatThrownBy(() -> Backtest.run(armax, options.withColumns(ALL.subList(1, 3)), range, returns))
                .hasMessage("armax observes 1 column(s) of realized variance, but the data hold 0");
    }

    @Test
    void aCalibrationClimbsFromItsEarlierChoice() {
        Chooser chooser = new Chooser();
        Calibration calibration = Calibration.of(chooser, FitOptions.defaults());
        Instrument instrument = Instrument.of("A", range, returns, regressor);
        Outcome.Fitted first = (Outcome.Fitted) calibration.fit(instrument);
        Outcome.Fitted second = (Outcome.Fitted) calibration.fit(instrument.withPrevious(first.modelFile()));
        assertThat(second.warmStarted()).isTrue();
        assertThat(second.fit().logLikelihood()).isCloseTo(first.fit().logLikelihood(), within(1e-6));
        assertThat(chooser.seen).hasSize(1);
    }
}
