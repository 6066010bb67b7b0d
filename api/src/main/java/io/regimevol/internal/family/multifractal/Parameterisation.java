package io.regimevol.internal.family.multifractal;

import io.regimevol.Parameter;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.family.multifractal.cloud.CloudModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The names of a multifractal model's parameters and states, and what they mean, apart from how it is filtered. */
sealed interface Parameterisation permits MultiParameterisation, FactorParameterisation {
    int MAX_ASSETS = 100;

    int assets();

    int k();

    /** Tells whether a component is m0 or 2 - m0, and not lognormal. */
    boolean binomial();

    /** Returns the number of hidden values at each frequency. */
    int chains();

    List<Parameter> parameters();

    /** Returns the hidden process and the returns' law for parameters that are each in range. */
    CloudModel build(Map<String, Double> values);

    default List<String> stateNames() {
        List<String> names = new ArrayList<>();
        for (int n = 0; n < assets(); n++) {
            for (int i = 1; i <= k(); i++) {
                names.add(assets() == 1 ? "M_" + i : "M" + i + "_" + (n + 1));
            }
        }
        return names;
    }

    /** Returns the name of an asset's parameter; assets count from 0, and names from 1. */
    default String named(String stem, int asset) {
        return assets() == 1 ? stem : stem + "_" + (asset + 1);
    }

    /** Returns the stem of the parameter that says how far multipliers spread. */
    default String spread() {
        return binomial() ? "m0" : "s";
    }

    default Parameter spreadParameter(String name) {
        return binomial()
                ? Parameter.named(name).atLeast(1).below(2)
                : Parameter.named(name).atLeast(0).atMost(3);
    }

    /** Returns the standard deviation of a multiplier's logarithm, given its m0 or s. */
    default double dispersion(double spread) {
        return binomial() ? 0.5 * StrictMath.log(spread / (2 - spread)) : spread;
    }

    /** The inverse of {@link #dispersion}. */
    default double spreadOf(double dispersion) {
        return binomial() ? 1 + Math.tanh(dispersion) : dispersion;
    }

    default String rho(int first, int second) {
        return "rho_" + (first + 1) + "_" + (second + 1);
    }

    /** Returns the parameters of the assets taken alone: each spread, each sigma, b and gamma. */
    default List<Parameter> marginalParameters() {
        List<Parameter> parameters = new ArrayList<>();
        IntStream.range(0, assets()).forEach(n -> parameters.add(spreadParameter(named(spread(), n))));
        IntStream.range(0, assets())
                .forEach(n -> parameters.add(Parameter.named(named("sigma", n)).above(0)));
        Parameter b = Parameter.named("b").atLeast(1);
        parameters.add(k() == 1 ? b.withDefault(2) : b);
        parameters.add(Parameter.named("gamma").above(0).below(1));
        return parameters;
    }

    default List<Parameter> correlationParameters() {
        List<Parameter> parameters = new ArrayList<>();
        for (int n = 0; n < assets(); n++) {
            for (int p = n + 1; p < assets(); p++) {
                parameters.add(Parameter.named(rho(n, p)).above(-1).below(1));
            }
        }
        return parameters;
    }

    default double[] perAsset(String stem, Map<String, Double> values) {
        return Vectors.generate(assets(), n -> value(values, named(stem, n)));
    }

    default double[][] correlations(Map<String, Double> values) {
        return Vectors.matrix(
                assets(), assets(), (n, p) -> n == p ? 1 : value(values, rho(Math.min(n, p), Math.max(n, p))));
    }

    /** Returns a value that must be there. */
    static double value(Map<String, Double> values, String name) {
        Double value = values.get(name);
        if (value == null) {
            throw new IllegalStateException("no value for " + name);
        }
        return value;
    }
}
