package io.regimevol.duration;

import io.regimevol.internal.chain.ChainLikelihood;
import io.regimevol.internal.chain.Hazards;
import io.regimevol.kernel.DurationGradient;
import io.regimevol.kernel.DurationTape;
import org.jspecify.annotations.Nullable;

final class DdmsLikelihood extends ChainLikelihood {
    private final int tau;
    private final double[] returns;

    DdmsLikelihood(int tau, double[] returns) {
        super(returns.length);
        this.tau = tau;
        this.returns = returns;
    }

    @Override
    protected @Nullable DurationTape forward(double[] theta, double[] terms) {
        DdmsTables tables = new DdmsTables(tau, theta);
        if (tables.inadmissibleState() >= 0) {
            return null;
        }
        DurationTape tape = load(tables.emissions);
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
        double[] byRoot = Hazards.line(tau, theta, DdmsTables.OMEGA);
        for (int i = 0; i < byRoot.length; i++) {
            byRoot[i] = 2 * byState.byLogDeviation[i] / byRoot[i];
        }
        Hazards.addLineGradient(byRoot, gradient, DdmsTables.OMEGA);
        Hazards.addLineGradient(byState.byLogit, gradient, DdmsTables.GAMMA);
    }
}
