package io.regimevol.internal.family.exponential;

import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fit of {@code egarch}. The search moves the omega of returns scaled to variance 1, and so is the same in any unit. */
final class EgarchProblem extends ExponentialProblem {
    /** Pairs of alpha and beta. */
    private static final double[][] DYNAMICS = {{0.15, 0.98}, {0.04, 0.997}, {0.25, 0.85}, {0.3, 0.3}};

    private static final double INTEGRATED = 0.9999;

    private final int omega;
    private final int beta;
    /** A point's omega is the model's less (1 - beta) times this. */
    private final double logScale;

    EgarchProblem(ExponentialStructure structure, double[] returns, boolean scaled) {
        super(structure, returns);
        omega = structure.coefficientsAt;
        beta = omega + 3;
        logScale = scaled ? Math.log(sample.trimmedVariance) : 0;
    }

    @Override
    List<Coordinate> coefficientCoordinates() {
        return List.of(
                Coordinate.linear(0.02),
                Coordinate.linear(0.2, 0, 3),
                Coordinate.linear(0.2, -3, 3),
                Coordinate.logistic(0, 1, 1e-6));
    }

    @Override
    public Problem reparameterised(double[] fixed) {
        return new EgarchProblem(structure, sample.returns, Double.isNaN(fixed[omega]));
    }

    @Override
    public double[] toParameters(double[] point) {
        double[] theta = super.toParameters(point);
        theta[omega] += (1 - theta[beta]) * logScale;
        return theta;
    }

    @Override
    public double[] toPoint(double[] parameters) {
        double[] point = parameters.clone();
        point[omega] -= (1 - point[beta]) * logScale;
        return point;
    }

    @Override
    void pullBack(double[] point, double[] gradient) {
        gradient[beta] -= logScale * gradient[omega];
    }

    @Override
    public List<double[]> starts() {
        double level = Math.log(sample.trimmedVariance);
        return Arrays.stream(DYNAMICS)
                .map(pair -> toPoint(start((1 - pair[1]) * level, pair[0], 0, pair[1])))
                .toList();
    }

    /** The equation takes the size of each residual. */
    @Override
    public boolean hasKinks(int parameter) {
        return parameter < structure.coefficientsAt;
    }

    @Override
    public List<Map<String, Double>> restraints() {
        return structure.shocks.restraints();
    }

    /** Schwarz's charge for one parameter, as for GARCH with one regime. */
    @Override
    public double worthOfCredibility() {
        return 0.5 * Math.log(observations());
    }

    @Override
    public Optional<String> irregularity(double[] point) {
        ExponentialLikelihood likelihood = new ExponentialLikelihood(structure, sample.returns);
        likelihood.value(toParameters(point), new double[observations()]);
        return sample.collapse(likelihood.variances);
    }

    @Override
    public List<String> warnings(double[] theta) {
        return theta[beta] > INTEGRATED
                ? List.of("beta1 is at its limit of 1, so variance forecasts do not return to a long-run level")
                : List.of();
    }
}
