package io.regimevol.internal;

import io.regimevol.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One model of a typed list such as {@code msm:k=5,garch:dist=t}.
 *
 * @param label the entry without spaces; distinct within its list
 */
public record ModelEntry(String label, String name, Map<String, String> options) {
    public static List<ModelEntry> parseList(String list) {
        Map<String, ModelEntry> entries = new LinkedHashMap<>();
        // No name starts with a digit, so such a comma is part of a value, as in garch:order=1,1.
        for (String text : list.split(",(?!\\s*\\d)", -1)) {
            List<String> words = List.of(text.split(":", -1));
            String name = words.getFirst().strip().toLowerCase(Locale.ROOT);
            Map<String, String> options = new LinkedHashMap<>();
            words.stream().skip(1).forEach(word -> assign(word, options));
            StringBuilder label = new StringBuilder(name);
            options.forEach((option, value) ->
                    label.append(':').append(option).append('=').append(value));
            if (entries.put(label.toString(), new ModelEntry(label.toString(), name, options)) != null) {
                throw new BadInputException("the model " + label + " is listed twice");
            }
        }
        return List.copyOf(entries.values());
    }

    /** Adds one {@code NAME=VALUE} to a model's options. */
    public static void assign(String assignment, Map<String, String> options) {
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw new BadInputException("a model's option is written NAME=VALUE, not '" + assignment + "'");
        }
        String name = assignment.substring(0, equals).strip().toLowerCase(Locale.ROOT);
        if (options.put(name, assignment.substring(equals + 1).strip()) != null) {
            throw new BadInputException("the option " + name + " is given twice");
        }
    }
}
