package io.regimevol.internal.family.exponential;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.mean.ShockVariances;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** The moving average at given parameters. It expects every later variance to equal the next. */
final class EwmaDynamics extends ExponentialDynamics {
    EwmaDynamics(EwmaStructure structure, double[] theta) {
        super(structure, theta);
        if (presample == 0) {
            throw new BadInputException("ewma has no long-run variance to start from; give presample");
        }
    }

    @Override
    double firstVariance() {
        return presample;
    }

    @Override
    double afterGap(double variance) {
        return variance;
    }

    @Override
    ShockVariances forecasts(ExponentialState origin) {
        return _ -> origin.variance;
    }

    @Override
    public OptionalDouble unconditionalVariance(int asset) {
        return OptionalDouble.of(presample);
    }

    /** There is no level to settle at, and a burn-in would only let the variance sink towards its floor. */
    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        RandomGenerator random = Seeds.stream(seed, 0);
        ExponentialState state = new ExponentialState(this);
        double[] returns = Vectors.generate(periods, _ -> state.drawReturn(law, state.variance, random));
        return new double[][] {returns};
    }
}
