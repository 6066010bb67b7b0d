package io.regimevol.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Fit;
import io.regimevol.cli.Run;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest extends Workbench {
    private static final double[] RETURNS = MSM.simulate(800, 5)[0];

    private static Run fit(Path file, Object... flags) {
        return Run.of(Stream.concat(Stream.of("fit", "msm", file, "-k", 2, "--json"), Stream.of(flags))
                .toArray());
    }

    @Test
    void printsAndSavesTheLibrarysFit() {
        Path out = folder.resolve("fit.json");
        Run run = fit(returns(RETURNS), "--out", out, "--report", folder.resolve("fit.html"));
        Fit<?> expected = MSM.spec().fit(RETURNS);
        assertThat(run.json()).containsEntry("observations", "800").containsEntry("converged", "true");
        assertThat(run.number("logLikelihood")).isEqualTo(expected.logLikelihood());
        assertThat(run.number("bic")).isCloseTo(4 * Math.log(800) - 2 * expected.logLikelihood(), within(1e-9));
        assertThat(run.number("standardErrors/m0"))
                .isEqualTo(expected.standardErrors().get("m0"));
        assertThat(run.number("robustStandardErrors/m0"))
                .isEqualTo(expected.robustStandardErrors().get("m0"));
        assertThat(ModelFile.read(out)).isEqualTo(expected.model());
        assertThat(folder.resolve("fit.html")).content().contains("gamma");
        assertThat(Run.of("fit", "msm", returns(RETURNS), "--option", "k=2").out())
                .contains("msm (k=2)", "robust error", "AIC");
    }

    @Test
    void namesAJumpByItsDateInASingleFitAndInABook() {
        StringBuilder text = new StringBuilder("date,return\n");
        for (int t = 0; t < 400; t++) {
            text.append(LocalDate.of(2021, 1, 1).plusDays(t) + "," + (t == 59 ? -69.3 : RETURNS[t]) + "\n");
        }
        Path file = write("split.csv", text.toString());
        Path out = folder.resolve("fit.json");
        String warning = "the fit is driven by the return at 2021-03-01";
        assertThat(fit(file, "--out", out).err()).contains(warning);
        assertThat(out).content().contains(warning);
        assertThat(fit(file, "--out-dir", folder.resolve("book")).exit()).isZero();
        assertThat(folder.resolve("book/summary.csv")).content().contains(warning);
    }

    @Test
    void fixesFreesAndStarts() {
        Run fixed = fit(returns(RETURNS), "--fix", "b=3,gamma=0.25", "--start", save(MSM));
        assertThat(fixed.json())
                .containsEntry("parameters/b", "3.0")
                .containsEntry("standardErrors/gamma", "null")
                .containsEntry("freeParameters", "2");
        Path pair = returns(PAIR.simulate(500, 1));
        Run freed = Run.of("fit", "bmsm", pair, "-k", 2, "--free", "rho_m", "--start", save(PAIR), "--json");
        assertThat(freed.json()).containsEntry("freeParameters", "9");
        Run apart = Run.of("fit", "bmsm", pair, "-k", 2, "--method", "combined-univariate", "--json");
        assertThat(apart.number("parameters/rho")).isZero();
        assertThat(apart.number("logLikelihood")).isLessThan(freed.number("logLikelihood") - 20);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e4})
    void anyUnitGivesTheSameFit(double unit) {
        Run plain = fit(returns(RETURNS));
        Run scaled = fit(returns(Arrays.stream(RETURNS).map(r -> r * unit).toArray()));
        assertThat(scaled.number("logLikelihood") + 800 * Math.log(unit))
                .isCloseTo(plain.number("logLikelihood"), within(1e-6));
        assertThat(scaled.number("parameters/m0")).isCloseTo(plain.number("parameters/m0"), within(1e-5));
        assertThat(scaled.number("parameters/sigma") / unit)
                .isCloseTo(plain.number("parameters/sigma"), withinPercentage(1e-3));
    }

    @Test
    void hugeTickGivesTheExactLikelihood() {
        double[] returns = RETURNS.clone();
        returns[400] = 300 * 0.7;
        Path out = folder.resolve("fit.json");
        double printed = fit(returns(returns), "--out", out).number("logLikelihood");
        assertThat(printed).isFinite().isCloseTo(ModelFile.read(out).logLikelihood(returns), within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 9})
    void manyZerosAreNamedAndNeverASpike(int tenths) {
        double[] returns = RETURNS.clone();
        Arrays.setAll(returns, t -> t * 7 % 10 < tenths ? 0 : RETURNS[t]);
        Run run = fit(returns(returns));
        if (run.exit() == 0) {
            assertThat(run.out()).contains("zero");
            assertThat(run.number("parameters/m0")).isLessThan(1.99);
        } else {
            assertRefused(run, "zero");
        }
    }

    @Test
    void badSamplesAreNamed() {
        assertRefused(fit(write("flat.csv", "price\n" + "1.25\n".repeat(200))), "flat");
        assertRefused(fit(returns(Arrays.copyOf(RETURNS, 12))), "too short");
        double[] prices = prices(RETURNS);
        assertRefused(fit(write("a.csv", "price\n" + lines(prices)), "--input", "returns"), "prices");
        prices[70] = -1;
        assertRefused(fit(write("b.csv", "price\n" + lines(prices)), "--input", "prices"), "not positive");
        double[] returns = RETURNS.clone();
        returns[70] = Double.POSITIVE_INFINITY;
        assertRefused(fit(returns(returns)), "Infinity");
    }

    @ParameterizedTest
    @CsvSource({
        "--tau, 5, no option \"tau\"",
        "--option, k, NAME=VALUE",
        "--option, k=3, given twice",
        "--fix, m0=2.5, m0 < 2",
        "--fix, gama=0.5, did you mean gamma",
        "--fix, b=NaN, not a number",
        "--free, rho_m, no parameter",
        "--method, fast, two-step",
        "--method, two-step, no two-step fit",
        "--threads, 0, threads",
        "--start, missing.json, does not exist"
    })
    void badFlagsAreNamed(String flag, String value, String cause) {
        assertRefused(fit(returns(RETURNS), flag, value), cause);
    }

    @Test
    void outputIsCheckedFirstAndIsNeverTheInput() throws IOException {
        Path data = returns(RETURNS);
        String before = Files.readString(data);
        assertRefused(fit(data, "--out", folder.resolve("./returns.csv")), "would overwrite");
        assertRefused(fit(data, "--report", Files.createLink(folder.resolve("link"), data)), "would overwrite");
        assertRefused(fit(data, "--out", folder.resolve("a"), "--report", folder.resolve("a")), "would overwrite");
        assertThat(data).hasContent(before);
        Path absent = folder.resolve("absent.csv");
        assertRefused(fit(absent, "--out", folder), "is a folder");
        assertRefused(fit(absent, "--out", folder.resolve("no/fit.json")), "folder does not exist");
        assertRefused(fit(absent, "--out", folder.resolve("x".repeat(300))), "cannot be written");
        Path earlier = write("earlier.json", "kept");
        assertRefused(fit(absent, "--out", earlier), "absent.csv");
        assertThat(earlier).hasContent("kept");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("returns.csv", "link", "earlier.json");
    }

    @Test
    void helpListsTheCatalogue() {
        String help = Run.of("fit", "--help").out();
        for (String model : Models.names()) {
            assertThat(help).contains("\n  " + model + " ");
        }
        assertThat(help).containsPattern("k=\\d").contains("Examples");
    }
}
