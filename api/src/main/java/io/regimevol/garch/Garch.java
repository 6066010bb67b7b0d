package io.regimevol.garch;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.family.garch.GarchDynamics;
import io.regimevol.internal.family.garch.GarchStructure;
import io.regimevol.internal.family.garch.RegressionDynamics;
import io.regimevol.internal.family.garch.RegressionStructure;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import io.regimevol.internal.spec.Structure;
import java.util.Map;

/**
 * GARCH(P, Q) with one regime (Bollerslev 1986, "Generalized autoregressive conditional heteroskedasticity", Journal of
 * Econometrics 31). Immutable and thread-safe; its filter allocates nothing.
 *
 * <pre>
 * r(t) = mu + phi r(t-1) + e(t),   e(t) = sqrt(h(t)) z(t)
 * h(t) = omega + sum_l (alpha_l + gamma_l [e(t-l) &lt; 0]) e(t-l)^2 + sum_l beta_l h(t-l)
 * </pre>
 *
 * <p>The optional parameter {@code presample} stands for every square and variance before the first return. A fit sets
 * it to the sample's mean squared residual; at 0, its default, the unconditional variance is used.
 *
 * <p>The option {@code regressors} adds that many columns after the return, and {@code regressors-in} puts them in the
 * {@code mean}, the {@code variance} or {@code both}. A row's regressors bear on the next period. The filter then takes
 * whole rows through {@code observe}, and refuses {@code update}.
 */
public final class Garch extends AbstractModel implements UnivariateModel {
    private Garch(DeclaredSpec<Garch> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the model of a given form. */
    public static Spec<Garch> spec(GarchForm form) {
        return new DeclaredSpec<>(GarchStructure.SINGLE.parse(form.options()), Garch::new);
    }

    /** Returns GARCH(1, 1) with a constant mean and normal errors. */
    public static Garch of(double mu, double omega, double alpha, double beta) {
        return spec(GarchForm.defaults()).model(Map.of("mu", mu, "omega", omega, "alpha1", alpha, "beta1", beta));
    }

    /**
     * Returns the mean, the errors' law, the order and the leverage term.
     *
     * @throws BadInputException if the law is one that only {@code spec().options()} can name
     */
    public GarchForm form() {
        Structure whole = ((DeclaredSpec<?>) spec()).structure();
        GarchStructure structure =
                whole instanceof RegressionStructure regression ? regression.garch() : (GarchStructure) whole;
        Options options = new Options(structure.options());
        return GarchForm.defaults()
                .withMean(options.choice("mean", GarchForm.Mean.ZERO))
                .withErrors(options.choice("dist", GarchForm.Errors.NORMAL))
                .withOrder(
                        structure.orders().getFirst().variances(),
                        structure.orders().getFirst().squares())
                .withLeverage(structure.leverage());
    }

    /** Returns the sum of alpha, gamma / 2 and beta over the lags. Skewed errors give gamma another weight than a half. */
    public double persistence() {
        return garch().persistence();
    }

    /** Returns the residuals' long-run variance; infinite where the persistence is 1. */
    @Override
    public double unconditionalVariance() {
        return garch().residualVariance();
    }

    @Override
    public UnivariateFilter newFilter() {
        return (UnivariateFilter) super.newFilter();
    }

    private GarchDynamics garch() {
        return dynamics instanceof RegressionDynamics regression ? regression.average() : (GarchDynamics) dynamics;
    }
}
