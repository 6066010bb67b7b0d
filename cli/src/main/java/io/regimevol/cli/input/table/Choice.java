package io.regimevol.cli.input.table;

import java.util.List;

/** What one series is read from: a column, or a bid and an ask whose mid is taken. */
public record Choice(String name, Role role, List<Column> columns) {
    public static Choice of(Column column) {
        return new Choice(column.name(), column.role(), List.of(column));
    }

    static Choice mid(Column bid, Column ask) {
        return new Choice("mid of " + bid.name() + " and " + ask.name(), Role.PRICE, List.of(bid, ask));
    }
}
