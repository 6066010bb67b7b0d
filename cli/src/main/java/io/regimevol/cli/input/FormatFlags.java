package io.regimevol.cli.input;

import io.regimevol.read.ReadOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves ambiguous. */
public final class FormatFlags {
    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "The order of day, month and year, where the dates leave it open.")
    private @Nullable String dateOrder;

    @Option(
            names = "--date-column",
            paramLabel = "NAME",
            description = "The column of dates, by name or number, or 'none'.")
    private @Nullable String dateColumn;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where the numbers leave it open.")
    private @Nullable String decimal;

    @Option(
            names = "--separator",
            paramLabel = "CHAR",
            description = "What separates cells: comma, semicolon, tab, space or one character.")
    private @Nullable String separator;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The character set, such as windows-1251.")
    private @Nullable String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, or the file in a .zip.")
    private @Nullable String sheet;

    @Option(
            names = "--symbol-column",
            paramLabel = "NAME",
            description = "The column that names each row's instrument, by name or number, or 'none'.")
    private @Nullable String symbolColumn;

    @Option(
            names = "--missing",
            paramLabel = "CODE",
            description = "What else marks a missing value, such as -999; or 'none'. May be repeated.")
    private @Nullable List<String> missing;

    ReadOptions options() {
        return ReadOptions.defaults()
                .withDateOrder(dateOrder)
                .withDateColumn(dateColumn)
                .withDecimal(decimal)
                .withSeparator(separator)
                .withEncoding(encoding)
                .withSheet(sheet)
                .withSymbolColumn(symbolColumn)
                .withMissing(missing);
    }
}
