package io.regimevol.internal.family.multifractal;

import static io.regimevol.internal.family.multifractal.Parameterisation.value;

import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.SimulatedSearch;
import io.regimevol.internal.estimate.StandardErrors;
import io.regimevol.internal.family.multifractal.cloud.ShockCorrelations;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The standard errors that can be had without a Hessian, and NaN for the rest. */
final class ScoreErrors {
    /** With more noise in the log-likelihood, the scores are measured too far from the estimate to describe it. */
    private static final double MOST_NOISE = 3;

    private static final double STEP = 1e-6;

    private final Spec<?> spec;
    final StandardErrors errors;

    ScoreErrors(Spec<?> spec) {
        this.spec = spec;
        errors = new StandardErrors(spec);
    }

    /** Sets the errors of the moment estimates, which assume nothing of the volatilities. */
    void ofCorrelations(
            Parameterisation parameterisation,
            Map<String, Double> correlations,
            Set<String> fixed,
            double[][] columns) {
        for (int n = 0; n < columns.length; n++) {
            for (int p = n + 1; p < columns.length; p++) {
                String name = parameterisation.rho(n, p);
                if (!fixed.contains(name)) {
                    double error = ShockCorrelations.standardError(columns[n], columns[p], value(correlations, name));
                    errors.set(ParameterValues.indexOf(spec, name), error, error);
                }
            }
        }
    }

    /** Sets the errors of what the search estimated, if it can, and returns a warning that says what they are. */
    String fromScores(SimulatedSearch search, ManyAssetCoordinates coordinates, double[] point) {
        String missing = "the parameters found by the search have no standard errors: ";
        int[] axes = IntStream.range(0, point.length)
                .filter(axis -> !search.onBound(axis))
                .toArray();
        if (axes.length == 0) {
            return missing + "none is free and inside its bounds";
        }
        if (search.noise() > MOST_NOISE) {
            return missing + "the simulated likelihood is too noisy, which more particles would mend";
        }
        RealMatrix covariance;
        try {
            RealMatrix information = search.information().getSubMatrix(axes, axes);
            covariance = new CholeskyDecomposition(information).getSolver().getInverse();
        } catch (MathIllegalArgumentException singular) {
            return missing + "the likelihood is flat in some direction, as far as it can be measured";
        }
        RealMatrix jacobian = jacobian(coordinates, point, axes);
        RealMatrix ofParameters = jacobian.multiply(covariance).multiplyTransposed(jacobian);
        for (int i = 0; i < spec.parameters().size(); i++) {
            int axis = coordinates.names().indexOf(spec.parameters().get(i).name());
            if (axis >= 0 && !search.onBound(axis)) {
                errors.set(i, Math.sqrt(ofParameters.getEntry(i, i)), Double.NaN);
            }
        }
        return "the standard errors of the parameters found by the search come from the outer product of scores, take"
                + " any first step as known, and leave out the search's own error; they have no robust form";
    }

    private RealMatrix jacobian(ManyAssetCoordinates coordinates, double[] point, int[] axes) {
        RealMatrix jacobian = MatrixUtils.createRealMatrix(spec.parameters().size(), axes.length);
        Map<String, Double> at = coordinates.toValues(point);
        for (int j = 0; j < axes.length; j++) {
            double[] moved = point.clone();
            moved[axes[j]] += STEP;
            Map<String, Double> beside = coordinates.toValues(moved);
            for (int i = 0; i < spec.parameters().size(); i++) {
                String name = spec.parameters().get(i).name();
                jacobian.setEntry(i, j, (value(beside, name) - value(at, name)) / STEP);
            }
        }
        return jacobian;
    }
}
