package io.regimevol.internal.shock;

import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * Draws the futures of a model whose errors move its later variances or means.
 *
 * @param origin gives a fresh copy of a frozen state
 */
public record FeedbackSampler(ShockLaw law, Supplier<? extends Future> origin) implements SteppedSampler {
    /** Periods that a simulation draws and discards, to forget its start. */
    public static final int BURN_IN = 2000;

    /** One future in the making. Each period draws its variance, and then hears its return. */
    public interface Future {
        /** Draws whatever is hidden in the next period, and returns the variance of its error. */
        double drawVariance(RandomGenerator random);

        double mean();

        /** Ends the period with a return, which is the mean plus the shock. */
        void hear(double value, double shock);
    }

    @Override
    public Path draw(int horizon, RandomGenerator random) {
        Checks.horizon(horizon);
        Future future = origin.get();
        double sum = 0;
        double variance = future.drawVariance(random);
        double integrated = variance;
        for (int h = 1; h < horizon; h++) {
            sum += drawReturn(future, variance, law, random);
            variance = future.drawVariance(random);
            integrated += variance;
        }
        return law.lastPeriod(sum + future.mean(), variance, integrated, random);
    }

    @Override
    public Steps start(RandomGenerator unused) {
        Future future = origin.get();
        return new Steps() {
            @Override
            public double drawVariance(RandomGenerator random) {
                return future.drawVariance(random);
            }

            @Override
            public double drawError(double variance, RandomGenerator random) {
                double error = law.draw(random);
                double shock = Math.sqrt(variance) * error;
                future.hear(future.mean() + shock, shock);
                return error;
            }
        };
    }

    /** Draws one column of returns from the stationary model. */
    public double[][] simulate(int periods, long seed) {
        RandomGenerator random = Seeds.stream(seed, 0);
        Future future = origin.get();
        double[] returns = new double[periods];
        for (int t = -BURN_IN; t < periods; t++) {
            returns[Math.max(t, 0)] = drawReturn(future, future.drawVariance(random), law, random);
        }
        return new double[][] {returns};
    }

    /** Draws the return of a period whose variance has been drawn, and ends that period. */
    public static double drawReturn(Future future, double variance, ShockLaw law, RandomGenerator random) {
        double shock = Math.sqrt(variance) * law.draw(random);
        double value = future.mean() + shock;
        future.hear(value, shock);
        return value;
    }
}
