package io.regimevol.realized;

import io.regimevol.BivariateModel;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.duration.DurationModel;
import io.regimevol.internal.chain.Hazards;
import io.regimevol.internal.chain.TauChoice;
import io.regimevol.internal.model.AbstractModel;
import java.util.List;
import java.util.Map;

/**
 * The semi-Markov model of realized variance, (4.7) of Maheu and McCurdy (2001): an {@link Armax} whose mean is {@code
 * phi + psi D} and whose errors' deviation is lambda, in a regime that has lasted D days. Immutable and thread-safe.
 *
 * <p>Its columns are realized variance, then return. A fit numbers the regimes by their mean, the lower first. The
 * likelihood is conditional on the first day.
 */
public final class SmArmax extends AbstractModel implements BivariateModel, DurationModel {
    private final Equation equation;

    private SmArmax(ArmaxSpec<SmArmax> spec, Map<String, Double> parameters) {
        super(spec, parameters);
        equation = spec.equation(parameters);
    }

    /** Returns the spec of the paper's form with a memory of {@code tau} days, from 1 to 4,096. The paper uses 25. */
    public static Spec<SmArmax> spec(int tau) {
        return spec(tau, ArmaxForm.defaults());
    }

    /** Returns the spec of any form. */
    public static Spec<SmArmax> spec(int tau, ArmaxForm form) {
        return new ArmaxSpec<>(Layout.switching(form, Hazards.checkTau(tau)), SmArmax::new);
    }

    /** Returns a spec whose fit also chooses tau, from 2 to 100, by likelihood. It makes no model without a fit. */
    public static Spec<SmArmax> specChoosingTau(ArmaxForm form) {
        return new TauChoice<>(tau -> spec(tau, form));
    }

    @Override
    public int tau() {
        return equation.chain.tau();
    }

    @Override
    public double hazard(int regime, int duration) {
        return equation.chain.leave(Hazards.state(equation.chain, regime, duration));
    }

    @Override
    public double ergodicProbability(int regime, int duration) {
        return equation.chain.ergodic(Hazards.state(equation.chain, regime, duration));
    }

    /** Returns mu, the mean of realized variance or of its log, in a regime that has lasted this long. */
    public double level(int regime, int duration) {
        return equation.levels[Hazards.state(equation.chain, regime, duration)];
    }

    @Override
    public List<String> stateNames() {
        return Hazards.REGIMES;
    }

    @Override
    public RealizedFilter newFilter() {
        return new ArmaxFilter(this, equation);
    }

    /** Draws realized variances and returns. On levels the errors are normal, so some of the former may be negative. */
    @Override
    public double[][] simulate(int periods, long seed) {
        return ArmaxFilter.simulate(this, equation, periods, seed);
    }

    @Override
    public Smoothed smooth(double[]... columns) {
        try (ArmaxLikelihood likelihood = ArmaxLikelihood.checked(spec(), equation.layout, columns)) {
            return likelihood.smooth(equation.theta);
        }
    }

    @Override
    public int[] mostLikelyRegimes(double[]... columns) {
        try (ArmaxLikelihood likelihood = ArmaxLikelihood.checked(spec(), equation.layout, columns)) {
            return likelihood.mostLikelyRegimes(equation.theta);
        }
    }
}
