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
public record FeedbackSampler(ShockLaw law, Supplier<? extends Returns> origin) implements SteppedSampler {
    /** Periods that a simulation draws and discards, to forget its start. */
    public static final int BURN_IN = 2000;

    /** A future whose periods have returns. */
    public interface Returns extends Steps {
        double mean();

        /** Draws the return of a period whose variance has been drawn, and ends that period. */
        double drawReturn(ShockLaw law, double variance, RandomGenerator random);
    }

    /** The future of one series, which observes each return that is drawn for it. */
    public interface Future extends Returns {
        /** Ends the period with a return, which is the mean plus the shock. */
        void observe(double value, double shock);

        @Override
        default double drawReturn(ShockLaw law, double variance, RandomGenerator random) {
            double shock = Math.sqrt(variance) * law.draw(random);
            double value = mean() + shock;
            observe(value, shock);
            return value;
        }

        @Override
        default double drawError(ShockLaw law, double variance, RandomGenerator random) {
            double error = law.draw(random);
            double shock = Math.sqrt(variance) * error;
            observe(mean() + shock, shock);
            return error;
        }
    }

    @Override
    public Path draw(int horizon, RandomGenerator random) {
        Checks.horizon(horizon);
        Returns future = origin.get();
        double sum = 0;
        double variance = future.drawVariance(random);
        double integrated = variance;
        for (int h = 1; h < horizon; h++) {
            sum += future.drawReturn(law, variance, random);
            variance = future.drawVariance(random);
            integrated += variance;
        }
        return law.lastPeriod(sum + future.mean(), variance, integrated, random);
    }

    @Override
    public Steps start(RandomGenerator unused) {
        return origin.get();
    }

    /** Draws one column of returns from the stationary model. */
    public double[][] simulate(int periods, long seed) {
        RandomGenerator random = Seeds.stream(seed, 0);
        Returns future = origin.get();
        double[] returns = new double[periods];
        for (int t = -BURN_IN; t < periods; t++) {
            returns[Math.max(t, 0)] = future.drawReturn(law, future.drawVariance(random), random);
        }
        return new double[][] {returns};
    }
}
