package io.regimevol.realized;

import io.regimevol.internal.Checks;
import io.regimevol.internal.spec.Options;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which terms a model of realized variance has, and on which scale. Immutable: each {@code with} returns a copy. */
public final class ArmaxForm {
    private final int movingAverageTerms;
    private final boolean squaredReturn;
    private final boolean logs;

    private ArmaxForm(int movingAverageTerms, boolean squaredReturn, boolean logs) {
        this.movingAverageTerms = movingAverageTerms;
        this.squaredReturn = squaredReturn;
        this.logs = logs;
    }

    /** Returns the paper's form: levels, one moving-average term, and the squared return. */
    public static ArmaxForm defaults() {
        return new ArmaxForm(1, true, false);
    }

    /** Sets the number of lagged forecast errors: 0, 1 or 2. */
    public ArmaxForm withMovingAverageTerms(int terms) {
        Checks.range("the number of moving-average terms q", terms, 0, 2);
        return new ArmaxForm(terms, squaredReturn, logs);
    }

    /** Keeps or drops the term in the last squared return. On logs that term is {@code ln(1 + r^2 / rv)}. */
    public ArmaxForm withSquaredReturn(boolean wanted) {
        return new ArmaxForm(movingAverageTerms, wanted, logs);
    }

    /** Models the log of realized variance, whose forecasts are always positive, or its level. */
    public ArmaxForm withLogs(boolean wanted) {
        return new ArmaxForm(movingAverageTerms, squaredReturn, wanted);
    }

    /** Returns the number of lagged forecast errors. */
    public int movingAverageTerms() {
        return movingAverageTerms;
    }

    /** Tells whether the last squared return is a regressor. */
    public boolean squaredReturn() {
        return squaredReturn;
    }

    /** Tells whether the model is of the log of realized variance. */
    public boolean logs() {
        return logs;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ArmaxForm form
                && movingAverageTerms == form.movingAverageTerms
                && squaredReturn == form.squaredReturn
                && logs == form.logs;
    }

    @Override
    public int hashCode() {
        return 4 * movingAverageTerms + (squaredReturn ? 2 : 0) + (logs ? 1 : 0);
    }

    @Override
    public String toString() {
        return "q=" + movingAverageTerms + ", variant=" + (logs ? "logs" : "levels") + ", squares=" + squaredReturn;
    }

    Map<String, String> options() {
        return Options.of("q", movingAverageTerms, "variant", logs ? "logs" : "levels", "squares", squaredReturn);
    }
}
