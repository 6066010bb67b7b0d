package io.regimevol.internal.family.garch;

import java.util.Arrays;
import java.util.Optional;

/** Finds the spikes of the likelihood, where a variance has collapsed onto zeros or onto a few returns. */
final class VarianceCollapse {
    static final String ONTO_ZEROS = "has a spike where a variance collapses onto returns that are exactly zero";

    /** A variance this far below the typical one is examined for a spike. */
    private static final double SUSPECT = 1e-3;
    /** A spike goes at least this much further. */
    private static final double COLLAPSED = 0.1;
    /** A variance that collapses onto this many returns or fewer is a spike even if they are not zero. */
    private static final int HANDFUL = 5;

    private final GarchSample sample;
    private final CoefficientIndex index;

    VarianceCollapse(GarchSample sample) {
        this.sample = sample;
        index = sample.index;
    }

    /** Says what has collapsed, if anything. A variance that follows a truly calm spell has not. */
    Optional<String> find(double[] theta) {
        InitialState start = sample.start(theta);

        double suspect = SUSPECT * sample.typicalVariance * start.recursion.law.varianceOverScale();
        int periods = start.admissible() ? periodsToExamine(start, suspect) : 0;
        GarchState state = new GarchState(start);
        int[] narrow = new int[index.regimes];
        int[] zeros = new int[index.regimes];
        double[] least = new double[index.regimes];
        double[] variances = new double[index.regimes];
        Arrays.fill(least, suspect);
        for (int t = 0; t < periods; t++) {
            double value = sample.returns[t];
            for (int i = 0; i < index.regimes; i++) {
                variances[i] = state.get(index.varianceAt + i);
            }
            state.move(value);
            for (int i = 0; i < index.regimes; i++) {
                if (variances[i] < suspect && state.get(index.filteredAt + i) > 0.5) {
                    narrow[i]++;
                    zeros[i] += value == 0 ? 1 : 0;
                    least[i] = Math.min(least[i], variances[i]);
                }
            }
        }
        for (int i = 0; i < index.regimes; i++) {
            if (2 * zeros[i] > narrow[i] && least[i] < COLLAPSED * suspect) {
                return Optional.of(ONTO_ZEROS);
            }
            if (index.regimes > 1 && narrow[i] <= HANDFUL && least[i] < COLLAPSED * suspect) {
                return Optional.of("has a spike where a regime's variance collapses onto a few returns");
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the number of periods after which no variance is suspect. It follows lower bounds from the first lags
     * alone, which is far cheaper than filtering.
     */
    private int periodsToExamine(InitialState start, double suspect) {
        Recursion model = start.recursion;
        if (Arrays.stream(model.omega).allMatch(omega -> omega >= COLLAPSED * suspect)) {
            return 0;
        }
        double[] bounds = start.variances.clone();
        double least = Arrays.stream(bounds).min().orElseThrow();
        int periods = 0;
        for (int t = 0; t < sample.returns.length; t++) {
            periods = least < suspect ? t + 1 : periods;
            double residual = model.mean.residual(sample.returns, t);
            double earlier = least;
            least = Double.MAX_VALUE;
            for (int i = 0; i < bounds.length; i++) {
                double gamma = index.structure.leverage() && residual < 0 ? model.alpha[bounds.length + i] : 0;
                double memory = index.varianceLags == 0 ? 0 : model.beta[i] * (index.separate() ? bounds[i] : earlier);
                bounds[i] = model.omega[i] + (model.alpha[i] + gamma) * residual * residual + memory;
                least = bounds[i] < least ? bounds[i] : least;
            }
        }
        return periods;
    }
}
