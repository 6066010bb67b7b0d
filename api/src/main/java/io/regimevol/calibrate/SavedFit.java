package io.regimevol.calibrate;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.Model;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Warning;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The provenance in a model file, read back. */
record SavedFit(Map<String, String> valuesByPath) {
    static final String FREE_PARAMETERS = "freeParameters";
    private static final JsonFactory JSON = new JsonFactory();

    /** A typed file need not be strict JSON, and then has no provenance. */
    static SavedFit parse(String modelFile) {
        Map<String, String> values = new HashMap<>();
        try (JsonParser json = JSON.createParser(modelFile)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token.isScalarValue()) {
                    JsonPointer path = json.getParsingContext().pathAsPointer();
                    values.put(path.toString(), token == JsonToken.VALUE_NULL ? "NaN" : json.getText());
                }
            }
        } catch (IOException typedByHand) {
            values.clear();
        }
        return new SavedFit(values);
    }

    Optional<String> note(String key) {
        return Optional.ofNullable(valuesByPath.get("/fit/source/" + key));
    }

    Fit<Model> toFit(Model model) {
        return new FitResult<>(
                model,
                (int) number("observations"),
                number("logLikelihood"),
                Boolean.parseBoolean(valuesByPath.get("/fit/converged")),
                (int) number("source/" + FREE_PARAMETERS),
                errors("standardErrors", model),
                errors("robustStandardErrors", model),
                Stream.iterate(0, i -> i + 1)
                        .map(i -> valuesByPath.get("/fit/warnings/" + i))
                        .takeWhile(Objects::nonNull)
                        .map(Warning.Kind.MODEL::of)
                        .toList());
    }

    private Map<String, Double> errors(String kind, Model model) {
        Map<String, Double> errors = new LinkedHashMap<>();
        for (String name : model.parameters().keySet()) {
            errors.put(name, model.spec().hasDensity() ? number(kind + "/" + name) : Double.NaN);
        }
        return Collections.unmodifiableMap(errors);
    }

    private double number(String path) {
        try {
            return Double.parseDouble(valuesByPath.getOrDefault("/fit/" + path, ""));
        } catch (NumberFormatException e) {
            throw new BadInputException("the model file lacks " + path, e);
        }
    }
}
