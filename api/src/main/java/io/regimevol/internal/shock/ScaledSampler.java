package io.regimevol.internal.shock;

import io.regimevol.PathSampler;
import java.util.random.RandomGenerator;

/** The futures of a position of any size, long or short, in a single asset. */
public record ScaledSampler(PathSampler unit, double weight) implements PathSampler {
    @Override
    public Path draw(int horizon, RandomGenerator random) {
        Path path = unit.draw(horizon, random);
        return new Path(
                weight * path.mean(),
                weight * weight * path.variance(),
                path.degreesOfFreedom(),
                weight * weight * path.integratedVariance());
    }
}
