package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.DateOrder;
import io.regimevol.cli.input.cell.NumberCell.Mark;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that settle what a file leaves ambiguous. A new instance has none set. */
public final class FormatFlags {
    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "The order of day, month and year, where the dates leave it open.")
    @Nullable
    String dateOrder;

    @Option(
            names = "--date-column",
            paramLabel = "NAME",
            description = "The column of dates, by name or number, or 'none'.")
    @Nullable
    String dateColumn;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where the numbers leave it open.")
    @Nullable
    String decimal;

    @Option(
            names = "--separator",
            paramLabel = "CHAR",
            description = "What separates cells: comma, semicolon, tab, space or one character.")
    @Nullable
    String separator;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The character set, such as windows-1251.")
    @Nullable
    String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, or the file in a .zip.")
    @Nullable
    String sheet;

    @Option(
            names = "--symbol-column",
            paramLabel = "NAME",
            description = "The column that names each row's instrument, by name or number, or 'none'.")
    @Nullable
    String symbolColumn;

    @Option(
            names = "--missing",
            paramLabel = "CODE",
            description = "What else marks a missing value, such as -999; or 'none'. May be repeated.")
    @Nullable
    List<String> missing;

    @Nullable
    DateOrder dateOrder() {
        return dateOrder == null ? null : DateOrder.named(dateOrder);
    }

    /** {@code NONE} without the flag. */
    Mark decimalMark() {
        return switch (decimal == null ? "" : decimal.toLowerCase(Locale.ROOT)) {
            case "" -> Mark.NONE;
            case "point", "dot", "." -> Mark.POINT;
            case "comma", "," -> Mark.COMMA;
            default -> throw new BadInputException("--decimal takes point or comma, not '" + decimal + "'");
        };
    }
}
