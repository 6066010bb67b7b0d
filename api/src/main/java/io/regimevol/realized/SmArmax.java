package io.regimevol.realized;

import io.regimevol.BivariateModel;
import io.regimevol.Spec;
import io.regimevol.duration.DurationModel;
import io.regimevol.internal.family.duration.AbstractDurationModel;
import io.regimevol.internal.family.realized.ArmaxEquation;
import io.regimevol.internal.family.realized.ArmaxStructure;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.Map;

/**
 * The semi-Markov model of realized variance, (4.7) of Maheu and McCurdy (2001), "Nonlinear features of realized FX
 * volatility", CIRANO working paper 2001s-42: an {@link Armax} whose mean is {@code phi + psi D} and whose errors'
 * deviation is lambda, in a regime that has lasted D days. Immutable and thread-safe.
 *
 * <p>Its columns are realized variance, then return. A fit numbers the regimes by their mean, the lower first. The
 * likelihood is conditional on the first day. On levels the errors are normal, so a simulation may draw negative
 * variances.
 */
public final class SmArmax extends AbstractDurationModel implements BivariateModel, DurationModel {
    private SmArmax(DeclaredSpec<SmArmax> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the spec of the paper's form with a memory of {@code tau} days, from 1 to 4,096. The paper uses 25. */
    public static Spec<SmArmax> spec(int tau) {
        return spec(tau, ArmaxForm.defaults());
    }

    /** Returns the spec of any form. */
    public static Spec<SmArmax> spec(int tau, ArmaxForm form) {
        return declared(tau, form);
    }

    /** Returns a spec whose fit also chooses tau, from 2 to 100, by likelihood. It makes no model without a fit. */
    public static Spec<SmArmax> specChoosingTau(ArmaxForm form) {
        return declared("auto", form);
    }

    /** Returns the model with these parameters, in the order of {@link Spec#parameters()}. */
    public static SmArmax of(int tau, ArmaxForm form, double... parameters) {
        return declared(tau, form).model(parameters);
    }

    private static DeclaredSpec<SmArmax> declared(Object tau, ArmaxForm form) {
        Map<String, String> options = form.options();
        options.put("tau", tau.toString());
        return new DeclaredSpec<>(ArmaxStructure.SWITCHING.parse(options), SmArmax::new);
    }

    /** Returns mu, the mean of realized variance or of its log, in a regime that has lasted this long. */
    public double level(int regime, int duration) {
        return ((ArmaxEquation) dynamics).level(regime, duration);
    }

    /** Returns the long-run forecast of realized variance. */
    public double unconditionalVariance() {
        return unconditionalVariance(0);
    }

    @Override
    public RealizedFilter newFilter() {
        return new ExportedArmaxFilter(this, dynamics);
    }
}
