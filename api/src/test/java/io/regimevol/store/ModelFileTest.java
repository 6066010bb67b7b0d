package io.regimevol.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.msm.Msm;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
    private static final Msm MODEL = Msm.of(3, 1.5, 0.5, 4, 0.25);
    private static final String TYPED = """
        {"format": 1, "model": "msm", "options": {"k": 3},
         "parameters": {"m0": 1.5, "sigma": 0.5, "b": 4, "gamma": 0.25}}
        """;

    @TempDir
    Path folder;

    @Test
    void readsTheWarningsAndNotesOfAFit() throws IOException {
        String fit = """
            {"fit": {"source": {"file": "a.csv", "deep": {"x": "y"}}, "standardErrors": {"warnings": ["no"]},
                     "warnings": ["first", ["nested"], 3, "second"]},
            """;
        SavedModel saved = ModelFile.readSaved(Files.writeString(folder.resolve("m.json"), fit + TYPED.substring(1)));
        assertThat(saved.model()).isEqualTo(MODEL);
        assertThat(saved.warnings()).containsExactly("first", "second");
        assertThat(saved.source()).isEqualTo(Map.of("file", "a.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "\"by eye\"", "[1, {}]", "{\"warnings\": 3, \"source\": [\"Table 1\"]}"})
    void passesOverAFitOfAnotherShape(String fit) throws IOException {
        String text = "{\"fit\": " + fit + "," + TYPED.substring(1);
        SavedModel saved = ModelFile.readSaved(Files.writeString(folder.resolve("m.json"), text));
        assertThat(saved.model()).isEqualTo(MODEL);
        assertThat(saved.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-16", "windows-1252"})
    void readsAnyEncodingAndLineEnd(String encoding) throws IOException {
        for (String mark : encoding.startsWith("UTF") ? new String[] {"", "\uFEFF"} : new String[] {""}) {
            String text = mark + "// caf\u00e9\r\n" + TYPED.replace("\n", "\r\n");
            Path file = Files.write(folder.resolve("m.json"), text.getBytes(Charset.forName(encoding)));
            assertThat(ModelFile.read(file)).isEqualTo(MODEL);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.5|.5",
                "0.25}|0.25,}",
                "0.5|\"0.5\"",
                "0.5|5E-1",
                "\"msm\"|\"MSM\"",
                "3}|3.0}",
                "\"model|\"Model"
            })
    void forgivesWhatHasOneMeaning(String from, String to) {
        assertThat(ModelFile.fromJson(TYPED.replace(from, to))).isEqualTo(MODEL);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sigma|sigam|no parameter \"sigam\" (did you mean sigma?); parameter sigma is missing (sigma > 0)",
                "1.5|2|m0 = 2.0 is out of range (1 <= m0 < 2)",
                "1.5|NaN|m0 must be a number (1 <= m0 < 2)",
                "1.5|1,5|write decimals with a point",
                "1.5|[1]|parameter m0 must be a single value",
                "\"b\"|\"m0\"|m0 is given twice",
                "\"format\": 1|\"format\": 3|unknown format 3",
                "\"format\": 1|\"format\": 2|format 2 needs the key sampling",
                "msm|mms|did you mean msm",
                "\"k\"|\"kk\"|no option \"kk\"",
                "options|option|did you mean options",
                "3}|3.5}|k must be a whole number",
                "}}|}|line 3",
                "}}|}}{}|more after"
            })
    void namesWhatIsWrong(String from, String to, String message) {
        assertThatThrownBy(() -> ModelFile.fromJson(TYPED.replace(from, to)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void damageGivesAModelOrARefusalAndNothingElse() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = TYPED.getBytes(StandardCharsets.UTF_8);
            for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextBoolean() ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
            }
            try {
                assertThat(ModelParser.parse(bytes, "").model().spec().name()).isEqualTo("msm");
            } catch (BadInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1500, 1999);
    }

    @Test
    void aFitsFileCarriesItsProvenanceAndReadsBackEqual() throws IOException {
        Fit<Msm> fit = Msm.spec(1).fit(MODEL.simulate(300, 1));
        Path file = folder.resolve("fit.json");
        ModelFile.write(fit, Map.of("file", "a \"quoted\" \u201Cname\u201D"), file);
        assertThat(ModelFile.read(file)).isEqualTo(fit.model());
        assertThat(file).content(StandardCharsets.UTF_8).contains("\"observations\": 300", "\"b\": null");
        assertThat(folder.toFile().list()).containsExactly("fit.json");
    }

    @Test
    void filesThatCannotBeUsedAreNamed() throws IOException {
        Path file = folder.resolve("big.json");
        assertThatThrownBy(() -> ModelFile.read(file)).hasMessageContainingAll("big.json", "does not exist");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(17 << 20);
        }
        assertThatThrownBy(() -> ModelFile.read(file)).hasMessageContaining("limit of 16 MB");
        assertThatThrownBy(() -> ModelFile.write(MODEL, folder.resolve("none/m.json")))
                .isInstanceOf(UncheckedIOException.class);
    }
}
