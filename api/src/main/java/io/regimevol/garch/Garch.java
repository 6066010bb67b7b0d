package io.regimevol.garch;

import io.regimevol.BadInputException;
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
 * GARCH(P, Q) with one regime (Bollerslev 1986, "Generalized autoregressive conditional heteroskedasticity", Journal of Econometrics 31). Immutable and thread-safe; its filter allocates nothing.
 *
 * <pre>
 * r(t) = mu + phi r(t-1) + e(t),   e(t) = sqrt(h(t)) z(t)
 * h(t) = omega + sum_l (alpha_l + gamma_l [e(t-l) &lt; 0]) e(t-l)^2 + sum_l beta_l h(t-l)
 * </pre>
 *
 * <p>The optional parameter {@code presample} stands for every square and variance before the first return. A fit sets
 * it to the sample's mean squared residual; at 0, its default, the unconditional variance is used.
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
        GarchStructure structure = (GarchStructure) ((DeclaredSpec<?>) spec()).structure();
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
        return ((GarchDynamics) dynamics).persistence();
    }

    /** Returns the residuals' long-run variance; infinite where the persistence is 1. */
    @Override
    public double unconditionalVariance() {
        return ((GarchDynamics) dynamics).residualVariance();
    }

    @Override
    public UnivariateFilter newFilter() {
        return (UnivariateFilter) super.newFilter();
    }
}
