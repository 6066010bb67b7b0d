package io.regimevol.garch;

import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.family.garch.GarchDynamics;
import io.regimevol.internal.family.garch.GarchStructure;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import java.util.Map;

/**
 * Regime-switching GARCH (Klaassen 2002, "Improving GARCH volatility forecasts with regime-switching GARCH", Empirical
 * Economics 27). Immutable and thread-safe; its filter allocates nothing.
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
    public static final int MAX_REGIMES = GarchStructure.MAX_REGIMES;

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

    private RsGarch(DeclaredSpec<RsGarch> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns two regimes of GARCH(1, 1), with a constant mean and normal errors. */
    public static Spec<RsGarch> spec(Variant variant) {
        return spec(variant, 2, GarchForm.defaults());
    }

    /** Returns the model with 2 to {@value #MAX_REGIMES} regimes; the form has one order, or one per regime. */
    public static Spec<RsGarch> spec(Variant variant, int regimes, GarchForm form) {
        Map<String, String> options = form.options();
        options.putAll(Options.of("variant", variant, "regimes", regimes));
        return new DeclaredSpec<>(GarchStructure.SWITCHING.parse(options), RsGarch::new);
    }

    /** Returns the model with these parameters, in the order of {@link Spec#parameters()}. */
    public static RsGarch of(Variant variant, int regimes, GarchForm form, double... parameters) {
        return ((DeclaredSpec<RsGarch>) spec(variant, regimes, form)).model(parameters);
    }

    /** Returns the share of time that the chain spends in each regime. */
    public double[] ergodicProbabilities() {
        return ((GarchDynamics) dynamics).ergodicProbabilities();
    }

    /**
     * Returns the variances from which a filter starts: the paper's (10), or for {@link Variant#HAAS} each regime's
     * omega / (1 - alpha - beta). Only in Klaassen's variant are they exactly the mean squares within the regimes.
     */
    public double[] unconditionalVariances() {
        return ((GarchDynamics) dynamics).regimeVariances();
    }

    /** Returns the expected length of a stay in each regime, in periods: the paper's (11). */
    public double[] expectedDurations() {
        return ((GarchDynamics) dynamics).expectedDurations();
    }

    @Override
    public UnivariateFilter newFilter() {
        return (UnivariateFilter) super.newFilter();
    }
}
