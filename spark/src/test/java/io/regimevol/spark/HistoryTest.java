package io.regimevol.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import java.util.stream.Stream;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryTest {
    private static History history(String quotes) {
        return History.of(Stream.of(quotes.split(";"))
                .map(quote -> RowFactory.create((Object[]) quote.split("=", -1)))
                .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10=2;9=1;11=;100=8",
                "2020-01-06=8;2020-01-02=1;2020-01-03=2;2020-01-03=2.0",
                "2020-01-02 09:30:00=1;2020-01-02T10:00=2;2020-01-02 10:00:00.5=8",
                "2019-11-03T01:10:00-05:00=2;2019-11-03T01:50:00-04:00=1;2019-11-03T07:00:00Z=8"
            })
    void ordersByTimeAndSkipsGapsAndRepeats(String quotes) {
        assertThat(history(quotes).returns())
                .containsExactly(new double[] {100 * Math.log(2), 100 * Math.log(4)}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "1=1;2=0, not positive",
        "1=1;2=NaN, 'NaN'",
        "1=1;2=abc, not a number",
        "1=1;2=2;2=3, different prices at 2",
        "01/02/2020=1;01/03/2020=2, no ISO date",
        "=1;2=2, no ISO date",
        "1=1;2=, too short"
    })
    void namesWhatIsWrong(String quotes, String cause) {
        assertThatThrownBy(() -> history(quotes))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
