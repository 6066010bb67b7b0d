package io.regimevol.read.internal.text;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A line without quotes. Its cells are found at once, but only cut out when they are asked for. */
final class PlainLine implements IntFunction<String> {
    private final String text;
    private final int[] ends;

    private PlainLine(String text, int[] ends) {
        this.text = text;
        this.ends = ends;
    }

    /** The row, or null if the line has quotes or not exactly {@code width} cells, and so needs the general split. */
    static @Nullable Row row(long number, String text, char separator, int width) {
        if (separator == ' ' || text.indexOf('"') >= 0) {
            return null;
        }
        int[] ends = new int[width];
        int end = -1;
        for (int column = 0; column < width; column++) {
            end = text.indexOf(separator, end + 1);
            if ((end < 0) != (column == width - 1)) {
                return null;
            }
            ends[column] = end < 0 ? text.length() : end;
        }
        return new Row(number, width, new PlainLine(text, ends));
    }

    @Override
    public String apply(int column) {
        return Separator.trim(text.substring(column == 0 ? 0 : ends[column - 1] + 1, ends[column]));
    }
}
