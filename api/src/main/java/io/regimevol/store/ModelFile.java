package io.regimevol.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.Model;
import io.regimevol.internal.AtomicFiles;
import io.regimevol.internal.SmallFiles;
import io.regimevol.sampling.SamplingPlan;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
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
    private static final JsonFactory JSON = new JsonFactory();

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
        try {
            AtomicFiles.write(path, json.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the model file " + path, e);
        }
    }

    private static String toJson(
            Model model, @Nullable Fit<?> fit, Map<String, String> source, @Nullable SamplingPlan sampling) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            Separators separators =
                    Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            json.writeStartObject();
            json.writeNumberField("format", sampling == null ? FORMAT : FORMAT_WITH_SAMPLING);
            json.writeStringField("model", model.spec().name());
            writeOptions(json, model.spec().options());
            writeNumbers(json, "parameters", model.parameters());
            if (sampling != null) {
                SamplingSection.write(json, sampling);
            }
            if (fit != null) {
                writeFit(json, fit, source);
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void writeOptions(JsonGenerator json, Map<String, String> options) throws IOException {
        json.writeObjectFieldStart("options");
        for (Map.Entry<String, String> option : options.entrySet()) {
            json.writeFieldName(option.getKey());
            if (option.getValue().matches("true|false|0|-?[1-9][0-9]{0,14}")) {
                json.writeRawValue(option.getValue());
            } else {
                json.writeString(option.getValue());
            }
        }
        json.writeEndObject();
    }

    private static void writeFit(JsonGenerator json, Fit<?> fit, Map<String, String> source) throws IOException {
        json.writeObjectFieldStart("fit");
        json.writeObjectFieldStart("source");
        for (Map.Entry<String, String> note : new TreeMap<>(source).entrySet()) {
            json.writeStringField(note.getKey(), note.getValue());
        }
        json.writeEndObject();
        json.writeNumberField("observations", fit.observations());
        writeNumber(json, "logLikelihood", fit.logLikelihood());
        json.writeBooleanField("converged", fit.converged());
        if (fit.model().spec().hasDensity()) {
            writeNumbers(json, "standardErrors", fit.standardErrors());
            writeNumbers(json, "robustStandardErrors", fit.robustStandardErrors());
        }
        json.writeArrayFieldStart("warnings");
        for (String warning : fit.warnings()) {
            json.writeString(warning);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void writeNumbers(JsonGenerator json, String key, Map<String, Double> numbers) throws IOException {
        json.writeObjectFieldStart(key);
        for (Map.Entry<String, Double> number : numbers.entrySet()) {
            writeNumber(json, number.getKey(), number.getValue());
        }
        json.writeEndObject();
    }

    private static void writeNumber(JsonGenerator json, String key, double number) throws IOException {
        if (Double.isFinite(number)) {
            json.writeNumberField(key, number);
        } else {
            json.writeNullField(key);
        }
    }
}
