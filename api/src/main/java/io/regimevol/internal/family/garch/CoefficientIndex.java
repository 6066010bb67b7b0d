package io.regimevol.internal.family.garch;

import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.family.garch.GarchStructure.Order;
import io.regimevol.internal.family.garch.GarchStructure.Variant;
import java.util.Arrays;
import java.util.List;

/**
 * Where one series' coefficients lie among a model's parameters, and where its values lie in a filter's state. A single
 * regime is the smallest case of Haas's model. Tables by lag and regime have the regime running fastest.
 *
 * <p>The news of a period are the lagged squared residuals, each followed, with a leverage term, by its negative part.
 */
final class CoefficientIndex {
    static final int ABSENT = -1;

    final GarchStructure structure;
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
    /** The first of the error law's parameters. */
    final int shapes;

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

    /** Indexes one series of a model, counted from 0. */
    CoefficientIndex(GarchStructure structure, int asset) {
        this.structure = structure;
        variant = structure.variant();
        orders = structure.orders().subList(asset * structure.regimes(), (asset + 1) * structure.regimes());
        names = ParameterValues.names(structure.parameters());
        String suffix = GarchStructure.suffix(asset, structure.series());
        regimes = orders.size();
        varianceLags = orders.stream().mapToInt(Order::variances).max().orElseThrow();
        newsPerLag = structure.leverage() ? 2 : 1;
        news = newsPerLag
                * Math.max(1, orders.stream().mapToInt(Order::squares).max().orElseThrow());

        mu = names.indexOf("mu" + suffix);
        phi = names.indexOf("phi");
        shapes = structure.shocks().shapes().isEmpty()
                ? 0
                : names.indexOf(structure.shocks().parameters().getFirst().name());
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
        Arrays.setAll(transition, n -> names.indexOf(GarchStructure.transition(n / regimes, n % regimes)));

        filteredAt = regimes;
        kernelAt = 2 * regimes;
        varianceAt = 3 * regimes;
        newsAt = varianceAt + (varianceLags + 1) * regimes;
        returnAt = newsAt + news;
        size = returnAt + 1;
    }

    private int place(String stem, int cell, String suffix) {
        return names.indexOf(stem + GarchStructure.suffix(cell % regimes, regimes) + suffix);
    }

    String name(int place) {
        return names.get(place);
    }

    boolean isLeverage(int item) {
        return item % newsPerLag == 1;
    }

    /** Returns the mean of an item of news over that of the square, were the errors symmetric. */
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
        return Vectors.generate(places.length, i -> read(theta, places[i], 0));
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
