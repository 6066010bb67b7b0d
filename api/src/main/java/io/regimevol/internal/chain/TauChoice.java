package io.regimevol.internal.chain;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.estimate.Estimate;
import io.regimevol.internal.estimate.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A spec whose fit also chooses tau, by likelihood: a global search at each point of a grid, then a walk from the best
 * through every tau between its neighbours.
 *
 * @param <M> the model that it makes
 */
public final class TauChoice<M extends Model> implements Spec<M> {
    public static final String AUTO = "auto";

    private static final int[] GRID = {2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 25, 32, 40, 50, 64, 80, 100};
    private static final int PERIODS_PER_TAU = 4;

    private final IntFunction<Spec<M>> withTau;
    private final Spec<M> usual;

    public TauChoice(IntFunction<Spec<M>> withTau) {
        this.withTau = withTau;
        usual = withTau.apply(Hazards.USUAL_TAU);
    }

    @Override
    public String name() {
        return usual.name();
    }

    @Override
    public Map<String, String> options() {
        Map<String, String> options = new LinkedHashMap<>(usual.options());
        options.put("tau", AUTO);
        return Collections.unmodifiableMap(options);
    }

    @Override
    public List<Parameter> parameters() {
        return usual.parameters();
    }

    @Override
    public Input input() {
        return usual.input();
    }

    @Override
    public M model(Map<String, Double> parameters) {
        throw new BadInputException("tau=auto is a choice that a fit makes; a model needs a whole number for tau");
    }

    @Override
    public Fit<M> fit(FitOptions options, double[]... columns) {
        int periods = Samples.check(usual, columns);
        String earlier = options.warmStart()
                .map(start -> start.spec().options().get("tau"))
                .orElse(null);
        if (earlier != null) {
            return counted(withTau.apply(Integer.parseInt(earlier)).fit(options, columns), List.of());
        }
        NavigableMap<Integer, Fit<M>> profile = new Profile(options, columns).explore(periods / PERIODS_PER_TAU);
        int tau = best(profile);
        Fit<M> fit =
                withTau.apply(tau).fit(options.withWarmStart(fitAt(profile, tau).model()), columns);
        List<String> warnings = new ArrayList<>(fitAt(profile, tau).warnings());
        if (tau == profile.lastKey()) {
            warnings.add("tau = " + tau + " is the longest memory that was tried, so a longer one may fit better");
        }
        return counted(fit, warnings);
    }

    /** Counts tau among the free parameters. */
    private Fit<M> counted(Fit<M> fit, List<String> warnings) {
        return new Estimate<>(
                        fit.model(),
                        fit.observations(),
                        fit.logLikelihood(),
                        fit.converged(),
                        fit.freeParameters() + 1,
                        fit.standardErrors(),
                        fit.robustStandardErrors(),
                        fit.warnings())
                .withWarnings(warnings);
    }

    private Fit<M> fitAt(Map<Integer, Fit<M>> profile, int tau) {
        return Objects.requireNonNull(profile.get(tau));
    }

    private int best(Map<Integer, Fit<M>> profile) {
        return Collections.max(
                        profile.entrySet(),
                        Comparator.comparingDouble(entry -> entry.getValue().logLikelihood()))
                .getKey();
    }

    private final class Profile {
        private final NavigableMap<Integer, Fit<M>> fits = new TreeMap<>();
        private final FitOptions options;
        private final double[][] columns;
        private @Nullable BadInputException refusal;

        Profile(FitOptions options, double[][] columns) {
            this.options = options;
            this.columns = columns;
        }

        NavigableMap<Integer, Fit<M>> explore(int longest) {
            for (int tau : GRID) {
                if (tau <= longest) {
                    attempt(tau, options);
                }
            }
            if (fits.isEmpty()) {
                throw Objects.requireNonNull(refusal);
            }
            int centre = best(fits);
            walk(centre, -1, fits.lowerKey(centre));
            walk(centre, 1, fits.higherKey(centre));
            return fits;
        }

        private void walk(int centre, int direction, @Nullable Integer end) {
            M start = fitAt(fits, centre).model();
            for (int tau = centre + direction; end != null && tau != end; tau += direction) {
                attempt(tau, options.withWarmStart(start));
                start = fits.containsKey(tau) ? fitAt(fits, tau).model() : start;
            }
        }

        private void attempt(int tau, FitOptions how) {
            FitOptions quick = how.withStandardErrors(false)
                    .withProgress(
                            (stage, evaluations, best) -> options.progress().report("tau " + tau, evaluations, best));
            try {
                fits.put(tau, withTau.apply(tau).fit(quick, columns));
            } catch (BadInputException e) {
                // One memory may have no regular maximum while others do.
                refusal = e;
            }
        }
    }
}
