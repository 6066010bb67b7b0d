package io.regimevol.internal;

import io.regimevol.BadInputException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How names are spelt, and what a misspelt one was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** Returns a value as files and the command line spell it. */
    public static String word(Object value) {
        return value instanceof Enum<?> choice
                ? choice.name().toLowerCase(Locale.ROOT).replace('_', '-')
                : value.toString();
    }

    /** Returns " (did you mean x?)" for the nearest name within two edits, or nothing. */
    public static String hint(String typed, Collection<String> names) {
        String hint = "";
        int nearest = Math.min(3, typed.length() + 1);
        for (String name : names) {
            if (Math.abs(name.length() - typed.length()) < nearest) {
                int distance = editDistance(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
                if (distance < nearest) {
                    nearest = distance;
                    hint = " (did you mean " + name + "?)";
                }
            }
        }
        return hint;
    }

    /** Returns what a map holds for a name, or refuses the name with these words before it. */
    public static <T> T lookUp(Map<String, T> map, String name, String refusal) {
        T found = map.get(name);
        if (found == null) {
            throw new BadInputException(refusal + " \"" + name + "\"" + hint(name, List.copyOf(map.keySet())));
        }
        return found;
    }

    private static int editDistance(String from, String to) {
        int[] row = new int[to.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
