package io.regimevol.read.internal;

import io.regimevol.read.internal.table.ColumnChoice;
import java.util.ArrayList;
import java.util.List;

/**
 * The columns that travel beside a file's returns. Unlike a price, one of them that is missing costs no row, so that
 * every model sees the same returns.
 *
 * @param bar the high and the low, and then any traded close beside an adjusted one; or one column of squared ranges
 */
public record SideColumns(List<ColumnChoice> bar, List<ColumnChoice> regressors) {
    public List<ColumnChoice> after(List<ColumnChoice> returns) {
        List<ColumnChoice> all = new ArrayList<>(returns);
        all.addAll(bar);
        all.addAll(regressors);
        return all;
    }
}
