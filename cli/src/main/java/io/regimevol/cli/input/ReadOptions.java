package io.regimevol.cli.input;

import java.util.List;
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
            paramLabel = "prices|returns",
            description = "Prices become percent log returns; returns are taken as they are. Default: inferred.")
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

    @Mixin
    final FormatFlags format = new FormatFlags();

    /** Whether {@code --column} was given. */
    public boolean namesColumns() {
        return columns != null;
    }

    enum Repeated {
        FIRST,
        LAST,
        ALL
    }
}
