package io.regimevol.cli.report;

import io.regimevol.store.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;

/** Two columns of multifractal returns, one a day from 2000-01-01. */
public final class SimulatedFile {
    public static final int DAYS = 1200;

    private SimulatedFile() {}

    public static Path write(Path file, String first, String second) throws IOException {
        var model = Models.spec("msm", Map.of("k", "2")).model(Map.of("m0", 1.6, "sigma", 1.0, "b", 5.0, "gamma", 0.1));
        double[] a = model.simulate(DAYS, 1)[0];
        double[] b = model.simulate(DAYS, 2)[0];
        StringBuilder text = new StringBuilder("date," + first + "," + second + "\n");
        for (int t = 0; t < DAYS; t++) {
            text.append(LocalDate.of(2000, 1, 1).plusDays(t) + "," + a[t] + "," + (a[t] + b[t]) / 2 + "\n");
        }
        return Files.writeString(file, text);
    }
}
