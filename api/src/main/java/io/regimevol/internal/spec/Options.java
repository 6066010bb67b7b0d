package io.regimevol.internal.spec;

import io.regimevol.BadInputException;
import io.regimevol.internal.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A spec's options as a file or a command line gave them. The spec checks their ranges. */
public record Options(Map<String, String> values) {
    /** Returns alternating names and values as an ordered map, to which more may be added. An enum gives its word. */
    public static Map<String, String> of(Object... namesAndValues) {
        Map<String, String> options = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            options.put(Spelling.word(namesAndValues[i]), Spelling.word(namesAndValues[i + 1]));
        }
        return options;
    }

    /** Returns the options with the types that they have in JSON, where flags and whole numbers need no quotes. */
    public Map<String, Object> typed() {
        Map<String, Object> typed = new LinkedHashMap<>(values);
        values.forEach((name, value) -> {
            if (value.matches("true|false")) {
                typed.put(name, Boolean.valueOf(value));
            } else if (value.matches("0|-?[1-9][0-9]{0,14}")) {
                typed.put(name, Long.valueOf(value));
            }
        });
        return typed;
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public String text(String name, String fallback) {
        return values.getOrDefault(name, fallback).strip();
    }

    public int integer(String name, int fallback) {
        String text = text(name, Integer.toString(fallback));
        try {
            return new BigDecimal(text).intValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new BadInputException("option " + name + " must be a whole number, not \"" + text + "\"", e);
        }
    }

    public double number(String name, double fallback) {
        String text = text(name, Double.toString(fallback));
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadInputException(
                    "option " + name + " must be a number such as " + fallback + ", not \"" + text + "\"", e);
        }
    }

    public boolean flag(String name, boolean fallback) {
        return Boolean.parseBoolean(choice(name, Boolean.toString(fallback), List.of("true", "false")));
    }

    public String choice(String name, String fallback, List<String> choices) {
        String text = text(name, fallback).toLowerCase(Locale.ROOT);
        if (!choices.contains(text)) {
            throw new BadInputException(
                    "option " + name + " must be one of " + String.join(", ", choices) + ", not \"" + text + "\"");
        }
        return text;
    }

    public <E extends Enum<E>> E choice(String name, E fallback) {
        E[] choices = fallback.getDeclaringClass().getEnumConstants();
        List<String> words = new ArrayList<>();
        for (E choice : choices) {
            words.add(Spelling.word(choice));
        }
        return choices[words.indexOf(choice(name, Spelling.word(fallback), words))];
    }
}
