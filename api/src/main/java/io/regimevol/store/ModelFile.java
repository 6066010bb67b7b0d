package io.regimevol.store;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.Model;
import io.regimevol.internal.AtomicFiles;
import io.regimevol.internal.Json;
import io.regimevol.internal.SmallFiles;
import io.regimevol.internal.spec.Options;
import io.regimevol.sampling.SamplingPlan;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Models as JSON that a person can type: {@code format}, {@code model}, {@code options} and {@code parameters}. Numbers
 * are written in full, so a model reads back equal. Files are replaced atomically. Thread-safe.
 */
public final class ModelFile {
    static final int FORMAT = 1;

    /** A release that knows no {@code sampling} would pass over it, and so must refuse the file. */
    static final int FORMAT_WITH_SAMPLING = 2;

    private static final int MAX_MEGABYTES = 16;

    private ModelFile() {}

    /**
     * Reads a model written by this or an earlier release, or by hand.
     *
     * @throws BadInputException if the file is missing, over 16 MB or no valid model; the message says where and why
     */
    public static Model read(Path path) {
        return readSaved(path).model();
    }

    /**
     * Reads a model of a known class, as in {@code ModelFile.read(path, Msm.class)}.
     *
     * @throws BadInputException as {@link #read(Path)} does, or if the file holds another kind of model
     */
    public static <M extends Model> M read(Path path, Class<M> type) {
        Model model = read(path);
        if (!type.isInstance(model)) {
            throw new BadInputException(
                    "model file " + path + " holds " + model.spec().name() + ", which is no " + type.getSimpleName());
        }
        return type.cast(model);
    }

    /**
     * Reads a model together with the warnings of its fit and the notes on its data.
     *
     * @throws BadInputException as {@link #read} does, but {@link SavedModel#model} checks how the parameters combine
     */
    public static SavedModel readSaved(Path path) {
        return SmallFiles.read(
                "model file", path, MAX_MEGABYTES, bytes -> ModelParser.parse(bytes, "model file " + path + ": "));
    }

    /**
     * Reads a model from the text of a model file.
     *
     * @throws BadInputException if it is no valid model
     */
    public static Model fromJson(String json) {
        return ModelParser.parse(json.getBytes(StandardCharsets.UTF_8), "").model();
    }

    /**
     * Writes a model.
     *
     * @throws UncheckedIOException if the file cannot be written
     */
    public static void write(Model model, Path path) {
        write(toJson(model), path);
    }

    /**
     * Writes a fitted model with its provenance, under the key {@code fit}.
     *
     * @param source free notes on the data, such as the file and the dates
     * @throws UncheckedIOException if the file cannot be written
     */
    public static void write(Fit<?> fit, Map<String, String> source, Path path) {
        write(toJson(fit, source), path);
    }

    /**
     * Writes a model that was fitted to quotes, with the plan by which they were sampled, as format 2.
     *
     * @throws UncheckedIOException if the file cannot be written
     */
    public static void write(Fit<?> fit, Map<String, String> source, SamplingPlan sampling, Path path) {
        write(toJson(fit.model(), fit, source, sampling), path);
    }

    /** Returns the text of a model's file. */
    public static String toJson(Model model) {
        return toJson(model, null, Map.of(), null);
    }

    /** Returns the text of a fitted model's file, with free notes on the data in {@code source}. */
    public static String toJson(Fit<?> fit, Map<String, String> source) {
        return toJson(fit.model(), fit, source, null);
    }

    private static void write(String json, Path path) {
        AtomicFiles.save("model file", path, json.getBytes(StandardCharsets.UTF_8));
    }

    private static String toJson(
            Model model, @Nullable Fit<?> fit, Map<String, String> source, @Nullable SamplingPlan sampling) {
        Map<String, Object> file = new LinkedHashMap<>();
        file.put("format", sampling == null ? FORMAT : FORMAT_WITH_SAMPLING);
        file.put("model", model.spec().name());
        file.put("options", new Options(model.spec().options()).typed());
        file.put("parameters", model.parameters());
        if (sampling != null) {
            file.put("sampling", SamplingSection.of(sampling));
        }
        if (fit != null) {
            file.put("fit", provenance(fit, source));
        }
        return Json.text(file);
    }

    private static Map<String, Object> provenance(Fit<?> fit, Map<String, String> source) {
        Map<String, Object> notes = new LinkedHashMap<>();
        notes.put("source", new TreeMap<>(source));
        notes.put("observations", fit.observations());
        notes.put("logLikelihood", fit.logLikelihood());
        notes.put("converged", fit.converged());
        if (fit.model().spec().hasDensity()) {
            notes.put("standardErrors", fit.standardErrors());
            notes.put("robustStandardErrors", fit.robustStandardErrors());
        }
        notes.put("warnings", fit.warnings());
        return notes;
    }
}
