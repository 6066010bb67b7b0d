package io.regimevol.cva;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.estimate.Estimate;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Guard;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.model.Options;
import io.regimevol.internal.model.ParameterValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The canonical variate forecaster of Pilgram, Verhoeven, Mees and McAleer. Immutable and thread-safe; its filter
 * allocates nothing.
 *
 * <p>It forecasts a window of smoothed absolute returns as B A pi(p), the paper's (17), where pi is a basis of radial
 * functions of the past p. A variance is {@code kappa} times the square of that forecast. There is no density: updates
 * return 0, and whatever needs a law (risk, a likelihood, simulation) is refused with a {@link BadInputException}.
 */
public final class Cva extends AbstractModel implements UnivariateModel {
    private static final double LARGEST = 1e40;

    private final Predictor predictor;

    private Cva(Structure structure, Map<String, Double> parameters) {
        super(structure, parameters);
        parameters().forEach((name, value) -> {
            if (Math.abs(value) > LARGEST || (name.equals("level") && value < 1 / LARGEST)) {
                throw new BadInputException("parameter " + name + " = " + value
                        + " is out of range (at most 1e40 in size, and level at least 1e-40)");
            }
        });
        predictor = new Predictor(structure.form, ParameterValues.toArray(structure, parameters));
    }

    /**
     * Returns the forecaster of a given form. A fit draws its radial functions from {@link FitOptions#seed()}, may fix
     * only {@code mu}, and has no use for a warm start. The fitted model's spec has the rank that was chosen.
     */
    public static Spec<Cva> spec(CvaForm form) {
        form.check();
        return new Structure(form);
    }

    static BadInputException withoutDensity(String lacking) {
        return new BadInputException("cva forecasts the size of returns but not their distribution, so it has no "
                + lacking + "; use its variance forecasts, or a model with a density such as garch or msm");
    }

    /** Returns the structure, with its rank. */
    public CvaForm form() {
        return predictor.form;
    }

    /** Returns the canonical correlations of the variates in use, the largest first. */
    public double[] canonicalCorrelations() {
        return predictor.correlations.clone();
    }

    /** Returns the paper's (16): the smoothed absolute return in each period of the future window after a sample. */
    public double[] volatilities(double[] returns) {
        Checks.sample(spec(), new double[][] {returns});
        Memory memory = Memory.after(predictor, returns);
        return IntStream.rangeClosed(1, form().future())
                .mapToDouble(memory::volatility)
                .toArray();
    }

    @Override
    public List<String> stateNames() {
        return List.of();
    }

    @Override
    public UnivariateFilter newFilter() {
        return new CvaFilter(this, predictor);
    }

    @Override
    public double[][] simulate(int periods, long seed) {
        throw withoutDensity("law to simulate from");
    }

    @Override
    public double logLikelihood(double[]... columns) {
        throw withoutDensity("likelihood");
    }

    @Override
    public Smoothed smooth(double[]... columns) {
        Checks.sample(spec(), columns);
        return Smoothed.of(List.of());
    }

    private static final class Structure implements Spec<Cva> {
        private final CvaForm form;

        // Tens of thousands of names, so made on first use. A race only makes them twice.
        private volatile @Nullable List<Parameter> parameters;

        Structure(CvaForm form) {
            this.form = form;
        }

        @Override
        public String name() {
            return "cva";
        }

        @Override
        public Map<String, String> options() {
            String lags = form.lags().stream().map(String::valueOf).collect(Collectors.joining(","));
            String rank = form.rank().isPresent() ? Integer.toString(form.rank().getAsInt()) : "auto";
            return Options.of(
                    "lags",
                    lags,
                    "smoothing",
                    form.smoothing(),
                    "decay",
                    form.decay(),
                    "basis",
                    form.basis(),
                    "select",
                    form.select(),
                    "future",
                    form.future(),
                    "cutoff",
                    form.cutOff(),
                    "rank",
                    rank);
        }

        @Override
        public List<Parameter> parameters() {
            List<Parameter> known = parameters;
            if (known == null) {
                known = Predictor.parameters(form);
                parameters = known;
            }
            return known;
        }

        @Override
        public boolean hasDensity() {
            return false;
        }

        @Override
        public Cva model(Map<String, Double> values) {
            if (form.rank().isPresent()) {
                return new Cva(this, values);
            }
            long rank = values.keySet().stream()
                    .filter(name -> name.startsWith("correlation_"))
                    .count();
            return Cva.spec(form.withRank((int) Math.max(1, rank))).model(values);
        }

        @Override
        public Fit<Cva> fit(FitOptions options, double[]... columns) {
            Estimator.requireExact(this, options);
            int periods = Samples.check(this, columns, Training.shortest(form));
            Checks.range("the length of cva's sample", periods, 1, Training.LONGEST);
            if (!Set.of("mu").containsAll(options.fixed().keySet())) {
                throw new BadInputException(
                        "cva can hold only mu fixed: its other parameters come from one decomposition");
            }
            double mu = options.fixed().getOrDefault("mu", Vectors.mean(columns[0]));
            Checks.observation(mu);
            Training training = new Training(form, columns[0], mu, Seeds.stream(options.seed(), 0));
            Spec<Cva> settled = new Structure(training.form);
            Guard guard = new Guard(this, options, columns);
            List<String> warnings = new ArrayList<>(guard.sampleWarnings());
            if (form.rank().isPresent() && !form.rank().equals(training.form.rank())) {
                warnings.add("the data have only " + training.form.rank().orElseThrow()
                        + " canonical variate(s), so the rank is that");
            }
            double[] undefined = new double[training.values.length];
            Arrays.fill(undefined, Double.NaN);
            Map<String, Double> errors = ParameterValues.toMap(settled, undefined);
            Cva model = settled.model(ParameterValues.toMap(settled, training.values));
            guard.doubt(model).ifPresent(doubt -> warnings.add(guard.warning(doubt)));
            return new Estimate<>(
                    model,
                    periods,
                    Double.NaN,
                    true,
                    undefined.length - options.fixed().size(),
                    errors,
                    errors,
                    warnings);
        }
    }
}
