package io.regimevol.internal.family.duration;

import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.model.PlainModel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the fits of returns with an AR(1) mean share. Their parameters start with mu and phi. */
abstract class ReturnsProblem extends ChainProblem {
    static final int MU = 0;
    static final int PHI = 1;

    static final String COLLAPSE = "grows without bound where a variance collapses onto returns that are zero, or"
            + " that the mean fits exactly";

    private static final double ABSURD_VARIANCE = 100;

    /** A model with more lags than this is held against the one with this many, and not against each in between. */
    private static final int MOST_NESTED_LAGS = 4;

    final DurationStructure structure;
    final double[] returns;
    final double median;

    /** The typical size of a return about the median. */
    final double scale;

    ReturnsProblem(DurationStructure structure, double[] returns) {
        super(structure.tau(), returns.length);
        this.structure = structure;
        this.returns = returns;
        double middle = Arrays.stream(returns).sorted().toArray()[returns.length / 2];
        median = middle;
        scale = 1.25 * typicalSize(Arrays.stream(returns).map(value -> value - middle));
    }

    @Override
    public final List<double[]> nestedMaxima(NestedFits fits) {
        return PlainModel.maxima(
                fits, structure.restrictions(MOST_NESTED_LAGS), structure.shocks(), structure.parameters());
    }

    @Override
    public final List<Map<String, Double>> restraints() {
        return structure.shocks().restraints();
    }

    @Override
    public final boolean hasKinks(int parameter) {
        return parameter <= PHI && structure.shocks().hasCusp();
    }

    @Override
    public final Likelihood newLikelihood() {
        return new ReturnsLikelihood(structure, returns);
    }

    List<Coordinate> meanCoordinates() {
        return List.of(Coordinate.linear(0.25 * scale), Coordinate.linear(0.25, -0.99, 0.99));
    }

    static double shock(double[] theta, double[] returns, int period) {
        return returns[period] - theta[MU] - theta[PHI] * returns[period - 1];
    }

    /** Adds what a derivative by one period's shock means for mu and phi. */
    static void addShockGradient(double byShock, double[] returns, int period, double[] gradient) {
        gradient[MU] -= byShock;
        gradient[PHI] -= byShock * returns[period - 1];
    }

    private double overSampleVariance(double variance) {
        double size = Samples.scale(returns);
        return variance / (size * size);
    }

    /** Rules out a long-run variance that the sample cannot have shown. */
    Optional<String> runaway(double unconditionalVariance) {
        return overSampleVariance(unconditionalVariance) > ABSURD_VARIANCE
                ? Optional.of("rises toward a long-run variance of over 100 times the sample's")
                : Optional.empty();
    }
}
