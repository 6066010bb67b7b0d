package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which part of a file to read, and how: a mixin for commands that find their own files. A new one has no flag set. */
public final class ReadOptions {
    @Option(
            names = "--column",
            paramLabel = "A[,B...]",
            description = "The columns to read, by name or by number from 1. Default: the price column.")
    @Nullable
    List<String> columns;

    @Option(names = "--from", paramLabel = "DATE", description = "The date of the first return to use.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "DATE", description = "The date of the last return to use.")
    @Nullable
    String to;

    @Option(
            names = "--input",
            paramLabel = "prices|returns|differences",
            description = "Prices become percent log returns; returns are taken as they are; differences"
                    + " takes the changes of prices that may be negative. Default: inferred.")
    @Nullable
    InputKind kind;

    @Option(
            names = "--repeated",
            paramLabel = "first|last|all",
            description = "Which rows to keep where one date has different values.")
    @Nullable
    Repeated repeated;

    @Option(
            names = "--symbol",
            paramLabel = "NAME",
            description = "The rows to read, where one column names instruments.")
    @Nullable
    String symbol;

    @Option(names = "--table", paramLabel = "N", description = "Which table, where several stand below each other.")
    @Nullable
    Integer table;

    @Option(
            names = "--row-order",
            paramLabel = "oldest-first|newest-first",
            description = "Which way the rows of a file without dates run.")
    @Nullable
    String rowOrder;

    @Option(names = "--unsigned", description = "Drop the minus sign by which CRSP marks a bid/ask average.")
    boolean unsigned;

    @Mixin
    final FormatFlags format = new FormatFlags();

    @Mixin
    final RepairFlags repairs = new RepairFlags();

    /** Whether {@code --column} was given. */
    public boolean namesColumns() {
        return columns != null;
    }

    boolean saysNewestFirst() {
        return switch (rowOrder == null ? "oldest-first" : rowOrder.toLowerCase(Locale.ROOT)) {
            case "oldest-first" -> false;
            case "newest-first" -> true;
            default ->
                throw new BadInputException("--row-order takes oldest-first or newest-first, not '" + rowOrder + "'");
        };
    }

    enum Repeated {
        FIRST,
        LAST,
        ALL
    }
}
