package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.Model;
import io.regimevol.internal.spec.Dynamics;
import java.util.OptionalDouble;

/**
 * A multifractal model that is filtered by a cloud.
 *
 * @param particles the size of a sampled cloud, or 0 for one that holds every state
 */
public record CloudDynamics(CloudModel cloud, int particles, long seed) implements Dynamics {
    @Override
    public CloudFilter newFilter(Model model) {
        return particles > 0 ? new SampledFilter(model, cloud, particles, seed) : new ExactFilter(model, cloud);
    }

    @Override
    public double[][] simulate(Model model, int periods, long pathSeed) {
        return Trajectory.simulate(cloud, periods, pathSeed);
    }

    @Override
    public double[][] smooth(Model model, double[][] columns) {
        try (CloudFilter filter = newFilter(model)) {
            return filter.smooth(columns);
        }
    }

    @Override
    public OptionalDouble unconditionalVariance(int asset) {
        return OptionalDouble.of(cloud.sigma[asset] * cloud.sigma[asset]);
    }
}
