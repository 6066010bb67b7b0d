package io.regimevol.garch;

import java.util.random.RandomGenerator;

/** The moving states of two series whose errors have the correlation {@code rho}. */
record Pair(Track first, Track second, double rho) {
    Pair copy() {
        return new Pair(first.copy(), second.copy(), rho);
    }

    Track track(int asset) {
        return asset == 0 ? first : second;
    }

    double latest(int asset) {
        return track(asset).get(track(asset).recursion.layout.returnAt);
    }

    /** Draws the next two returns, and observes them. */
    void draw(RandomGenerator random) {
        double radius = first.recursion.drawRadius(random);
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

    /** Returns the log density of two residuals, given their errors' distance and their standard deviations. */
    static double logDensity(Recursion errors, double rho, double distance, double deviations) {
        double fall = errors.student ? 0.5 * (errors.nu + 2) * Math.log(1 + errors.width * distance) : 0.5 * distance;
        // For t the peak is nu / (nu - 2) times the normal one; the width is 0 for normal errors.
        return Math.log((1 + 2 * errors.width) / (2 * Math.PI * Math.sqrt(1 - rho * rho) * deviations)) - fall;
    }
}
