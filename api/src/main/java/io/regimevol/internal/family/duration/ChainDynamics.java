package io.regimevol.internal.family.duration;

import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.kernel.duration.DurationChain;
import java.util.Arrays;

/** A model on a duration chain, at given parameters. */
public abstract class ChainDynamics implements Dynamics {
    public final double[] theta;
    public final DurationChain chain;

    protected ChainDynamics(double[] theta, DurationChain chain) {
        this.theta = theta;
        this.chain = chain;
    }

    /** Returns the likelihood of a sample whose values are known to be finite. */
    protected abstract ChainLikelihood likelihood(double[][] columns);

    @Override
    public final double[][] smooth(Model model, double[][] columns) {
        if (model.stateNames().isEmpty()) {
            return new double[0][];
        }
        try (ChainLikelihood likelihood = likelihood(columns)) {
            return columns[0].length == 0
                    ? new double[2][0]
                    : likelihood.record(theta).smooth();
        }
    }

    /** Returns the most likely sequence of regimes, each 1 or 2. */
    public final int[] mostLikelyRegimes(Spec<?> spec, double[][] columns) {
        int periods = Checks.sample(spec, columns);
        try (ChainLikelihood likelihood = likelihood(columns)) {
            return periods == 0
                    ? new int[0]
                    : Arrays.stream(likelihood.record(theta).mostLikelyPath())
                            .map(state -> state % 2 + 1)
                            .toArray();
        }
    }
}
