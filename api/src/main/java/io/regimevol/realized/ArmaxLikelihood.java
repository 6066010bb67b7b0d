package io.regimevol.realized;

import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.chain.ChainLikelihood;
import io.regimevol.internal.chain.Hazards;
import io.regimevol.kernel.DurationChain;
import io.regimevol.kernel.DurationGradient;
import io.regimevol.kernel.DurationTape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The likelihood of realized variance. Its gradient includes the filter's own feedback, through the forecast errors. */
final class ArmaxLikelihood extends ChainLikelihood {
    final double[] values;
    final double[] regressors;

    /** Each period's forecast error at the latest parameters. */
    final double[] errors;

    private final Layout layout;

    ArmaxLikelihood(Layout layout, double[][] columns) {
        super(columns[0].length);
        this.layout = layout;
        boolean logs = layout.form.logs();
        values = Arrays.stream(columns[0])
                .map(realized -> Equation.value(logs, realized))
                .toArray();
        regressors = new double[values.length];
        Arrays.setAll(regressors, t -> Equation.regressor(logs, columns[0][t], columns[1][t]));
        errors = new double[values.length];
    }

    static ArmaxLikelihood checked(Spec<?> spec, Layout layout, double[][] columns) {
        Checks.sample(spec, columns);
        RealizedSamples.check(layout.form.logs(), columns[0]);
        return new ArmaxLikelihood(layout, columns);
    }

    @Override
    protected @Nullable DurationTape forward(double[] theta, double[] terms) {
        Equation equation = new Equation(layout, theta);
        if (equation.fault().isPresent()) {
            return null;
        }
        DurationTape tape = load(equation.emissions);
        Past past = new Past();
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
        Equation equation = new Equation(layout, theta);
        double[] byFull = new double[Layout.SIZE];
        double byNext = 0;
        double byNextButOne = 0;
        for (int t = values.length - 1; t > 0; t--) {
            double byError = -equation.theta1 * byNext - equation.theta2 * byNextButOne;
            double byEmitted = tape.back(-byError) + byError;
            byFull[Layout.BETA] -= byEmitted * values[t - 1];
            byFull[Layout.ALPHA] -= byEmitted * regressors[t - 1];
            byFull[Layout.THETA1] -= byEmitted * errors[t - 1];
            byFull[Layout.THETA2] -= byEmitted * errors[Math.max(0, t - 2)];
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
            byFull[Layout.BETA] -= equation.levels[i] * byEither;
            byFull[Layout.LAMBDA + i % 2] += byState.byLogDeviation[i] / equation.emissions.deviation(i);
        }
        Hazards.addLineGradient(byLevel, byFull, Layout.PHI);
        Hazards.addLineGradient(byState.byLogit, byFull, Layout.GAMMA);
        layout.addGradient(byFull, gradient);
    }
}
