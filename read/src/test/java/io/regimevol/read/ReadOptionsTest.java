package io.regimevol.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regimevol.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadOptionsTest {
    private static final String FILE =
            "date,DEM,JPY\n2003-10-29,1.5,100.5\n2003-10-30,3.0,101.5\n2003-10-31,4.5,102.5\n";

    private static ReturnSeries read(ReadOptions options) {
        return new SeriesReader(options, _ -> {}).read(Fixtures.piped(FILE), RequiredColumns.ONE);
    }

    @Test
    void optionsNeverChangeAndNullRestoresTheDefault() {
        List<String> columns = new ArrayList<>(List.of("DEM"));
        ReadOptions whole = ReadOptions.defaults().withColumns(columns);
        ReadOptions early = whole.withTo("2003-10-30");
        columns.set(0, "JPY");
        assertThat(read(early).returns(0)).containsExactly(100 * Math.log(2));
        assertThat(read(whole).lastDate()).isEqualTo("2003-10-31");
        assertThat(read(early.withTo(null)).size()).isEqualTo(2);
    }

    @Test
    void aWrongWordIsRefusedBeforeAnyFileIsRead() {
        assertThatThrownBy(() -> ReadOptions.defaults().withRowOrder("upwards"))
                .isInstanceOf(BadInputException.class)
                .hasMessage("--row-order takes oldest-first or newest-first, not 'upwards'");
    }
}
