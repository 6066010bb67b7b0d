package io.regimevol.internal.spec;

import io.regimevol.Filter;
import io.regimevol.Model;
import java.util.OptionalDouble;

/** A structure at given parameters: what lies behind an exported model. Immutable. Arguments are already checked. */
public interface Dynamics {
    Filter newFilter(Model model);

    double[][] simulate(Model model, int periods, long seed);

    /** Returns one series for each state name. */
    default double[][] smooth(Model model, double[][] columns) {
        return new double[0][];
    }

    /** Returns the long-run variance of an asset's return, where it has a closed form. */
    default OptionalDouble unconditionalVariance(int asset) {
        return OptionalDouble.empty();
    }
}
