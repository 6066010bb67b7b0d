package io.regimevol.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.cli.Run;
import io.regimevol.read.QuoteReader;
import io.regimevol.read.ReadOptions;
import io.regimevol.read.Source;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealLayoutsTest {
    @ParameterizedTest
    @CsvSource({
        "fred_dexusuk, --json, 285, 1.2933, 1.341, 1e-12",
        "ecb_eurofxref-hist, --column=USD, 299, 1.096, 1.0892, 1e-12",
        "bundesbank_de, --json, 206, 1.1789, 1.0868, 1e-12",
        "yahoo_classic, --json, 262, 1.002506, 1.090513, 1e-12",
        "yfinance_multiheader, --json, 297, 1.196501, 1.300306, 5e-7",
        "yfinance_semicolon_decimal_comma, --json, 299, 1.089503, 1.057843, 5e-7",
        "investing_eurusd, --json, 299, 1.1736, 1.1581, 1e-12",
        "investing_eurusd_monthly_mdy, --date-order=mdy, 24, 1.1928, 0.9765, 1e-12",
        "metatrader5_m5, --json, 299, 1.18078, 1.18387, 1e-12",
        "histdata_ascii_m1, --json, 300, 1.201, 1.20094, 1e-12",
        "dukascopy_eurusd_daily, --json, 299, 1.12804, 1.24913, 1e-12",
        "dukascopy_ticks_usa500, --json, 299, 4515.92, 4511.68, 5e-3",
        "binance_klines_1m, --json, 299, 0.2418, 0.2394, 1e-12"
    })
    void readsEachVendor(String file, String flag, int prices, double first, double last, double rounding) {
        var path = Run.data("layouts/" + file + ".csv");
        Run run = flag.equals("--json") ? Run.of("describe", path, flag) : Run.of("describe", path, flag, "--json");
        assertThat(run.number("prices")).isEqualTo(prices);
        assertThat(run.number("firstPrice")).isCloseTo(first, within(rounding));
        assertThat(run.number("lastPrice")).isCloseTo(last, within(rounding));
        // This vendor does write a flat bar for every Saturday and Sunday.
        boolean filled = file.equals("dukascopy_eurusd_daily");
        assertThat(run.err()).hasLineCount(filled ? 2 : 1);
        assertThat(run.err().contains("--filled drop")).isEqualTo(filled);
    }

    @ParameterizedTest
    @CsvSource({
        "fx-daily, 'DEM,JPY,GBP,CAD,CHF'",
        "fx-weekly, 'DEM,GBP'",
        "dem-gbp-returns, return",
        "eurusd-realized, return",
        "spx-realized, return",
        "sp500-bars, Close"
    })
    void raisesNoAlarmOnCleanSeries(String file, String columns) {
        Run run = Run.of("describe", Run.data(file + ".csv"), "--column", columns);
        assertThat(run.exit()).isZero();
        assertThat(run.err()).hasLineCount(1);
    }

    @Test
    void asksWhereAFileIsAmbiguous() {
        assertThat(Run.of("describe", Run.data("layouts/ecb_eurofxref-hist.csv"))
                        .err())
                .contains("--column", "USD, JPY", "ZAR");
        assertThat(Run.of("describe", Run.data("layouts/investing_eurusd_monthly_mdy.csv"))
                        .err())
                .contains("ambiguous", "--date-order mdy (2020-11-01 to 2022-10-01)");
    }

    @Test
    void selectsThePapersSample() {
        Run run = Run.of("describe", Run.data("fx-daily.csv"), "--column", "DEM,JPY", "--to", "2003-10-30", "--json");
        assertThat(run.json()).containsEntry("observations", "7634").containsEntry("first", "1973-06-04");
    }

    @Test
    void streamsTicksAndMinuteBars() {
        assertQuotes("eurusd-ticks.csv.gz", "UTC", 359_092, "2014-05-07T05:00:01.014Z", 1.39248, 1.39250);
        assertQuotes(
                "HISTDATA_COM_ASCII_EURUSD_M12019.zip",
                "America/New_York",
                372_530,
                "2019-01-01T22:02:00Z",
                1.14598,
                1.14598);
    }

    private static void assertQuotes(String file, String zone, int count, String time, double bid, double ask) {
        try (var quotes =
                QuoteReader.open(Source.of(Run.data("intraday/" + file)), ReadOptions.defaults(), ZoneId.of(zone))) {
            assertThat(quotes.next()).isTrue();
            assertThat(Instant.EPOCH.plusNanos(quotes.epochNanos())).isEqualTo(time);
            assertThat(new double[] {quotes.bid(), quotes.ask()}).containsExactly(bid, ask);
            int read = 1;
            while (quotes.next()) {
                read++;
            }
            assertThat(read).isEqualTo(count);
        }
    }
}
