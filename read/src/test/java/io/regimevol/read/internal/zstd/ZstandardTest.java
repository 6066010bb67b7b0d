package io.regimevol.read.internal.zstd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.DataFormatException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under zstd/ hold {@link #text} as the reference program, zstd 1.5, packs it at the level in each name. */
class ZstandardTest {
    /** Long enough for several blocks, with runs, near and far repeats, and letters of uneven frequency. */
    private static byte[] text() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 900; i++) {
            text.append(i * i % 9973)
                    .append(i % 7 == 0 ? ",EURUSD," : ",GBP,")
                    .append("0".repeat(i * i % 601))
                    .append('\n');
        }
        return text.append("\0".repeat(300_000)).toString().getBytes(UTF_8);
    }

    private static byte[] packed(String level) throws IOException {
        try (InputStream in =
                Objects.requireNonNull(ZstandardTest.class.getResourceAsStream("/zstd/" + level + ".zst"))) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast", "3", "19"})
    void unpacksWhatTheReferenceProgramPacked(String level) throws IOException, DataFormatException {
        assertThat(Zstandard.unpack(packed(level), text().length)).isEqualTo(text());
    }

    @Test
    void refusesAnotherSizeAndEveryCut() throws IOException {
        byte[] packed = packed("19");
        int size = text().length;
        assertThatThrownBy(() -> Zstandard.unpack(packed, size - 1)).isInstanceOf(DataFormatException.class);
        assertThatThrownBy(() -> Zstandard.unpack(packed, size + 1)).isInstanceOf(DataFormatException.class);
        for (int length = 0; length < packed.length; length += 37) {
            byte[] cut = Arrays.copyOf(packed, length);
            assertThatThrownBy(() -> Zstandard.unpack(cut, size)).isInstanceOf(DataFormatException.class);
        }
    }
}
