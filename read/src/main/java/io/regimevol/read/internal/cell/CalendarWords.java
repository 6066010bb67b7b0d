package io.regimevol.read.internal.cell;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The words in dates, in lower case. */
final class CalendarWords {
    static final int FILLER = 0;
    static final int UNKNOWN = -1;

    private static final Set<String> FILLERS = Set.of("t", "st", "nd", "rd", "th", "of", "de", "at", "年", "月", "日");
    private static final Map<String, Integer> ENGLISH = english();

    private CalendarWords() {}

    /** A month's number, {@link #FILLER} for a word such as a weekday, or {@link #UNKNOWN}. */
    static int meaning(String word, boolean mayBeForeign) {
        Integer meaning = ENGLISH.get(word);
        if (meaning != null) {
            return meaning;
        }
        return mayBeForeign ? Foreign.MONTHS.getOrDefault(word, UNKNOWN) : UNKNOWN;
    }

    private static Map<String, Integer> english() {
        Map<String, Integer> words = new HashMap<>();
        FILLERS.forEach(word -> words.put(word, FILLER));
        List.of("mo", "di", "mi", "do", "fr", "sa", "so").forEach(germanDay -> words.put(germanDay, FILLER));
        for (DayOfWeek day : DayOfWeek.values()) {
            addPrefixes(words, day.name(), FILLER);
        }
        for (Month month : Month.values()) {
            addPrefixes(words, month.name(), month.getValue());
        }
        return words;
    }

    private static void addPrefixes(Map<String, Integer> words, String name, int meaning) {
        for (int length = 3; length <= name.length(); length++) {
            words.put(name.substring(0, length).toLowerCase(Locale.ROOT), meaning);
        }
    }

    /** Locale data is slow to load, so this waits for a word that is not English. */
    private static final class Foreign {
        static final Map<String, Integer> MONTHS = months();

        private static Map<String, Integer> months() {
            Map<String, Integer> words = new HashMap<>(Map.of("mrz", 3, "mär", 3));
            for (String language : List.of("de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                        String name = month.getDisplayName(style, Locale.of(language));
                        words.put(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                    }
                }
            }
            return words;
        }
    }
}
