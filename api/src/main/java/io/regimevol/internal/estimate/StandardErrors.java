package io.regimevol.internal.estimate;

import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/** Standard errors of all parameters, NaN where undefined, with a warning for each cause. */
public final class StandardErrors {
    /** Less curvature than this leaves a standard error of over 30 in search coordinates: anywhere at all. */
    private static final double FLAT = 1e-3;

    private static final double SINGULAR = 1e-7;
    private static final int NEWEY_WEST_LAGS = 10;

    private final Spec<?> spec;
    private final double[] classical;
    private final double[] robust;
    private final List<String> warnings = new ArrayList<>();

    /** Starts with errors that are all undefined. */
    public StandardErrors(Spec<?> spec) {
        this.spec = spec;
        classical = Vectors.filled(spec.parameters().size(), Double.NaN);
        robust = classical.clone();
    }

    /** Returns the Hessian and the sandwich errors of a maximum likelihood estimate. */
    public static StandardErrors of(Spec<?> spec, Derivatives at) {
        StandardErrors errors = new StandardErrors(spec);
        int[] axes = IntStream.range(0, at.free.size()).toArray();
        Inverse inverse = errors.invert(at, axes);
        for (int axis : inverse.defined) {
            double slope = Math.abs(at.free.slope(axis, at.point));
            double[] influence = Vectors.combine(inverse.matrix[axis], at.scores);
            errors.set(
                    at.free.parameterOf(axis),
                    slope * Math.sqrt(inverse.matrix[axis][axis]),
                    slope * Math.sqrt(Vectors.dot(influence, influence)));
        }
        return errors;
    }

    /**
     * Returns the GMM errors of a two-step estimate (Calvet, Fisher and Thompson, section 8.4), with ten Newey-West
     * lags. The derivative of the moments is the Hessian itself, since the paper's outer product stands in for it only
     * where the density is right.
     *
     * @param first derivatives of the first step's objective by its free parameters
     * @param second derivatives of the second step's objective by the free parameters of both steps, in the same
     *     coordinates
     */
    public static StandardErrors ofTwoSteps(Spec<?> spec, Derivatives first, Derivatives second) {
        StandardErrors errors = new StandardErrors(spec);
        int[] firstAxes = IntStream.range(0, first.free.size()).toArray();
        List<Integer> firstParameters =
                Arrays.stream(firstAxes).mapToObj(first.free::parameterOf).toList();
        Inverse firstInverse = errors.invert(first, firstAxes);
        double[][] influence = new double[firstAxes.length][];
        Arrays.setAll(influence, axis -> Vectors.combine(firstInverse.matrix[axis], first.scores));
        firstInverse.defined.forEach(axis -> errors.setFromInfluence(first, axis, influence[axis]));

        int n = second.free.size();
        int[] secondAxes = IntStream.range(0, n)
                .filter(axis -> !firstParameters.contains(second.free.parameterOf(axis)))
                .toArray();
        Inverse secondInverse = errors.invert(second, secondAxes);
        double[][] corrected = new double[n][];
        for (int axis = 0; axis < n; axis++) {
            corrected[axis] = second.scores[axis].clone();
            for (int other = 0; other < n; other++) {
                int firstAxis = firstParameters.indexOf(second.free.parameterOf(other));
                if (firstAxis >= 0) {
                    Vectors.addMultiple(corrected[axis], -second.information[axis][other], influence[firstAxis]);
                }
            }
        }
        secondInverse.defined.forEach(
                axis -> errors.setFromInfluence(second, axis, Vectors.combine(secondInverse.matrix[axis], corrected)));
        return errors;
    }

    public Map<String, Double> classical() {
        return ParameterValues.toMap(spec, classical);
    }

    public Map<String, Double> robust() {
        return ParameterValues.toMap(spec, robust);
    }

    public void set(int parameter, double classicalError, double robustError) {
        classical[parameter] = classicalError;
        robust[parameter] = robustError;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void setFromInfluence(Derivatives at, int axis, double[] influence) {
        double error = Math.abs(at.free.slope(axis, at.point))
                * Math.sqrt(Vectors.covarianceOfSums(influence, influence, NEWEY_WEST_LAGS));
        set(at.free.parameterOf(axis), error, error);
    }

    private static final class Inverse {
        final double[][] matrix;
        final List<Integer> defined = new ArrayList<>();

        Inverse(int size) {
            matrix = new double[size][size];
        }
    }

    /** Inverts the information over the given axes, leaving out the directions in which it says nothing. */
    private Inverse invert(Derivatives at, int[] axes) {
        List<Integer> bounded = new ArrayList<>();
        List<Integer> flat = new ArrayList<>();
        List<Integer> kept = new ArrayList<>();
        for (int axis : axes) {
            (at.onBound[axis] ? bounded : at.information[axis][axis] > FLAT ? kept : flat).add(axis);
        }
        Inverse inverse = new Inverse(at.free.size());
        List<Integer> singular = kept.isEmpty() ? List.of() : pseudoInvert(at, kept, inverse.matrix);
        kept.stream().filter(axis -> !singular.contains(axis)).forEach(inverse.defined::add);
        warn(at, bounded, "on a bound");
        warn(at, flat, "not identified, as the likelihood is flat there");
        warn(at, singular, "not identified, as the Hessian is singular");
        return inverse;
    }

    /** Writes the pseudo-inverse, and returns the axes that take part in a singular direction. */
    private static List<Integer> pseudoInvert(Derivatives at, List<Integer> axes, double[][] inverse) {
        int n = axes.size();
        double[] scale = axes.stream()
                .mapToDouble(axis -> 1 / Math.sqrt(at.information[axis][axis]))
                .toArray();
        double[][] scaled =
                Vectors.matrix(n, n, (i, j) -> at.information[axes.get(i)][axes.get(j)] * (scale[i] * scale[j]));
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(scaled));
        double[] singularShare = new double[n];
        for (int e = 0; e < n; e++) {
            RealVector vector = eigen.getEigenvector(e);
            double eigenvalue = eigen.getEigenvalue(e);
            for (int i = 0; i < n; i++) {
                if (eigenvalue <= SINGULAR) {
                    singularShare[i] += vector.getEntry(i) * vector.getEntry(i);
                    continue;
                }
                for (int j = 0; j < n; j++) {
                    inverse[axes.get(i)][axes.get(j)] +=
                            scale[i] * scale[j] * vector.getEntry(i) * vector.getEntry(j) / eigenvalue;
                }
            }
        }
        return IntStream.range(0, n)
                .filter(i -> singularShare[i] > 1e-4)
                .mapToObj(axes::get)
                .toList();
    }

    private void warn(Derivatives at, List<Integer> axes, String cause) {
        List<String> names = axes.stream()
                .map(axis -> spec.parameters().get(at.free.parameterOf(axis)).name())
                .toList();
        if (names.size() == 1) {
            warnings.add(names.getFirst() + " is " + cause + ", so its standard error is undefined");
        } else if (!names.isEmpty()) {
            warnings.add(String.join(", ", names) + " are " + cause + ", so their standard errors are undefined");
        }
    }
}
