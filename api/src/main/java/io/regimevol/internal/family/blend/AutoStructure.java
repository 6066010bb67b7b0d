package io.regimevol.internal.family.blend;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.Measure;
import io.regimevol.internal.spec.Options;
import io.regimevol.internal.spec.Structure;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * The recommended forecaster. Its fit is that of an ordinary model, which it chooses from the columns and the fitting
 * sample alone. A warm start keeps the earlier choice.
 *
 * @param observe what the data hold; where that is left open, Java callers pass returns
 * @param spacing daily or intraday; where that is left open, a sample too long for days counts as intraday
 * @param specs makes a spec from its name and options
 */
public record AutoStructure(String observe, String spacing, BiFunction<String, Map<String, String>, Spec<?>> specs)
        implements Structure {
    private static final String OPEN = "auto";
    private static final int MOST_DAYS = 20_000;

    public static Spec<Model> spec(BiFunction<String, Map<String, String>, Spec<?>> specs) {
        return new DeclaredSpec<>(new AutoStructure(OPEN, OPEN, specs), (_, _) -> {
            throw noModel();
        });
    }

    private static BadInputException noModel() {
        return new BadInputException("auto is a choice that a fit makes; a model file names the model that was chosen");
    }

    private Measure measure() {
        return observe.equals(OPEN) ? Measure.RETURNS : Measure.valueOf(observe.toUpperCase(Locale.ROOT));
    }

    @Override
    public Family family() {
        return new Family(
                "auto",
                "the best forecaster that we know for what the file holds",
                List.of("observe", "spacing"),
                options -> new AutoStructure(
                        options.choice("observe", OPEN, List.of(OPEN, "returns", "range", "realized")),
                        options.choice("spacing", OPEN, List.of(OPEN, "daily", "intraday")),
                        specs));
    }

    @Override
    public Map<String, String> options() {
        return Options.of("observe", observe, "spacing", spacing);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public List<Spec.Observed> observes() {
        return measure().columns();
    }

    @Override
    public Dynamics at(double[] theta) {
        throw noModel();
    }

    @Override
    @SuppressWarnings("unchecked") // this structure's only spec makes any Model
    public <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        int periods = Samples.check(spec, columns);
        boolean intraday = spacing.equals(OPEN) ? periods > MOST_DAYS : spacing.equals("intraday");
        Spec<?> chosen = options.warmStart()
                .<Spec<?>>map(Model::spec)
                .filter(earlier -> earlier.observes().equals(observes()))
                .orElseGet(() -> specs.apply(
                        "blend", Map.of("members", Recommendation.members(measure(), intraday, columns, options))));
        return (FitResult<M>) chosen.fit(options, columns);
    }
}
