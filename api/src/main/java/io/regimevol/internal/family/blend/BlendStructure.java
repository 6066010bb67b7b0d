package io.regimevol.internal.family.blend;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.ModelEntry;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Warning;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.Measure;
import io.regimevol.internal.spec.Options;
import io.regimevol.internal.spec.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * An equally weighted pool of models of one asset, each fitted alone. A member's parameters and states carry its name
 * in front, as in {@code garch.omega}; a second member of one name has a 2 after it. A member with {@code last=N} is
 * fitted to the last N periods only.
 */
public final class BlendStructure implements Structure {
    private static final int MAX_MEMBERS = 10;
    private static final int WHOLE = Integer.MAX_VALUE;
    private static final String USUAL_MEMBERS = "garch+msm/dist=t";

    final List<Spec<?>> members;
    final List<String> prefixes = new ArrayList<>();
    /** The most periods that each member is fitted to. */
    private final List<Integer> windows;

    private final Family family;
    private final List<Spec.Observed> observes;

    private BlendStructure(Family family, List<Spec<?>> members, List<Integer> windows) {
        this.windows = windows;
        Checks.range("the number of members", members.size(), 2, MAX_MEMBERS);
        this.family = family;
        this.members = members;
        List<Spec.Observed> widest = Measure.RETURNS.columns();
        List<String> names = new ArrayList<>();
        for (Spec<?> member : members) {
            if (!member.hasDensity()
                    || Arrays.stream(Measure.values())
                            .noneMatch(measure -> measure.columns().equals(member.observes()))) {
                throw new BadInputException(
                        "a blend's members need a density, one asset and no regressors, unlike " + member.name());
            }
            if (member.columns() > 1 && widest.size() > 1 && !widest.equals(member.observes())) {
                throw new BadInputException(
                        "a blend's members can observe the range or realized variance, but not both");
            }
            widest = member.columns() > 1 ? member.observes() : widest;
            names.add(member.name());
            int count = Collections.frequency(names, member.name());
            prefixes.add(member.name() + (count > 1 ? count : "") + ".");
        }
        observes = widest;
    }

    /** Returns some pool, for the catalogue; {@code specs} makes a member from its name and options. */
    public static Spec<Model> spec(BiFunction<String, Map<String, String>, Spec<?>> specs, Spec<?> anyMember) {
        return new DeclaredSpec<>(
                new BlendStructure(family(specs), List.of(anyMember, anyMember), List.of(WHOLE, WHOLE)),
                BlendModel::of);
    }

    private static Family family(BiFunction<String, Map<String, String>, Spec<?>> specs) {
        return new Family(
                "blend",
                "an equal mixture of other models' forecasts, joined by + and with options after /",
                List.of("members"),
                options -> {
                    List<Spec<?>> members = new ArrayList<>();
                    List<Integer> windows = new ArrayList<>();
                    for (String member : options.text("members", USUAL_MEMBERS).split("\\+(?=\\s*[a-zA-Z])", -1)) {
                        // A slash before a digit is part of a value, as in order=0,2/1,1.
                        ModelEntry entry = ModelEntry.parseList(member.replaceAll("/(?=\\s*[a-zA-Z])", ":"))
                                .getFirst();
                        if (List.of("blend", "auto").contains(entry.name())) {
                            throw new BadInputException(entry.name() + " cannot be a member of a blend");
                        }
                        Map<String, String> own = new LinkedHashMap<>(entry.options());
                        windows.add(new Options(own).integer("last", WHOLE));
                        Checks.range("last", windows.getLast(), 1, WHOLE);
                        own.remove("last");
                        members.add(specs.apply(entry.name(), own));
                    }
                    return new BlendStructure(family(specs), members, windows);
                });
    }

    @Override
    public Family family() {
        return family;
    }

    @Override
    public Map<String, String> options() {
        StringJoiner all = new StringJoiner("+");
        for (int m = 0; m < members.size(); m++) {
            Spec<?> member = members.get(m);
            StringBuilder text = new StringBuilder(member.name());
            member.options()
                    .forEach((option, value) ->
                            text.append('/').append(option).append('=').append(value));
            all.add(windows.get(m) == WHOLE ? text : text + "/last=" + windows.get(m));
        }
        return Options.of("members", all);
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>();
        for (int m = 0; m < members.size(); m++) {
            for (Parameter parameter : members.get(m).parameters()) {
                all.add(parameter.withName(prefixes.get(m) + parameter.name()));
            }
        }
        return all;
    }

