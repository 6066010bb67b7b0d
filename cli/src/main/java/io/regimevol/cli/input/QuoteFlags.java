package io.regimevol.cli.input;

import io.regimevol.read.ReadOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for commands that read quotes. */
public final class QuoteFlags {
    @Option(
            names = "--column",
            paramLabel = "PRICE|BID,ASK",
            description = "The columns of the quote, by name or by number from 1. Default: bid and ask, or the close.")
    private @Nullable List<String> columns;

    @Mixin
    private final FormatFlags format = new FormatFlags();

    public ReadOptions options() {
        return format.options().withColumns(columns);
    }
}
