package io.regimevol.internal.family.realized;

import io.regimevol.internal.Vectors;
import io.regimevol.internal.family.duration.ChainLikelihood;
import io.regimevol.internal.family.duration.Hazards;
import io.regimevol.kernel.duration.DurationChain;
import io.regimevol.kernel.duration.DurationGradient;
import io.regimevol.kernel.duration.DurationTape;
import org.jspecify.annotations.Nullable;

/** The likelihood of realized variance. Its gradient includes the filter's own feedback, through the forecast errors. */
final class ArmaxLikelihood extends ChainLikelihood {
    final double[] values;
    final double[] regressors;

    /** Each period's forecast error at the latest parameters. */
    final double[] errors;

    private final ArmaxStructure structure;

    ArmaxLikelihood(ArmaxStructure structure, double[][] columns) {
        super(columns[0].length);
        this.structure = structure;
        boolean logs = structure.logs;
        values = Vectors.map(columns[0], realized -> ArmaxEquation.value(logs, realized));
        regressors = Vectors.generate(values.length, t -> ArmaxEquation.regressor(logs, columns[0][t], columns[1][t]));
        errors = new double[values.length];
    }

    @Override
    protected @Nullable DurationTape forward(double[] theta, double[] terms) {
        ArmaxEquation equation = new ArmaxEquation(structure, theta);
        if (equation.fault().isPresent()) {
            return null;
        }
        DurationTape tape = load(equation.emissions);
        LaggedTerms past = new LaggedTerms();
        past.push(values[0], regressors[0], 0);
        terms[0] = 0;
        for (int t = 1; t < values.length; t++) {
            double emitted = values[t] - past.known(equation);
            terms[t] = tape.observe(emitted) - (equation.logs ? values[t] : 0);
            errors[t] = emitted - tape.lastExpectation();
            past.push(values[t], regressors[t], errors[t]);
        }
        return tape;
    }

    @Override
    protected void backward(DurationTape tape, double[] theta, double[] gradient) {
        ArmaxEquation equation = new ArmaxEquation(structure, theta);
        double[] byFull = new double[ArmaxStructure.SIZE];
        double byNext = 0;
        double byNextButOne = 0;
        for (int t = values.length - 1; t > 0; t--) {
            double byError = -equation.theta1 * byNext - equation.theta2 * byNextButOne;
            double byEmitted = tape.back(-byError) + byError;
            byFull[ArmaxStructure.BETA] -= byEmitted * values[t - 1];
            byFull[ArmaxStructure.ALPHA] -= byEmitted * regressors[t - 1];
            byFull[ArmaxStructure.THETA1] -= byEmitted * errors[t - 1];
            byFull[ArmaxStructure.THETA2] -= byEmitted * errors[Math.max(0, t - 2)];
            byNextButOne = byNext;
            byNext = byEmitted;
        }
        DurationGradient byState = tape.gradient();
        double[] byLevel = new double[equation.levels.length];
        for (int i = 0; i < byLevel.length; i++) {
            double byEither = byState.byStayMean[i] + byState.byLeaveMean[i];
            byLevel[equation.chain.afterStaying(i)] += byState.byStayMean[i];
            byLevel[DurationChain.afterLeaving(i)] += byState.byLeaveMean[i];
            byLevel[i] -= equation.beta * byEither;
            byFull[ArmaxStructure.BETA] -= equation.levels[i] * byEither;
            byFull[ArmaxStructure.LAMBDA + i % 2] += byState.byLogDeviation[i] / equation.emissions.deviation(i);
        }
        Hazards.addLineGradient(byLevel, byFull, ArmaxStructure.PHI);
        Hazards.addLineGradient(byState.byLogit, byFull, ArmaxStructure.GAMMA);
        structure.addGradient(byFull, gradient);
    }
}
