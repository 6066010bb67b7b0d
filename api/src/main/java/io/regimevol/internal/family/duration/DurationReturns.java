package io.regimevol.internal.family.duration;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.mean.MeanEquation;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.shock.ShockLaw;
import io.regimevol.kernel.duration.DurationEmissions;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * A {@link DurationStructure} at given parameters: an AR(1) mean, and shocks whose variance is their state's plus any
 * lagged squares'. Past squares are kept newest first.
 */
public final class DurationReturns extends ChainDynamics {
    final DurationStructure structure;
    final Autoregression mean;
    final ShockLaw law;
    final double[] alphas;
    final double persistence;
    /** Omega plus zeta times the duration in each state: without lags, the fourth root of the variance, up to its sign. */
    final double[] roots;
    /** Each state's part of the variance. */
    final double[] variances;

    final double meanSquare;
    final DurationEmissions emissions;

    DurationReturns(DurationStructure structure, double[] theta) {
        super(
                theta,
                Hazards.chain(
                        structure.tau(),
                        Arrays.copyOf(Arrays.copyOf(theta, structure.shapes()), structure.gamma() + 4),
                        structure.gamma()));
        this.structure = structure;
        mean = MeanEquation.AR1.at(theta);
        law = structure.shocks().at(theta, structure.shapes());
        alphas = Arrays.copyOfRange(theta, DurationStructure.ALPHA, DurationStructure.ALPHA + structure.order());
        persistence = Arrays.stream(alphas).sum();
        roots = Hazards.line(structure.tau(), theta, DurationStructure.OMEGA);
        double[] deviations = new double[roots.length];
        variances = new double[roots.length];
        for (int i = 0; i < roots.length; i++) {
            deviations[i] = roots[i] * roots[i];
            variances[i] = structure.arch() ? theta[DurationStructure.OMEGA + i % 2] : deviations[i] * deviations[i];
        }
        meanSquare = chain.ergodicMean(variances) / (1 - persistence);
        emissions = structure.arch() ? DurationEmissions.neutral(chain) : new DurationEmissions(chain, deviations);
    }

    Optional<String> fault() {
        if (persistence >= 1) {
            return Optional.of(
                    "the alphas sum to " + persistence + ", and must sum to less than 1 for the variance to be finite");
        }
        for (int i = 0; i < roots.length; i++) {
            if (!(emissions.deviation(i) >= 1e-70 && emissions.deviation(i) <= 1e70)) {
                return Optional.of("omega_" + (i % 2 + 1) + " and zeta_" + (i % 2 + 1)
                        + " give a standard deviation of " + emissions.deviation(i) + " at duration "
                        + Hazards.duration(i) + "; it must be from 1e-70 to 1e70");
            }
        }
        return Optional.empty();
    }

    public double volatility(int regime, int duration) {
        return emissions.deviation(Hazards.state(chain, regime, duration));
    }

    @Override
    public OptionalDouble unconditionalVariance(int asset) {
        return OptionalDouble.of(mean.returnVariance(meanSquare));
    }

    @Override
    public Filter newFilter(Model model) {
        return new DurationReturnsFilter(model, this);
    }

    @Override
    protected ChainLikelihood likelihood(double[][] columns) {
        return new ReturnsLikelihood(structure, columns[0]);
    }

    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        return sampler(RegimeSampler.ergodic(chain), mean.longRun(), startingSquares())
                .simulate(periods, seed);
    }

    /** Returns the futures that follow a last return and these squares, which it keeps. */
    FeedbackSampler sampler(RegimeSampler regimes, double last, double[] squares) {
        return new FeedbackSampler(law, () -> new FeedbackSampler.Future() {
            private final double[] past = squares.clone();
            private double lag = last;
            private int state = -1;

            @Override
            public double drawVariance(RandomGenerator random) {
                state = regimes.next(state < 0 ? regimes.first(random) : state, random);
                return variances[state] + arch(past);
            }

            @Override
            public double mean() {
                return mean.after(lag);
            }

            @Override
            public void observe(double value, double shock) {
                lag = value;
                push(past, shock * shock);
            }
        });
    }

    double logDensity(double shock, double variance) {
        return law.logPeak - law.power * Math.min(law.kernel(shock, variance), 1e300) - 0.5 * Math.log(variance);
    }

    double[] startingSquares() {
        return Vectors.filled(alphas.length, meanSquare);
    }

    double arch(double[] squares) {
        double sum = 0;
        for (int lag = 0; lag < alphas.length; lag++) {
            sum += alphas[lag] * squares[lag];
        }
        return sum;
    }

    static void push(double[] squares, double square) {
        double carried = square;
        for (int lag = 0; lag < squares.length; lag++) {
            double older = squares[lag];
            squares[lag] = carried;
            carried = older;
        }
    }
}
