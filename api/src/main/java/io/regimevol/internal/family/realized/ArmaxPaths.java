package io.regimevol.internal.family.realized;

import io.regimevol.internal.Checks;
import io.regimevol.internal.family.duration.RegimeSampler;
import io.regimevol.internal.shock.Normal;
import io.regimevol.internal.shock.ShockLaw;
import io.regimevol.internal.shock.SteppedSampler;
import java.nio.file.Path;
import java.util.random.RandomGenerator;

/**
 * Draws future realized variances, and gives the variance of the summed return along them. Forecast errors after the
 * first are those of someone who knows the state before, as in {@link LogForecast}.
 *
 * @param expected what the filter expects the chain to emit next
 */
record ArmaxPaths(ArmaxEquation equation, RegimeSampler regimes, LaggedTerms start, double expected)
        implements SteppedSampler {
    @Override
    public Path draw(int horizon, RandomGenerator random) {
        Checks.horizon(horizon);
        Days days = new Days(regimes.first(random));
        double sum = 0;
        for (int h = 0; h < horizon; h++) {
            double variance = days.drawDay(random);
            days.drawError(law(), variance, random);
            sum += variance;
        }
        return Path.normal(0, equation.positive(sum));
    }

    @Override
    public ShockLaw law() {
        return Normal.LAW;
    }

    @Override
    public Steps start(RandomGenerator random) {
        return new Days(regimes.first(random));
    }

    private final class Days implements Steps {
        private final LaggedTerms past = start.copy();
        private int state;
        private double emission = expected;
        private double forecast;
        private double value;

        Days(int state) {
            this.state = state;
        }

        /** Draws a day's realized variance, and returns its return's variance, which on levels can be negative. */
        double drawDay(RandomGenerator random) {
            double known = past.known(equation);
            forecast = known + emission;
            int next = regimes.next(state, random);
            value = known
                    + equation.emittedMean(state, next)
                    + equation.emissions.deviation(next) * random.nextGaussian();
            state = next;
            emission = equation.emissions.expectedMean(state);
            return equation.logs ? ArmaxEquation.boundedExp(value) : forecast;
        }

        @Override
        public double drawVariance(RandomGenerator random) {
            return equation.positive(drawDay(random));
        }

        @Override
        public double drawError(ShockLaw law, double variance, RandomGenerator random) {
            double z = law.draw(random);
            past.push(value, equation.logs ? Math.log1p(z * z) : forecast * z * z, value - forecast);
            return z;
        }
    }
}
