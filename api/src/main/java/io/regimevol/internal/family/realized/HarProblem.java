package io.regimevol.internal.family.realized;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.kernel.math.Gaussian;
import java.util.Arrays;
import java.util.List;

/** The fit of {@code har}, whose likelihood is that of a regression, given the first 22 periods. */
final class HarProblem implements Problem, Likelihood {
    private final boolean logs;
    private final double[] values;
    private final double[][] means;
    private final double centre;
    private final double spread;

    HarProblem(boolean logs, double[] realized) {
        this.logs = logs;
        values = Vectors.map(realized, variance -> ArmaxEquation.value(logs, variance));
        means = new double[HarEquation.SPANS.length][values.length];
        for (int span = 0; span < means.length; span++) {
            for (int t = HarEquation.LAGS; t < values.length; t++) {
                means[span][t] = ArmaxEquation.value(
                        logs,
                        Vectors.sum(Arrays.copyOfRange(realized, t - HarEquation.SPANS[span], t))
                                / HarEquation.SPANS[span]);
            }
        }
        centre = Vectors.mean(values);
        spread = Samples.scale(Vectors.centred(values));
        if (!(spread > 1e-9 * Math.abs(centre))) {
            throw new BadInputException("the realized variance is flat, so there is nothing to model");
        }
    }

    @Override
    public int observations() {
        return values.length;
    }

    @Override
    public List<Coordinate> coordinates() {
        Coordinate mu = logs
                ? new Coordinate(Coordinate.Scale.LINEAR, spread, centre, -200, 200)
                : Coordinate.logarithmic(0, 1e-4 * Math.abs(centre), 1e4 * Math.abs(centre));
        Coordinate beta = Coordinate.linear(0.2, -2, 2);
        return List.of(mu, beta, beta, beta, Coordinate.logarithmic(0, 1e-4 * spread, logs ? 5 : 1e2 * spread));
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {centre, 0.3, 0.3, 0.2, 0.7 * spread}, new double[] {centre, 0, 0, 0, spread});
    }

    @Override
    public Likelihood newLikelihood() {
        return this;
    }

    @Override
    public double gradient(double[] theta, double[] terms, double[] gradient) {
        Arrays.fill(gradient, 0);
        if (!new HarEquation(logs, theta).isStationary()) {
            return Double.NEGATIVE_INFINITY;
        }
        Arrays.fill(terms, 0);
        double mu = theta[0];
        double lambda = theta[4];
        double logPeak = -Gaussian.LOG_SQRT_TWO_PI - Math.log(lambda);
        for (int t = HarEquation.LAGS; t < values.length; t++) {
            double z = (values[t]
                            - mu
                            - theta[1] * (means[0][t] - mu)
                            - theta[2] * (means[1][t] - mu)
                            - theta[3] * (means[2][t] - mu))
                    / lambda;
            terms[t] = logPeak - 0.5 * z * z - (logs ? values[t] : 0);
            gradient[0] += z / lambda * (1 - theta[1] - theta[2] - theta[3]);
            for (int span = 0; span < means.length; span++) {
                gradient[1 + span] += z / lambda * (means[span][t] - mu);
            }
            gradient[4] += (z * z - 1) / lambda;
        }
        return Vectors.sum(terms);
    }
}
