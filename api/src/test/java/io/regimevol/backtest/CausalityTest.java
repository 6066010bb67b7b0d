package io.regimevol.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.Spec;
import io.regimevol.store.Models;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** A planted crash moves no forecast up to its day, for every model in the catalogue. */
class CausalityTest {
    private static final int TRAINING = 500;
    private static final int REFIT = 10;
    private static final int LENGTH = TRAINING + 3 * REFIT;

    /** The first day after a window, so that a fit which reached one day too far would see it. */
    private static final int CRASH = TRAINING + REFIT;

    private static final List<Function<Forecasts, double[]>> FIGURES =
            List.of(Forecasts::mean, Forecasts::variance, Forecasts::valueAtRisk, Forecasts::expectedShortfall);

    @TestFactory
    @Tag("studies")
    Stream<DynamicTest> everyModelOnARollingWindow() {
        BacktestOptions rolling = BacktestOptions.trainedOn(TRAINING).withRollingWindow(TRAINING, REFIT);
        return Models.names().stream().map(name -> DynamicTest.dynamicTest(name, () -> check(name, rolling)));
    }

    @TestFactory
    Stream<DynamicTest> theOtherWindows() {
        BacktestOptions fixed = BacktestOptions.trainedOn(TRAINING);
        return Stream.of(fixed, fixed.withExpandingWindow(REFIT))
                .map(options -> DynamicTest.dynamicTest(options.sampling().name(), () -> check("garch", options)));
    }

    @TestFactory
    @Tag("studies")
    Stream<DynamicTest> theOptionsBeyondThePapers() {
        BacktestOptions untilTheCrash = BacktestOptions.trainedOn(CRASH);
        Spec<?> msm = Markets.small("msm");
        return Stream.<Spec<?>>of(
                        msm.withOption("dist", "skew-t"),
                        msm.withOption("tick", "true").withOption("drift", "true"),
                        msm.withOption("observe", "range").withOption("leverage", "true"),
                        msm.withOption("observe", "realized"),
                        Markets.small("bmsm").withOption("dist", "t"))
                .map(spec -> DynamicTest.dynamicTest(spec.name() + spec.options(), () -> check(spec, untilTheCrash)));
    }

    private static void check(String name, BacktestOptions windows) {
        check(Markets.small(name), windows);
    }

    private static void check(Spec<?> spec, BacktestOptions windows) {
        String name = spec.name();
        BacktestOptions options = windows.withHorizons(1, 5).withPaths(100);
        double[][] data = Markets.dataFor(spec, LENGTH);
        ModelRun calm =
                Backtest.run(List.of(Contender.of(spec)), options, data).runs().getFirst();
        for (double[] column : data) {
            column[CRASH] = -12;
        }
        if (Markets.hasMeasure(spec)) {
            data[0][CRASH] = 20;
        }
        ModelRun crashed =
                Backtest.run(List.of(Contender.of(spec)), options, data).runs().getFirst();

        int throughTheCrash = CRASH - windows.training() + 1;
        for (int horizon : options.horizons()) {
            for (Function<Forecasts, double[]> figure : FIGURES) {
                assertThat(Arrays.copyOf(figure.apply(crashed.forecasts(horizon)), throughTheCrash))
                        .as("%s at horizon %d", name, horizon)
                        .isEqualTo(Arrays.copyOf(figure.apply(calm.forecasts(horizon)), throughTheCrash));
            }
        }
        assertThat(crashed.forecasts(1).variance()[throughTheCrash])
                .as("%s on the day after", name)
                .isNotEqualTo(calm.forecasts(1).variance()[throughTheCrash]);
        assertThat(calm.windows()).allMatch(window -> window.failure().isEmpty());
    }
}
