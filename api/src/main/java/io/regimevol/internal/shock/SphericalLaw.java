package io.regimevol.internal.shock;

import java.util.random.RandomGenerator;

/** An error law that also serves a pair. The distance is the squared length of two uncorrelated errors. */
public interface SphericalLaw {
    double pairLogDensity(double distance);

    /** Returns minus twice the derivative of that by the distance, which is 1 for the normal law. */
    double pairWeight(double distance);

    void addPairShapeGradient(double distance, double weight, double[] byShape);

    /** Draws the length of a pair of errors. */
    double drawRadius(RandomGenerator random);
}
