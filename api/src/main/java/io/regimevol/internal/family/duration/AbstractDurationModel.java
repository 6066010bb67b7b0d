package io.regimevol.internal.family.duration;

import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.kernel.duration.DurationChain;
import java.util.Map;

/** The base of the models on a duration chain. */
public abstract class AbstractDurationModel extends AbstractModel {
    protected AbstractDurationModel(DeclaredSpec<?> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the longest duration that the model tells apart. */
    public int tau() {
        return chain().tau();
    }

    /** Returns the probability that a regime which has lasted this long ends in the next period. */
    public double hazard(int regime, int duration) {
        return chain().leave(Hazards.state(chain(), regime, duration));
    }

    /** Returns the long-run probability of a regime at a duration. */
    public double ergodicProbability(int regime, int duration) {
        return chain().ergodic(Hazards.state(chain(), regime, duration));
    }

    /** Returns the single most likely sequence of regimes given the whole sample. */
    public int[] mostLikelyRegimes(double[]... columns) {
        return ((ChainDynamics) dynamics).mostLikelyRegimes(spec(), columns);
    }

    private DurationChain chain() {
        return ((ChainDynamics) dynamics).chain;
    }
}
