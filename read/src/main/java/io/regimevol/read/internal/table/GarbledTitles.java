package io.regimevol.read.internal.table;

import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.cell.CodePages;
import io.regimevol.read.internal.text.ReadLimits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the code page in which a header makes sense. */
final class GarbledTitles {
    private GarbledTitles() {}

    /** Advice on {@code --encoding}, or null if the titles seem whole; {@code sought} is a title that was not found. */
    static @Nullable String advice(List<Column> columns, String sought) {
        List<String> titles = new ArrayList<>();
        for (Column column : columns) {
            if (!Cells.isAscii(column.name())) {
                titles.add(column.name());
            }
        }
        if (titles.isEmpty()) {
            return null;
        }
        String best = null;
        int bestScore = score(titles, sought);
        for (String encoding : CodePages.COMMON) {
            int score = score(
                    titles.stream()
                            .map(title -> CodePages.reread(title, encoding))
                            .toList(),
                    sought);
            if (score > bestScore) {
                best = encoding;
                bestScore = score;
            }
        }
        if (best != null) {
            return "the titles are garbled, and make sense with --encoding " + best;
        }
        return titles.stream().anyMatch(CodePages::looksGarbled)
                ? "the titles look garbled; name the file's code page with --encoding"
                : null;
    }

    private static int score(List<String> titles, String sought) {
        int score = 0;
        for (String title : titles) {
            score += title.equalsIgnoreCase(sought)
                    ? ReadLimits.COLUMNS
                    : ColumnRole.of(title) == ColumnRole.UNKNOWN ? 0 : 1;
        }
        return score;
    }
}
