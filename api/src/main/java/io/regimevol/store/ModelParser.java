package io.regimevol.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.Spelling;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a model file as people type and save it. It forgives whatever has one meaning, and names the rest. */
final class ModelParser {
    private static final List<String> KEYS = List.of("format", "model", "options", "parameters");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final int MAX_ENTRIES = 200_000;
    private static final JsonFactory LENIENT = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final Set<String> seen = new HashSet<>();
    private final Map<String, String> options = new LinkedHashMap<>();
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, String> source = new LinkedHashMap<>();
    private @Nullable String model;
    private @Nullable SamplingSection sampling;
    private boolean needsSampling;
    private String strayKeyHint = "";

    private ModelParser() {}

    static SavedModel parse(byte[] bytes, String origin) {
        ModelParser parser = new ModelParser();
        String text = decode(bytes).replace("\uFEFF", "").replace('\u00A0', ' ').replace('\u2212', '-');
        try (JsonParser json = LENIENT.createParser(straightenQuotes(text))) {
            parser.readDocument(json);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            String cause = e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ starting) at.*", "");
            String comma = cause.matches("(?s).*character \\('\\d'.*") ? "; write decimals with a point" : "";
            throw new BadInputException("not valid JSON" + place + ": " + cause + comma, e);
        } catch (IOException e) {
            throw new BadInputException("not valid JSON: " + e.getMessage(), e);
        }
        return parser.toModel(origin);
    }

    /** All that a model depends on is ASCII, so a legacy code page spoils notes at most. */
    private static String decode(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** A word processor curls every quote; curled ones beside straight ones are part of some text. */
    private static String straightenQuotes(String text) {
        return text.indexOf('"') >= 0 ? text : text.replace('\u201C', '"').replace('\u201D', '"');
    }

    private void readDocument(JsonParser json) throws IOException {
        if (json.nextToken() != JsonToken.START_OBJECT) {
            throw new BadInputException("expected a JSON object with the keys " + String.join(", ", KEYS));
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = normalise(json.currentName());
            json.nextToken();
            if (KEYS.contains(key) && !seen.add(key)) {
                throw new BadInputException("the key " + key + " is given twice");
            }
            switch (key) {
                case "format" -> checkFormat(scalar(json, key));
                case "model" -> model = scalar(json, key);
                case "options" -> readEntries(json, "option", options);
                case "parameters" -> readEntries(json, "parameter", parameters);
                case "sampling" -> sampling = new SamplingSection(json);
                case "fit" -> readFit(json);
                default -> skipNote(json, key);
            }
        }
        if (json.nextToken() != null) {
            throw new BadInputException("there is more after the model's closing brace, at line "
                    + json.currentLocation().getLineNr());
        }
    }

    /** The provenance is only a note, so one of another shape is passed over and never refused. */
    private void readFit(JsonParser json) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            json.skipChildren();
            return;
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            JsonToken start = json.nextToken();
            if (key.equals("warnings") && start == JsonToken.START_ARRAY) {
                readTexts(json, (name, text) -> warnings.add(text));
            } else if (key.equals("source") && start == JsonToken.START_OBJECT) {
                readTexts(json, source::put);
            } else {
                json.skipChildren();
            }
        }
    }

    /** Passes on the strings of the array or object just opened, each with its name if it has one. */
    private static void readTexts(JsonParser json, BiConsumer<String, String> reader) throws IOException {
        for (JsonToken token = json.nextToken(); !token.isStructEnd(); token = json.nextToken()) {
            if (token == JsonToken.VALUE_STRING) {
                reader.accept(String.valueOf(json.currentName()), json.getText());
            }
            json.skipChildren();
        }
    }

    private void skipNote(JsonParser json, String key) throws IOException {
        String hint = Spelling.hint(key, KEYS);
        if (!hint.isEmpty()) {
            strayKeyHint = "; it has \"" + key + "\"" + hint;
        }
        json.skipChildren();
    }

    private void checkFormat(String format) {
        double number = NUMBER.matcher(format).matches() ? Double.parseDouble(format) : 0;
        needsSampling = number == ModelFile.FORMAT_WITH_SAMPLING;
        if (number != ModelFile.FORMAT && !needsSampling) {
            throw new BadInputException("unknown format " + format + "; this release reads formats 1 and 2");
        }
    }

    private static void readEntries(JsonParser json, String kind, Map<String, String> into) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw new BadInputException(kind + "s must be an object of names and values");
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName().strip();
            json.nextToken();
            if (into.put(name, scalar(json, kind + " " + name)) != null) {
                throw new BadInputException(kind + " " + name + " is given twice");
            }
            if (into.size() > MAX_ENTRIES) {
                throw new BadInputException("there are more " + kind + "s than the limit of " + MAX_ENTRIES);
            }
        }
    }

    private static String scalar(JsonParser json, String name) throws IOException {
        if (!json.currentToken().isScalarValue()) {
            throw new BadInputException(name + " must be a single value, at line "
                    + json.currentLocation().getLineNr());
        }
        return json.getText().strip();
    }

    private static String normalise(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    private SavedModel toModel(String origin) {
        require("format");
        require("model");
        require("parameters");
        String name = String.valueOf(model);
        if (!seen.contains("options") && !Models.optionNames(name).isEmpty()) {
            // A default k or tau would silently give other numbers than the author meant.
            throw new BadInputException("the key options is missing" + strayKeyHint + "; " + name + " takes "
                    + String.join(", ", Models.optionNames(name)) + ", and {} gives the defaults");
        }
        Spec<?> spec = Models.spec(name, options);
        Map<String, Double> values = new LinkedHashMap<>();
        parameters.forEach((parameter, text) -> values.put(parameter, number(spec, parameter, text)));
        if (needsSampling && sampling == null) {
            throw new BadInputException("format 2 needs the key sampling; a file without it has format 1");
        }
        return new SavedModel(
                spec, values, warnings, source, needsSampling && sampling != null ? sampling.plan() : null, origin);
    }

    private void require(String key) {
        if (!seen.contains(key)) {
            throw new BadInputException("the key " + key + " is missing" + strayKeyHint);
        }
    }

    private static double number(Spec<?> spec, String name, String text) {
        if (NUMBER.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        String range = spec.parameters().stream()
                .filter(parameter -> parameter.name().equals(name))
                .map(parameter -> " (" + parameter + ")")
                .findFirst()
                .orElse("");
        throw new BadInputException("parameter " + name + " must be a number" + range + ", not \"" + text + "\""
                + (text.contains(",") ? "; write decimals with a point" : ""));
    }
}
