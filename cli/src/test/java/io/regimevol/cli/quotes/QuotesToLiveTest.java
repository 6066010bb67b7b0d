package io.regimevol.cli.quotes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.cli.Run;
import io.regimevol.cli.command.Workbench;
import io.regimevol.store.ModelFile;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuotesToLiveTest extends Workbench {
    private static final Instant START = Instant.parse("2024-01-07T21:00:00Z");

    /** A quote a minute on weekdays, four times as wild in the first six hours; from {@code changeAt} on, in the last six. */
    private static String quotes(int days, int changeAt) {
        SplittableRandom random = new SplittableRandom(1);
        double[] returns = MSM.simulate(1440 * days, 1)[0];
        StringBuilder text = new StringBuilder("time,bid,ask,x\n");
        double price = 1.3;
        for (int t = 0; t < returns.length; t++) {
            boolean busy = t / 1440 < changeAt ? t % 1440 < 360 : t % 1440 >= 1080;
            price *= Math.exp(1e-4 * returns[t] * (busy ? 4 : 1));
            // The market opens half an hour early, so Sunday has some intervals.
            if ((t + 30) / 1440 % 7 < 5 || t / 1440 % 7 < 5) {
                text.append(START.plusSeconds(60L * t + 30) + "," + price + "," + (price + 1e-4) + ","
                        + random.nextDouble() + "\n");
            }
        }
        return text.toString();
    }

    private Path fit(String model, Path file, String... flags) {
        Path out = folder.resolve("fitted.json");
        Run run = Run.of(Stream.concat(Stream.of("fit", model, file, "--out", out), Stream.of(flags))
                .toArray());
        assertThat(run.exit()).as(run.err()).isZero();
        return out;
    }

    @Test
    @Tag("studies")
    void autoTakesAShortFileOfQuotesAsIntradayAndNotAsDays() {
        Path model = fit("auto:observe=returns", write("quotes.csv", quotes(10, 10)), "--interval", "15m");
        assertThat(ModelFile.read(model).spec().options().get("members"))
                .contains("drift=true")
                .doesNotContain("garch");
    }

    @ParameterizedTest
    @CsvSource({"msm:k=2:observe=range,", "armax:variant=logs,", "garch,x"})
    @Tag("studies")
    void aStreamWithNoFlagsRepeatsTheFitsObservations(String name, @Nullable String regressor) {
        String quotes = quotes(10, 10);
        Path file = write("quotes.csv", quotes);
        Path model = regressor == null
                ? fit(name, file, "--interval", "15m")
                : fit(name, file, "--interval", "15m", "--regressors", regressor);
        double[] cycle = ModelFile.readSaved(model)
                .sampling()
                .orElseThrow()
                .profile()
                .orElseThrow()
                .weights();
        assertThat(cycle[5] / cycle[30]).isBetween(8.0, 32.0);

        Run stream = Run.piped(quotes, "stream", model);
        Run filter = Run.of("filter", model, file);
        assertThat(column(stream, "return")).containsExactly(column(filter, "return"), within(1e-13));
        assertThat(column(stream, "periods")).containsExactly(column(filter, "periods"));
        double[] likelihood = column(stream, "logLikelihood");
        assertThat(likelihood[likelihood.length - 1])
                .isCloseTo(Arrays.stream(column(filter, "logDensity")).sum(), within(1e-7));

        assertThat(model).content().contains("\"observations\": " + likelihood.length);

        Path state = folder.resolve("state");
        int cut = quotes.indexOf('\n', quotes.length() / 3) + 1;
        assertThat(Run.piped(quotes.substring(0, cut), "stream", model, "--state", state)
                                .out()
                        + Run.piped(quotes.substring(cut), "stream", model, "--state", state)
                                .out())
                .isEqualTo(stream.out());
        Path sample = write("sample.csv", Run.of("simulate", model, "-n", 40).out());
        assertThat(column(Run.of("filter", model, sample), "return"))
                .containsExactly(ModelFile.read(model)
                        .simulate(40, 1)[ModelFile.read(model).spec().returnColumn(0)]);
    }

    @Test
    void forecastsAndPricesFollowTheDailyCycleAsTheStreamDoes() {
        String quotes = quotes(10, 10);
        // The file ends two hours into a day, while returns are four times their usual size.
        quotes = quotes.substring(0, quotes.indexOf("2024-01-16T23:01"));
        Path file = write("quotes.csv", quotes);
        Path model = fit("msm:k=2", file, "--interval", "15m");
        Run stream = Run.piped(quotes, "stream", model, "--horizon", "8");
        double[] variances = column(stream, "cumulativeVariance8");
        double[] losses = column(stream, "valueAtRisk");
        double variance = variances[variances.length - 1];

        Run forecast = Run.of("forecast", model, file, "--horizon", 8, "--json");
        assertThat(forecast.err()).contains("include the daily cycle");
        assertThat(forecast.number("cumulativeVariance/7")).isCloseTo(variance, withinPercentage(1e-6));
        assertThat(forecast.number("valueAtRisk")).isCloseTo(losses[losses.length - 1], withinPercentage(1e-6));

        Run price = Run.of("price", model, file, "--horizon", 8, "--type", "call", "--paths", 2000, "--json");
        double volatility = Math.sqrt(variance * 252 * 96 / 8) / 100;
        assertThat(price.number("volatility")).isCloseTo(volatility, withinPercentage(1e-6));
        // At the money, a mixture's implied volatility is a little below the root of its mean variance.
        assertThat(price.number("options/2/modelImpliedVolatility")).isBetween(0.85 * volatility, volatility);
        assertThat(price.number("options/2/impliedVolatility")).isBetween(0.85 * volatility, volatility);
    }

    @Test
    @Tag("studies")
    void aBacktestLearnsTheCycleFromItsTrainingDaysAlone() {
        List<String> notes = Stream.of(quotes(12, 12), quotes(12, 7))
                .map(quotes -> Run.piped(
                        quotes, "backtest", "-", "--models", "garch", "--interval", "15m", "--train-to", "2024-01-12"))
                .map(run -> run.err()
                        .lines()
                        .filter(line -> line.contains("daily cycle"))
                        .findFirst()
                        .orElseThrow())
                .toList();
        assertThat(notes.getFirst())
                .contains("took out", "5 whole days of the training sample")
                .isEqualTo(notes.getLast());
    }

    @Test
    void whatContradictsTheModelIsRefusedOrNamed() {
        String quotes = quotes(3, 3);
        Path file = write("quotes.csv", quotes);
        Path daily = write(
                "daily.csv",
                IntStream.range(0, 200)
                        .mapToObj(t ->
                                LocalDate.of(2020, 1, 1).plusDays(t) + "," + prices(MSM.simulate(200, 1)[0])[t] + "\n")
                        .collect(Collectors.joining("", "date,close\n", "")));
        Path model = fit("msm:k=2", file, "--interval", "5m");
        assertRefused(Run.piped(quotes, "stream", model, "--interval", "1m"), "over 5m, not 1m");
        assertRefused(Run.piped(quotes, "stream", model, "--units", "fraction"), "--units percent");
        assertRefused(Run.piped(quotes, "stream", model, "--day-end", "17:00"), "end at 21:00");
        assertRefused(Run.of("forecast", model, file, "--interval", "1m"), "interval of 5m");
        assertRefused(Run.of("forecast", model, daily), "further apart than the interval");
        assertRefused(Run.of("fit", "msm", daily, "--hours", "09:30-16:00"), "need --interval");

        Path ofDays = fit("msm:k=2", daily);
        assertThat(Run.piped(quotes, "stream", ofDays, "--interval", "1m").err())
                .contains("warning: the model was fitted to returns over 1d");
        assertThat(Run.piped(quotes, "stream", ofDays, "--model-period", "1d").err())
                .doesNotContain("fitted to returns over");
        assertThat(Run.of("filter", ofDays, file).err()).contains("these rows are 1m apart");
    }
}
