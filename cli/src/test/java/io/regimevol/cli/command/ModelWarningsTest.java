package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.Model;
import io.regimevol.cli.Run;
import io.regimevol.msm.Msm;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is wrong with a model is said wherever it is used. */
class ModelWarningsTest extends Workbench {
    private static Model garch(double omega, double alpha, double beta) {
        return Models.spec("garch", Map.of())
                .model(Map.of("mu", 0.0, "omega", omega, "alpha1", alpha, "beta1", beta, "presample", 0.5));
    }

    private Run run(String command, Model model, double[] returns, int horizon) {
        Path closes = write("closes.csv", "close\n" + lines(prices(returns)));
        return command.equals("price")
                ? Run.of(command, save(model), closes, "--horizon", horizon, "--json", "--paths=0", "--units=percent")
                : Run.of(command, save(model), closes, "--horizon", horizon, "--json");
    }

    private static void assertWarns(Run run, String... words) {
        assertThat(run.json().values()).anySatisfy(value -> assertThat(value).contains(words));
        assertThat(run.err()).contains("warning: ").contains(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"forecast", "price", "simulate"})
    void theWarningsOfAFitAreRepeated(String command) {
        String typed = ModelFile.toJson(MSM);
        Path model = write("fit.json", "{\"fit\": {\"warnings\": [\"one day drives it\"]}," + typed.substring(1));
        if (command.equals("simulate")) {
            Run run = Run.of(command, model, "-n", 5);
            assertThat(run.err()).contains("warning: ", "one day drives it");
            assertThat(column(run, "return")).hasSize(5);
            return;
        }
        Path closes = write("closes.csv", "close\n" + lines(prices(MSM.simulate(50, 1)[0])));
        assertWarns(Run.of(command, model, closes, "--json"), "one day drives it");
        Run table = Run.of(command, model, closes);
        assertThat(table.err()).containsOnlyOnce("one day drives it");
        assertThat(table.out()).containsOnlyOnce("one day drives it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forecast", "price"})
    void aLongRunVarianceBuiltOnOneJumpNamesTheJump(String command) {
        double[] returns = MSM.simulate(400, 1)[0];
        returns[99] = -69;
        assertWarns(run(command, Msm.of(4, 1.99, 150, 1000, 0.005), returns, 1), "not credible", "row 100", "split");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forecast", "price"})
    @Tag("studies")
    void aLongRunVarianceBuiltOnFilledRowsNamesThem(String command) {
        double[] returns = MSM.simulate(350, 1)[0];
        for (int t = 0; t < returns.length; t += 7) {
            returns[t] = 0;
            returns[t + 1] = 0;
        }
        assertWarns(run(command, garch(0.8, 0.96, 0), returns, 252), "is 19.999", "29%", "filled");
        // A wild last day would explain this milder excess.
        returns[returns.length - 1] = 0.1;
        assertWarns(run(command, garch(0.3, 0.9, 0), returns, 252), "not credible", "--filled drop");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forecast", "price"})
    @Tag("studies")
    void varianceThatDiesOutOrKeepsRisingIsNotCredible(String command) {
        double[] returns = MSM.simulate(300, 1)[0];
        assertWarns(run(command, garch(1e-6, 0.1, 0.85), returns, 10), "at horizon 250", "not credible");
        Model integrated = garch(0.002, 0.05, 0.9499999);
        assertWarns(run(command, integrated, returns, 20_000), "at horizon 20000", "not credible");
        assertThat(run(command, integrated, returns, 252).json()).doesNotContainKey("warnings/0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"forecast", "price"})
    void aCrashOnTheLastDayIsNoFaultOfTheModel(String command) {
        double[] returns = MSM.simulate(2000, 1)[0];
        returns[returns.length - 1] = -25;
        assertThat(run(command, garch(0.02, 0.1, 0.86), returns, 10).json()).doesNotContainKey("warnings/0");
        assertThat(run(command, garch(1e-4, 0.1, 0.8999), returns, 10).json()).doesNotContainKey("warnings/0");
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 60, 100, 250, 1000})
    @Tag("studies")
    void aModelIsCredibleBesideItsOwnSamples(int periods) {
        for (Model model : new Model[] {Msm.of(6, 1.4, 0.6, 3, 0.9), garch(0.005, 0.08, 0.91)}) {
            for (int seed = 0; seed < 10; seed++) {
                assertThat(run("forecast", model, model.simulate(periods, seed)[0], 252)
                                .err())
                        .doesNotContain("warning");
            }
        }
    }
}
