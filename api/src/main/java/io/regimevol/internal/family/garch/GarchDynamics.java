package io.regimevol.internal.family.garch;

import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.spec.Dynamics;
import java.util.OptionalDouble;

/** One series' GARCH, with any number of regimes, at given parameters. */
public final class GarchDynamics implements Dynamics {
    final InitialState start;

    GarchDynamics(InitialState start) {
        this.start = start;
    }

    public double persistence() {
        return start.recursion.forecastPersistence(0);
    }

    /** Returns the long-run variance of a single regime's residuals. */
    public double residualVariance() {
        return start.recursion.omega[0] / Math.max(0, 1 - persistence());
    }

    public double[] ergodicProbabilities() {
        return start.probabilities.clone();
    }

    public double[] regimeVariances() {
        return start.variances.clone();
    }

    public double[] expectedDurations() {
        return start.vector(i -> 1 / start.recursion.leaving(i));
    }

    @Override
    public OptionalDouble unconditionalVariance(int asset) {
        return start.probabilities.length > 1
                ? OptionalDouble.empty()
                : OptionalDouble.of(start.recursion.mean.returnVariance(residualVariance()));
    }

    @Override
    public Filter newFilter(Model model) {
        return new GarchFilter(model, start);
    }

    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        return new FeedbackSampler(start.recursion.law, () -> new GarchState(start)).simulate(periods, seed);
    }

    /** Gives the probabilities of Klaassen's appendix D, in one backward pass. */
    @Override
    public double[][] smooth(Model model, double[][] columns) {
        int periods = columns[0].length;
        int regimes = start.probabilities.length;
        double[][] smoothed = new double[regimes][periods];
        GarchState state = new GarchState(start);
        for (int t = 0; t < periods; t++) {
            state.move(columns[0][t]);
            for (int i = 0; i < regimes; i++) {
                smoothed[i][t] = state.get(start.recursion.index.filteredAt + i);
            }
        }
        double[] transition = start.recursion.transition;
        double[] surprise = new double[regimes];
        for (int t = periods - 2; t >= 0; t--) {
            for (int next = 0; next < regimes; next++) {
                double predicted = 0;
                for (int i = 0; i < regimes; i++) {
                    predicted += smoothed[i][t] * transition[i * regimes + next];
                }
                surprise[next] = predicted > 0 ? smoothed[next][t + 1] / predicted : 0;
            }
            for (int i = 0; i < regimes; i++) {
                double factor = 0;
                for (int next = 0; next < regimes; next++) {
                    factor += transition[i * regimes + next] * surprise[next];
                }
                smoothed[i][t] = Math.min(1, smoothed[i][t] * factor);
            }
        }
        return regimes == 1 ? new double[0][] : smoothed;
    }
}
