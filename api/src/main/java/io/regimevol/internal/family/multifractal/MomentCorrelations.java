package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.internal.estimate.Warning;
import io.regimevol.internal.family.multifractal.cloud.ShockCorrelations;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first step of section 8.6: the shocks' correlations as parameters. */
final class MomentCorrelations {
    private MomentCorrelations() {}

    /** Returns them by name, with the held ones put in, and adds a warning if their matrix had to be repaired. */
    static Map<String, Double> estimate(
            Parameterisation parameterisation, Map<String, Double> held, double[][] columns, List<Warning> warnings) {
        double[][] matrix = ShockCorrelations.estimate(columns);
        Map<String, Double> values = named(parameterisation, matrix);
        values.replaceAll((name, estimate) -> held.getOrDefault(name, estimate));
        if (ShockCorrelations.positiveDefinite(parameterisation.correlations(values))) {
            return values;
        }
        if (values.keySet().stream().anyMatch(held::containsKey)) {
            throw new BadInputException(
                    "the fixed correlations and the estimated ones are not positive definite together");
        }
        warnings.add(Warning.Kind.SAMPLE.of(
                "the moment estimates of the correlations were not positive definite, so the nearest matrix that is"
                        + " was taken; a series may be nearly a combination of the others"));
        return named(parameterisation, ShockCorrelations.repair(matrix));
    }

    private static Map<String, Double> named(Parameterisation parameterisation, double[][] correlations) {
        Map<String, Double> values = new HashMap<>();
        for (int n = 0; n < correlations.length; n++) {
            for (int p = n + 1; p < correlations.length; p++) {
                values.put(parameterisation.rho(n, p), correlations[n][p]);
            }
        }
        return values;
    }
}
