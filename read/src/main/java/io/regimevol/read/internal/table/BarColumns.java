package io.regimevol.read.internal.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the columns from which a series' range is made. */
public final class BarColumns {
    static final String SQUARED_RANGE = "squaredrange";
    private static final Set<String> HIGHS = Set.of("high", "hoch", "haut", "maximo", "massimo", "max");
    private static final Set<String> LOWS = Set.of("low", "tief", "bas", "minimo", "min");
    private static final Set<String> PLAIN = Set.of("day", "daily", "plus");

    private BarColumns() {}

    /** The column that already holds squared ranges, as a simulated sample has, or null. */
    public static @Nullable Column squaredRange(TableLayout layout) {
        List<Column> found = layout.matching(SQUARED_RANGE);
        return found.size() == 1 ? found.getFirst() : null;
    }

    /** The high and the low that belong to a price, or none. "AAPL High" belongs to "AAPL Close" alone. */
    public static List<Column> highAndLow(TableLayout layout, ColumnChooser chooser, ColumnChoice price) {
        Column close = price.columns().getFirst();
        List<Column> untitled = chooser.untitledBar();
        if (!untitled.isEmpty()) {
            return close.equals(untitled.get(3)) ? untitled.subList(1, 3) : List.of();
        }
        if (price.columns().size() > 1 || close.role() == ColumnRole.OPEN_HIGH_LOW) {
            return List.of();
        }
        for (Set<String> owner : List.of(owner(close), unadjusted(owner(close)), Set.<String>of())) {
            Column high = only(layout, HIGHS, owner);
            Column low = only(layout, LOWS, owner);
            if (high != null && low != null) {
                return List.of(high, low);
            }
        }
        return List.of();
    }

    /** The close as it was traded, beside an adjusted one; else null. */
    public static @Nullable Column tradedClose(TableLayout layout, ColumnChoice price) {
        Column adjusted = price.columns().getFirst();
        List<Column> closes = layout.values().stream()
                .filter(column ->
                        column.role() == ColumnRole.CLOSE && owner(column).equals(unadjusted(owner(adjusted))))
                .toList();
        return adjusted.role() == ColumnRole.ADJUSTED && closes.size() == 1 ? closes.getFirst() : null;
    }

    private static @Nullable Column only(TableLayout layout, Set<String> titles, Set<String> owner) {
        List<Column> found = new ArrayList<>();
        for (Column column : layout.values()) {
            Set<String> words = owner(column);
            if (words.removeAll(titles) && words.equals(owner)) {
                found.add(column);
            }
        }
        return found.size() == 1 ? found.getFirst() : null;
    }

    /** The words of a title that say more than that it is a price. */
    private static Set<String> owner(Column column) {
        Set<String> words = new HashSet<>(ColumnRole.words(column.name()));
        words.removeIf(word -> ColumnRole.isPriceWord(word) || PLAIN.contains(word));
        return words;
    }

    private static Set<String> unadjusted(Set<String> words) {
        words.removeAll(Set.of("adj", "adjusted"));
        return words;
    }
}
