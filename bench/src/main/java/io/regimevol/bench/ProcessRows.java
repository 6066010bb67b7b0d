package io.regimevol.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The guard's rows on real exchange rates: whole commands through the launcher, and fits. */
final class ProcessRows {
    private static final int ROUNDS = 9;
    private static final int LONG_ROUNDS = 3;
    private static final int WARM_UP_FITS = 15;
    private static final String PAPER_END = "2003-10-30";

    private final Path home;
    private final Scoreboard board;
    private final String data;

    /** Takes the path of fx-daily.csv. */
    ProcessRows(Path home, Scoreboard board, String data) {
        this.home = home;
        this.board = board;
        this.data = data;
    }

    void commands() throws IOException {
        if (lacksData()) {
            return;
        }
        Path model = Files.createTempFile("regimevol", ".json");
        try {
            DoubleSupplier info = command("info");
            DoubleSupplier fit = command(
                    "fit", "msm", data, "--column", "DEM", "--to", PAPER_END, "-k", "8", "--out", model.toString());
            // The first start may have to build.
            var _ = info.getAsDouble();
            board.hold("fit msm -k 8 / info", Paired.measure(ROUNDS, fit, info), 6);
            DoubleSupplier forecast = command("forecast", model.toString(), data, "--column", "DEM");
            board.hold("forecast of msm-8 / info", Paired.measure(ROUNDS, forecast, info), 2.5);
            DoubleSupplier auto = command("fit", "auto", data, "--column", "DEM", "--to", PAPER_END);
            board.hold("fit auto / fit msm", Paired.measure(ROUNDS, auto, fit), 3);
        } finally {
            Files.delete(model);
        }
    }

    void fits() throws IOException {
        if (lacksData()) {
            return;
        }
        var _ = command("info").getAsDouble();
        try (Yardstick widest = new Yardstick(home, 0)) {
            DoubleSupplier update = widest.batch("bmsm-8", Workload.RETURNS);
            DoubleSupplier fit = command("fit", "bmsm", data, "--column", "DEM,JPY", "--to", PAPER_END, "-k", "8");
            board.hold(
                    "fit bmsm -k 8 / a pass of the yardstick",
                    Paired.measure(LONG_ROUNDS, fit, () -> Workload.RETURNS * update.getAsDouble()),
                    80);
            FitBenchmark haas = new FitBenchmark();
            haas.workload = "haas";
            haas.data = data;
            haas.load();
            // One cold fit uses up a batch's whole warm-up, and the compiler stays busy for a dozen more.
            for (int warming = 0; warming < WARM_UP_FITS; warming++) {
                var _ = haas.fit();
            }
            board.hold(
                    "haas fit, warm / 1e9 multiply-adds",
                    Paired.measure(
                            ROUNDS, new Batch(() -> haas.fit().logLikelihood()), () -> 1e9 * widest.multiplyAdd()),
                    0.5 / 0.3);
        }
    }

    private boolean lacksData() {
        boolean lacks = !Files.isReadable(Path.of(data));
        if (lacks) {
            board.verdict("there is no " + data + "; name the file with -Dregimevol.bench.data=FILE", false);
        }
        return lacks;
    }

    private DoubleSupplier command(String... arguments) {
        List<String> words = new ArrayList<>(List.of(home.resolve("regimevol").toString()));
        words.addAll(List.of(arguments));
        return () -> {
            try {
                long start = System.nanoTime();
                Process process =
                        new ProcessBuilder(words).redirectErrorStream(true).start();
                String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
                if (process.onExit().join().exitValue() != 0) {
                    throw new IOException(String.join(" ", words) + " failed:\n" + output);
                }
                return (double) (System.nanoTime() - start);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}
