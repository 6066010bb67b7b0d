package io.regimevol.cva;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.internal.Checks;
import io.regimevol.internal.family.cva.Predictor;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.Map;

/**
 * The canonical variate forecaster of Pilgram, Verhoeven, Mees and McAleer, "Modelling the dynamics of exchange rate
 * volatility: a nonlinear Markov-modelling approach". Immutable and thread-safe; its filter allocates nothing.
 *
 * <p>It forecasts a window of smoothed absolute returns as B A pi(p), the paper's (17), where pi is a basis of radial
 * functions of the past p. A variance is {@code kappa} times the square of that forecast. There is no density: updates
 * return 0, and whatever needs a law (risk, a likelihood, simulation) is refused with a {@link BadInputException}.
 */
public final class Cva extends AbstractModel implements UnivariateModel {
    private Cva(DeclaredSpec<Cva> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /**
     * Returns the forecaster of a given form. A fit draws its radial functions from {@link FitOptions#seed()}, may fix
     * only {@code mu}, and has no use for a warm start. The fitted model's spec has the rank that was chosen.
     */
    public static Spec<Cva> spec(CvaForm form) {
        return new DeclaredSpec<>(form.structure.checked(), Cva::new);
    }

    /** Returns the forecaster of a form that has its rank, with these parameters in the order of {@link Spec#parameters()}. */
    public static Cva of(CvaForm form, double... parameters) {
        return ((DeclaredSpec<Cva>) spec(form)).model(parameters);
    }

    /** Returns the structure, with its rank. */
    public CvaForm form() {
        return new CvaForm(((Predictor) dynamics).form);
    }

    /** Returns the canonical correlations of the variates in use, the largest first. */
    public double[] canonicalCorrelations() {
        return ((Predictor) dynamics).correlations.clone();
    }

    /** Returns the paper's (16): the smoothed absolute return in each period of the future window after a sample. */
    public double[] volatilities(double[] returns) {
        Checks.sample(spec(), new double[][] {returns});
        return ((Predictor) dynamics).volatilitiesAfter(returns);
    }

    @Override
    public double logLikelihood(double[]... columns) {
        throw Predictor.withoutDensity("likelihood");
    }

    @Override
    public UnivariateFilter newFilter() {
        return (UnivariateFilter) super.newFilter();
    }
}
