package io.regimevol.internal.family.garch;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.estimate.TwoSteps;
import io.regimevol.internal.mean.MeanEquation;
import io.regimevol.internal.shock.ShockFamily;
import io.regimevol.internal.shock.StudentT;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.LikelihoodStructure;
import io.regimevol.internal.spec.Options;
import io.regimevol.kernel.bank.Bank;
import io.regimevol.kernel.bank.GarchBank;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The structure of {@code garch}, {@code rs-garch} and {@code cc-garch}.
 *
 * @param series 1, or 2 for a pair with a constant correlation
 * @param orders one for each regime, or for each series of a pair
 */
public record GarchStructure(
        int series, Variant variant, List<Order> orders, MeanEquation mean, ShockFamily shocks, boolean leverage)
        implements LikelihoodStructure {
    public static final int MAX_LAGS = 50;
    public static final int MAX_REGIMES = 4;
    public static final Family SINGLE = new Family(
            "garch",
            "GARCH of any order, with a choice of errors and an optional leverage term",
            List.of("order", "mean", "dist", "leverage", "regressors", "regressors-in"),
            options -> RegressionStructure.around(parse(options, 1, 1), options));
    public static final Family SWITCHING = new Family(
            "rs-garch",
            "regime-switching GARCH in the variants of Klaassen, Gray and Haas",
            List.of("variant", "regimes", "order", "mean", "dist", "leverage"),
            GarchStructure::parseSwitching);
    public static final Family PAIR = new Family(
            "cc-garch",
            "two GARCH series with a constant correlation",
            List.of("order", "mean", "dist", "leverage"),
            options -> parse(options, 2, 1));

    /** How a regime's lagged variance is freed from the path of past regimes. One regime counts as Haas's. */
    public enum Variant {
        KLAASSEN,
        GRAY,
        HAAS
    }

    /** The numbers of lagged variances and of lagged squares. */
    public record Order(int variances, int squares) {
        public Order {
            Checks.range("the number of lagged variances", variances, 0, MAX_LAGS);
            Checks.range("the number of lagged squares", squares, 0, MAX_LAGS);
            if (variances > 0 && squares == 0) {
                throw new BadInputException("the order " + variances + ",0 has lagged variances but no lagged square;"
                        + " the variances come first, so ARCH(" + variances + ") is 0," + variances);
            }
        }

        @Override
        public String toString() {
            return variances + "," + squares;
        }
    }

    private static GarchStructure parseSwitching(Options options) {
        int regimes = options.integer("regimes", Math.max(2, orders(options).size()));
        Checks.range("the number of regimes", regimes, 2, MAX_REGIMES);
        return parse(options, 1, regimes);
    }

    private static GarchStructure parse(Options options, int series, int regimes) {
        List<Order> orders = orders(options);
        int wanted = series * regimes;
        if (orders.size() != 1 && orders.size() != wanted) {
            throw new BadInputException("there are " + orders.size() + " orders for " + wanted
                    + (series > 1 ? " series" : regimes > 1 ? " regimes" : " regime"));
        }
        MeanEquation mean = options.choice("mean", series == 1 ? MeanEquation.CONSTANT : MeanEquation.ZERO);
        if (series > 1 && mean == MeanEquation.AR1) {
            throw new BadInputException("cc-garch takes a zero or a constant mean, not ar1");
        }
        return new GarchStructure(
                series,
                regimes == 1 ? Variant.HAAS : options.choice("variant", Variant.KLAASSEN),
                orders.size() == wanted ? orders : Collections.nCopies(wanted, orders.getFirst()),
                mean,
                ShockFamily.of(options, series),
                options.flag("leverage", false));
    }

    /** A slash may stand for the paper's semicolon, which a shell would take for its own. */
    private static List<Order> orders(Options options) {
        String text = options.text("order", "1,1");
        List<Order> orders = new ArrayList<>();
        for (String part :
                text.replace("(", "").replace(")", "").replace('/', ';').split(";", -1)) {
            try {
                int comma = Math.max(0, part.indexOf(','));
                orders.add(new Order(
                        Integer.parseInt(part.substring(0, comma).strip()),
                        Integer.parseInt(part.substring(comma + 1).strip())));
            } catch (NumberFormatException e) {
                throw new BadInputException(
                        "option order must be the numbers of lagged variances and squares, such as"
                                + " 1,1, or one such pair per regime, such as 0,2/1,1; not \"" + text + "\"",
                        e);
            }
        }
        return List.copyOf(orders);
    }

    int regimes() {
        return orders.size() / series;
    }

    boolean hasOneOrder() {
        return Collections.frequency(orders, orders.getFirst()) == orders.size();
    }

    /** Returns the structure with one option changed. */
    GarchStructure with(String option, Object value) {
        return (GarchStructure) family().parse(optionsWith(option, value));
    }

    /** Returns the structure of one series, whose regimes have these orders. */
    GarchStructure withRegimes(List<Order> own) {
        return new GarchStructure(1, own.size() == 1 ? Variant.HAAS : variant, own, mean, shocks, leverage);
    }

    @Override
    public Family family() {
        return series > 1 ? PAIR : regimes() > 1 ? SWITCHING : SINGLE;
    }

    @Override
    public Map<String, String> options() {
        Map<String, String> options =
                regimes() > 1 ? Options.of("variant", variant, "regimes", regimes()) : Options.of();
        Object order = hasOneOrder()
                ? orders.getFirst()
                : orders.stream().map(Order::toString).collect(Collectors.joining(";"));
        options.putAll(Options.of("order", order, "mean", mean, "dist", shocks, "leverage", leverage));
        return options;
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = mean.parameters(series);
        for (int n = 0; n < orders.size(); n++) {
            all.add(Parameter.named("omega" + suffix(n, orders.size())).above(0));
        }
        addLags(all, Order::squares, name -> Parameter.named("alpha" + name).atLeast(0));
        addLags(all, order -> leverage ? order.squares : 0, name -> Parameter.named("gamma" + name));
        addLags(all, Order::variances, name -> Parameter.named("beta" + name).atLeast(0));
        for (int cell = 0; cell < regimes() * regimes(); cell++) {
            if (cell / regimes() != cell % regimes()) {
                all.add(Parameter.named(transition(cell / regimes(), cell % regimes()))
                        .atLeast(0)
                        .atMost(1));
            }
        }
        if (series > 1) {
            all.add(Parameter.named("rho").above(-1).below(1));
        }
        all.addAll(shocks.parameters());
        for (int n = 0; regimes() == 1 && n < series; n++) {
            all.add(Parameter.named("presample" + suffix(n, series)).atLeast(0).withDefault(0));
        }
        return all;
    }

    private void addLags(List<Parameter> all, ToIntFunction<Order> count, Function<String, Parameter> named) {
        for (int lag = 1; lag <= MAX_LAGS; lag++) {
            for (int n = 0; n < orders.size(); n++) {
                if (lag <= count.applyAsInt(orders.get(n))) {
                    all.add(named.apply(lag + suffix(n, orders.size())));
                }
            }
        }
    }

    /** Returns what marks the parameters of one among several regimes or series. */
    static String suffix(int index, int count) {
        return count == 1 ? "" : "_" + (index + 1);
    }

    static String transition(int from, int to) {
        return "p_" + (from + 1) + "_" + (to + 1);
    }

    @Override
    public List<Spec.Observed> observes() {
        return Collections.nCopies(series, Spec.Observed.RETURN);
    }

    @Override
    public List<String> stateNames() {
        return IntStream.rangeClosed(1, regimes() > 1 ? regimes() : 0)
                .mapToObj(i -> "regime_" + i)
                .toList();
    }

    @Override
    public Dynamics at(double[] theta) {
        return series == 1 ? single(0, theta) : new GarchPair(single(0, theta), single(1, theta), theta);
    }

    private GarchDynamics single(int asset, double[] theta) {
        return new GarchDynamics(
                InitialState.of(new CoefficientIndex(this, asset), theta).orRefuse());
    }

    @Override
    public GarchProblem problem(double[][] columns) {
        return regimes() == 1
                ? new OneRegimeProblem(this, columns)
                : new SwitchingProblem(this, columns, SwitchingProblem.Demand.NONE);
    }

    @Override
    public <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        if (series == 2 && options.method() == FitOptions.Method.TWO_STEP) {
            return inTwoSteps(spec, options, columns);
        }
        FitResult<M> fit = LikelihoodStructure.super.fit(spec, options, columns);
        return regimes() == 1 ? fit : new SecondSearches<>(spec, this, options, columns).review(fit);
    }

    /** Fits each series' own GARCH, and then their correlation. */
    private <M extends Model> FitResult<M> inTwoSteps(Spec<M> spec, FitOptions options, double[][] columns) {
        Estimator.requireExact(spec, options, FitOptions.Method.TWO_STEP);
        if (!shocks.isNormal()) {
            throw new BadInputException("the two-step fit of cc-garch needs normal errors, as other laws tie the"
                    + " series together even without a correlation; use the full fit");
        }
        Samples.check(spec, columns);
        Problem problem = problem(columns);
        Estimator.Maximum apart = Estimator.maximum(spec, problem, options.withFixed("rho", 0), columns);
        return TwoSteps.finish(spec, problem, apart, problem, options);
    }

    /** The kernel's bank runs one lag of each kind, under the two laws that it has written out. */
    @Override
    public Optional<Bank> inLanes(List<double[]> thetas) {
        if (!orders.equals(List.of(new Order(1, 1))) || !(shocks.isNormal() || shocks.equals(StudentT.FAMILY))) {
            return Optional.empty();
        }
        CoefficientIndex index = new CoefficientIndex(this, 0);
        GarchBank bank = new GarchBank(thetas.size());
        for (int lane = 0; lane < bank.capacity(); lane++) {
            InitialState start = InitialState.of(index, thetas.get(lane % thetas.size()));
            Recursion r = start.recursion;
            double[] coefficients = {
                r.mean.mu(), r.mean.phi(), r.omega[0], r.alpha[0], leverage ? r.alpha[1] : 0, r.beta[0]
            };
            bank.define(
                    lane, coefficients, r.law instanceof StudentT t ? t.nu : Double.POSITIVE_INFINITY, r.law.logPeak);
            bank.setState(lane, new GarchState(start).save());
        }
        return Optional.of(bank);
    }
}
