package io.regimevol.read;

import java.util.List;

/** The numeric columns of a file that has been read once. Any thread may ask for a series. */
public interface ColumnSet {
    /** The distinct names of the columns, in the file's order. */
    List<String> names();

    /** One column by itself; throws {@link io.regimevol.BadInputException} with the reason if it cannot be used. */
    ReturnSeries series(String name);
}
