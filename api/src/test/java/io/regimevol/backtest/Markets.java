package io.regimevol.backtest;

import io.regimevol.Spec;
import io.regimevol.store.Models;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Small specs, and made-up data that any of them can be fitted to. */
final class Markets {
    private Markets() {}

    static Spec<?> small(String model) {
        Map<String, String> options = new HashMap<>(Map.of("k", "2", "tau", "4", "assets", "3"));
        options.keySet().retainAll(Models.optionNames(model));
        return Models.spec(model, options);
    }

    static double[][] dataFor(Spec<?> spec, int periods) {
        return hasMeasure(spec) ? realized(periods) : returns(spec.assets(), periods);
    }

    /** Whether a positive measure of variance, such as a range, comes before the return. */
    static boolean hasMeasure(Spec<?> spec) {
        return spec.observes().getFirst() != Spec.Observed.RETURN;
    }

    /** Correlated returns whose common volatility switches between two levels. */
    static double[][] returns(int assets, int periods) {
        SplittableRandom random = new SplittableRandom(11);
        double[] variances = variances(periods, random);
        double[][] returns = new double[assets][periods];
        for (int t = 0; t < periods; t++) {
            double common = random.nextGaussian();
            for (double[] column : returns) {
                column[t] = Math.sqrt(variances[t]) * (0.6 * common + 0.8 * random.nextGaussian());
            }
        }
        return returns;
    }

    static double[][] realized(int periods) {
        SplittableRandom random = new SplittableRandom(12);
        double[][] columns = {variances(periods, random), new double[periods]};
        for (int t = 0; t < periods; t++) {
            columns[0][t] *= Math.exp(0.25 * random.nextGaussian());
            columns[1][t] = Math.sqrt(columns[0][t]) * random.nextGaussian();
        }
        return columns;
    }

    private static double[] variances(int periods, SplittableRandom random) {
        double[] variances = new double[periods];
        boolean high = false;
        for (int t = 0; t < periods; t++) {
            high ^= random.nextDouble() < 0.03;
            variances[t] = high ? 2.5 : 0.4;
        }
        return variances;
    }
}
