package io.regimevol.internal.estimate;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The box of free parameters in search coordinates, and the values of those that are fixed. */
public final class FreeParameters {
    private final double[] fixed;
    private final int[] free;
    private final Coordinate[] coordinates;
    private final double[] lower;
    private final double[] upper;

    /** Creates the space in which the NaN entries of {@code fixed} are free. */
    public FreeParameters(List<Coordinate> all, double[] fixed) {
        this.fixed = fixed.clone();
        free = IntStream.range(0, fixed.length)
                .filter(i -> Double.isNaN(fixed[i]))
                .toArray();
        coordinates = Arrays.stream(free).mapToObj(all::get).toArray(Coordinate[]::new);
        lower = Arrays.stream(coordinates)
                .mapToDouble(c -> c.toSearch(c.lowest()))
                .toArray();
        upper = Arrays.stream(coordinates)
                .mapToDouble(c -> c.toSearch(c.highest()))
                .toArray();
    }

    /** Returns the values that the spec's defaults and the user fix, and NaN for the other parameters. */
    public static double[] fixedValues(Spec<?> spec, FitOptions options) {
        List<Parameter> parameters = spec.parameters();
        double[] fixed = parameters.stream()
                .mapToDouble(parameter -> parameter.defaultValue().orElse(Double.NaN))
                .toArray();
        options.freed().forEach(name -> fixed[ParameterValues.indexOf(spec, name)] = Double.NaN);
        options.fixed().forEach((name, value) -> {
            int index = ParameterValues.indexOf(spec, name);
            if (!parameters.get(index).allows(value)) {
                throw new BadInputException(ParameterValues.outOfRange(parameters.get(index), value));
            }
            fixed[index] = value;
        });
        return fixed;
    }

    /** Returns the number of free parameters. */
    public int size() {
        return free.length;
    }

    /** Returns the number of all parameters. */
    int parameters() {
        return fixed.length;
    }

    /** Returns the place among all parameters of a free one. */
    int parameterOf(int axis) {
        return free[axis];
    }

    double[] toSearch(double[] theta) {
        return Vectors.generate(free.length, axis -> coordinates[axis].toSearch(theta[free[axis]]));
    }

    double[] toTheta(double[] point) {
        double[] theta = fixed.clone();
        for (int axis = 0; axis < free.length; axis++) {
            theta[free[axis]] = coordinates[axis].toValue(point[axis]);
        }
        return theta;
    }

    boolean keepsFixedValues(double[] theta) {
        return IntStream.range(0, fixed.length).allMatch(i -> Double.isNaN(fixed[i]) || fixed[i] == theta[i]);
    }

    double slope(int axis, double[] point) {
        return coordinates[axis].slope(point[axis]);
    }

    double clamp(int axis, double u) {
        return Math.clamp(u, lower[axis], upper[axis]);
    }

    /** Returns the distance to the bound that lies in {@code direction}. */
    double room(int axis, double[] point, double direction) {
        return direction > 0 ? upper[axis] - point[axis] : point[axis] - lower[axis];
    }
}
