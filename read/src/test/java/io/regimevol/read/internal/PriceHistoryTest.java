package io.regimevol.read.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceHistoryTest {
    private static final List<Spec.Observed> RETURNS = List.of(Spec.Observed.RETURN);

    private static List<List<String>> rows(String quotes) {
        return Stream.of(quotes.split(";"))
                .map(quote -> List.of(quote.split("=", -1)))
                .toList();
    }

    private static PriceHistory history(String quotes) {
        return PriceHistory.of(rows(quotes), List.of(), List.of(), false);
    }

    @Test
    void aMeasureAndRegressorsStayOnTheirRows() {
        PriceHistory bars =
                PriceHistory.of(rows("3=8=9=4=7;1=1=1=1=5;2=2=3=1.5=6"), List.of("high", "low"), List.of("x"), true);
        double[][] columns = bars.checked().values();
        assertThat(columns[0])
                .containsExactly(
                        new double[] {
                            Math.pow(100 * Math.log(3), 2) / Math.log(16),
                            Math.pow(100 * Math.log(4.5), 2) / Math.log(16)
                        },
                        within(1e-9));
        assertThat(columns[2]).containsExactly(6, 7);
        PriceHistory realized = PriceHistory.of(rows("3=8=0.3;1=1=;2=2=0.2"), List.of("rv"), List.of(), false);
        assertThat(realized.checked()
                        .only(List.of(Spec.Observed.REALIZED_VARIANCE))
                        .values()[0])
                .containsExactly(0.2, 0.3);
        assertThatThrownBy(() -> PriceHistory.of(rows("3=8=;1=1=;2=2=0.2"), List.of("rv"), List.of(), false))
                .hasMessageContaining("'rv' is missing");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10=2;9=1;11=;100=8",
                "9223372036854775807=8E+0;-9223372036854775808=+1.000;20200102=2.",
                "2020-10-25T02:50=2;2020-10-25T02:10=1;2020-10-25T03:00=8;2020-10-25T03:30=",
                "2020-01-02=.5;2020-01-02T02:00+01:00[Europe/Paris]=1;2020-01-02T01:00:00.000000001=4",
                "2020-01-06=8;2020-01-02=1;2020-01-03=2;2020-01-03=2.0",
                "2020-01-02 09:30:00=1;2020-01-02T10:00=2;2020-01-02 10:00:00.5=8",
                "2019-11-03T01:10:00-05:00=2;2019-11-03T01:50:00-04:00=1;2019-11-03T07:00:00Z=8"
            })
    void ordersByTimeAndSkipsGapsAndRepeats(String quotes) {
        assertThat(history(quotes).checked().only(RETURNS).values()[0])
                .containsExactly(new double[] {100 * Math.log(2), 100 * Math.log(4)}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "1=1;2=0, not positive",
        "1=1;2=NaN, 'NaN'",
        "1=1;2=abc, not a number",
        "'1=1;2=1,234', not a number",
        "1=1;2=5%, not a number",
        "1=1;2=1e999, not positive and finite",
        "2020-02-30=1;2020-03-01=2, no ISO date",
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

    @Test
    void agreesWithJavaTimeOnShuffledTimesInManyZones() {
        Random random = new Random(1);
        List<List<String>> quotes = new ArrayList<>();
        double[] expected = new double[499];
        Instant time = Instant.parse("1969-12-01T00:00:00Z");
        for (int t = 0; t < 500; t++) {
            time = time.plusNanos(random.nextLong(1, 20_000_000_000_000L));
            ZoneOffset zone = ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57));
            double price = Math.exp(5 * random.nextGaussian());
            if (t > 0) {
                expected[t - 1] = 100
                        * Math.log(price / Double.parseDouble(quotes.getLast().get(1)));
            }
            quotes.add(List.of(time.atOffset(zone).toString(), Double.toString(price)));
        }
        String first = quotes.get(1).get(0);
        String last = quotes.getLast().get(0);
        quotes.addAll(List.copyOf(quotes.subList(0, 50)));
        Collections.shuffle(quotes, random);
        PriceHistory history = PriceHistory.of(quotes, List.of(), List.of(), false);
        assertThat(history.checked().only(RETURNS).values()[0]).containsExactly(expected);
        assertThat(List.of(history.first(), history.last())).containsExactly(first, last);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1=1;2020-01-02=2;2020-01-02T00:00Z=2", "2020-01-02T00:00Z=2;2020-01-02=2;1=1"})
    void labelsAnInstantAlikeInAnyOrderOfRows(String quotes) {
        assertThat(history(quotes).last()).isEqualTo("2020-01-02");
    }
}
