package io.regimevol.multi;

import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Models with seeded parameters of typical size. */
final class Examples {
    private Examples() {}

    static <M extends Model> M random(Spec<M> spec, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, Double> values = new HashMap<>();
        for (Parameter parameter : spec.parameters()) {
            values.put(
                    parameter.name(),
                    switch (parameter.name().replaceAll("_f?[0-9]+", "")) {
                        case "m0" -> random.nextDouble(1.3, 1.7);
                        case "s" -> random.nextDouble(0.3, 0.6);
                        case "sigma" -> random.nextDouble(0.4, 1.5);
                        case "b" -> random.nextDouble(2, 12);
                        case "rho" -> random.nextDouble(-0.2, 0.45);
                        case "w" -> random.nextDouble(0.1, 0.5);
                        default -> random.nextDouble(0.1, 0.95);
                    });
        }
        return spec.model(values);
    }

    static <M extends Model> M with(Spec<M> spec, long seed, Map<String, Double> changes) {
        Map<String, Double> values = new HashMap<>(random(spec, seed).parameters());
        values.putAll(changes);
        return spec.model(values);
    }

    static double[] row(double[][] columns, int period) {
        return Arrays.stream(columns).mapToDouble(column -> column[period]).toArray();
    }
}
