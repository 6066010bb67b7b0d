package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Spelling;
import io.regimevol.read.ReturnSeries;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the flags that steer an estimator. */
public final class EstimationFlags {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "full, two-step or combined-univariate. Default: the model's usual estimator.")
    private @Nullable String method;

    @Option(names = "--fix", split = ",", paramLabel = "NAME=VALUE", description = "Hold parameters at these values.")
    private List<String> fixed = new ArrayList<>();

    @Option(
            names = "--free",
            split = ",",
            paramLabel = "NAME",
            description = "Estimate parameters that are held by default, such as rho_m.")
    private List<String> freed = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads to use; results do not depend on it. Default: all processors.")
    private int threads = FitOptions.defaults().threads();

    @Option(names = "--particles", paramLabel = "N", description = "Maximise a simulated likelihood with N particles.")
    private @Nullable Integer particles;

    @Option(names = "--seed", paramLabel = "S", description = "Seeds whatever is random in the fit. Default: 1.")
    private long seed = 1;

    /** The options that hold for any model. */
    public FitOptions common() {
        FitOptions options =
                FitOptions.defaults().withMethod(method()).withThreads(threads).withSeed(seed);
        return particles == null ? options : options.withParticles(particles);
    }

    /** The options for one model, with those fixed and freed parameters that it has. */
    public FitOptions optionsFor(Spec<?> spec) {
        FitOptions options = common();
        Map<String, Double> values = fixedValues();
        for (Parameter parameter : spec.parameters()) {
            Double value = values.get(parameter.name());
            if (value != null && !parameter.allows(value)) {
                throw new BadInputException(
                        "--fix " + parameter.name() + "=" + value + " is out of range: " + parameter);
            }
            if (value != null) {
                options = options.withFixed(parameter.name(), value);
            } else if (freed.contains(parameter.name())) {
                options = options.withFreed(parameter.name());
            }
        }
        return options;
    }

    /** The same, with warnings that name a period by its date. */
    FitOptions optionsFor(Spec<?> spec, ReturnSeries series) {
        return series.hasDates() ? optionsFor(spec).withLabels(series::label) : optionsFor(spec);
    }

    /** Refuses a parameter that none of the models has. */
    public void requireKnownParameters(List<Spec<?>> specs) {
        List<String> known = specs.stream()
                .flatMap(spec -> spec.parameters().stream())
                .map(Parameter::name)
                .distinct()
                .toList();
        Stream.concat(fixedValues().keySet().stream(), freed.stream()).forEach(name -> {
            if (!known.contains(name)) {
                throw new BadInputException("there is no parameter \"" + name + "\"" + Spelling.hint(name, known)
                        + "; the parameters are " + String.join(", ", known.subList(0, Math.min(known.size(), 40))));
            }
        });
    }

    private Map<String, Double> fixedValues() {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String assignment : fixed) {
            int equals = assignment.indexOf('=');
            if (equals < 1) {
                throw new BadInputException("--fix takes NAME=VALUE, such as b=2.5, not '" + assignment + "'");
            }
            String name = assignment.substring(0, equals).strip();
            if (values.put(name, FlagNumbers.parse("--fix " + name, assignment.substring(equals + 1))) != null) {
                throw new BadInputException(name + " is fixed twice");
            }
            if (freed.contains(name)) {
                throw new BadInputException(name + " is both fixed and freed");
            }
        }
        return values;
    }

    private FitOptions.Method method() {
        if (method == null) {
            return FitOptions.Method.DEFAULT;
        }
        return switch (method.toLowerCase(Locale.ROOT)) {
            case "full" -> FitOptions.Method.FULL;
            case "two-step" -> FitOptions.Method.TWO_STEP;
            case "combined-univariate" -> FitOptions.Method.COMBINED_UNIVARIATE;
            default ->
                throw new BadInputException(
                        "--method takes full, two-step or combined-univariate, not '" + method + "'");
        };
    }
}
