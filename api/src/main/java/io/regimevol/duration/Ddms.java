package io.regimevol.duration;

import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.family.duration.AbstractDurationModel;
import io.regimevol.internal.family.duration.DurationReturns;
import io.regimevol.internal.family.duration.DurationStructure;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import java.util.Map;

/**
 * Duration-dependent Markov switching, (3.13) to (3.15) of Maheu and McCurdy (2000), "Volatility dynamics under
 * duration-dependent mixing", Journal of Empirical Finance 7: {@code y = mu + phi y[-1] + sigma z}, where {@code sigma
 * = (omega + zeta D)^2} in a regime that has lasted D periods. Immutable and thread-safe.
 *
 * <p>A fit numbers the regimes by their variance, the calmer first. The likelihood is conditional on the first return.
 */
public final class Ddms extends AbstractDurationModel implements UnivariateModel, DurationModel {
    private Ddms(DeclaredSpec<Ddms> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the spec with a memory of {@code tau} periods, from 1 to 4,096. The paper uses 25. */
    public static Spec<Ddms> spec(int tau) {
        return declared(tau);
    }

    /** Returns a spec whose fit also chooses tau, from 2 to 100, by likelihood. It makes no model without a fit. */
    public static Spec<Ddms> specChoosingTau() {
        return declared("auto");
    }

    /** Returns the model with these parameters, in the order of {@link Spec#parameters()}. */
    public static Ddms of(int tau, double... parameters) {
        return declared(tau).model(parameters);
    }

    private static DeclaredSpec<Ddms> declared(Object tau) {
        return new DeclaredSpec<>(DurationStructure.DDMS.parse(Options.of("tau", tau)), Ddms::new);
    }

    /** Returns the shock's standard deviation in a regime that has lasted this long, (3.15). */
    public double volatility(int regime, int duration) {
        return ((DurationReturns) dynamics).volatility(regime, duration);
    }

    @Override
    public UnivariateFilter newFilter() {
        return (UnivariateFilter) super.newFilter();
    }
}
