package io.regimevol.msm;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.multifractal.MultifractalProblem;
import io.regimevol.internal.multifractal.Structure;
import java.util.Map;

/**
 * The multifractal model of one series, equation (2.1): x = sigma sqrt(M_1 ... M_k) z. Each component is m0 or 2 - m0,
 * and is redrawn with probability 1 - (1 - gamma)^(b^(i - k)), so M_k is the fastest. An update takes O(k 2^k) time.
 * Immutable and thread-safe.
 */
public final class Msm extends MultifractalModel implements UnivariateModel {
    private Msm(MsmSpec spec, Map<String, Double> parameters) {
        super(spec, spec.structure, parameters);
    }

    /** Returns the model with {@code k} frequencies, from 1 to 20. */
    public static Spec<Msm> spec(int k) {
        return spec(k, Structure.NONE, 0);
    }

    /**
     * Returns the unrestricted model of section 5.4, in which one frequency has a parameter of its own.
     *
     * @param own {@code "gamma"} or {@code "m0"}; the added parameter is {@code own_gamma} or {@code own_m0}
     * @param frequency from 1, the slowest, to {@code k}
     */
    public static Spec<Msm> spec(int k, String own, int frequency) {
        return new MsmSpec(Structure.of(1, k, own, frequency));
    }

    /** Returns the model with these parameters. */
    public static Msm of(int k, double m0, double sigma, double b, double gamma) {
        return spec(k).model(Map.of("m0", m0, "sigma", sigma, "b", b, "gamma", gamma));
    }

    @Override
    public UnivariateFilter newFilter() {
        return new MsmFilter(this);
    }

    private static final class MsmSpec extends MultifractalSpec<Msm> {
        MsmSpec(Structure structure) {
            super(structure);
        }

        @Override
        public Msm model(Map<String, Double> parameters) {
            return new Msm(this, parameters);
        }

        @Override
        public Fit<Msm> fit(FitOptions options, double[]... columns) {
            Samples.check(this, columns);
            return Estimator.fit(
                    this, new MultifractalProblem(structure, columns, MultifractalSpec::of), options, columns);
        }
    }
}
