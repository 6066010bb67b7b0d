package io.regimevol.read.internal.table;

import java.util.List;

/** What one series is read from: a column, or a bid and an ask whose mid is taken. */
public record ColumnChoice(String name, ColumnRole role, List<Column> columns) {
    public static ColumnChoice of(Column column) {
        return new ColumnChoice(column.name(), column.role(), List.of(column));
    }

    static ColumnChoice mid(Column bid, Column ask) {
        return new ColumnChoice("mid of " + bid.name() + " and " + ask.name(), ColumnRole.PRICE, List.of(bid, ask));
    }
}