    @Override
    public List<String> stateNames() {
        List<String> all = new ArrayList<>();
        for (int m = 0; m < members.size(); m++) {
            for (String name : ((DeclaredSpec<?>) members.get(m)).structure().stateNames()) {
                all.add(prefixes.get(m) + name);
            }
        }
        return all;
    }

    @Override
    public List<Spec.Observed> observes() {
        return observes;
    }

    @Override
    public boolean hasExactLikelihood() {
        return members.stream().allMatch(Spec::hasExactLikelihood);
    }

    @Override
    public Dynamics at(double[] theta) {
        List<Model> models = new ArrayList<>();
        int first = 0;
        for (Spec<?> member : members) {
            int end = first + member.parameters().size();
            models.add(member.model(ParameterValues.toMap(member, Arrays.copyOfRange(theta, first, end))));
            first = end;
        }
        return new Pool(models);
    }

    /** The log-likelihood is that of the pool's own forecasts of the returns. */
    @Override
    public <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        Estimator.requireExact(spec, options, FitOptions.Method.FULL);
        int periods = Checks.sample(spec, columns);
        List<Spec<?>> fitted = new ArrayList<>();
        Map<String, Double> values = new LinkedHashMap<>();
        Map<String, Double> errors = new LinkedHashMap<>();
        Map<String, Double> robustErrors = new LinkedHashMap<>();
        Map<Warning, String> warnedBy = new LinkedHashMap<>();
        boolean converged = true;
        int free = 0;
        for (int m = 0; m < members.size(); m++) {
            String prefix = prefixes.get(m);
            int skipped = Math.max(0, periods - windows.get(m));
            double[][] sample = Vectors.slice(Pool.columnsOf(members.get(m), columns), skipped, periods);
            FitResult<?> fit = ((DeclaredSpec<?>) members.get(m))
                    .fit(optionsOf(m, options).withLabels(period -> options.label(skipped + period)), sample);
            fitted.add(fit.model().spec());
            fit.model().parameters().forEach((name, value) -> values.put(prefix + name, value));
            fit.standardErrors().forEach((name, value) -> errors.put(prefix + name, value));
            fit.robustStandardErrors().forEach((name, value) -> robustErrors.put(prefix + name, value));
            fit.typedWarnings()
                    .forEach(warning -> warnedBy.merge(
                            warning, prefix.substring(0, prefix.length() - 1), (one, other) -> one + " and " + other));
            converged &= fit.converged();
            free += fit.freeParameters();
        }
        Stream.concat(options.fixed().keySet().stream(), options.freed().stream())
                .filter(name -> !values.containsKey(name))
                .forEach(name -> ParameterValues.indexOf(spec, name));
        M model = spec.with(new BlendStructure(family, fitted, windows)).model(values);
        List<Warning> warnings = new ArrayList<>();
        warnedBy.forEach((warning, names) -> warnings.add(warning.kind().of(names + ": " + warning.text())));
        return new FitResult<>(
                model,
                periods,
                model.logLikelihood(columns),
                converged,
                free,
                Collections.unmodifiableMap(errors),
                Collections.unmodifiableMap(robustErrors),
                warnings);
    }

    private FitOptions optionsOf(int member, FitOptions all) {
        String prefix = prefixes.get(member);
        FitOptions own = FitOptions.defaults()
                .withThreads(all.threads())
                .withStandardErrors(all.standardErrors())
                .withSeed(all.seed())
                .withProgress(all.progress());
        for (Map.Entry<String, Double> fixed : all.fixed().entrySet()) {
            own = fixed.getKey().startsWith(prefix)
                    ? own.withFixed(fixed.getKey().substring(prefix.length()), fixed.getValue())
                    : own;
        }
        for (String freed : all.freed()) {
            own = freed.startsWith(prefix) ? own.withFreed(freed.substring(prefix.length())) : own;
        }
        Model start = all.warmStart().orElse(null);
        if (start == null) {
            return own;
        }
        if (!(start instanceof BlendModel blend) || blend.members().size() != members.size()) {
            throw new BadInputException("the warm start is no blend of " + members.size() + " models");
        }
        return own.withWarmStart(blend.members().get(member));
    }
}
