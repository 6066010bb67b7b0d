package io.regimevol.bench;

import io.regimevol.Model;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.Vectors;
import io.regimevol.store.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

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
            case "leveraged" ->
                Models.spec("msm", Map.of("k", size, "dist", "t", "leverage", "true"))
                        .model(Map.of(
                                "m0",
                                1.4,
                                "sigma",
                                0.6,
                                "b",
                                3.0,
                                "gamma",
                                0.9,
                                "nu",
                                8.0,
                                "leverage",
                                0.08,
                                "decay",
                                0.9));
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
            case "haas" ->
                Models.spec("rs-garch", Map.of("variant", "haas", "dist", "t"))
                        .model(Map.of(
                                "mu",
                                0.005,
                                "omega_1",
                                0.01,
                                "omega_2",
                                0.03,
                                "alpha1_1",
                                0.1,
                                "alpha1_2",
                                0.06,
                                "beta1_1",
                                0.7,
                                "beta1_2",
                                0.9,
                                "p_1_2",
                                0.01,
                                "p_2_1",
                                0.004,
                                "nu",
                                6.0));
            default -> throw new IllegalArgumentException("no workload is named " + name);
        };
    }

    /** Returns a workload's model with its variance parameter multiplied by a factor. */
    static Model varied(String name, double factor) {
        Model model = model(name);
        Map<String, Double> values = new HashMap<>(model.parameters());
        values.replaceAll((key, value) -> key.equals("sigma") || key.equals("omega") ? factor * value : value);
        return model.spec().model(values);
    }

    /** Returns the pound's percent returns over Klaassen's sample, from fx-daily.csv. */
    static double[] poundReturns(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int column = List.of(lines.getFirst().split(",", -1)).indexOf("GBP");
        double[] prices = lines.stream()
                .filter(line -> line.compareTo("1977-12-30") > 0 && line.compareTo("1997-07-24") < 0)
                .map(line -> line.split(",", -1)[column])
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        return IntStream.range(1, prices.length)
                .mapToDouble(t -> 100 * Math.log(prices[t] / prices[t - 1]))
                .toArray();
    }

    /** Returns independent normal returns of the size that the yardstick uses. */
    static double[] returns(int count, int stream) {
        RandomGenerator random = Seeds.stream(1, stream);
        return Vectors.generate(count, _ -> 0.6 * random.nextGaussian());
    }
}
