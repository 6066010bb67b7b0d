package io.regimevol.read.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** What the reader has to say about a series besides its account: what it did on request, and what it doubts. */
final class Remarks {
    final List<String> notes = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    void tell(String source, Consumer<String> listener) {
        for (String note : notes) {
            listener.accept("note: " + source + ": " + note);
        }
        for (String warning : warnings) {
            listener.accept("warning: " + source + ": " + warning);
        }
    }

    static String number(double value) {
        return String.format(Locale.ROOT, "%.6g", value);
    }

    static String rounded(double value) {
        return String.format(Locale.ROOT, "%.3g", value);
    }
}
