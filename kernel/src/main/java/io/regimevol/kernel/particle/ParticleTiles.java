package io.regimevol.kernel.particle;

import io.regimevol.kernel.math.Exp;
import io.regimevol.kernel.memory.Backend;

/**
 * Arithmetic on a tile of particles, small enough to stay in the nearest cache. Each loop uses one index for all its
 * arrays, which is the form that C2 turns into vector code by itself. Nothing is fused and sums keep a fixed order, so
 * every back end gives the same bits: resampling would turn the least difference into another cloud.
 */
final class ParticleTiles {
    static final int TILE = 512;

    /** An exponential of less is taken as zero, so that its product with a weight is never subnormal. */
    static final double LOWEST_EXPONENT = -450;

    private ParticleTiles() {}

    /** Replaces x by exp(min(x + shift, highest)). It may run on to the next multiple of eight places. */
    static void exp(double[] x, double shift, double highest, int count) {
        // The vector loop needs masks, which box at two lanes.
        if (Backend.LANES > 2) {
            VectorParticles.exp(x, shift, highest, count);
            return;
        }
        for (int p = 0; p < count; p++) {
            double y = Math.min(x[p] + shift, highest);
            x[p] = y < LOWEST_EXPONENT ? 0 : exp(y);
        }
    }

    private static double exp(double y) {
        double rounded = y * Exp.LOG2_E + Exp.ROUNDER;
        double n = rounded - Exp.ROUNDER;
        double r = y - n * Exp.LN2_HIGH - n * Exp.LN2_LOW;
        double r2 = r * r;
        double sum = (r * Exp.C12 + Exp.C11) * r2 + (r * Exp.C10 + Exp.C9);
        sum = sum * r2 + (r * Exp.C8 + Exp.C7);
        sum = sum * r2 + (r * Exp.C6 + Exp.C5);
        sum = sum * r2 + (r * Exp.C4 + Exp.C3);
        sum = sum * r2 + (r * Exp.C2 + 1);
        return Double.longBitsToDouble(
                Double.doubleToRawLongBits(sum * r + 1) + (Double.doubleToRawLongBits(rounded) << 52));
    }

    static void countBits(double[] into, long[] words, int count) {
        for (int p = 0; p < count; p++) {
            into[p] = Long.bitCount(words[p]);
        }
    }

    /** Writes one bit of each word as 0 or 1. */
    static void selectBit(double[] into, long[] words, int bit, int count) {
        for (int p = 0; p < count; p++) {
            into[p] = (int) (words[p] >>> bit) & 1;
        }
    }

    static void setLinear(double[] into, double slope, double[] x, double intercept, int count) {
        for (int p = 0; p < count; p++) {
            into[p] = slope * x[p] + intercept;
        }
    }

    static void addScaled(double[] into, double slope, double[] x, int count) {
        for (int p = 0; p < count; p++) {
            into[p] += slope * x[p];
        }
    }

    static void addSquares(double[] into, double factor, double[] x, int count) {
        for (int p = 0; p < count; p++) {
            into[p] += factor * (x[p] * x[p]);
        }
    }

    static void multiplyByLinear(double[] into, double slope, double[] x, double intercept, int count) {
        for (int p = 0; p < count; p++) {
            into[p] *= slope * x[p] + intercept;
        }
    }

    /** Returns the largest value, or {@code floor}. A branch that is seldom taken beats Math.max, which minds NaN. */
    static double max(double floor, double[] x, int count) {
        double max = floor;
        for (int p = 0; p < count; p++) {
            if (x[p] > max) {
                max = x[p];
            }
        }
        return max;
    }

    /** Returns the sum of a whole tile. */
    static double sum(double[] x) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int p = 0; p < TILE; p += 4) {
            a += x[p];
            b += x[p + 1];
            c += x[p + 2];
            d += x[p + 3];
        }
        return (a + b) + (c + d);
    }
}
