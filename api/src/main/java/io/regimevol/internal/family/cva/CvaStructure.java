package io.regimevol.internal.family.cva;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Guard;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.estimate.Warning;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.Options;
import io.regimevol.internal.spec.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** The structure of {@code cva}. Without a rank, a fit chooses one. */
public record CvaStructure(
        List<Integer> lags,
        int smoothing,
        int decay,
        int basis,
        int select,
        int future,
        double cutOff,
        OptionalInt rank)
        implements Structure {
    public static final Family FAMILY = new Family(
            "cva",
            "the canonical variate forecaster of volatility, which has no density",
            List.of("lags", "smoothing", "decay", "basis", "select", "future", "cutoff", "rank"),
            options -> parse(options).checked());

    /** The settings of the paper's section 5. */
    public static final CvaStructure PAPER = parse(new Options(Map.of()));

    private static final int MAX_LAGS = 40;
    private static final int MAX_REACH = 1000;
    private static final int MAX_BASIS = 400;
    private static final int MAX_FUTURE = 250;

    public CvaStructure {
        Checks.range("the number of lags", lags.size(), 1, MAX_LAGS);
        for (int i = 0; i < lags.size(); i++) {
            Checks.range("a lag", lags.get(i), 1, MAX_REACH);
            if (i > 0 && lags.get(i) <= lags.get(i - 1)) {
                throw new BadInputException("the lags must rise, but " + lags.get(i) + " follows " + lags.get(i - 1));
            }
        }
        Checks.range("smoothing", smoothing, 1, MAX_REACH);
        Checks.range("decay", decay, 1, MAX_REACH);
        Checks.range("basis", basis, 2, MAX_BASIS);
        Checks.range("select", select, 1, MAX_BASIS);
        Checks.range("future", future, 1, MAX_FUTURE);
        Checks.range("rank", rank.orElse(1), 1, MAX_FUTURE);
        if (!(cutOff >= 1e-12 && cutOff <= 0.1)) {
            throw new BadInputException("cutoff must be from 1e-12 to 0.1, not " + cutOff);
        }
    }

    /** Checks each option alone. */
    public static CvaStructure parse(Options options) {
        String text = options.text("lags", "1,2,3,4,5,8,12,16,20,26,32,40");
        List<Integer> lags = new ArrayList<>();
        for (String lag :
                text.isEmpty() ? new String[0] : text.replace('/', ',').split(",", -1)) {
            try {
                lags.add(Integer.parseInt(lag.strip()));
            } catch (NumberFormatException e) {
                throw new BadInputException("option lags must be whole numbers such as 1,2,5, not \"" + text + "\"", e);
            }
        }
        return new CvaStructure(
                List.copyOf(lags),
                options.integer("smoothing", 20),
                options.integer("decay", 5),
                options.integer("basis", 180),
                options.integer("select", 50),
                options.integer("future", 90),
                options.number("cutoff", 1e-3),
                options.text("rank", "auto").equalsIgnoreCase("auto")
                        ? OptionalInt.empty()
                        : OptionalInt.of(options.integer("rank", 0)));
    }

    /** Checks the options against each other, which can wait until all are set. */
    public CvaStructure checked() {
        Checks.range("basis, which holds a constant and the lags,", basis, lags.size() + 1L, MAX_BASIS);
        Checks.range("rank, for this basis and future,", rank.orElse(1), 1, Math.min(future, features()));
        return this;
    }

    CvaStructure withRank(int variates) {
        return new CvaStructure(lags, smoothing, decay, basis, select, future, cutOff, OptionalInt.of(variates))
                .checked();
    }

    @Override
    public Family family() {
        return FAMILY;
    }

    @Override
    public Map<String, String> options() {
        String list = lags.stream().map(String::valueOf).collect(Collectors.joining(","));
        return Options.of(
                "lags",
                list,
                "smoothing",
                smoothing,
                "decay",
                decay,
                "basis",
                basis,
                "select",
                select,
                "future",
                future,
                "cutoff",
                cutOff,
                "rank",
                rank.isPresent() ? rank.getAsInt() : "auto");
    }

    @Override
    public List<Parameter> parameters() {
        return Predictor.parameters(this);
    }

    @Override
    public boolean hasDensity() {
        return false;
    }

    @Override
    public Structure withParameters(Set<String> names) {
        return rank.isPresent()
                ? this
                : withRank((int) Math.max(
                        1,
                        names.stream()
                                .filter(name -> name.startsWith("correlation_"))
                                .count()));
    }

    @Override
    public Dynamics at(double[] theta) {
        for (int i = 0; i < theta.length; i++) {
            if (Math.abs(theta[i]) > 1e40 || (i == 1 && theta[i] < 1e-40)) {
                throw new BadInputException("parameter " + parameters().get(i).name() + " = " + theta[i]
                        + " is out of range (at most 1e40 in size, and level at least 1e-40)");
            }
        }
        return new Predictor(this, theta);
    }

    @Override
    public <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        Estimator.requireExact(spec, options);
        int periods = Samples.check(spec, columns, Training.shortest(this));
        Checks.range("the length of cva's sample", periods, 1, Training.LONGEST);
        if (!Set.of("mu").containsAll(options.fixed().keySet())) {
            throw new BadInputException("cva can hold only mu fixed: its other parameters come from one decomposition");
        }
        double mu = options.fixed().getOrDefault("mu", Vectors.mean(columns[0]));
        Checks.observation(mu);
        Training training = new Training(this, columns[0], mu, Seeds.stream(options.seed(), 0));
        Spec<M> settled = spec.with(training.form);
        Guard guard = new Guard(spec, options, columns);
        List<Warning> warnings = new ArrayList<>(guard.sampleWarnings());
        if (rank.isPresent() && !rank.equals(training.form.rank())) {
            warnings.add(Warning.Kind.MODEL.of("the data have only "
                    + training.form.rank().orElseThrow() + " canonical variate(s), so the rank is that"));
        }
        double[] undefined = Vectors.filled(training.values.length, Double.NaN);
        Map<String, Double> errors = ParameterValues.toMap(settled, undefined);
        M model = settled.model(ParameterValues.toMap(settled, training.values));
        guard.doubt(model).ifPresent(doubt -> warnings.add(guard.warning(doubt)));
        return new FitResult<>(
                model,
                periods,
                Double.NaN,
                true,
                undefined.length - options.fixed().size(),
                errors,
                errors,
                warnings);
    }

    /** Returns the columns of the basis without the constant. */
    int features() {
        return basis - 1;
    }

    int radialFunctions() {
        return features() - lags.size();
    }

    int longestLag() {
        return lags.getLast();
    }

    /** Returns the smoothing weights, the newest first. */
    double[] weights() {
        double[] weights = Vectors.generate(smoothing, age -> Math.exp(-(double) age / decay));
        double sum = Arrays.stream(weights).sum();
        return Vectors.map(weights, weight -> weight / sum);
    }
}
