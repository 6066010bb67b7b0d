package io.regimevol.cli;

import io.regimevol.cli.output.Streams;
import io.regimevol.msm.Msm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Runs the common commands on a small made-up file, so that the start-up cache learns which classes they load. */
final class StartUpTraining {
    /** Enough for a fit to search as it does on real files. The other commands stop early. */
    private static final int DAYS = 4100;

    private StartUpTraining() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] args) throws IOException {
        Locale.setDefault(Locale.ROOT);
        Path prices = Files.writeString(Path.of(args[0], "prices.csv"), prices());
        HeadStart.begin(List.of("fit", "msm", prices.toString()));
        Path model = Path.of(args[0], "model.json");
        for (String line : List.of(
                "info",
                "describe FILE --column A --json",
                "fit garch FILE --column A --to 2020-04-20 --json",
                "fit msm FILE --column A -k 6 --out MODEL",
                "forecast MODEL FILE --column A",
                "price MODEL FILE --column A --to 2020-04-20 --paths 2",
                "filter MODEL FILE --column A --to 2020-04-20",
                "simulate MODEL -n 2",
                // A model this small loads the scalar loops, which short commands use.
                "fit msm FILE --column A --to 2020-04-20 -k 1 --out MODEL --json",
                "forecast MODEL FILE --column A --json")) {
            String[] words = Arrays.stream(line.split(" ", -1))
                    .map(word ->
                            word.equals("FILE") ? prices.toString() : word.equals("MODEL") ? model.toString() : word)
                    .toArray(String[]::new);
            if (Main.run(words, Streams.system()) != 0) {
                throw new IllegalStateException("regimevol " + line + " failed");
            }
        }
        // Exiting loads classes too, and they belong in the cache.
        System.exit(0);
    }

    private static String prices() {
        StringBuilder text = new StringBuilder("date,A,B\n");
        LocalDate day = LocalDate.of(2020, 1, 1);
        double price = 1;
        for (double change : Msm.of(3, 1.5, 0.01, 3, 0.5).simulate(DAYS, 1)[0]) {
            price *= Math.exp(change);
            text.append(String.format("%s,%.5f,%.5f\n", day, price, 1 / price));
            day = day.plusDays(1);
        }
        return text.toString();
    }
}
