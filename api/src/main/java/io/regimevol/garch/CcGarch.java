package io.regimevol.garch;

import io.regimevol.BivariateFilter;
import io.regimevol.BivariateModel;
import io.regimevol.Spec;
import io.regimevol.internal.family.garch.GarchStructure;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.Map;

/**
 * Two {@link Garch} series whose errors have the constant correlation {@code rho} (Bollerslev 1990, "Modelling the
 * coherence in short-run nominal exchange rates: a multivariate generalized ARCH model", Review of Economics and
 * Statistics 72), the benchmark of Calvet, Fisher and Thompson's section 5.1. Immutable and thread-safe; its filter
 * allocates nothing.
 *
 * <p>Each series' variance forecast is exact. Beyond one period the covariance has no closed form, and is taken as
 * {@code rho} times the root of the product of the two variance forecasts, which slightly overstates its size.
 */
public final class CcGarch extends AbstractModel implements BivariateModel {
    private CcGarch(DeclaredSpec<CcGarch> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the model of a given form, whose mean is zero, as in the paper, or constant. Student's errors are jointly t. */
    public static Spec<CcGarch> spec(GarchForm form) {
        return new DeclaredSpec<>(GarchStructure.PAIR.parse(form.options()), CcGarch::new);
    }

    /** Returns the model with these parameters, in the order of {@link Spec#parameters()}. */
    public static CcGarch of(GarchForm form, double... parameters) {
        return ((DeclaredSpec<CcGarch>) spec(form)).model(parameters);
    }

    @Override
    public BivariateFilter newFilter() {
        return (BivariateFilter) super.newFilter();
    }
}
