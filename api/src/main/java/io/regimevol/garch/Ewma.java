package io.regimevol.garch;

import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.family.exponential.EwmaStructure;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import java.util.Map;

/**
 * The exponentially weighted moving average of J.P. Morgan and Reuters (1996, "RiskMetrics: Technical Document", fourth
 * edition). Immutable and thread-safe; its filter allocates nothing.
 *
 * <pre>
 * r(t) = sqrt(h(t)) z(t),   h(t) = decay h(t-1) + (1 - decay) r(t-1)^2
 * </pre>
 *
 * <p>A fit holds {@code decay} at 0.94 unless it is freed. The first variance is {@code presample}, which a fit sets from
 * the sample, and none falls below 1e-4 times that. There is no long-run level: forecasts are flat, a simulation starts
 * at {@code presample}, and that is also the unconditional variance.
 */
public final class Ewma extends AbstractModel implements UnivariateModel {
    private Ewma(DeclaredSpec<Ewma> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the model with these errors; {@link Spec#withOption} reaches the other laws. */
    public static Spec<Ewma> spec(GarchForm.Errors errors) {
        return new DeclaredSpec<>(EwmaStructure.FAMILY.parse(Options.of("dist", errors)), Ewma::new);
    }

    /** Returns the model with normal errors, whose first variance is {@code presample}. */
    public static Ewma of(double decay, double presample) {
        return spec(GarchForm.Errors.NORMAL).model(Map.of("decay", decay, "presample", presample));
    }

    @Override
    public UnivariateFilter newFilter() {
        return (UnivariateFilter) super.newFilter();
    }
}
