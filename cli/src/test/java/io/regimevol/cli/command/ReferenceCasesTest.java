package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.regimevol.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Forecasts on real data against a separate dense-matrix implementation in NumPy, to a relative 1e-9. */
class ReferenceCasesTest extends Workbench {
    @TestFactory
    Stream<DynamicTest> forecastPrintsTheReferenceValues() throws IOException {
        return cases("cases.json", this::check);
    }

    @TestFactory
    Stream<DynamicTest> exactPricesAndRiskAreTheReferenceValues() throws IOException {
        return cases("prices.json", this::checkPrices);
    }

    private static Stream<DynamicTest> cases(String file, Consumer<Map<String, String>> check) throws IOException {
        String text = Files.readString(Run.data("../reference/" + file));
        Map<String, String> all = new Run(0, text, "").json();
        List<DynamicTest> tests = new ArrayList<>();
        for (int i = 0; all.containsKey(i + "/model/model"); i++) {
            Map<String, String> one = under(i + "/", all);
            tests.add(dynamicTest(one.get("model/model") + under("model/options/", one), () -> check.accept(one)));
        }
        assertThat(tests).isNotEmpty();
        return tests.stream();
    }

    private Run run(Map<String, String> one, String command, String file, Object... flags) {
        String model = "{\"format\": 1, \"model\": \"" + one.get("model/model") + "\", \"options\": "
                + object(under("model/options/", one)) + ", \"parameters\": " + object(under("model/parameters/", one))
                + "}";
        List<Object> words = new ArrayList<>(List.of(command, write("case.json", model), Run.data(file), "--json"));
        words.addAll(List.of(flags));
        words.addAll(under("arguments/", one).values());
        return Run.of(words.toArray());
    }

    private void checkPrices(Map<String, String> one) {
        Run forecast = run(one, "forecast", "fx-daily.csv");
        for (String key : List.of("horizonValueAtRisk", "horizonExpectedShortfall")) {
            assertThat(forecast.number(key)).isCloseTo(Double.parseDouble(one.get(key)), withinPercentage(1e-5));
        }
        assertThat(under("calls/", one)).isNotEmpty().allSatisfy((strike, call) -> {
            Run price = run(
                    one,
                    "price",
                    "fx-daily.csv",
                    "--spot=100",
                    "--domestic-rate=0.03",
                    "--foreign-rate=0.01",
                    "--periods-per-year=252",
                    "--paths=0",
                    "--type=call",
                    "--strike=" + strike);
            assertThat(price.number("options/0/modelPrice")).isCloseTo(Double.parseDouble(call), within(1e-6));
        });
    }

    private void check(Map<String, String> one) {
        Run run = run(one, "forecast", one.get("file"), "--horizon", 250);

        assertThat(under("expected/", one)).isNotEmpty().allSatisfy((key, value) -> {
            String path = key.startsWith("variance/")
                    ? "variance/" + (Integer.parseInt(key.substring("variance/".length())) - 1)
                    : key;
            assertThat(run.number(path)).as(key).isCloseTo(Double.parseDouble(value), withinPercentage(1e-7));
        });
    }

    private static Map<String, String> under(String prefix, Map<String, String> values) {
        Map<String, String> part = new LinkedHashMap<>();
        values.forEach((path, value) -> {
            if (path.startsWith(prefix)) {
                part.put(path.substring(prefix.length()), value);
            }
        });
        return part;
    }

    private static String object(Map<String, String> values) {
        return values.entrySet().stream()
                .map(entry -> "\"" + entry.getKey() + "\": \"" + entry.getValue() + "\"")
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
