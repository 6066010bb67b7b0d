package io.regimevol.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.command.CvaStudyCommand;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CvaStudyCommandTest {
    private static final int FORECASTS = 12;

    private static Run study(String flags) {
        SplittableRandom random = new SplittableRandom(1);
        String returns = IntStream.range(0, 150 + FORECASTS)
                .mapToObj(t -> Double.toString(random.nextGaussian() * (1.5 + Math.sin(t / 9.0))))
                .collect(Collectors.joining("\n", "return\n", "\n"));
        String line = "cva-study - --input returns --option lags=1,2 --option basis=8 --option future=3 " + flags;
        return Run.with(
                new CvaStudyCommand(), returns, Stream.of(line.split(" ", -1)).toArray());
    }

    @Test
    @Tag("studies")
    void theTableIsThatOfThePrintedForecasts() {
        Map<String, String> json = study("--window 150 --json").json();
        for (String forecaster : new String[] {"cva", "garchDeviation", "garchAbsolute"}) {
            double squares = IntStream.range(0, FORECASTS)
                    .mapToDouble(t -> Double.parseDouble(json.get(forecaster + "/forecasts/" + t))
                            - Double.parseDouble(json.get("outcomes/" + t)))
                    .map(error -> error * error)
                    .sum();
            assertThat(Double.parseDouble(json.get(forecaster + "/mse"))).isCloseTo(squares / FORECASTS, within(1e-12));
        }
        assertThat(study("--window 150").out()).contains("12 forecasts", "151 to 162", "MSE(+)");
    }

    @Test
    void badSettingsAreRefusedByName() {
        Map.of(
                        "--window 500",
                        "at least 510",
                        "--window 20",
                        "the window must be",
                        "--option rnak=2",
                        "did you mean rank")
                .forEach((flags, words) -> {
                    Run run = study(flags);
                    assertThat(run.exit()).isEqualTo(2);
                    assertThat(run.err()).contains(words);
                });
    }
}
