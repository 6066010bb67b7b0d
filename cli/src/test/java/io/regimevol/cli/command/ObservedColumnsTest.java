package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Model;
import io.regimevol.cli.Run;
import io.regimevol.store.ModelFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.SplittableRandom;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ObservedColumnsTest extends Workbench {
    private static final String RANGED = "msm:k=2:observe=range";
    private final double[] returns = MSM.simulate(400, 1)[0];
    private final double[] ranges = new double[returns.length];
    private final double[] regressor =
            new SplittableRandom(2).doubles(returns.length).toArray();
    private final double[] closes = prices(returns);

    private Path bars() {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("Date,High,Low,Close,vix\n2020-01-01,101,99,100,\n");
        for (int t = 0; t < returns.length; t++) {
            double high = Math.max(closes[t], closes[t + 1]) * (1 + 0.003 * random.nextDouble());
            double low = closes[t + 1] * (1 - 0.003 * random.nextDouble());
            ranges[t] = Math.pow(100 * Math.log(high / Math.min(low, closes[t])), 2) / Math.log(16);
            text.append(LocalDate.of(2020, 1, 2).plusDays(t) + "," + high + "," + low + "," + closes[t + 1] + ","
                    + regressor[t] + "\n");
        }
        return write("book/bars.csv", text.toString());
    }

    @Test
    void aRangeModelGetsItsRangesInEveryCommand() {
        Path file = bars();
        Path out = folder.resolve("fitted.json");
        double fitted = Run.of("fit", RANGED, file, "--out", out, "--json").number("logLikelihood");
        Model model = ModelFile.read(out);
        assertThat(fitted).isCloseTo(model.logLikelihood(ranges, returns), within(1e-6));
        assertThat(Run.of("forecast", out, file, "--json").number("logLikelihood"))
                .isCloseTo(fitted, within(1e-6));
        assertThat(Run.of("price", out, file, "--paths", 0, "--json").number("spot"))
                .isEqualTo(closes[returns.length]);
        Path sample = write("sample.csv", Run.of("simulate", out, "-n", 50).out());
        assertThat(column(Run.of("filter", out, sample), "squared_range")).containsExactly(model.simulate(50, 1)[0]);
        assertThat(Run.of("fit", RANGED, file.getParent(), "--out-dir", folder.resolve("fits"), "--json")
                        .number("fits/0/logLikelihood"))
                .isEqualTo(fitted);
    }

    @Test
    void aModelFileRemembersItsRegressors() {
        Path file = bars();
        Path out = folder.resolve("fitted.json");
        double fitted = Run.of("fit", "garch", file, "--regressors", "vix", "--out", out, "--json")
                .number("logLikelihood");
        assertThat(fitted).isCloseTo(ModelFile.read(out).logLikelihood(returns, regressor), within(1e-6));
        assertThat(column(Run.of("filter", out, file), "vix")).containsExactly(regressor);
        assertRefused(Run.of("fit", "msm", file, "--regressors", "vix"), "takes no regressors");
    }

    @Test
    @Tag("studies")
    void otherContendersColumnsLeaveAModelsScoreAlone() {
        Path file = bars();
        Path alone = folder.resolve("alone.csv");
        Path among = folder.resolve("among.csv");
        Run.of("backtest", file, "--models", "ewma", "--forecasts", alone, "--json")
                .json();
        Run run = Run.of(
                "backtest",
                file,
                "--models",
                "ewma,garch," + RANGED,
                "--regressors",
                "vix",
                "--forecasts",
                among,
                "--json");
        assertThat(run.json()).containsEntry("scoredAgainst", "squared returns");
        assertThat(among).content().contains(RANGED).startsWith(Assertions.contentOf(alone.toFile()));
    }
}
