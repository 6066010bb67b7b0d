package io.regimevol.internal.estimate;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Fits the models that a larger one nests, just as a user's own fit of each would. Each is fitted once, though several
 * chains of restrictions may lead to it.
 */
public final class NestedFits {
    private final FitOptions options;
    private final double[][] columns;
    private final Map<String, Optional<Map<String, Double>>> known;

    NestedFits(FitOptions options, double[][] columns) {
        this(options, columns, new HashMap<>());
    }

    private NestedFits(FitOptions options, double[][] columns, Map<String, Optional<Map<String, Double>>> known) {
        this.options = options;
        this.columns = columns;
        this.known = known;
    }

    /** Returns the fits that share these results, under other fixed and freed parameters. */
    NestedFits under(FitOptions other) {
        return new NestedFits(other, columns, known);
    }

    public int periods() {
        return columns[0].length;
    }

    /** Returns the fits of one series alone. */
    public NestedFits ofSeries(int asset) {
        return new NestedFits(options, new double[][] {columns[asset]});
    }

    /** Returns the fits of the first column alone, which share these results as their options differ. */
    public NestedFits withoutRegressors() {
        return new NestedFits(options, new double[][] {columns[0]}, known);
    }

    /** Returns a smaller model's estimates, or nothing if it has no regular maximum. */
    public Optional<Map<String, Double>> estimates(Spec<?> smaller, Function<double[][], Problem> problem) {
        FitOptions cold = optionsFor(smaller, options);
        String key = smaller.name() + smaller.options() + cold.fixed() + cold.freed();
        Optional<Map<String, Double>> estimates = known.get(key);
        if (estimates == null) {
            try {
                Estimator.Maximum maximum = Estimator.maximum(smaller, problem.apply(columns), cold, columns, this);
                estimates = Optional.of(
                        ParameterValues.toMap(smaller, maximum.mode().theta()));
            } catch (BadInputException noRegularMaximum) {
                estimates = Optional.empty();
            }
            known.put(key, estimates);
        }
        return estimates;
    }

    /** Keeps what the user fixed and freed, as far as the smaller model has it. */
    public static FitOptions optionsFor(Spec<?> smaller, FitOptions options) {
        FitOptions cold = FitOptions.defaults().withThreads(options.threads()).withProgress(options.progress());
        for (Parameter parameter : smaller.parameters()) {
            Double fixed = options.fixed().get(parameter.name());
            if (fixed != null) {
                cold = cold.withFixed(parameter.name(), fixed);
            } else if (options.freed().contains(parameter.name())) {
                cold = cold.withFreed(parameter.name());
            }
        }
        return cold;
    }

    /** Writes a smaller model's estimates in a larger one's order, with 0 for what it lacks. */
    public static double[] padded(Map<String, Double> estimates, List<Parameter> larger) {
        return larger.stream()
                .mapToDouble(parameter -> estimates.getOrDefault(parameter.name(), 0.0))
                .toArray();
    }
}
