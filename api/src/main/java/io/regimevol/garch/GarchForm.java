package io.regimevol.garch;

import io.regimevol.internal.Checks;
import io.regimevol.internal.family.garch.GarchStructure;
import io.regimevol.internal.spec.Options;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The choices that all GARCH models share: the mean, the errors' law, the lags and the leverage term. Immutable: each
 * {@code with} method returns a changed copy.
 */
public final class GarchForm {
    /** The most lags of either kind. */
    public static final int MAX_LAGS = GarchStructure.MAX_LAGS;

    /** The expected return. */
    public enum Mean {
        /** None. */
        ZERO,
        /** {@code mu}. */
        CONSTANT,
        /** {@code mu} plus {@code phi} times the previous return. */
        AR1
    }

    /** The law of a residual over its conditional standard deviation. */
    public enum Errors {
        /** Standard normal. */
        NORMAL,
        /** Student's t with {@code nu} degrees of freedom, scaled to variance 1. */
        T
    }

    /**
     * The lags of GARCH(P, Q), in Bollerslev's and Klaassen's order.
     *
     * @param variances P, the number of lagged variances, with coefficients {@code beta}
     * @param squares Q, the number of lagged squared residuals, with coefficients {@code alpha}
     */
    public record Order(int variances, int squares) {
        /** Refuses more than {@value GarchForm#MAX_LAGS} lags, and lagged variances that no return would move. */
        public Order {
            var _ = new GarchStructure.Order(variances, squares);
        }

        /** Returns the order as in model files, such as {@code 1,1}. */
        @Override
        public String toString() {
            return variances + "," + squares;
        }
    }

    private final Mean mean;
    private final Errors errors;
    private final List<Order> orders;
    private final boolean leverage;

    private GarchForm(Mean mean, Errors errors, List<Order> orders, boolean leverage) {
        this.mean = mean;
        this.errors = errors;
        this.orders = orders;
        this.leverage = leverage;
    }

    /** Returns GARCH(1, 1) with a constant mean, normal errors and no leverage term. */
    public static GarchForm defaults() {
        return new GarchForm(Mean.CONSTANT, Errors.NORMAL, List.of(new Order(1, 1)), false);
    }

    /** Chooses the mean. */
    public GarchForm withMean(Mean mean) {
        return new GarchForm(mean, errors, orders, leverage);
    }

    /** Chooses the errors' law. */
    public GarchForm withErrors(Errors errors) {
        return new GarchForm(mean, errors, orders, leverage);
    }

    /** Gives every regime or series the order GARCH({@code variances}, {@code squares}). */
    public GarchForm withOrder(int variances, int squares) {
        return withOrders(List.of(new Order(variances, squares)));
    }

    /** Gives each regime or series an order of its own. */
    public GarchForm withOrders(List<Order> orders) {
        Checks.range("the number of orders", orders.size(), 1, RsGarch.MAX_REGIMES);
        return new GarchForm(mean, errors, List.copyOf(orders), leverage);
    }

    /** Adds {@code gamma} to {@code alpha} after a negative residual (Glosten, Jagannathan and Runkle). */
    public GarchForm withLeverage(boolean leverage) {
        return new GarchForm(mean, errors, orders, leverage);
    }

    /** Returns the mean. */
    public Mean mean() {
        return mean;
    }

    /** Returns the errors' law. */
    public Errors errors() {
        return errors;
    }

    /** Returns one order for all regimes or series, or one for each. */
    public List<Order> orders() {
        return orders;
    }

    /** Tells whether there is a leverage term. */
    public boolean leverage() {
        return leverage;
    }

    Map<String, String> options() {
        return Options.of(
                "order",
                orders.stream().map(Order::toString).collect(Collectors.joining(";")),
                "mean",
                mean,
                "dist",
                errors,
                "leverage",
                leverage);
    }
}
