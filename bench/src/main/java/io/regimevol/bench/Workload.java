package io.regimevol.bench;

import io.regimevol.Model;
import io.regimevol.internal.Seeds;
import io.regimevol.store.Models;
import java.util.Map;
import java.util.random.RandomGenerator;

/** The yardstick's models and returns, by names such as {@code msm-10}, {@code bmsm-8} and {@code ddms-25}. */
final class Workload {
    /** The length of the multifractal paper's sample, and of one pass of the yardstick. */
    static final int RETURNS = 7634;

    private Workload() {}

    static Model model(String name) {
        String family = name.contains("-") ? name.substring(0, name.indexOf('-')) : name;
        String size = name.substring(name.indexOf('-') + 1);
        return switch (family) {
            case "msm" ->
                Models.spec(family, Map.of("k", size)).model(Map.of("m0", 1.4, "sigma", 0.6, "b", 3.0, "gamma", 0.9));
            case "bmsm" ->
                Models.spec(family, Map.of("k", size))
                        .model(Map.of(
                                "m0_1", 1.4, "m0_2", 1.5, "sigma_1", 0.6, "sigma_2", 0.7, "b", 3.0, "gamma", 0.9, "rho",
                                0.5, "lambda", 0.6));
            case "ddms" -> {
                double tau = Integer.parseInt(size);
                yield Models.spec(family, Map.of("tau", size))
                        .model(Map.of(
                                "mu",
                                -0.054,
                                "phi",
                                0.061,
                                "omega_1",
                                1.133,
                                "omega_2",
                                1.088,
                                "zeta_1",
                                -0.3 / tau,
                                "zeta_2",
                                0.5 / tau,
                                "gamma1_1",
                                0.728,
                                "gamma1_2",
                                2.181,
                                "gamma2_1",
                                2.95 / tau,
                                "gamma2_2",
                                -0.1 / tau));
            }
            case "garch" ->
                Models.spec(family, Map.of()).model(Map.of("mu", 0.0, "omega", 0.01, "alpha1", 0.07, "beta1", 0.9));
            default -> throw new IllegalArgumentException("no workload is named " + name);
        };
    }

    /** Returns independent normal returns of the size that the yardstick uses. */
    static double[] returns(int count, int stream) {
        RandomGenerator random = Seeds.stream(1, stream);
        double[] returns = new double[count];
        for (int t = 0; t < count; t++) {
            returns[t] = 0.6 * random.nextGaussian();
        }
        return returns;
    }
}
