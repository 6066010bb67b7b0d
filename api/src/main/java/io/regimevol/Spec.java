package io.regimevol;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The structure of a model without its parameter values: what is fitted to data. Immutable and thread-safe.
 *
 * <p>Data are passed as one array per column, oldest first.
 *
 * @param <M> the model that it makes
 */
public interface Spec<M extends Model> {
    /** What a model's columns hold. */
    enum Input {
        /** One column of returns per asset. */
        RETURNS,
        /** One asset in two columns: a measure of its variance, as {@link #observes()} names it, then its return. */
        REALIZED
    }

    /** What one column holds. Any measure of variance comes first, then the returns, and then any regressors. */
    enum Observed {
        /** An asset's return. */
        RETURN,
        /** The sum of the squared returns within the period. */
        REALIZED_VARIANCE,
        /** The squared true range of the log price, in the returns' unit, over 4 ln 2. It includes the previous close. */
        RANGE,
        /** An outside variable, which bears on the periods after its own. */
        REGRESSOR
    }

    /** Returns the name used in model files and on the command line, such as {@code msm}. */
    String name();

    /** Returns the structural choices by name, such as {@code k}. */
    Map<String, String> options();

    /** Returns the parameters in their standard order. */
    List<Parameter> parameters();

    /** Returns the number of assets whose risk is forecast. */
    default int assets() {
        return 1;
    }

    /** Returns what the columns hold. */
    default Input input() {
        return Input.RETURNS;
    }

    /** Returns what each column holds, so that a caller can supply the data without knowing the model. */
    default List<Observed> observes() {
        return input() == Input.REALIZED
                ? List.of(Observed.REALIZED_VARIANCE, Observed.RETURN)
                : Collections.nCopies(assets(), Observed.RETURN);
    }

    /** Returns the number of values observed in each period. */
    default int columns() {
        return observes().size();
    }

    /** Returns the column that holds the returns of {@code asset}; both count from 0. */
    default int returnColumn(int asset) {
        return input() == Input.REALIZED ? 1 : asset;
    }

    /** Tells whether the model has a predictive law, and so a likelihood and a value at risk. */
    default boolean hasDensity() {
        return true;
    }

    /** Tells whether the likelihood is computed exactly, and is neither simulated nor absent. */
    default boolean hasExactLikelihood() {
        return hasDensity();
    }

    /**
     * Returns this spec with one option set as in a model file, as in {@code withOption("dist", "t")}.
     *
     * @throws BadInputException if the model has no such option, or the value is out of range
     */
    default Spec<M> withOption(String option, String value) {
        throw new BadInputException(name() + " has no option \"" + option + "\"");
    }

    /**
     * Returns the model with these parameter values.
     *
     * @throws BadInputException if one is unknown, missing or out of range
     */
    M model(Map<String, Double> parameters);

    /**
     * Estimates the parameters.
     *
     * @throws BadInputException if the sample or the options cannot give an estimate
     */
    Fit<M> fit(FitOptions options, double[]... columns);

    /** Estimates the parameters with the default options: a global search on all cores. */
    default Fit<M> fit(double[]... columns) {
        return fit(FitOptions.defaults(), columns);
    }
}
