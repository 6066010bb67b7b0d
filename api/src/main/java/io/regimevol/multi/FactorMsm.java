package io.regimevol.multi;

import io.regimevol.Spec;
import io.regimevol.internal.family.multifractal.ManyAssetStructure;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import java.util.Map;

/**
 * The factor multifractal model in section 6.2 of Calvet, Fisher and Thompson (2006), "Volatility comovement: a
 * multifrequency approach", Journal of Econometrics 131. At each frequency, asset n's component is C_n F_1^w_n_1 ...
 * F_L^w_n_L E_n^(1 - the loadings' sum), where C_n makes its mean 1. Factor l has the parameter {@code m0_fl} and the
 * asset's own shock {@code m0_n}; with lognormal multipliers they are {@code s_fl} and {@code s_n}. The other
 * parameters are {@code sigma_n}, {@code b}, {@code gamma} and the shocks' correlations {@code rho_n_p}.
 *
 * <p>Returns reveal only the product of a loading and the dispersion of its factor's logarithm. So unless a factor's
 * parameter is fixed, a fit gives it the mean dispersion of the assets' own shocks. Immutable and thread-safe.
 */
public final class FactorMsm extends ManyAssetModel {
    /** When the factors and the assets' own shocks of one frequency are redrawn. */
    public enum Arrivals {
        /** All in the same periods. */
        SIMULTANEOUS,
        /** Each at its own times. */
        INDEPENDENT
    }

    private FactorMsm(DeclaredSpec<FactorMsm> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /**
     * Returns the binomial model of 2 to 100 assets, 1 to 32 frequencies and 1 to 8 factors, fewer than the assets. Its
     * filter is exact while assets plus factors is at most 6, and that times k at most 12. Beyond, it has
     * {@value Particles#DEFAULT_COUNT} particles and the seed 1.
     */
    public static Spec<FactorMsm> spec(int assets, int k, int factors, Arrivals arrivals) {
        return spec(assets, k, factors, arrivals, Multipliers.BINOMIAL, 0, 1);
    }

    /**
     * Returns the model with a choice of multipliers and of filter.
     *
     * @param particles the size of its filters, or 0 for an exact filter where there is one
     * @param seed the seed of its particle filters
     */
    public static Spec<FactorMsm> spec(
            int assets, int k, int factors, Arrivals arrivals, Multipliers multipliers, int particles, long seed) {
        Map<String, String> options = Options.of(
                "assets",
                assets,
                "k",
                k,
                "factors",
                factors,
                "arrivals",
                arrivals,
                "multipliers",
                multipliers,
                "particles",
                particles,
                "seed",
                seed);
        return new DeclaredSpec<>(ManyAssetStructure.FACTOR.parse(options), FactorMsm::new);
    }

    /** Returns the binomial model with these parameters, in the order of {@link Spec#parameters()}. */
    public static FactorMsm of(int assets, int k, int factors, Arrivals arrivals, double... parameters) {
        return ((DeclaredSpec<FactorMsm>) spec(assets, k, factors, arrivals)).model(parameters);
    }
}
