package io.regimevol.internal.family.exponential;

import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.family.garch.SampleScale;
import io.regimevol.internal.mean.MeanEquation;
import io.regimevol.internal.model.PlainModel;
import java.util.ArrayList;
import java.util.List;

/** What the fits of {@code ewma} and {@code egarch} share. A {@code presample} of 0 stands for the sample's variance. */
abstract class ExponentialProblem implements Problem {
    final ExponentialStructure structure;
    final SampleScale sample;

    ExponentialProblem(ExponentialStructure structure, double[] returns) {
        this.structure = structure;
        sample = new SampleScale(returns, structure.mean != MeanEquation.ZERO);
    }

    abstract List<Coordinate> coefficientCoordinates();

    /** Returns a starting point with these coefficients of the variance equation. */
    final double[] start(double... coefficients) {
        double[] theta = new double[structure.presampleAt + 1];
        theta[0] = sample.centre;
        System.arraycopy(coefficients, 0, theta, structure.coefficientsAt, coefficients.length);
        double[] shapes = structure.shocks.starts();
        System.arraycopy(shapes, 0, theta, structure.shapesAt, shapes.length);
        theta[structure.presampleAt] = sample.trimmedVariance;
        return theta;
    }

    @Override
    public final int observations() {
        return sample.returns.length;
    }

    @Override
    public final List<Coordinate> coordinates() {
        List<Coordinate> ofMean = List.of(
                Coordinate.linear(0.2 * Math.sqrt(sample.trimmedVariance)), Coordinate.linear(0.2, -0.999, 0.999));
        List<Coordinate> all = new ArrayList<>(ofMean.subList(0, structure.coefficientsAt));
        all.addAll(coefficientCoordinates());
        all.addAll(structure.shocks.coordinates());
        all.add(Coordinate.logarithmic(0, 1e-3 * sample.trimmedVariance, 1e3 * sample.trimmedVariance));
        return all;
    }

    @Override
    public final Likelihood newLikelihood() {
        return new ExponentialLikelihood(structure, sample.returns).through(this::toParameters, this::pullBack);
    }

    /** Turns a gradient by the parameters into one at the point. */
    void pullBack(double[] point, double[] gradient) {}

    @Override
    public double[] toParameters(double[] point) {
        double[] theta = point.clone();
        if (theta[structure.presampleAt] == 0) {
            theta[structure.presampleAt] = sample.trimmedVariance;
        }
        return theta;
    }

    @Override
    public final List<double[]> nestedMaxima(NestedFits fits) {
        return PlainModel.maxima(fits, structure.restrictions(), structure.shocks, structure.parameters());
    }

    @Override
    public final Effort effort() {
        return new Effort(Integer.MAX_VALUE, 0, 50, false);
    }
}
