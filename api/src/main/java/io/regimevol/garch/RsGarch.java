package io.regimevol.garch;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.garch.GarchForm.Order;
import io.regimevol.internal.Checks;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.model.Options;
import io.regimevol.internal.model.ParameterValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Regime-switching GARCH (Klaassen 2002). Immutable and thread-safe; its filter allocates nothing.
 *
 * <pre>
 * h_i(t) = omega_i + alpha_i e(t-1)^2 + beta_i g_i(t-1)
 * </pre>
 *
 * <p>is the variance in regime i, where the {@link Variant} says what the lagged variance g is. The regime follows a
 * Markov chain that moves from i to j with probability {@code p_i_j}. The mean and the errors' law are common to all
 * regimes. A fit numbers the regimes by rising {@linkplain #unconditionalVariances() unconditional variance}.
 */
public final class RsGarch extends AbstractModel implements UnivariateModel {
    /** The most regimes. */
    public static final int MAX_REGIMES = 4;

    /** How the lagged variance is freed from the path of past regimes. */
    public enum Variant {
        /** The paper's (5): its expectation given the returns so far and the present regime. */
        KLAASSEN,
        /**
         * The paper's (4): its expectation a period earlier. Forecasts beyond two periods have no closed form; they are
         * simulated with fixed random numbers, which takes microseconds a period, and are flat beyond 1,000 periods.
         */
        GRAY,
        /** Haas, Mittnik and Paolella (2004): each regime's own. */
        HAAS
    }

    private final Start start;
    private final int regimes;

    private RsGarch(Structure structure, Map<String, Double> parameters) {
        super(structure, parameters);
        start = Start.of(structure.layout, ParameterValues.toArray(structure, parameters))
                .orRefuse();
        regimes = structure.layout.regimes;
    }

    /** Returns two regimes of GARCH(1, 1), with a constant mean and normal errors. */
    public static Spec<RsGarch> spec(Variant variant) {
        return spec(variant, 2, GarchForm.defaults());
    }

    /** Returns the model with 2 to {@value #MAX_REGIMES} regimes; the form has one order, or one per regime. */
    public static Spec<RsGarch> spec(Variant variant, int regimes, GarchForm form) {
        Checks.range("the number of regimes", regimes, 2, MAX_REGIMES);
        return new Structure(variant, Names.orders(form, regimes, "regimes"), form);
    }

    /** Returns the share of time that the chain spends in each regime. */
    public double[] ergodicProbabilities() {
        return start.probabilities.clone();
    }

    /**
     * Returns the variances from which a filter starts: the paper's (10), or for {@link Variant#HAAS} each regime's
     * omega / (1 - alpha - beta). Only in Klaassen's variant are they exactly the mean squares within the regimes.
     */
    public double[] unconditionalVariances() {
        return start.variances.clone();
    }

    /** Returns the expected length of a stay in each regime, in periods: the paper's (11). */
    public double[] expectedDurations() {
        return IntStream.range(0, regimes)
                .mapToDouble(i -> 1 / start.recursion.leaving(i))
                .toArray();
    }

    @Override
    public List<String> stateNames() {
        return IntStream.rangeClosed(1, regimes).mapToObj(i -> "regime_" + i).toList();
    }

    @Override
    public UnivariateFilter newFilter() {
        return new GarchFilter(this, start);
    }

    @Override
    public double[][] simulate(int periods, long seed) {
        return GarchFilter.simulate(this, start, periods, seed);
    }

    /** Gives the probabilities of the paper's appendix D, in one backward pass. */
    @Override
    public Smoothed smooth(double[]... columns) {
        int periods = Checks.sample(spec(), columns);
        double[][] smoothed = new double[regimes][periods];
        Track track = new Track(start);
        for (int t = 0; t < periods; t++) {
            track.move(columns[0][t]);
            for (int i = 0; i < regimes; i++) {
                smoothed[i][t] = track.get(start.recursion.layout.filteredAt + i);
            }
        }
        double[] transition = start.recursion.transition;
        double[] surprise = new double[regimes];
        for (int t = periods - 2; t >= 0; t--) {
            for (int next = 0; next < regimes; next++) {
                double predicted = 0;
                for (int i = 0; i < regimes; i++) {
                    predicted += smoothed[i][t] * transition[i * regimes + next];
                }
                surprise[next] = predicted > 0 ? smoothed[next][t + 1] / predicted : 0;
            }
            for (int i = 0; i < regimes; i++) {
                double factor = 0;
                for (int next = 0; next < regimes; next++) {
                    factor += transition[i * regimes + next] * surprise[next];
                }
                smoothed[i][t] = Math.min(1, smoothed[i][t] * factor);
            }
        }
        return Smoothed.of(stateNames(), smoothed);
    }

    private static final class Structure implements Spec<RsGarch> {
        private final List<Parameter> parameters;
        private final Layout layout;

        Structure(Variant variant, List<Order> orders, GarchForm form) {
            List<Parameter> transitions = new ArrayList<>();
            for (int from = 0; from < orders.size(); from++) {
                for (int to = 0; to < orders.size(); to++) {
                    if (from != to) {
                        transitions.add(Parameter.named(Names.transition(from, to))
                                .atLeast(0)
                                .atMost(1));
                    }
                }
            }
            parameters = Names.parameters(form, orders, 1, transitions);
            layout = new Layout(parameters, form, variant, orders, "");
        }

        @Override
        public String name() {
            return "rs-garch";
        }

        @Override
        public Map<String, String> options() {
            return Names.options(
                    Options.of("variant", Names.word(layout.variant), "regimes", layout.regimes), layout.form);
        }

        @Override
        public List<Parameter> parameters() {
            return parameters;
        }

        @Override
        public RsGarch model(Map<String, Double> values) {
            return new RsGarch(this, values);
        }

        @Override
        public Fit<RsGarch> fit(FitOptions options, double[]... columns) {
            Estimator.requireExact(this, options, FitOptions.Method.FULL);
            Samples.check(this, columns);
            return SwitchingProblem.fit(this, new Series(layout, columns[0]), options);
        }
    }
}
