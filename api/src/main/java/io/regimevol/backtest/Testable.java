package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.stats.TestResult;
import java.util.function.Supplier;

/** Runs a test only where it is valid. One that is not leaves a figure out, and never the whole score. */
record Testable(boolean enough) {
    static final TestResult UNDEFINED = new TestResult(Double.NaN, 0, Double.NaN);

    /** With fewer independent periods the tests' limiting laws mean nothing. */
    private static final int FEWEST_PERIODS = 20;

    static Testable of(Forecasts forecasts) {
        return new Testable(Math.ceilDiv(forecasts.size(), forecasts.horizon()) >= FEWEST_PERIODS);
    }

    TestResult test(Supplier<TestResult> test) {
        return orElse(test, UNDEFINED);
    }

    /** A test refuses forecasts that are too few, constant or absent. */
    <T> T orElse(Supplier<T> figure, T undefined) {
        try {
            return enough ? figure.get() : undefined;
        } catch (BadInputException _) {
            return undefined;
        }
    }
}
