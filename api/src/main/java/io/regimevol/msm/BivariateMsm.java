package io.regimevol.msm;

import io.regimevol.BivariateFilter;
import io.regimevol.BivariateModel;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.internal.family.multifractal.CascadeStructure;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import java.util.Map;

/**
 * The multifractal model of a pair, equation (3.1) of Calvet, Fisher and Thompson (2006), "Volatility comovement: a
 * multifrequency approach", Journal of Econometrics 131. Each series is an {@link Msm} with its own {@code m0_n} and
 * {@code sigma_n} and a shared {@code b} and {@code gamma}. {@code rho} is the correlation of the shocks,
 * {@code lambda} that of the arrivals, and {@code rho_m}, 1 unless freed, that of components drawn together. The state
 * {@code Mi_n} is component i of series n. An update takes O(k 4^k) time. Immutable and thread-safe.
 *
 * <p>It has all the estimators of {@link FitOptions.Method}.
 */
public final class BivariateMsm extends MultifractalModel implements BivariateModel {
    private BivariateMsm(DeclaredSpec<BivariateMsm> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the model with {@code k} frequencies, from 1 to 12. */
    public static Spec<BivariateMsm> spec(int k) {
        return spec(k, "none", 0);
    }

    /**
     * Returns the unrestricted model of section 5.4, in which one frequency has a parameter of its own.
     *
     * @param own {@code "gamma"} or {@code "lambda"}; the added parameter is {@code own_gamma} or {@code own_lambda}
     * @param frequency from 1, the slowest, to {@code k}
     */
    public static Spec<BivariateMsm> spec(int k, String own, int frequency) {
        return new DeclaredSpec<>(
                CascadeStructure.PAIR.parse(Options.of("k", k, "own", own, "frequency", frequency)), BivariateMsm::new);
    }

    /** Returns the model with these parameters, and a {@code rho_m} of 1. */
    public static BivariateMsm of(
            int k,
            double firstM0,
            double secondM0,
            double firstSigma,
            double secondSigma,
            double b,
            double gamma,
            double rho,
            double lambda) {
        return ((DeclaredSpec<BivariateMsm>) spec(k))
                .model(firstM0, secondM0, firstSigma, secondSigma, b, gamma, rho, lambda);
    }

    @Override
    public BivariateFilter newFilter() {
        return (BivariateFilter) super.newFilter();
    }
}
