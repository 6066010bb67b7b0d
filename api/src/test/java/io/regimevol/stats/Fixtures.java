package io.regimevol.stats;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * Series that any language can rebuild exactly. The expected values beside them come from SciPy 1.10 and statsmodels
 * 0.13 on the same series.
 */
final class Fixtures {
    static final NormalDistribution NORMAL = new NormalDistribution();
    static final int N = 400;
    static final double[] U = lehmer(12345);
    static final double[] V = lehmer(777);
    static final double[] Z = quantiles(U);
    static final double[] W = quantiles(V);

    /** An AR(1)-ARCH(1) series driven by Z. */
    static final double[] X = arch();

    private Fixtures() {}

    static double[] transforms(double[] scores) {
        return Arrays.stream(scores).map(NORMAL::cumulativeProbability).toArray();
    }

    private static double[] quantiles(double[] uniforms) {
        return Arrays.stream(uniforms).map(NORMAL::inverseCumulativeProbability).toArray();
    }

    private static double[] lehmer(long seed) {
        double[] values = new double[N];
        long state = seed;
        for (int t = 0; t < N; t++) {
            state = state * 48271 % Integer.MAX_VALUE;
            values[t] = (double) state / Integer.MAX_VALUE;
        }
        return values;
    }

    private static double[] arch() {
        double[] x = Z.clone();
        for (int t = 1; t < N; t++) {
            x[t] = 0.1 * x[t - 1] + Z[t] * Math.sqrt(0.6 + 0.4 * x[t - 1] * x[t - 1]);
        }
        return x;
    }
}
