package io.regimevol.risk;

import io.regimevol.BadInputException;
import io.regimevol.Forecast;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.shock.GammaDraws;
import io.regimevol.internal.shock.NormalMixture;
import io.regimevol.kernel.math.Gaussian;
import io.regimevol.stats.Estimate;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * The law of the sum of the next returns of an asset or portfolio, by simulation from a filter's present state (Calvet,
 * Fisher and Thompson 2006, sections 5.2 and 8.5). Each path contributes a normal law and not a single return, so the
 * answers are smooth and far more precise than sample quantiles. Each comes with its simulation error. Some models have
 * an {@link ExactRisk}.
 *
 * <pre>{@code
 * HorizonRisk tenDays = HorizonRisk.simulate(filter.forecast(), 10, 10_000, seed);
 * double loss = tenDays.valueAtRisk(0.99).value();
 * }</pre>
 *
 * <p>Thread-safe, and unaffected by the filter's later updates. Every method allocates and takes time in proportion to
 * the paths, so keep it off the tick path.
 */
public final class HorizonRisk {
    /** The fewest paths. */
    public static final int MIN_PATHS = 100;

    /** The most paths: 400 MB. */
    public static final int MAX_PATHS = 10_000_000;

    /** The most periods over all paths. */
    public static final long MAX_STEPS = 1_000_000_000;

    private final double[] means;
    private final double[] deviations;
    private final NormalMixture mixture;

    private HorizonRisk(double[] means, double[] deviations) {
        this.means = means;
        this.deviations = deviations;
        mixture = new NormalMixture(means.length);
        for (int i = 0; i < means.length; i++) {
            mixture.add(1.0 / means.length, means[i], deviations[i]);
        }
    }

    /** Simulates {@code horizon} periods, on the thread that owns the forecast's filter. */
    public static HorizonRisk simulate(Forecast forecast, int horizon, int paths, long seed) {
        return simulate(forecast.paths(), horizon, paths, seed);
    }

    /** Simulates {@code horizon} periods from a frozen state, on any thread. */
    public static HorizonRisk simulate(PathSampler sampler, int horizon, int paths, long seed) {
        Checks.horizon(horizon);
        Checks.range("the number of paths", paths, MIN_PATHS, MAX_PATHS);
        if ((long) horizon * paths > MAX_STEPS) {
            throw new BadInputException(
                    paths + " paths of " + horizon + " periods exceed the limit of " + MAX_STEPS + " steps");
        }
        RandomGenerator random = Seeds.stream(seed, horizon);
        double[] means = new double[paths];
        double[] deviations = new double[paths];
        for (int i = 0; i < paths; i++) {
            PathSampler.Path path = sampler.draw(horizon, random);
            means[i] = path.mean();
            deviations[i] = Math.sqrt(path.variance() * studentScale(path.degreesOfFreedom(), random));
            if (!(deviations[i] > 0 && Double.isFinite(means[i] + deviations[i]))) {
                throw new BadInputException("a simulated path of " + horizon + " periods has mean " + path.mean()
                        + " and variance " + path.variance() + ": the model cannot be used at this horizon");
            }
        }
        return new HorizonRisk(means, deviations);
    }

    /** Returns the probability that the summed return is at most {@code value}: its integral transform. */
    public Estimate cdf(double value) {
        Checks.notNaN(value);
        Estimate probability = average(i -> Gaussian.cdf((value - means[i]) / deviations[i]));
        return new Estimate(Math.min(probability.value(), 1), probability.standardError());
    }

    /** Returns the loss that is exceeded with probability {@code 1 - level}. Losses are positive. */
    public Estimate valueAtRisk(double level) {
        double cutoff = cutoff(level);
        Estimate density = average(i -> Gaussian.density((cutoff - means[i]) / deviations[i]) / deviations[i]);
        return new Estimate(-cutoff, cdf(cutoff).standardError() / density.value());
    }

    /** Returns the mean of the losses beyond the value at risk. Losses are positive. */
    public Estimate expectedShortfall(double level) {
        double cutoff = cutoff(level);
        // The shortfall is stationary in the cutoff, so the cutoff's own error adds nothing to first order.
        Estimate excess = average(i -> {
            double z = (cutoff - means[i]) / deviations[i];
            return deviations[i] * (z * Gaussian.cdf(z) + Gaussian.density(z));
        });
        return new Estimate(excess.value() / (1 - level) - cutoff, excess.standardError() / (1 - level));
    }

    private synchronized double cutoff(double level) {
        Checks.probability("the level", level);
        return mixture.quantile(Math.min(1 - level, Math.nextDown(1.0)));
    }

    private Estimate average(IntToDoubleFunction ofPath) {
        int n = means.length;
        double[] values = Vectors.generate(n, ofPath);
        double mean = Vectors.sum(values) / n;
        double[] errors = Vectors.map(values, value -> value - mean);
        return new Estimate(mean, Math.sqrt(Vectors.dot(errors, errors) / (n - 1) / n));
    }

    /** A Student's t of unit variance is a normal law whose variance is (nu - 2) over a chi-squared draw. */
    private static double studentScale(double nu, RandomGenerator random) {
        if (nu == Double.POSITIVE_INFINITY) {
            return 1;
        }
        return nu > 2 ? (nu - 2) / (2 * GammaDraws.draw(nu / 2, random)) : Double.NaN;
    }
}
