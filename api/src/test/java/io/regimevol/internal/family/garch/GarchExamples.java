package io.regimevol.internal.family.garch;

import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.store.Models;
import io.regimevol.testing.RealData;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Models written as {@code name option=value ...}, with typed or seeded parameters. */
public final class GarchExamples {
    private GarchExamples() {}

    public static Stream<String> structures() {
        Stream<String> switching = Stream.of("klaassen", "gray", "haas")
                .flatMap(variant -> Stream.of(
                                "",
                                "dist=t",
                                "dist=t mean=ar1",
                                "order=0,2;1,1 dist=t mean=ar1",
                                "order=2,1;0,0;1,3 leverage=true",
                                "regimes=4 order=2,2 mean=zero dist=t")
                        .map(options -> "rs-garch variant=" + variant + " " + options));
        return Stream.concat(
                Stream.of(
                        "garch",
                        "garch mean=ar1 dist=t",
                        "garch order=0,0 dist=t",
                        "garch order=0,3 mean=zero",
                        "garch mean=ar1 leverage=true",
                        "garch order=3,2 mean=ar1 dist=t leverage=true",
                        "cc-garch",
                        "cc-garch order=1,2;2,1 mean=constant dist=t leverage=true"),
                switching);
    }

    public static Spec<?> spec(String text) {
        String[] words = text.strip().split(" +", 2);
        return Models.spec(words[0], pairs(words.length == 1 ? "" : words[1]));
    }

    public static Model model(String text, String parameters) {
        Map<String, Double> values = new LinkedHashMap<>();
        pairs(parameters).forEach((name, value) -> values.put(name, Double.valueOf(value)));
        return spec(text).model(values);
    }

    /** Returns a stable model with no two coefficients alike. */
    public static Model model(String text, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Spec<?> spec = spec(text);
        Map<String, Double> values = new LinkedHashMap<>();
        for (Parameter parameter : spec.parameters()) {
            String name = parameter.name();
            double size = switch (name.replaceAll("_.*", "")) {
                case "omega" -> name.endsWith("_2") ? 1 : 0.1;
                case "beta1" -> 0.45;
                case "gamma2" -> -0.02;
                case "nu" -> 14;
                case "skew" -> -0.4;
                case "shape" -> 1.9;
                case "rho", "phi" -> 0.4;
                case "presample" -> 0;
                default -> 0.08;
            };
            values.put(name, size * random.nextDouble(0.6, 1));
        }
        return spec.model(values);
    }

    public static double[] klaassenSample(String currency) {
        return RealData.returns("fx-daily.csv", currency, "1978-01-03", "1997-07-23");
    }

    private static Map<String, String> pairs(String text) {
        Map<String, String> pairs = new LinkedHashMap<>();
        text.lines()
                .flatMap(line -> Stream.of(line.strip().split(" +")))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> pairs.put(pair[0], pair[1]));
        return pairs;
    }
}
