package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.internal.ModelEntry;
import io.regimevol.internal.Spelling;
import io.regimevol.internal.shock.ShockFamily;
import io.regimevol.store.Models;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the flags that choose a model's structure. */
public final class ModelOptions {
    @Option(names = "-k", paramLabel = "N", description = "The number of frequencies of a multifractal model.")
    private @Nullable String k;

    @Option(names = "--tau", paramLabel = "N", description = "The memory of a duration model, in periods.")
    private @Nullable String tau;

    @Option(
            names = "--dist",
            paramLabel = "LAW",
            completionCandidates = Laws.class,
            description = "The law of the shocks: ${COMPLETION-CANDIDATES}.")
    private @Nullable String dist;

    @Option(names = "--variant", paramLabel = "V", description = "The variant of a model that has several.")
    private @Nullable String variant;

    @Option(names = "--option", paramLabel = "NAME=VALUE", description = "Any option of the model. May be repeated.")
    private List<String> others = new ArrayList<>();

    /**
     * Reads a list such as {@code msm,garch} or {@code msm:k=5,msm:k=8}. A flag goes to each model that takes it and has
     * no value of its own, and is refused if none takes it.
     */
    public List<ModelChoice> choose(String models) {
        Map<String, String> flags = flags();
        Set<String> taken = new TreeSet<>();
        Map<String, ModelChoice> choices = new LinkedHashMap<>();
        for (ModelEntry entry : ModelEntry.parseList(models)) {
            List<String> names = Models.optionNames(entry.name());
            taken.addAll(names);
            Map<String, String> options = new LinkedHashMap<>(flags);
            options.keySet().retainAll(names);
            options.putAll(entry.options());
            choices.put(entry.label(), new ModelChoice(entry.label(), entry.name(), options));
        }
        for (String option : flags.keySet()) {
            if (!taken.contains(option)) {
                throw new BadInputException(String.join(", ", choices.keySet())
                        + (choices.size() == 1 ? " has" : " have") + " no option \"" + option + "\""
                        + Spelling.hint(option, taken) + "; the options are "
                        + (taken.isEmpty() ? "none" : String.join(", ", taken)));
            }
        }
        choices.values().forEach(ModelChoice::check);
        return List.copyOf(choices.values());
    }

    private Map<String, String> flags() {
        Map<String, String> flags = new LinkedHashMap<>();
        put("k", k, flags);
        put("tau", tau, flags);
        put("dist", dist, flags);
        put("variant", variant, flags);
        others.forEach(other -> ModelEntry.assign(other, flags));
        return flags;
    }

    private static void put(String name, @Nullable String value, Map<String, String> into) {
        if (value != null) {
            into.put(name, value.strip());
        }
    }

    /** The names that {@code --dist} takes, for the help and the shell's completion. */
    static final class Laws implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ShockFamily.all().stream().map(ShockFamily::name).iterator();
        }
    }
}
