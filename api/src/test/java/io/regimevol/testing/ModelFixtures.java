package io.regimevol.testing;

import io.regimevol.Model;
import io.regimevol.msm.Msm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The format 1 model files: one or more of every model. They are never edited, only added to. */
public final class ModelFixtures {
    public static final Path FOLDER = Path.of("src/test/resources/models");

    private ModelFixtures() {}

    /** Returns data that suit a model, which one without a density cannot simulate. */
    public static double[][] sample(Model model, int periods) {
        return (model.spec().hasDensity() ? model : Msm.of(2, 1.4, 0.6, 3, 0.5)).simulate(periods, 1);
    }

    /** Returns a portfolio with a short position in it. */
    public static double[] weights(Model model) {
        return IntStream.range(0, model.spec().assets())
                .mapToDouble(asset -> asset - 1.5)
                .toArray();
    }

    public static List<String> names() {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".json"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
