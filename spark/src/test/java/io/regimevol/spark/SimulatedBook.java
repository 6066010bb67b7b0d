package io.regimevol.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.Model;
import io.regimevol.cli.output.Streams;
import io.regimevol.store.Models;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** A simulated book, as rows for Spark and as a table for the command line. Its last instrument is flat. */
record SimulatedBook(int instruments, int days) {
    static final String MODELS = "msm:k=1,msm:k=3";
    private static final Model TRUTH =
            Models.spec("msm", Map.of("k", "3")).model(Map.of("m0", 1.6, "sigma", 0.7, "b", 4.0, "gamma", 0.3));

    private double[] prices(int instrument) {
        double[] returns = instrument == instruments - 1 ? new double[days] : TRUTH.simulate(days, instrument)[0];
        double[] prices = new double[days];
        double price = 100;
        for (int t = 0; t < days; t++) {
            price *= Math.exp(returns[t] / 100);
            prices[t] = price;
        }
        return prices;
    }

    private static LocalDate date(int day) {
        return LocalDate.of(2020, 1, 1).plusDays(day);
    }

    /** Instrument, date and price, shuffled. */
    List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < instruments; i++) {
            double[] prices = prices(i);
            for (int t = 0; t < days; t++) {
                rows.add(RowFactory.create("I" + i, date(t), prices[t]));
            }
        }
        Collections.shuffle(rows, new Random(1));
        return rows;
    }

    /** Runs {@code regimevol fit --out-dir}. */
    Path fitOnOneMachine(Path target, Object... flags) throws IOException {
        List<String> lines = new ArrayList<>(List.of("date"));
        for (int t = 0; t < days; t++) {
            lines.add(date(t).toString());
        }
        for (int i = 0; i < instruments; i++) {
            double[] prices = prices(i);
            lines.set(0, lines.getFirst() + ",I" + i);
            for (int t = 0; t < days; t++) {
                lines.set(t + 1, lines.get(t + 1) + "," + prices[t]);
            }
        }
        Path table = Files.write(target.resolveSibling("wide.csv"), lines);
        String[] words = Stream.concat(Stream.of("fit", MODELS, table, "--out-dir", target), Stream.of(flags))
                .map(String::valueOf)
                .toArray(String[]::new);
        var errors = new ByteArrayOutputStream();
        int exit = io.regimevol.cli.Main.run(
                words, Streams.of(InputStream.nullInputStream(), OutputStream.nullOutputStream(), errors, false));
        assertThat(exit).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        return target;
    }

    /** Each model file equals the one-machine run's, byte for byte. */
    void assertSame(List<Row> fits, Path oneMachine) throws IOException {
        assertThat(fits).hasSize(2 * instruments);
        for (Row fit : fits) {
            String instrument = fit.getAs("instrument");
            if (instrument.equals("I" + (instruments - 1))) {
                assertThat(fit.<String>getAs("failure")).contains("flat");
            } else {
                String model = fit.<String>getAs("model").replace(":k=", "_k-");
                assertThat(fit.<String>getAs("modelFile"))
                        .isEqualTo(Files.readString(oneMachine.resolve(model).resolve(instrument + ".json")));
            }
        }
    }
}
