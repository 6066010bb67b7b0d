package io.regimevol.cli.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin for commands that read quotes. A new instance has no flag set. */
public final class QuoteOptions {
    @Option(
            names = "--column",
            paramLabel = "PRICE|BID,ASK",
            description = "The columns of the quote, by name or by number from 1. Default: bid and ask, or the close.")
    @Nullable
    List<String> columns;

    @Mixin
    final FormatFlags format = new FormatFlags();
}
