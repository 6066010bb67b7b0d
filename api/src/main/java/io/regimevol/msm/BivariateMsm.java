package io.regimevol.msm;

import io.regimevol.BivariateFilter;
import io.regimevol.BivariateModel;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.multifractal.PairEstimator;
import io.regimevol.internal.multifractal.Structure;
import java.util.Map;

/**
 * The multifractal model of a pair, equation (3.1). Each series is an {@link Msm} with its own {@code m0_n} and
 * {@code sigma_n} and a shared {@code b} and {@code gamma}. {@code rho} is the correlation of the shocks, {@code lambda}
 * that of the arrivals, and {@code rho_m}, 1 unless freed, that of components drawn together. The state {@code Mi_n} is
 * component i of series n. An update takes O(k 4^k) time. Immutable and thread-safe.
 *
 * <p>It has all the estimators of {@link FitOptions.Method}.
 */
public final class BivariateMsm extends MultifractalModel implements BivariateModel {
    private BivariateMsm(PairSpec spec, Map<String, Double> parameters) {
        super(spec, spec.structure, parameters);
    }

    /** Returns the model with {@code k} frequencies, from 1 to 12. */
    public static Spec<BivariateMsm> spec(int k) {
        return spec(k, Structure.NONE, 0);
    }

    /**
     * Returns the unrestricted model of section 5.4, in which one frequency has a parameter of its own.
     *
     * @param own {@code "gamma"} or {@code "lambda"}; the added parameter is {@code own_gamma} or {@code own_lambda}
     * @param frequency from 1, the slowest, to {@code k}
     */
    public static Spec<BivariateMsm> spec(int k, String own, int frequency) {
        return new PairSpec(Structure.of(2, k, own, frequency));
    }

    @Override
    public BivariateFilter newFilter() {
        return new BivariateMsmFilter(this);
    }

    private static final class PairSpec extends MultifractalSpec<BivariateMsm> {
        PairSpec(Structure structure) {
            super(structure);
        }

        @Override
        public BivariateMsm model(Map<String, Double> parameters) {
            return new BivariateMsm(this, parameters);
        }

        @Override
        public Fit<BivariateMsm> fit(FitOptions options, double[]... columns) {
            Samples.check(this, columns);
            return PairEstimator.fit(this, structure, options, columns, MultifractalSpec::of);
        }
    }
}
