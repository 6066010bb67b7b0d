package io.regimevol.realized;

import io.regimevol.BivariateModel;
import io.regimevol.Spec;
import io.regimevol.internal.family.realized.ArmaxStructure;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.Map;

/**
 * The linear model of realized variance in Table 3 of Maheu and McCurdy (2001), "Nonlinear features of realized FX
 * volatility", CIRANO working paper 2001s-42: {@code rv = mu + beta (rv[-1] - mu) + alpha r[-1]^2 + theta1 e[-1] + e},
 * with normal errors of deviation lambda. Immutable and thread-safe.
 *
 * <p>Its columns are realized variance, then return. The likelihood is conditional on the first day. On levels the
 * errors are normal, so a simulation may draw negative variances.
 */
public final class Armax extends AbstractModel implements BivariateModel {
    private Armax(DeclaredSpec<Armax> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the spec of a form, such as {@link ArmaxForm#defaults()}. */
    public static Spec<Armax> spec(ArmaxForm form) {
        return new DeclaredSpec<>(ArmaxStructure.LINEAR.parse(form.options()), Armax::new);
    }

    /** Returns the model with these parameters, in the order of {@link Spec#parameters()}. */
    public static Armax of(ArmaxForm form, double... parameters) {
        return ((DeclaredSpec<Armax>) spec(form)).model(parameters);
    }

    /** Returns the long-run forecast of realized variance. */
    public double unconditionalVariance() {
        return unconditionalVariance(0);
    }

    @Override
    public RealizedFilter newFilter() {
        return new ExportedArmaxFilter(this, dynamics);
    }
}
