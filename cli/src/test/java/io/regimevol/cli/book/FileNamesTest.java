package io.regimevol.cli.book;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class FileNamesTest {
    @Property(tries = 200, seed = "1")
    void namesAreSafeAndDistinctEvenWithoutCase(
            @ForAll @Size(max = 30)
                    Set<@Chars({'a', 'A', '.', '/', '\\', '_', '+', ' ', 'é', ':'}) @StringLength(max = 3) String>
                            names) {
        List<String> stems = FileNames.of(names).values().stream()
                .map(stem -> stem.toLowerCase(Locale.ROOT))
                .toList();
        assertThat(stems)
                .hasSameSizeAs(names)
                .doesNotHaveDuplicates()
                .allMatch(stem -> stem.matches("[a-z0-9_+][a-z0-9._+-]*"));
    }

    @Test
    void ordinaryNamesStayAndDevicesAndLongNamesDoNot() {
        assertThat(FileNames.of(List.of("DEM", "VOD.L", "eur_usd")).values())
                .containsExactly("DEM", "VOD.L", "eur_usd");
        assertThat(FileNames.of(List.of("CON", "aux.L", "x".repeat(500))).values())
                .allMatch(stem -> stem.matches("\\w{1,64}\\+\\p{XDigit}{16}"));
    }
}
