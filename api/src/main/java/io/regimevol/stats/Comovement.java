package io.regimevol.stats;

import io.regimevol.Smoothed;
import io.regimevol.internal.Vectors;

/** Do two series' volatility components move together? */
public final class Comovement {
    private Comovement() {}

    /** Table 2 for two smoothed series of the same dates; rows and columns follow their {@code stateNames()}. */
    public static double[][] correlations(Smoothed first, Smoothed second) {
        return correlations(paths(first), paths(second));
    }

    /**
     * Table 2 of Calvet, Fisher and Thompson (2006): entry [i][j] is the correlation over time between {@code first[i]}
     * and {@code second[j]}, each the path of one smoothed component.
     */
    public static double[][] correlations(double[][] first, double[][] second) {
        double[][] table = new double[first.length][second.length];
        for (int i = 0; i < first.length; i++) {
            for (int j = 0; j < second.length; j++) {
                SampleChecks.requirePair("first[" + i + "]", first[i], "second[" + j + "]", second[j], 2);
                table[i][j] = Vectors.correlation(first[i], second[j]);
            }
        }
        return table;
    }

    private static double[][] paths(Smoothed smoothed) {
        return smoothed.stateNames().stream().map(smoothed::smoothed).toArray(double[][]::new);
    }
}
