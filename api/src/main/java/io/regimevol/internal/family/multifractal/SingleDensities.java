package io.regimevol.internal.family.multifractal;

import io.regimevol.internal.Vectors;
import io.regimevol.internal.shock.ShockLaw;
import io.regimevol.kernel.math.Exp;
import io.regimevol.kernel.memory.Backend;
import org.hipparchus.special.Gamma;

/**
 * Each level's log density of one series' observation, under any {@link Extensions}. A return follows the error law. A
 * measure follows a gamma law whose mean is a multiple of the level's variance, and takes the return's place, as it
 * already contains that return. It allocates nothing.
 */
final class SingleDensities {
    private static final double FARTHEST = 1e100;

    /** In an interval of fewer deviations than this, the density is flat. */
    private static final double NARROW = 1e-5;

    final double[] logs;
    final double[] variances;
    final double[] precisions;
    final double[] kernels;
    final ShockLaw law;
    final double measureScale;
    final double measureShape;

    // The latest observation, divided by the variance factor and the span. A half tick of 0 means that the return is
    // outside it.
    double standardReturn;
    double standardHalfTick;
    double standardMeasure;

    private final double halfTick;
    private final double[] logDeviations;
    private final double[] peaks;
    private final double measureConstant;
    private final double[] logsWithinTick;
    private double tabulatedHalfTick;

    SingleDensities(Cascade cascade) {
        Extensions extensions = cascade.structure.extensions();
        double[] added = cascade.added();
        law = extensions.shocks().at(added, 0);
        measureScale = extensions.hasMeasure() ? added[extensions.measureAt()] : 1;
        measureShape = extensions.hasMeasure() ? added[extensions.measureAt() + 1] : 1;
        measureConstant = measureShape * Math.log(measureShape / measureScale) - Gamma.logGamma(measureShape);
        halfTick = extensions.hasTick() ? added[extensions.tickAt()] / 2 : 0;
        int levels = cascade.lattice.levels();
        variances = Vectors.generate(levels, level -> Math.pow(cascade.deviation(0, level), 2));
        // Whole vectors spare a law its scalar loop.
        int padded = Math.ceilDiv(levels, Backend.LANES) * Backend.LANES;
        precisions = Vectors.generate(padded, level -> level < levels ? 1 / variances[level] : 0);
        logDeviations = Vectors.generate(levels, level -> Math.log(cascade.deviation(0, level)));
        peaks = Vectors.generate(padded, level -> level < levels ? law.logPeak - logDeviations[level] : 0);
        logs = new double[padded];
        kernels = new double[padded];
        logsWithinTick = new double[levels];
    }

    /**
     * Fills {@link #logs}, and returns the part of the log density that all levels share.
     *
     * @param logFactor the log of what multiplies every level's variance
     * @param measure 0 where there is none
     */
    double fill(double logFactor, double measure, double value) {
        double inverse = logFactor == 0 ? 1 : Exp.of(-0.5 * logFactor);
        standardMeasure = measure > 0 ? Math.min(measure * inverse * inverse, FARTHEST * FARTHEST) : 0;
        standardHalfTick = standardMeasure == 0 && Math.abs(value) < halfTick ? halfTick * inverse : 0;
        if (standardMeasure > 0) {
            double ratio = standardMeasure / measureScale;
            for (int level = 0; level < variances.length; level++) {
                logs[level] = -measureShape * (2 * logDeviations[level] + ratio * precisions[level]);
            }
            return measureConstant + (measureShape - 1) * Math.log(measure) - measureShape * logFactor;
        }
        if (standardHalfTick > 0) {
            fillWithinTick();
        } else {
            fillReturn(value * inverse);
        }
        return -0.5 * logFactor;
    }

    private void fillReturn(double standard) {
        standardReturn = Math.abs(standard) < FARTHEST ? standard : Math.copySign(FARTHEST, standard);
        law.logDensities(standardReturn, precisions, peaks, kernels, logs);
    }

    /** Spreads the interval's probability evenly over it, which bounds the likelihood however small a variance is. */
    private void fillWithinTick() {
        for (int level = 0; standardHalfTick != tabulatedHalfTick && level < variances.length; level++) {
            logsWithinTick[level] = Math.log(meanDensity(law, halfTickOn(level))) - logDeviations[level];
        }
        tabulatedHalfTick = standardHalfTick;
        System.arraycopy(logsWithinTick, 0, logs, 0, variances.length);
    }

    /** Returns the half tick in a level's deviations. */
    double halfTickOn(int level) {
        return standardHalfTick * Math.sqrt(precisions[level]);
    }

    /** Returns a law's mean density within a distance of 0. */
    static double meanDensity(ShockLaw law, double distance) {
        return distance < NARROW
                ? Math.exp(law.logDensity(0))
                : (law.cdf(distance) - law.cdf(-distance)) / (2 * distance);
    }
}
