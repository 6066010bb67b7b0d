package io.regimevol.internal.family.garch;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.spec.Dynamics;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** GARCH with regressors at given parameters. */
public final class RegressionDynamics implements Dynamics {
    final RegressionStructure structure;
    final Regressor[] regressors;
    /** The start of the model without its regressors, whose recursion takes every step. */
    final InitialState plain;
    /** The mean equation with each regressor at its own mean. */
    final Autoregression averageMean;

    private final GarchDynamics average;

    RegressionDynamics(RegressionStructure structure, double[] theta) {
        this.structure = structure;
        double[] b = CoefficientIndex.read(theta, structure.places("b"));
        double[] d = CoefficientIndex.read(theta, structure.places("d"));
        double[] means = CoefficientIndex.read(theta, structure.places("x_mean"));
        double[] phis = CoefficientIndex.read(theta, structure.places("x_phi"));
        double[] deviations = CoefficientIndex.read(theta, structure.places("x_sd"));
        CoefficientIndex index = new CoefficientIndex(structure.garch(), 0);
        plain = InitialState.of(index, theta).orRefuse();
        regressors = new Regressor[b.length];
        double[] raised = theta.clone();
        double mu = plain.recursion.mean.mu();
        for (int n = 0; n < b.length; n++) {
            boolean signed = structure.roles().get(n) == RegressionStructure.Role.MEAN;
            regressors[n] = new Regressor(n + 1, signed, b[n], d[n], means[n], phis[n], deviations[n]);
            regressors[n].check(Math.abs(means[n]) + deviations[n]);
            raised[index.omega[0]] += d[n] * means[n];
            mu += b[n] * means[n];
        }
        average = new GarchDynamics(InitialState.of(index, raised).orRefuse());
        averageMean = new Autoregression(mu, plain.recursion.mean.phi());
    }

    /** Returns the variance equation with each regressor at its own mean. */
    public GarchDynamics average() {
        return average;
    }

    @Override
    public OptionalDouble unconditionalVariance(int asset) {
        double variance = average.residualVariance();
        for (Regressor x : regressors) {
            double joint = averageMean.phi() * x.phi();
            variance += Math.pow(x.b() * x.deviation(), 2) * (1 + joint) / (1 - joint);
        }
        return OptionalDouble.of(averageMean.returnVariance(variance));
    }

    @Override
    public Filter newFilter(Model model) {
        return new RegressionFilter(model, this);
    }

    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        RandomGenerator random = Seeds.stream(seed, 0);
        RegressionState state = new RegressionState(this);
        double[][] columns = new double[1 + regressors.length][periods];
        for (int t = -FeedbackSampler.BURN_IN; t < periods; t++) {
            int row = Math.max(t, 0);
            columns[0][row] = state.drawReturn(plain.recursion.law, state.drawVariance(random), random);
            for (int n = 0; n < regressors.length; n++) {
                columns[n + 1][row] = state.latest[n];
            }
        }
        return columns;
    }
}
