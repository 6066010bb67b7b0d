package io.regimevol.duration;

import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.family.duration.AbstractDurationModel;
import io.regimevol.internal.family.duration.DurationStructure;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import java.util.Map;

/**
 * Markov-switching ARCH, (3.4) to (3.8) of Maheu and McCurdy (2000), "Volatility dynamics under duration-dependent
 * mixing", Journal of Empirical Finance 7: {@code y = mu + phi y[-1] + e}, where e has the variance {@code omega +
 * alpha1 e[-1]^2 + ...} and omega belongs to the regime. Immutable and thread-safe.
 *
 * <p>A fit numbers the regimes by omega, the calmer first. The likelihood is conditional on the first return, and takes
 * the squared shocks before it as their long-run mean, so the alphas must sum to less than 1.
 */
public final class MsArch extends AbstractDurationModel implements UnivariateModel, DurationModel {
    private MsArch(DeclaredSpec<MsArch> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the spec with {@code order} ARCH lags, from 0 to 100, and constant transitions. The paper uses 3. */
    public static Spec<MsArch> spec(int order) {
        return spec(order, 1);
    }

    /** Returns the spec whose transitions depend on durations up to {@code tau}, as in the paper's footnote 13. */
    public static Spec<MsArch> spec(int order, int tau) {
        return new DeclaredSpec<>(DurationStructure.MS_ARCH.parse(Options.of("p", order, "tau", tau)), MsArch::new);
    }

    /** Returns the model with these parameters, in the order of {@link Spec#parameters()}. */
    public static MsArch of(int order, int tau, double... parameters) {
        return ((DeclaredSpec<MsArch>) spec(order, tau)).model(parameters);
    }

    @Override
    public UnivariateFilter newFilter() {
        return (UnivariateFilter) super.newFilter();
    }
}
