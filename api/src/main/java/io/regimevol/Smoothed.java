package io.regimevol;

import java.util.List;

/**
 * The hidden state of each period given the whole sample. It uses the future, so it describes history and must not
 * enter a backtest; {@link Filtered} is the causal counterpart. Immutable; arrays are returned as copies.
 */
public final class Smoothed {
    private final List<String> stateNames;
    private final double[][] values;

    private Smoothed(List<String> stateNames, double[][] values) {
        this.stateNames = stateNames;
        this.values = values;
    }

    /** Copies one series of values for each name. */
    public static Smoothed of(List<String> stateNames, double[]... values) {
        if (values.length != stateNames.size()) {
            throw new BadInputException(stateNames.size() + " names but " + values.length + " series");
        }
        double[][] copy = new double[values.length][];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = values[i].clone();
        }
        return new Smoothed(List.copyOf(stateNames), copy);
    }

    /** Returns the names of {@link Model#stateNames()}. */
    public List<String> stateNames() {
        return stateNames;
    }

    /** Returns the named value in each period. */
    public double[] smoothed(String stateName) {
        return values[Filtered.indexOf(stateNames, stateName)].clone();
    }
}
