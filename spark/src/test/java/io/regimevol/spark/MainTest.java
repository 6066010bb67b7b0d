package io.regimevol.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.store.Models;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("studies")
class MainTest {
    @TempDir
    Path folder;

    private static String run(int exit, Object... args) throws IOException {
        StringWriter text = new StringWriter();
        PrintWriter both = new PrintWriter(text);
        int actual = Main.run(Stream.of(args).map(String::valueOf).toArray(String[]::new), both, both);
        assertThat(actual).as(text.toString()).isEqualTo(exit);
        return text.toString();
    }

    private static SparkSession session() {
        return SparkSession.builder()
                .master("local[1]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .getOrCreate();
    }

    @Test
    void coldFromCsvAndThenWarmFromParquetEqualTheOneMachineRuns() throws IOException {
        SimulatedBook monday = new SimulatedBook(3, 200);
        SimulatedBook tuesday = new SimulatedBook(4, 201);
        Path csv = Files.write(
                folder.resolve("prices.csv"),
                Stream.concat(
                                Stream.of("Instrument,Time,Price"),
                                monday.rows().stream().map(row -> row.mkString(",")))
                        .toList());
        Path parquet = folder.resolve("prices");
        try (SparkSession spark = session()) {
            spark.createDataFrame(tuesday.rows(), StructType.fromDDL("instrument string, time date, price double"))
                    .write()
                    .parquet(parquet.toString());
        }

        Path cold = folder.resolve("cold");
        Path warm = folder.resolve("warm");
        assertThat(run(0, SimulatedBook.MODELS, csv, "--out", cold, "--tasks", 2))
                .contains("4 fitted", "2 failed");
        run(0, SimulatedBook.MODELS, parquet, "--out", warm, "--start", cold, "--tasks", 2);

        Path first = monday.fitOnOneMachine(folder.resolve("monday"));
        Path second = tuesday.fitOnOneMachine(folder.resolve("tuesday"), "--start", first);
        try (SparkSession spark = session()) {
            monday.assertSame(spark.read().parquet(cold.toString()).collectAsList(), first);
            var fits = spark.read().parquet(warm.toString()).collectAsList();
            tuesday.assertSame(fits, second);
            assertThat(fits)
                    .filteredOn(fit -> "warm".equals(fit.getAs("start")))
                    .hasSize(4);
        }
    }

    @Test
    void lineWithADecimalCommaFailsItsInstrument() throws IOException {
        Path csv = Files.writeString(folder.resolve("a.csv"), "instrument,time,price,venue\nA,1,1.4,X\nA,2,1,5,X\n");
        assertThat(run(2, "msm", csv, "--out", folder.resolve("out"), "--tasks", 1))
                .contains("'A,2,1,5,X'");
    }

    @Test
    void repeatedHourIsInOrderAndRowsWithoutANameAreCounted() throws IOException {
        try (SparkSession spark = session()) {
            spark.conf().set("spark.sql.session.timeZone", "America/New_York");
            var prices = spark.sql("select * from values ('A', timestamp'2019-11-03 06:30:00Z', 2), (null, null, 3),"
                    + " ('A', timestamp'2019-11-03 05:30:00Z', 1) as t(instrument, time, price)");
            assertThat(SparkCalibration.of("msm").withTasks(1).fit(prices).collectAsList())
                    .extracting(fit -> fit.getAs("last") + " " + fit.getAs("failure"))
                    .anyMatch(text -> text.startsWith("2019-11-03T01:30:00.000000-05:00 the sample is too short"))
                    .anyMatch(text -> text.contains("1 row(s) name no instrument"));
        }
    }

    @Test
    void refusalsNameTheirCause() throws IOException {
        Path out = folder.resolve("out");
        Path wide = Files.writeString(folder.resolve("wide.csv"), "date,DEM\n2020-01-02,1.5\n");
        assertThat(run(2, "mms", wide, "--out", out)).contains("did you mean msm");
        assertThat(run(2, "bmsm", wide, "--out", out)).contains("several columns");
        assertThat(run(2, "msm", wide, "--out", folder)).contains("exists");
        assertThat(run(2, "msm", wide, "--out", out)).contains("named instrument", "DEM");
        assertThat(run(2, "msm", folder.resolve("absent.csv"), "--out", out)).contains("does not exist");
        assertThat(out).doesNotExist();
    }

    @Test
    void eachModelGetsTheColumnsThatItObserves() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<Row> rows = new ArrayList<>();
        double[][] columns = new double[2][300];
        double price = 100;
        rows.add(RowFactory.create("A", 0, price, null));
        for (int t = 0; t < 300; t++) {
            columns[0][t] = Math.exp(Math.sin(t / 10.0) + 0.3 * random.nextGaussian());
            columns[1][t] = Math.sqrt(columns[0][t]) * random.nextGaussian();
            price *= Math.exp(columns[1][t] / 100);
            rows.add(RowFactory.create("A", t + 1, price, columns[0][t]));
        }
        try (SparkSession spark = session()) {
            var table = spark.createDataFrame(
                    rows, StructType.fromDDL("instrument string, time int, price double, RV double"));
            List<Row> fits =
                    SparkCalibration.of("armax,garch").withTasks(1).fit(table).collectAsList();
            assertThat(fits.get(0).<Double>getAs("logLikelihood"))
                    .isCloseTo(Models.spec("armax", Map.of()).fit(columns).logLikelihood(), within(1e-5));
            assertThat(fits.get(1).<Double>getAs("logLikelihood"))
                    .isCloseTo(Models.spec("garch", Map.of()).fit(columns[1]).logLikelihood(), within(1e-5));
            assertThatThrownBy(() -> SparkCalibration.of("armax").fit(table.drop("RV")))
                    .hasMessageContaining("one column named rv");
        }
    }
}
