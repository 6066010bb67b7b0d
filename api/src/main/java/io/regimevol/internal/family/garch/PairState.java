package io.regimevol.internal.family.garch;

import io.regimevol.internal.shock.SphericalLaw;
import java.util.random.RandomGenerator;

/** The moving states of two series whose errors have the correlation {@code rho}. */
record PairState(GarchState first, GarchState second, double rho) {
    PairState copy() {
        return new PairState(first.copy(), second.copy(), rho);
    }

    GarchState state(int asset) {
        return asset == 0 ? first : second;
    }

    double latest(int asset) {
        return state(asset).get(state(asset).recursion.index.returnAt);
    }

    /** Draws the next two returns, and observes them. */
    void draw(RandomGenerator random) {
        double radius = ((SphericalLaw) first.recursion.law).drawRadius(random);
        double angle = 2 * Math.PI * random.nextDouble();
        double one = radius * Math.cos(angle);
        double other = rho * one + Math.sqrt(1 - rho * rho) * radius * Math.sin(angle);
        first.move(first.mean() + Math.sqrt(first.variance()) * one);
        second.move(second.mean() + Math.sqrt(second.variance()) * other);
    }

    /** Returns the squared Mahalanobis length of two errors. */
    static double distance(double one, double other, double rho) {
        double rest = other - rho * one;
        return one * one + rest * rest / (1 - rho * rho);
    }

    /** Returns the log density of two residuals, given their errors' distance and the product of their deviations. */
    static double logDensity(Recursion errors, double rho, double distance, double deviations) {
        return ((SphericalLaw) errors.law).pairLogDensity(distance) - Math.log(Math.sqrt(1 - rho * rho) * deviations);
    }
}
