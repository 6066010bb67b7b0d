package io.regimevol.garch;

import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.family.exponential.EgarchStructure;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import java.util.Map;

/**
 * Exponential GARCH(1, 1) (Nelson 1991, "Conditional heteroskedasticity in asset returns: a new approach", Econometrica
 * 59). Immutable and thread-safe; its filter allocates nothing.
 *
 * <pre>
 * r(t) = mu + phi r(t-1) + sqrt(h(t)) z(t)
 * ln h(t) = omega + alpha1 (|c| - sqrt(2 / pi)) + gamma1 c + beta1 ln h(t-1)
 * </pre>
 *
 * <p>Here c is z(t-1) clipped at 10 in size, which keeps forecasts finite under fat tails. The optional parameter {@code
 * presample} is the first variance. A fit sets it from the sample; at 0, its default, ln h starts at its long-run mean.
 */
public final class Egarch extends AbstractModel implements UnivariateModel {
    private Egarch(DeclaredSpec<Egarch> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the model with this mean and these errors; {@link Spec#withOption} reaches the other laws. */
    public static Spec<Egarch> spec(GarchForm.Mean mean, GarchForm.Errors errors) {
        return new DeclaredSpec<>(EgarchStructure.FAMILY.parse(Options.of("mean", mean, "dist", errors)), Egarch::new);
    }

    /** Returns the model with a constant mean and normal errors. */
    public static Egarch of(double mu, double omega, double alpha, double gamma, double beta) {
        return spec(GarchForm.Mean.CONSTANT, GarchForm.Errors.NORMAL)
                .model(Map.of("mu", mu, "omega", omega, "alpha1", alpha, "gamma1", gamma, "beta1", beta));
    }

    @Override
    public UnivariateFilter newFilter() {
        return (UnivariateFilter) super.newFilter();
    }
}
