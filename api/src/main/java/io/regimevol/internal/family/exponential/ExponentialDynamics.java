package io.regimevol.internal.family.exponential;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.mean.ShockVariances;
import io.regimevol.internal.shock.ShockLaw;
import io.regimevol.internal.spec.Dynamics;

/** What the models of this package share at given parameters. */
abstract class ExponentialDynamics implements Dynamics {
    static final double SMALLEST_VARIANCE = 1e-100;
    static final double LARGEST_VARIANCE = 1e100;

    final Autoregression mean;
    final ShockLaw law;
    final VarianceEquation equation;
    final double presample;

    ExponentialDynamics(ExponentialStructure structure, double[] theta) {
        mean = structure.mean.at(theta);
        law = structure.shocks.at(theta, structure.shapesAt);
        equation = structure.equation(theta);
        presample = theta[structure.presampleAt];
        if (presample != 0 && !(presample >= SMALLEST_VARIANCE && presample <= LARGEST_VARIANCE)) {
            throw new BadInputException("presample must be from 1e-100 to 1e100, not " + presample);
        }
        if (!(Math.abs(mean.longRun()) <= Checks.MAX_OBSERVATION)) {
            throw new BadInputException("the mean must be at most 1e100 in size, not " + mean.longRun());
        }
    }

    abstract double firstVariance();

    /** Returns the variance that follows a period without an observation. */
    abstract double afterGap(double variance);

    /** Returns the forecasts from a state, wherever that has moved to. */
    abstract ShockVariances forecasts(ExponentialState origin);

    @Override
    public final Filter newFilter(Model model) {
        return new ExponentialFilter(model, this);
    }
}
