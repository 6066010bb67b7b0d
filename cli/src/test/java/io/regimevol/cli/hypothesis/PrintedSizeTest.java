package io.regimevol.cli.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.Model;
import io.regimevol.cli.Run;
import io.regimevol.msm.Msm;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How often the p-values that {@code test} prints reject a true model at 5%, fit and all. */
@Tag("studies")
class PrintedSizeTest {
    private static final int SAMPLES = Integer.getInteger("regimevol.test.replications", 60);
    private static final Model GARCH =
            Models.spec("garch", Map.of()).model(Map.of("mu", 0.0, "omega", 0.03, "alpha1", 0.08, "beta1", 0.89));
    private static final Model ARMAX = Models.spec("armax", Map.of("variant", "logs"))
            .model(Map.of("mu", -0.5, "beta", 0.95, "alpha", 0.02, "theta1", -0.55, "lambda", 0.45));

    @TempDir
    Path folder;

    /** Requires each p-value whose path matches to reject at most {@code most} of the samples, but for chance. */
    private void check(Model truth, int periods, String command, String paths, double most) throws IOException {
        Path model = folder.resolve("truth.json");
        ModelFile.write(truth, model);
        Map<String, Integer> rejections = new TreeMap<>();
        for (int seed = 0; seed < SAMPLES; seed++) {
            String sample =
                    Run.of("simulate", model, "-n", periods, "--seed", seed).out();
            Run.piped(
                            sample,
                            Stream.of(("test " + command + " - --threads 1 --json").split(" ", -1))
                                    .toArray())
                    .json()
                    .forEach((path, value) -> {
                        if (path.matches(paths + "/pValue")) {
                            rejections.merge(path, Double.parseDouble(value) < 0.05 ? 1 : 0, Integer::sum);
                        }
                    });
        }
        System.out.println(command + ", of " + SAMPLES + ": " + rejections);
        double limit = SAMPLES * most + 3 * Math.sqrt(SAMPLES * most * (1 - most));
        assertThat(rejections)
                .isNotEmpty()
                .allSatisfy((path, count) -> assertThat((double) count).as(path).isLessThan(limit));
    }

    @Test
    void ratio() throws IOException {
        check(GARCH, 2000, "ratio garch garch:leverage=true", ".*", 0.05);
    }

    @Test
    void frequencies() throws IOException {
        check(Msm.of(3, 1.5, 1, 6, 0.4), 2000, "frequencies msm:k=3", ".*", 0.05);
    }

    @Test
    void residuals() throws IOException {
        check(GARCH, 2000, "residuals garch", "(?!.*Wald).*", 0.05);
        check(ARMAX, 2000, "residuals armax:variant=logs", "(?!.*Wald).*", 0.05);
    }

    @Test
    void tail() throws IOException {
        check(GARCH, 2000, "tail garch", ".*", 0.05);
    }

    @Test
    void interval() throws IOException {
        check(GARCH, 2000, "interval garch", ".*", 0.05);
    }

    @Test
    void encompassing() throws IOException {
        check(GARCH, 2000, "encompassing garch garch:order=0,2", ".*secondAddsNothing", 0.05);
        check(ARMAX, 2000, "encompassing armax:variant=logs garch", ".*secondAddsNothing", 0.05);
    }

    @Test
    void straddle() throws IOException {
        check(GARCH, 2000, "straddle garch:order=0,2 garch", "markets/0", 0.05);
    }
}
