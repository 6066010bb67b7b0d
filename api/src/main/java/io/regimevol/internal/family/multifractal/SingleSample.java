package io.regimevol.internal.family.multifractal;

import io.regimevol.internal.Vectors;
import io.regimevol.internal.shock.ShockLaw;
import io.regimevol.kernel.math.Log;
import java.util.Arrays;
import org.hipparchus.special.Gamma;

/** One series' {@link SampleDensities}. The variance factor depends on the data alone, so it is worked out first. */
final class SingleSample implements SampleDensities {
    private static final double SHAPE_STEP = 1e-5;

    private final Extensions extensions;
    private final double[] added;
    private final SingleDensities densities;
    private final VarianceFactor factor;
    private final double[] measures;
    private final double[] returns;
    private final double[] logFactors;
    private final double[] shared;
    /** The derivatives of each period's log factor by the leverage and by its decay. */
    private final double[][] factorGradient;

    private final double[] byLogDeviation;
    private final double[] byAdded;
    private final double byShapeConstant;
    /** For each shape parameter, the law a step above it and a step below. */
    private final ShockLaw[] steppedLaws;

    private final double[][] withinTick;
    private double tabulatedHalfTick;

    SingleSample(Cascade cascade, double[][] columns) {
        extensions = cascade.structure.extensions();
        added = cascade.added();
        densities = new SingleDensities(cascade);
        factor = new VarianceFactor(extensions, added);
        returns = columns[columns.length - 1];
        measures = columns[0];
        logFactors = new double[returns.length];
        shared = new double[returns.length];
        factorGradient = new double[2][extensions.leverage() ? returns.length + 1 : 0];
        for (int t = 0; t < returns.length && (extensions.leverage() || extensions.drift()); t++) {
            logFactors[t] = factor.log();
            double before = factor.leverageLog();
            double shock = factor.observe(1, returns[t]);
            if (extensions.leverage() && !factor.isCapped()) {
                factorGradient[0][t + 1] = factor.decay * factorGradient[0][t] - shock;
                factorGradient[1][t + 1] = factor.decay * factorGradient[1][t] + before;
            }
        }
        byLogDeviation = new double[densities.variances.length];
        byAdded = new double[added.length];
        byShapeConstant = Math.log(densities.measureShape) + 1 - Gamma.digamma(densities.measureShape);
        steppedLaws = new ShockLaw[extensions.hasTick() ? 2 * extensions.leverageAt() : 0];
        for (int i = 0; i < steppedLaws.length; i++) {
            double[] moved = added.clone();
            moved[i / 2] += (i % 2 == 0 ? 1 : -1) * step(i / 2);
            steppedLaws[i] = extensions.shocks().at(moved, 0);
        }
        withinTick = new double[byLogDeviation.length][1 + steppedLaws.length / 2];
    }

    private double step(int shape) {
        return SHAPE_STEP * Math.max(1, Math.abs(added[shape]));
    }

    @Override
    public double[] logDensities(int period) {
        shared[period] =
                densities.fill(logFactors[period], extensions.hasMeasure() ? measures[period] : 0, returns[period]);
        return densities.logs;
    }

    @Override
    public double addShared(double[] terms) {
        Vectors.addMultiple(terms, 1, shared);
        return Vectors.sum(shared);
    }

    @Override
    public void addGradient(int period, double[] masses) {
        logDensities(period);
        tabulateWithinTick();
        double byLogFactor = 0;
        for (int level = 0; level < masses.length; level++) {
            if (masses[level] > 0) {
                double slope = masses[level]
                        * (densities.standardMeasure > 0
                                ? throughMeasure(level, masses[level])
                                : throughReturn(level, masses[level]));
                byLogDeviation[level] += slope;
                byLogFactor += 0.5 * slope;
            }
        }
        for (int i = 0; extensions.leverage() && i < 2; i++) {
            byAdded[extensions.leverageAt() + i] += byLogFactor * factorGradient[i][period];
        }
    }

    /** Adds what goes to the law's shapes, and returns the derivative by the level's log deviation. */
    private double throughReturn(int level, double mass) {
        if (densities.standardHalfTick > 0) {
            for (int i = 1; i < withinTick[level].length; i++) {
                byAdded[i - 1] += mass * withinTick[level][i];
            }
            return withinTick[level][0];
        }
        double value = densities.standardReturn;
        densities.law.addShapeGradient(value, densities.variances[level], densities.kernels[level], mass, byAdded);
        return -1 - value * densities.law.score(value, densities.variances[level]);
    }

    /** A law gives no derivative of its distribution function by a shape, so that one is a central difference. */
    private void tabulateWithinTick() {
        if (densities.standardHalfTick == 0 || densities.standardHalfTick == tabulatedHalfTick) {
            return;
        }
        tabulatedHalfTick = densities.standardHalfTick;
        ShockLaw law = densities.law;
        for (int level = 0; level < withinTick.length; level++) {
            double edge = densities.halfTickOn(level);
            double mean = SingleDensities.meanDensity(law, edge);
            withinTick[level][0] = -0.5 * (Math.exp(law.logDensity(edge)) + Math.exp(law.logDensity(-edge))) / mean;
            for (int i = 0; i < steppedLaws.length; i += 2) {
                double change = SingleDensities.meanDensity(steppedLaws[i], edge)
                        - SingleDensities.meanDensity(steppedLaws[i + 1], edge);
                withinTick[level][1 + i / 2] = change / (2 * step(i / 2) * mean);
            }
        }
    }

    private double throughMeasure(int level, double mass) {
        double ratio = densities.standardMeasure * densities.precisions[level] / densities.measureScale;
        double byLogMean = densities.measureShape * (ratio - 1);
        byAdded[extensions.measureAt()] += mass * byLogMean / densities.measureScale;
        byAdded[extensions.measureAt() + 1] +=
                mass * (byShapeConstant + Log.of(Math.max(ratio, Double.MIN_NORMAL)) - ratio);
        return 2 * byLogMean;
    }

    @Override
    public double[][] byLevelTerm() {
        double[][] sums = new double[4][byLogDeviation.length];
        Arrays.setAll(sums[1], level -> byLogDeviation[level] * densities.variances[level]);
        return sums;
    }

    @Override
    public double[] byAdded() {
        return byAdded;
    }
}
