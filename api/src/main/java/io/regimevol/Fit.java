package io.regimevol;

import java.util.List;
import java.util.Map;

/**
 * An estimated model, with its precision and whatever went wrong. Immutable and thread-safe.
 *
 * @param <M> the model's type
 */
public interface Fit<M extends Model> {
    /** Returns the model at the estimates. */
    M model();

    /** Returns the length of the sample. */
    int observations();

    /** Returns the log-likelihood at the estimates; NaN for a model without a density. */
    double logLikelihood();

    /** Tells whether the search ended at a maximum; false if it stopped short of one, or if none was run. */
    boolean converged();

    /** Returns the number of parameters that were estimated and not held fixed. */
    int freeParameters();

    /**
     * Returns the classical standard errors, from the Hessian, by parameter name. An error is NaN where it is undefined:
     * for a parameter that is fixed, on a bound or not identified. A two-step fit gives its GMM errors.
     */
    Map<String, Double> standardErrors();

    /** Returns the sandwich standard errors, which survive a misspecified density. NaN where undefined. */
    Map<String, Double> robustStandardErrors();

    /** Returns what a user should know before trusting the estimates, in plain sentences. */
    List<String> warnings();

    /** Returns Akaike's criterion, {@code 2 p - 2 ln L}. Lower is better. */
    default double aic() {
        return 2.0 * freeParameters() - 2 * logLikelihood();
    }

    /** Returns Schwarz's criterion, {@code p ln n - 2 ln L}. Lower is better. */
    default double bic() {
        return freeParameters() * Math.log(observations()) - 2 * logLikelihood();
    }
}
