package io.regimevol.internal.family.duration;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.estimate.Warning;
import io.regimevol.internal.model.PlainModel;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.Options;
import io.regimevol.internal.spec.Structure;
import io.regimevol.kernel.duration.DurationChain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A structure whose fit also chooses tau, by likelihood: a global search at each point of a grid, then a walk from the
 * best through every tau between its neighbours.
 */
public record TauChoice(IntFunction<Structure> withTau) implements Structure {
    private static final String AUTO = "auto";
    private static final int[] GRID = {2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 25, 32, 40, 50, 64, 80, 100};
    private static final int PERIODS_PER_TAU = 4;

    /** Returns the structure that the option {@code tau} asks for. */
    public static Structure parse(Options options, int usual, IntFunction<Structure> withTau) {
        if (options.text("tau", "").equalsIgnoreCase(AUTO)) {
            return new TauChoice(withTau);
        }
        int tau = options.integer("tau", usual);
        Checks.range("tau", tau, 1, DurationChain.MAX_TAU);
        return withTau.apply(tau);
    }

    private Structure usual() {
        return withTau.apply(Hazards.USUAL_TAU);
    }

    @Override
    public Family family() {
        return usual().family();
    }

    @Override
    public Map<String, String> options() {
        return usual().optionsWith("tau", AUTO);
    }

    @Override
    public List<Parameter> parameters() {
        return usual().parameters();
    }

    @Override
    public List<Spec.Observed> observes() {
        return usual().observes();
    }

    @Override
    public Dynamics at(double[] theta) {
        throw new BadInputException("tau=auto is a choice that a fit makes; a model needs a whole number for tau");
    }

    @Override
    public <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        int periods = Samples.check(spec, columns);
        Optional<String> earlier =
                options.warmStart().map(start -> start.spec().options().get("tau"));
        if (earlier.isPresent()) {
            return spec.with(withTau.apply(Integer.parseInt(earlier.get())))
                    .fit(options, columns)
                    .plus(List.of(), 1);
        }
        Profile profile = new Profile(options, columns);
        profile.explore(periods / PERIODS_PER_TAU);
        int tau = profile.best();
        FitResult<?> best = profile.at(tau);
        List<Warning> warnings = new ArrayList<>(best.typedWarnings());
        if (tau == profile.fits.lastKey()) {
            warnings.add(Warning.Kind.SEARCH.of(
                    "tau = " + tau + " is the longest memory that was tried, so a longer one may fit better"));
        }
        return spec.with(withTau.apply(tau))
                .fit(options.withWarmStart(best.model()), columns)
                .plus(warnings, 1);
    }

    /** The profile likelihood: the fit at each tau that was tried. */
    private final class Profile {
        private final NavigableMap<Integer, FitResult<?>> fits = new TreeMap<>();
        private final FitOptions options;
        private final double[][] columns;
        private @Nullable BadInputException refusal;

        Profile(FitOptions options, double[][] columns) {
            this.options = options;
            this.columns = columns;
        }

        FitResult<?> at(int tau) {
            return Objects.requireNonNull(fits.get(tau));
        }

        int best() {
            return Collections.max(fits.keySet(), Comparator.comparingDouble(tau -> at(tau).logLikelihood()));
        }

        void explore(int longest) {
            Arrays.stream(GRID).filter(tau -> tau <= longest).forEach(tau -> attempt(tau, options));
            if (fits.isEmpty()) {
                throw Objects.requireNonNull(refusal);
            }
            int centre = best();
            profileTowards(centre, -1, fits.lowerKey(centre));
            profileTowards(centre, 1, fits.higherKey(centre));
        }

        private void profileTowards(int centre, int direction, @Nullable Integer end) {
            Model start = at(centre).model();
            for (int tau = centre + direction; end != null && tau != end; tau += direction) {
                attempt(tau, options.withWarmStart(start));
                start = fits.containsKey(tau) ? at(tau).model() : start;
            }
        }

        private void attempt(int tau, FitOptions how) {
            FitOptions quick = how.withStandardErrors(false)
                    .withProgress(
                            (stage, evaluations, best) -> options.progress().report("tau " + tau, evaluations, best));
            try {
                fits.put(tau, PlainModel.spec(withTau.apply(tau)).fit(quick, columns));
            } catch (BadInputException e) {
                // One memory may have no regular maximum while others do.
                refusal = e;
            }
        }
    }
}
