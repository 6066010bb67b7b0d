package io.regimevol.internal.family.garch;

import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.Samples;
import java.util.ArrayList;
import java.util.List;

/** The fit of one regime, to one series or to a pair. */
class OneRegimeProblem extends GarchProblem {
    /** Pairs of alpha and beta. Short or weakly clustered samples have maxima at both ends of the range. */
    private static final double[][] DYNAMICS = {{0.08, 0.9}, {0.02, 0.975}, {0.15, 0.65}, {0.15, 0.1}};

    /** A jump adds maxima at which alpha is all or nothing. */
    private static final double[][] EXTREME_DYNAMICS = {{0.9, 0.05}, {0.35, 0.6}, {0.001, 0.995}, {0, 0.9999}};

    /** Shifts of the mean, in deviations. A large alpha lets the mean choose which residuals precede a jump. */
    private static final double[] SHIFTS = {-0.4, 0, 0.4};

    private static final double INTEGRATED = 0.9999;

    OneRegimeProblem(GarchStructure structure, double[][] columns) {
        super(structure, columns);
    }

    @Override
    public Likelihood newLikelihood() {
        GarchSample first = series.getFirst();
        if (series.size() == 2) {
            return new PairLikelihood(first, series.getLast());
        }
        return OneRegimeLikelihood.covers(first.index)
                ? new OneRegimeLikelihood(first.index, first.returns)
                : new GeneralLikelihood(first.index, first.returns);
    }

    @Override
    public List<double[]> starts() {
        CoefficientIndex index = series.getFirst().index;
        double[] common = new double[parameters];
        series.forEach(one -> GarchStartingValues.common(one, common));
        CoefficientIndex.write(
                common,
                index.names.indexOf("rho"),
                Samples.correlation(series.getFirst().returns, series.getLast().returns));
        boolean manyLags = series.stream().anyMatch(one -> one.index.varianceLags > 1);
        List<double[]> starts = new ArrayList<>();
        for (double decay : manyLags ? new double[] {0.2, 1, 5} : new double[] {0.7}) {
            for (double[] dynamics : DYNAMICS) {
                double[] theta = common.clone();
                series.forEach(one -> GarchStartingValues.regime(one, theta, 0, 1, dynamics[0], dynamics[1], decay));
                starts.add(theta);
            }
        }
        for (double[] dynamics : EXTREME_DYNAMICS) {
            for (double shift : index.mu == CoefficientIndex.ABSENT || dynamics[0] < 0.1 ? new double[] {0} : SHIFTS) {
                double[] theta = common.clone();
                for (GarchSample one : series) {
                    GarchStartingValues.regime(one, theta, 0, 1 / (1 - dynamics[0]), dynamics[0], dynamics[1], 0.7);
                    CoefficientIndex.add(theta, one.index.mu, shift * Math.sqrt(one.trimmedVariance));
                }
                starts.add(theta);
            }
        }
        return starts;
    }

    /**
     * One regime has few maxima, and the others may fit far worse than a persistence near 1. So a credible long run is
     * worth only what Schwarz's criterion charges for a parameter.
     */
    @Override
    public double worthOfCredibility() {
        return 0.5 * Math.log(observations());
    }

    @Override
    public Effort effort() {
        return new Effort(Integer.MAX_VALUE, 0, 50, false);
    }

    @Override
    public List<String> warnings(double[] theta) {
        List<String> warnings = super.warnings(theta);
        for (int n = 0; n < series.size(); n++) {
            if (series.get(n).start(theta).recursion.forecastPersistence(0) > INTEGRATED) {
                warnings.add("the persistence" + (series.size() == 1 ? "" : " of series " + (n + 1))
                        + " is at its limit of 1 (integrated GARCH), so variance forecasts do not return to a"
                        + " long-run level");
            }
        }
        return warnings;
    }
}
