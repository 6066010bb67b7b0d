package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.backtest.Contender;
import io.regimevol.cli.input.Columns;
import io.regimevol.store.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The backtest's flags that say which models take part. */
final class ContenderFlags {
    private static final String ALL = "all";
    private static final String ASSETS = "assets";
    private static final String METHOD = "method";

    /** A model as typed, such as {@code msm:k=6}. */
    private record Entry(String label, String name, Map<String, String> options) {}

    @Option(
            names = "--models",
            split = ",",
            paramLabel = "MODEL",
            description = "The models to compare, each with any options after colons: msm:k=6,garch:dist=t."
                    + " The default is all that suit the columns.")
    private @Nullable List<String> models;

    @Option(names = "-k", paramLabel = "N", description = "Frequencies, for each multifractal model.")
    private @Nullable String frequencies;

    @Option(names = "--tau", paramLabel = "N", description = "The longest duration, for each model that has one.")
    private @Nullable String tau;

    @Option(names = "--dist", paramLabel = "normal|t", description = "The shocks' law, for each model with a choice.")
    private @Nullable String law;

    @Option(names = "--variant", paramLabel = "V", description = "The variant, for each model that has variants.")
    private @Nullable String variant;

    @Option(
            names = "--method",
            paramLabel = "full|two-step",
            description = "The estimator, for each model of several series; or per model, as bmsm:method=two-step.")
    private @Nullable String method;

    @Option(
            names = "--realized",
            description = "Read realized variance and return, and score against the first. Implied by a model of it.")
    private boolean realized;

    /** The columns that the models need; this also refuses a bad model before the file is read. */
    Columns columns() {
        List<Spec<?>> specs =
                named().stream().<Spec<?>>map(entry -> spec(entry, 0)).toList();
        if (realized || specs.stream().anyMatch(spec -> spec.input() == Spec.Input.REALIZED)) {
            return Columns.REALIZED;
        }
        if (specs.stream().anyMatch(spec -> spec.assets() == 2 && !takes(spec.name(), ASSETS))) {
            return Columns.TWO;
        }
        return specs.stream().anyMatch(spec -> spec.assets() > 1) ? Columns.TWO_OR_MORE : Columns.AS_NAMED;
    }

    List<Contender> contenders(int assets, long seed) {
        List<Entry> entries = named().isEmpty() ? suited(assets) : named();
        for (String option : shared().keySet()) {
            if (entries.stream().noneMatch(entry -> takes(entry.name(), option))) {
                throw new BadInputException("none of the models takes " + (option.length() == 1 ? "-" : "--") + option);
            }
        }
        FitOptions.Method sharedMethod = method(method);
        List<Contender> contenders = new ArrayList<>();
        for (Entry entry : entries) {
            Spec<?> spec = spec(entry, assets);
            FitOptions.Method chosen = entry.options().containsKey(METHOD)
                    ? method(entry.options().get(METHOD))
                    : spec.assets() > 1 ? sharedMethod : FitOptions.Method.DEFAULT;
            contenders.add(Contender.of(
                    entry.label(),
                    spec,
                    FitOptions.defaults().withMethod(chosen).withSeed(seed)));
        }
        return contenders;
    }

    private List<Entry> named() {
        if (models == null || models.equals(List.of(ALL))) {
            return List.of();
        }
        if (models.isEmpty()) {
            throw new BadInputException("--models names no model; there are " + String.join(", ", Models.names()));
        }
        return models.stream().map(String::strip).map(ContenderFlags::parse).toList();
    }

    private List<Entry> suited(int assets) {
        return Models.names().stream()
                .map(ContenderFlags::parse)
                .filter(entry -> {
                    if (takes(entry.name(), ASSETS)) {
                        return assets > 1;
                    }
                    Spec<?> spec = Models.spec(entry.name(), Map.of());
                    return spec.assets() == assets && (realized || spec.input() == Spec.Input.RETURNS);
                })
                .toList();
    }

    /** With 0 assets, a model of any number of series keeps its default. */
    private Spec<?> spec(Entry entry, int assets) {
        Map<String, String> options = shared();
        if (assets > 0) {
            options.put(ASSETS, Integer.toString(assets));
        }
        options.keySet().retainAll(Models.optionNames(entry.name()));
        options.putAll(entry.options());
        options.remove(METHOD);
        return Models.spec(entry.name(), options);
    }

    private Map<String, String> shared() {
        Map<String, String> options = new LinkedHashMap<>();
        putIfGiven(options, "k", frequencies);
        putIfGiven(options, "tau", tau);
        putIfGiven(options, "dist", law);
        putIfGiven(options, "variant", variant);
        return options;
    }

    private static void putIfGiven(Map<String, String> options, String name, @Nullable String value) {
        if (value != null) {
            options.put(name, value);
        }
    }

    private static boolean takes(String model, String option) {
        return Models.optionNames(model).contains(option);
    }

    private static Entry parse(String text) {
        String[] parts = text.split(":", -1);
        if (parts[0].contains("=")) {
            throw new BadInputException("'" + text + "' is no model; join a model's options with colons, as in"
                    + " rs-garch:variant=haas:dist=t");
        }
        Map<String, String> options = new LinkedHashMap<>();
        for (String part : Arrays.copyOfRange(parts, 1, parts.length)) {
            String[] pair = part.split("=", 2);
            if (pair.length < 2 || options.put(pair[0].strip(), pair[1]) != null) {
                throw new BadInputException("in '" + text + "', give each option once as NAME=VALUE, as in msm:k=6");
            }
        }
        return new Entry(text, parts[0], options);
    }

    private static FitOptions.Method method(@Nullable String text) {
        if (text == null) {
            return FitOptions.Method.DEFAULT;
        }
        try {
            return FitOptions.Method.valueOf(
                    text.strip().toUpperCase(Locale.ROOT).replace('-', '_'));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "the method must be full, two-step or combined-univariate, not '" + text + "'", e);
        }
    }
}
