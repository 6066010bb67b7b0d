package io.regimevol.read.internal;

import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.NumberCell;
import io.regimevol.read.internal.text.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The codes that stand for a missing value in one file: those of {@code --missing}, or those that its notes declare. */
final class MissingCodes {
    private static final List<String> DECLARING_WORDS =
            List.of("missing", "no data", "nodata", "not available", "unavailable", "fehlend", "manquant");
    /** A negative number that stands by itself, or a run of nines. */
    private static final String DECLARED_CODE = "(?<![\\w.])(-\\d+(\\.\\d+)?|9{2,}\\.9+|9{3,})(?![\\w/-]|\\.\\d)";

    private static final int MOST_DECLARED = 32;

    private final Set<String> texts = new HashSet<>();
    private final double[] numbers;
    private final boolean given;

    MissingCodes(@Nullable List<String> flags, List<Row> above) {
        given = flags != null;
        List<String> codes = flags != null ? flags : declared(above);
        NumberCell number = new NumberCell();
        numbers = new double[codes.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = number.parse(codes.get(i)) ? number.value() : Double.NaN;
            texts.add(codes.get(i));
        }
    }

    private static List<String> declared(List<Row> above) {
        List<String> codes = new ArrayList<>();
        for (Row row : above) {
            String line = Cells.fold(String.join(" ", row.cells())).toLowerCase(Locale.ROOT);
            for (String word : DECLARING_WORDS) {
                if (line.contains(word)) {
                    Pattern.compile(DECLARED_CODE).matcher(line).results().forEach(code -> codes.add(code.group()));
                }
            }
        }
        return codes.subList(0, Math.min(codes.size(), MOST_DECLARED));
    }

    boolean has(String text) {
        return texts.contains(text);
    }

    boolean has(double value) {
        for (double code : numbers) {
            if (code == value) {
                return true;
            }
        }
        return false;
    }

    /** Whether a value is one that vendors use as a code, such as -99.99 or 9999, and the user has not spoken. */
    boolean suspects(double value) {
        double size = Math.abs(value);
        if (given || size < 99) {
            return false;
        }
        double nines = 99;
        while (nines + 1 <= size && nines < 1e12) {
            nines = 10 * nines + 9;
        }
        double rest = size - nines;
        return rest >= 0 && rest < 1 && Double.toString(size).matches("9+\\.(0|9+)(E\\d+)?");
    }
}
