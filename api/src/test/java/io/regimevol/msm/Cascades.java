package io.regimevol.msm;

import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.store.Models;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;

/** Multifractal models for tests, from names such as "msm 6" or "bmsm 3 lambda 2". */
public final class Cascades {
    private Cascades() {}

    public static Spec<?> spec(String name) {
        String[] words = name.split(" ", -1);
        return Models.spec(
                words[0],
                words.length == 2
                        ? Map.of("k", words[1])
                        : Map.of("k", words[1], "own", words[2], "frequency", words[3]));
    }

    public static Model random(String name, RandomGenerator random) {
        Spec<?> spec = spec(name);
        Map<String, Double> values = new HashMap<>();
        for (Parameter parameter : spec.parameters()) {
            String kind = parameter.name().replace("own_", "").replaceAll("_.", "");
            values.put(
                    parameter.name(),
                    switch (kind) {
                        case "m0" -> random.nextDouble(1.1, 1.7);
                        case "sigma" -> random.nextDouble(0.3, 2);
                        case "b" -> random.nextDouble(1.5, 4);
                        case "rho" -> random.nextDouble(-0.9, 0.9);
                        default -> random.nextDouble(0.1, 0.95);
                    });
        }
        return spec.model(values);
    }

    public static Model with(Model model, Map<String, Double> changes) {
        Map<String, Double> values = new HashMap<>(model.parameters());
        values.putAll(changes);
        return model.spec().model(values);
    }

    static double[] row(double[][] columns, int t) {
        return columns.length == 1 ? new double[] {columns[0][t]} : new double[] {columns[0][t], columns[1][t]};
    }
}
