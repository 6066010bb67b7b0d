package io.regimevol.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Spec;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BarsTest {
    private static final int DAYS = 200;
    private final List<String> notes = new ArrayList<>();
    private final double[] high = new double[DAYS];
    private final double[] low = new double[DAYS];
    private final double[] close = new double[DAYS];

    /** Each day opens away from the last close, so that the previous close often lies outside the bar. */
    BarsTest() {
        SplittableRandom random = new SplittableRandom(3);
        double price = 100;
        for (int day = 0; day < DAYS; day++) {
            price *= Math.exp(0.008 * random.nextGaussian());
            high[day] = price;
            low[day] = price;
            for (int step = 0; step < 20; step++) {
                price *= Math.exp(0.002 * random.nextGaussian());
                high[day] = Math.max(high[day], price);
                low[day] = Math.min(low[day], price);
            }
            close[day] = price;
        }
    }

    private double[] ranges() {
        return IntStream.range(1, DAYS)
                .mapToDouble(t -> 100 * Math.log(Math.max(high[t], close[t - 1]) / Math.min(low[t], close[t - 1])))
                .map(range -> range * range / (4 * Math.log(2)))
                .toArray();
    }

    private static Source file(String header, IntFunction<String> cells) {
        return Fixtures.piped(IntStream.range(0, DAYS)
                .mapToObj(t -> LocalDate.of(2020, 1, 1).plusDays(t) + "," + cells.apply(t))
                .collect(Collectors.joining("\n", header + "\n", "\n"))
                .getBytes(StandardCharsets.UTF_8));
    }

    private String bar(int t, double factor) {
        return high[t] * factor + "," + low[t] * factor + "," + close[t] * factor;
    }

    private ReturnSeries read(Source file, ReadOptions options, RequiredColumns wanted) {
        return new SeriesReader(options, notes::add).read(file, wanted);
    }

    private ReturnSeries read(Source file) {
        return read(file, ReadOptions.defaults(), RequiredColumns.RANGE);
    }

    @Test
    void theRangeIncludesThePreviousClose() {
        ReturnSeries series = read(file("Date,High,Low,Close", t -> bar(t, 1)));
        assertThat(series.holds()).containsExactly(Spec.Observed.RANGE, Spec.Observed.RETURN);
        assertThat(series.returns(0)).containsExactly(ranges(), within(1e-10));
        assertThat(series.lastPrice(1)).isEqualTo(close[DAYS - 1]);
        assertThat(notes).hasSize(1);
    }

    @Test
    void anAdjustedCloseOrASplitAdjustsTheWholeBar() {
        assertThat(read(file("Date,High,Low,Close,Adj Close", t -> bar(t, t < 90 ? 1.04 : 1) + "," + close[t]))
                        .returns(0))
                .containsExactly(ranges(), within(1e-10));
        Source split = file("Date,High,Low,Close", t -> bar(t, t < 90 ? 2 : 1));
        assertThat(read(split, ReadOptions.defaults().withSplits("adjust"), RequiredColumns.RANGE)
                        .returns(0))
                .containsExactly(ranges(), within(1e-10));
    }

    @Test
    void eachCloseHasItsOwnHighAndLow() {
        Source two =
                file("Date,A High,A Low,A Close,B High,B Low,B Close", t -> bar(DAYS - 1 - t, 1) + "," + bar(t, 1));
        assertThat(read(two, ReadOptions.defaults().withColumns(List.of("B Close")), RequiredColumns.RANGE)
                        .returns(0))
                .containsExactly(ranges(), within(1e-10));
        assertThatThrownBy(() -> read(file("Date,top,bottom,Close", t -> bar(t, 1))))
                .hasMessageContaining("--high-low");
        ReadOptions named = ReadOptions.defaults().withHighLow(List.of("top,bottom"));
        assertThat(read(file("Date,top,bottom,Close", t -> bar(t, 1)), named, RequiredColumns.RANGE)
                        .returns(0))
                .containsExactly(ranges(), within(1e-10));
    }

    @Test
    void aFlawedBarCostsNoReturn() {
        ReturnSeries series = read(file("Date,High,Low,Close", t -> switch (t) {
            case 10 -> low[t] + "," + high[t] + "," + close[t];
            case 20 -> ",," + close[t];
            default -> bar(t, 1);
        }));
        for (int t : new int[] {10, 20}) {
            high[t] = close[t];
            low[t] = close[t];
        }
        assertThat(series.returns(0)).containsExactly(ranges(), within(1e-10));
        assertThat(String.join("\n", notes)).contains("is below 'Low' on 2020-01-11", "not positive on 2020-01-21");
    }

    @Test
    void barsThatOnlyRepeatTheCloseAreNoRanges() {
        IntFunction<String> cells = t -> t < 80 ? close[t] + "," + close[t] + "," + close[t] : bar(t, 1);
        assertThatThrownBy(() -> read(file("Date,High,Low,Close", cells)))
                .hasMessageContainingAll("no real ranges", "in 79 of 199 rows, from 2020-01-02 to 2020-03-20");
        assertThat(read(file("Date,High,Low,Close", cells), ReadOptions.defaults(), RequiredColumns.RANGE_IF_REAL)
                        .holds())
                .containsExactly(Spec.Observed.RETURN);
        assertThat(notes.getLast()).contains("the highs and lows are not used");
    }

    @Test
    void aRegressorStaysOnItsRowAndKeepsItsLatestValue() {
        ReadOptions options = ReadOptions.defaults().withRegressors(List.of("vix"));
        ReturnSeries series =
                read(file("Date,DEM,vix", t -> close[t] + "," + (t == 5 ? "" : t)), options, RequiredColumns.ONE);
        assertThat(series.holds()).containsExactly(Spec.Observed.RETURN, Spec.Observed.REGRESSOR);
        assertThat(series.returns(1)).hasSize(DAYS - 1).startsWith(1, 2, 3, 4, 4, 6);
        assertThatThrownBy(() -> read(
                        file("Date,DEM,vix", t -> close[t] + "," + (t < 5 ? "" : t)), options, RequiredColumns.ONE))
                .hasMessageContaining("no value yet on 2020-01-02");
    }

    @Test
    void aSecondFileMayLendItsRegressors(@TempDir Path folder) throws IOException {
        Path other =
                Files.writeString(folder.resolve("vix.csv"), "date,vix\n2020-01-02,7\n2020-01-03,8\n2020-01-04,9\n");
        ReturnSeries series = new SeriesReader(ReadOptions.defaults().withRegressors(List.of("vix")), notes::add)
                .read(file("Date,High,Low,Close", t -> bar(t, 1)), Source.of(other), RequiredColumns.RANGE);
        assertThat(series.returns(0)).containsExactly(Arrays.copyOfRange(ranges(), 1, 3), within(1e-10));
        assertThat(series.returns(2)).containsExactly(8, 9);
    }
}
