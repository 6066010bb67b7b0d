package io.regimevol.msm;

import io.regimevol.BivariateModel;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.family.multifractal.CascadeStructure;
import io.regimevol.internal.model.MeasureFilter;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Options;
import java.util.Map;

/**
 * The multifractal model of one series, equation (2.1) of Calvet, Fisher and Thompson (2006), "Volatility comovement: a
 * multifrequency approach", Journal of Econometrics 131: x = sigma sqrt(M_1 ... M_k) z. Each component is m0 or 2 - m0,
 * and is redrawn with probability 1 - (1 - gamma)^(b^(i - k)), so M_k is the fastest. An update takes O(k 2^k) time.
 * Immutable and thread-safe.
 *
 * <p>{@link Spec#withOption} goes beyond the paper: {@code dist}, {@code leverage}, {@code tick}, {@code drift}, and
 * {@code observe} for a range or a realized variance. A model that observes one is also a {@link BivariateModel}, whose
 * filter takes that measure and then the return.
 */
public sealed class Msm extends MultifractalModel implements UnivariateModel {
    private Msm(DeclaredSpec<Msm> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the model with {@code k} frequencies, from 1 to 20. */
    public static Spec<Msm> spec(int k) {
        return spec(k, "none", 0);
    }

    /**
     * Returns the unrestricted model of section 5.4, in which one frequency has a parameter of its own.
     *
     * @param own {@code "gamma"} or {@code "m0"}; the added parameter is {@code own_gamma} or {@code own_m0}
     * @param frequency from 1, the slowest, to {@code k}
     */
    public static Spec<Msm> spec(int k, String own, int frequency) {
        return new DeclaredSpec<>(
                CascadeStructure.SINGLE.parse(Options.of("k", k, "own", own, "frequency", frequency)),
                (spec, values) -> spec.columns() == 1 ? new Msm(spec, values) : new WithMeasure(spec, values));
    }

    /** Returns the model with these parameters. */
    public static Msm of(int k, double m0, double sigma, double b, double gamma) {
        return spec(k).model(Map.of("m0", m0, "sigma", sigma, "b", b, "gamma", gamma));
    }

    @Override
    public UnivariateFilter newFilter() {
        return (UnivariateFilter) super.newFilter();
    }

    private static final class WithMeasure extends Msm implements BivariateModel {
        WithMeasure(DeclaredSpec<Msm> spec, Map<String, Double> parameters) {
            super(spec, parameters);
        }

        @Override
        public MeasureFilter newFilter() {
            return (MeasureFilter) super.newFilter();
        }
    }
}
