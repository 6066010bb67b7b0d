package io.regimevol.internal.family.duration;

import io.regimevol.kernel.duration.DurationGradient;
import io.regimevol.kernel.duration.DurationTape;
import org.jspecify.annotations.Nullable;

/** The likelihood of {@code ddms}, whose densities the kernel works out. */
final class DdmsLikelihood extends ChainLikelihood {
    private final DurationStructure structure;
    private final double[] returns;

    DdmsLikelihood(DurationStructure structure, double[] returns) {
        super(returns.length);
        this.structure = structure;
        this.returns = returns;
    }

    @Override
    protected @Nullable DurationTape forward(double[] theta, double[] terms) {
        DurationReturns model = new DurationReturns(structure, theta);
        if (model.fault().isPresent()) {
            return null;
        }
        DurationTape tape = load(model.emissions);
        terms[0] = 0;
        for (int t = 1; t < returns.length; t++) {
            terms[t] = tape.observe(ReturnsProblem.shock(theta, returns, t));
        }
        return tape;
    }

    @Override
    protected void backward(DurationTape tape, double[] theta, double[] gradient) {
        for (int t = returns.length - 1; t > 0; t--) {
            ReturnsProblem.addShockGradient(tape.back(0), returns, t, gradient);
        }
        DurationGradient byState = tape.gradient();
        double[] byRoot = Hazards.line(structure.tau(), theta, DurationStructure.OMEGA);
        for (int i = 0; i < byRoot.length; i++) {
            byRoot[i] = 2 * byState.byLogDeviation[i] / byRoot[i];
        }
        Hazards.addLineGradient(byRoot, gradient, DurationStructure.OMEGA);
        Hazards.addLineGradient(byState.byLogit, gradient, structure.gamma());
    }
}
