package io.regimevol.sampling;

import java.time.LocalDate;
import java.util.Arrays;

/** One trading day's returns on the grid, in percent. Immutable. */
public final class RealizedDay {
    private final LocalDate date;
    private final double[] returns;
    private final int holes;
    private final boolean partial;
    private final double overnightReturn;

    RealizedDay(LocalDate date, double[] returns, int holes, boolean partial, double overnightReturn) {
        this.date = date;
        this.returns = returns;
        this.holes = holes;
        this.partial = partial;
        this.overnightReturn = overnightReturn;
    }

    /** Returns the date on which the day ends. */
    public LocalDate date() {
        return date;
    }

    /** Returns a copy of the returns, one per interval; they are zero before the first quote and after the last. */
    public double[] returns() {
        return returns.clone();
    }

    /** Returns the log return from cut-off to cut-off, or with trading hours from open to close, in percent. */
    public double dailyReturn() {
        return Arrays.stream(returns).sum();
    }

    /**
     * Returns the log return from the previous session's last quote to this one's first, in percent. It is in neither the
     * daily return nor the variance. It is NaN on the first day, and without trading hours.
     */
    public double overnightReturn() {
        return overnightReturn;
    }

    /** Returns the sum of the squared returns, equation (2.3), in percent squared. */
    public double realizedVariance() {
        return Arrays.stream(returns).map(r -> r * r).sum();
    }

    /** Returns the number of grid times with no quote near. */
    public int holes() {
        return holes;
    }

    /** Tells whether the quotes began after the day did, or ended before it. */
    public boolean isPartial() {
        return partial;
    }
}
