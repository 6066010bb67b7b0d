package io.regimevol.internal.family.realized;

import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.family.duration.RegimeSampler;
import java.util.random.RandomGenerator;

/**
 * Draws future realized variances, and gives the variance of the summed return along them. Forecast errors after the
 * first are those of someone who knows the state before, as in {@link LogForecast}.
 *
 * @param expected what the filter expects the chain to emit next
 */
record ArmaxPaths(ArmaxEquation equation, RegimeSampler walk, LaggedTerms start, double expected)
        implements PathSampler {
    @Override
    public Path draw(int horizon, RandomGenerator random) {
        Checks.horizon(horizon);
        LaggedTerms past = start.copy();
        double sum = 0;
        int state = walk.first(random);
        for (int h = 0; h < horizon; h++) {
            double known = past.known(equation);
            double forecast = known + (h == 0 ? expected : equation.emissions.expectedMean(state));
            int next = walk.next(state, random);
            double value = known
                    + equation.emittedMean(state, next)
                    + equation.emissions.deviation(next) * random.nextGaussian();
            double z = random.nextGaussian();
            sum += equation.logs ? ArmaxEquation.boundedExp(value) : forecast;
            past.push(value, equation.logs ? Math.log1p(z * z) : forecast * z * z, value - forecast);
            state = next;
        }
        return Path.normal(0, equation.positive(sum));
    }
}
