package io.regimevol.garch;

import io.regimevol.Parameter;
import io.regimevol.garch.GarchForm.Order;
import io.regimevol.garch.RsGarch.Variant;
import java.util.Arrays;
import java.util.List;

/**
 * Where one series' coefficients lie among a model's parameters, and where its values lie in a filter's state. A single
 * regime is the smallest case of Haas's model. Tables by lag and regime have the regime running fastest.
 *
 * <p>"News" are the lagged squared residuals, each followed, with a leverage term, by its negative part.
 */
final class Layout {
    static final int ABSENT = -1;

    final GarchForm form;
    final Variant variant;
    final List<Order> orders;
    final List<String> names;
    final int regimes;
    final int varianceLags;
    final int newsPerLag;
    final int news;

    // Places among the parameters, or ABSENT.
    final int mu;
    final int phi;
    final int nu;
    final int presample;
    final int[] omega;
    final int[] alpha;
    final int[] beta;
    final int[] transition;

    // Places in a state, which starts with the next period's regime probabilities. Saved states depend on them.
    final int filteredAt;
    final int kernelAt;
    final int varianceAt;
    final int newsAt;
    final int returnAt;
    final int size;

    /** Lays out a series whose own parameters end in {@code suffix}, with one order per regime. */
    Layout(List<Parameter> parameters, GarchForm form, Variant variant, List<Order> orders, String suffix) {
        this.form = form;
        this.variant = variant;
        this.orders = orders;
        names = parameters.stream().map(Parameter::name).toList();
        regimes = orders.size();
        varianceLags = orders.stream().mapToInt(Order::variances).max().orElseThrow();
        newsPerLag = form.leverage() ? 2 : 1;
        news = newsPerLag
                * Math.max(1, orders.stream().mapToInt(Order::squares).max().orElseThrow());

        mu = names.indexOf("mu" + suffix);
        phi = names.indexOf("phi");
        nu = names.indexOf("nu");
        presample = names.indexOf("presample" + suffix);
        omega = new int[regimes];
        Arrays.setAll(omega, i -> place("omega", i, suffix));
        alpha = new int[news * regimes];
        Arrays.setAll(
                alpha,
                n -> place((isLeverage(n / regimes) ? "gamma" : "alpha") + (n / regimes / newsPerLag + 1), n, suffix));
        beta = new int[varianceLags * regimes];
        Arrays.setAll(beta, n -> place("beta" + (n / regimes + 1), n, suffix));
        transition = new int[regimes * regimes];
        Arrays.setAll(transition, n -> names.indexOf(Names.transition(n / regimes, n % regimes)));

        filteredAt = regimes;
        kernelAt = 2 * regimes;
        varianceAt = 3 * regimes;
        newsAt = varianceAt + (varianceLags + 1) * regimes;
        returnAt = newsAt + news;
        size = returnAt + 1;
    }

    private int place(String stem, int cell, String suffix) {
        return names.indexOf(stem + Names.suffix(cell % regimes, regimes) + suffix);
    }

    boolean isLeverage(int item) {
        return item % newsPerLag == 1;
    }

    /** Returns the mean of an item of news over that of the square: the errors are symmetric. */
    double share(int item) {
        return isLeverage(item) ? 0.5 : 1;
    }

    /** Tells whether each regime must be stable on its own, and not just the whole. */
    boolean separate() {
        return variant == Variant.HAAS;
    }

    static double read(double[] theta, int place, double fallback) {
        return place == ABSENT ? fallback : theta[place];
    }

    static double[] read(double[] theta, int[] places) {
        double[] values = new double[places.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = read(theta, places[i], 0);
        }
        return values;
    }

    static void write(double[] theta, int place, double value) {
        if (place != ABSENT) {
            theta[place] = value;
        }
    }

    static void add(double[] theta, int place, double value) {
        if (place != ABSENT) {
            theta[place] += value;
        }
    }
}
