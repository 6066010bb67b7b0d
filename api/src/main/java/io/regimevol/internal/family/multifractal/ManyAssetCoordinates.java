package io.regimevol.internal.family.multifractal;

import static io.regimevol.internal.family.multifractal.Parameterisation.value;

import io.regimevol.BadInputException;
import io.regimevol.Parameter;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The free parameters as a point in a box. In the factor model, the axis of a loading or of an asset's own m0 or s holds
 * an exposure instead: that weight times the dispersion, which is all that returns reveal.
 */
final class ManyAssetCoordinates {
    private static final double MOST_DISPERSION = 3;
    private static final double LEAST_DISPERSION = 1e-3;

    private record Axis(String name, DoubleUnaryOperator in, DoubleUnaryOperator out, double lower, double upper) {}

    private final Parameterisation parameterisation;
    private final Map<String, Double> held;
    private final List<Axis> axes = new ArrayList<>();

    /** Gives an axis to each parameter that is not held, except the factors' own. */
    ManyAssetCoordinates(Parameterisation parameterisation, Map<String, Double> held, double[][] columns) {
        this.parameterisation = parameterisation;
        this.held = held;
        for (Parameter parameter : parameterisation.parameters()) {
            String name = parameter.name();
            if (held.containsKey(name) && isExposure(name)) {
                throw new BadInputException("a fit of factor-msm cannot hold " + name + " fixed; of the loadings and "
                        + parameterisation.spread() + ", only the factors' " + parameterisation.spread() + " can be");
            }
            if (!held.containsKey(name) && !name.startsWith(parameterisation.spread() + "_f")) {
                axes.add(axis(name, columns));
            }
        }
    }

    private boolean isExposure(String name) {
        return parameterisation instanceof FactorParameterisation && name.matches("(w|m0|s)_[0-9_]+");
    }

    private Axis axis(String name, double[][] columns) {
        DoubleUnaryOperator same = DoubleUnaryOperator.identity();
        if (isExposure(name)) {
            return new Axis(name, same, same, name.startsWith("w") ? 0 : LEAST_DISPERSION, MOST_DISPERSION);
        }
        return switch (name.replaceAll("_[0-9]+", "")) {
            case "m0", "s" ->
                new Axis(
                        name,
                        parameterisation::dispersion,
                        parameterisation::spreadOf,
                        LEAST_DISPERSION,
                        MOST_DISPERSION);
            case "sigma" -> {
                int asset =
                        parameterisation.assets() == 1 ? 0 : Integer.parseInt(name.substring("sigma_".length())) - 1;
                double unit = Samples.scale(columns[asset]);
                yield new Axis(name, sigma -> Math.log(sigma / unit), u -> unit * Math.exp(u), -9, 9);
            }
            case "b" -> new Axis(name, Math::log, Math::exp, 0, 9);
            case "gamma" -> new Axis(name, g -> Math.log(-Math.log1p(-g)), u -> -Math.expm1(-Math.exp(u)), -25, 2.9);
            case "rho" -> new Axis(name, rho -> 0.5 * Math.log((1 + rho) / (1 - rho)), Math::tanh, -12, 12);
            case "rho_m" -> new Axis(name, same, same, parameterisation.assets() == 2 ? -1 : 0, 1);
            default -> new Axis(name, same, same, 0, 1);
        };
    }

    List<String> names() {
        return axes.stream().map(Axis::name).toList();
    }

    double[] lower() {
        return axes.stream().mapToDouble(Axis::lower).toArray();
    }

    double[] upper() {
        return axes.stream().mapToDouble(Axis::upper).toArray();
    }

    /** Returns the point of values in which exposures already stand for loadings. */
    double[] toPoint(Map<String, Double> values) {
        return axes.stream()
                .mapToDouble(
                        axis -> Math.clamp(axis.in.applyAsDouble(value(values, axis.name)), axis.lower, axis.upper))
                .toArray();
    }

    /** Returns all parameters. They may be out of range together, which the model then refuses. */
    Map<String, Double> toValues(double[] point) {
        Map<String, Double> values = new HashMap<>(held);
        for (int i = 0; i < point.length; i++) {
            values.put(axes.get(i).name, axes.get(i).out.applyAsDouble(point[i]));
        }
        if (parameterisation instanceof FactorParameterisation factor) {
            toLoadings(factor, values);
        }
        return values;
    }

    private void toLoadings(FactorParameterisation factor, Map<String, Double> values) {
        // The assets' own dispersions fall as the factors' rises, so bisection finds where their mean meets it.
        double low = 0;
        double high = 4 * MOST_DISPERSION * factor.factors();
        for (int halving = 0; halving < 60; halving++) {
            double middle = 0.5 * (low + high);
            if (Arrays.stream(ownDispersions(factor, values, middle)).average().orElseThrow() > middle) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double[] own = ownDispersions(factor, values, high);
        for (int n = 0; n < own.length; n++) {
            values.put(parameterisation.named(parameterisation.spread(), n), parameterisation.spreadOf(own[n]));
        }
        for (int l = 0; l < factor.factors(); l++) {
            double dispersion = factorDispersion(factor, l, high);
            values.putIfAbsent(factor.factorSpread(l), parameterisation.spreadOf(dispersion));
            for (int n = 0; n < own.length; n++) {
                values.put(factor.loading(n, l), value(values, factor.loading(n, l)) / dispersion);
            }
        }
    }

    private double[] ownDispersions(FactorParameterisation factor, Map<String, Double> exposures, double common) {
        return Vectors.generate(
                parameterisation.assets(),
                n -> value(exposures, parameterisation.named(parameterisation.spread(), n))
                        / Math.max(0, 1 - loadingSum(factor, exposures, n, common)));
    }

    private double loadingSum(FactorParameterisation factor, Map<String, Double> exposures, int asset, double common) {
        return IntStream.range(0, factor.factors())
                .mapToDouble(l -> value(exposures, factor.loading(asset, l)) / factorDispersion(factor, l, common))
                .sum();
    }

    private double factorDispersion(FactorParameterisation factor, int l, double common) {
        Double fixed = held.get(factor.factorSpread(l));
        return fixed == null ? common : parameterisation.dispersion(fixed);
    }
}
