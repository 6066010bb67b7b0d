package io.regimevol.multi;

import io.regimevol.Spec;
import io.regimevol.internal.family.multifractal.ManyAssetStructure;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import java.util.Map;

/**
 * The multifractal model of any number of assets in section 6.1 of Calvet, Fisher and Thompson (2006), "Volatility
 * comovement: a multifrequency approach", Journal of Econometrics 131. Each asset has its own {@code m0_n} (or
 * {@code s_n}) and {@code sigma_n}, and all share {@code b} and {@code gamma}. The shocks have the correlations
 * {@code rho_n_p}. Asset n follows a common arrival with probability {@code c_n}, so that arrivals have the
 * correlations c_n c_p, and components drawn in the same period have the correlation {@code rho_m}, 1 unless freed.
 *
 * <p>With one asset it is {@code msm}, and with two {@code bmsm}, under their parameter names. Immutable and
 * thread-safe.
 */
public final class MultiMsm extends ManyAssetModel {
    private MultiMsm(DeclaredSpec<MultiMsm> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /**
     * Returns the binomial model of 1 to 100 assets and 1 to 32 frequencies. Its filter is exact for one asset up to k =
     * 20, for two up to k = 12, and for three to six while assets times k is at most 12. Beyond, it has
     * {@value Particles#DEFAULT_COUNT} particles and the seed 1.
     */
    public static Spec<MultiMsm> spec(int assets, int k) {
        return spec(assets, k, Multipliers.BINOMIAL, 0, 1);
    }

    /**
     * Returns the model with a choice of multipliers and of filter.
     *
     * @param particles the size of its filters, or 0 for an exact filter where there is one
     * @param seed the seed of its particle filters
     */
    public static Spec<MultiMsm> spec(int assets, int k, Multipliers multipliers, int particles, long seed) {
        Map<String, String> options =
                Options.of("assets", assets, "k", k, "multipliers", multipliers, "particles", particles, "seed", seed);
        return new DeclaredSpec<>(ManyAssetStructure.MULTI.parse(options), MultiMsm::new);
    }

    /** Returns the binomial model with these parameters, in the order of {@link Spec#parameters()}. */
    public static MultiMsm of(int assets, int k, double... parameters) {
        return ((DeclaredSpec<MultiMsm>) spec(assets, k)).model(parameters);
    }
}
