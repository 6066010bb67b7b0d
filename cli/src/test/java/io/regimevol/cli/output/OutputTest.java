package io.regimevol.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.internal.Json;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class OutputTest {
    private final StringWriter text = new StringWriter();

    @Test
    void rowsThatAreNotHeldAreAlignedWithThoseThatAre() {
        var text = new StringWriter();
        new Table("h", "value").print(new PrintWriter(text), 2, row -> new Object[] {9 + row, 0.5 + 20_000 * row});
        assertThat(text).hasToString("h      value\n9        0.5\n10  20000.50\n");
    }

    @Test
    void csvGuardsTextButNotNumbers() {
        new Csv(text, "=name", "x").row("@a,b", -1.5, Double.NaN, new double[] {0.1 + 0.2, 2});
        assertThat(text).hasToString("'=name,x\n\"'@a,b\",-1.5,,0.30000000000000004,2.0\n");
    }

    @Test
    void jsonKeepsEveryDigitAndHasNoNan() {
        Json.print(text, Map.of("x", new double[] {0.1 + 0.2, Double.NaN}));
        assertThat(text.toString()).isEqualToIgnoringWhitespace("{\"x\":[0.30000000000000004,null]}");
    }

    @Test
    void tableAlignsItsColumns() {
        new Table("name", "value").row("b", Math.PI).row("gamma", null).print(new PrintWriter(text));
        assertThat(text).hasToString("name     value\nb      3.14159\ngamma        -\n");
    }

    @Test
    void progressIsSilentAtFirstAndThenSparse() {
        runForFifteenSeconds(false);
        assertThat(text.toString().lines()).containsExactly("fit: 2 of 15", "fit: 12 of 15");
    }

    @Test
    void progressIsABarOnATerminal() {
        runForFifteenSeconds(true);
        assertThat(text.toString()).contains("\rfit 100%").doesNotContain("\n");
    }

    private void runForFifteenSeconds(boolean interactive) {
        var writer = new PrintWriter(text);
        var clock = new AtomicLong();
        var streams = new Streams(InputStream.nullInputStream(), writer, writer, interactive);
        try (var progress = new Progress(streams, "fit", 15, clock::get)) {
            for (int i = 0; i < 15; i++) {
                clock.addAndGet(1_000_000_000L);
                progress.step();
            }
        }
    }
}
