package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import io.regimevol.cli.output.Streams;
import io.regimevol.read.InputKind;
import io.regimevol.read.ReadOptions;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.read.SeriesReader;
import io.regimevol.read.Source;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin that says which part of a file of prices or returns to read, and how. */
public final class SeriesFlags {
    @Option(names = "--with", paramLabel = "FILE", description = "A second file, joined to the first on their dates.")
    private @Nullable Path second;

    @Option(
            names = "--column",
            paramLabel = "A[,B...]",
            description = "The columns to read, by name or by number from 1. Default: the price column.")
    private @Nullable List<String> columns;

    @Option(
            names = "--high-low",
            paramLabel = "HIGH,LOW",
            description = "The high and the low, for a model that observes the range. Default: by their titles.")
    private @Nullable List<String> highAndLow;

    @Option(
            names = "--regressors",
            paramLabel = "A[,B...]",
            description = "Columns of outside variables, for a model that takes them. Each bears on the later rows.")
    private @Nullable List<String> regressors;

    @Option(names = "--from", paramLabel = "DATE", description = "The date of the first return to use.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "DATE", description = "The date of the last return to use.")
    private @Nullable String to;

    @Option(
            names = "--input",
            paramLabel = "prices|returns|differences",
            description = "Prices become percent log returns; returns are taken as they are; differences"
                    + " takes the changes of prices that may be negative. Default: inferred.")
    private @Nullable InputKind kind;

    @Option(
            names = "--repeated",
            paramLabel = "first|last|all",
            description = "Which rows to keep where one date has different values.")
    private @Nullable String repeated;

    @Option(
            names = {"--symbol", "--instrument"},
            paramLabel = "NAME",
            description = "The rows to read, where one column names instruments.")
    private @Nullable String symbol;

    @Option(names = "--table", paramLabel = "N", description = "Which table, where several stand below each other.")
    private @Nullable Integer table;

    @Option(
            names = "--row-order",
            paramLabel = "oldest-first|newest-first",
            description = "Which way the rows of a file without dates run.")
    private @Nullable String rowOrder;

    @Option(names = "--unsigned", description = "Drop the minus sign by which CRSP marks a bid/ask average.")
    private boolean unsigned;

    @Mixin
    private final FormatFlags format = new FormatFlags();

    @Option(
            names = "--gaps",
            paramLabel = "elapsed|keep",
            description = "Count a long gap in the dates as the time that it spans, or as one period.")
    private @Nullable String gaps;

    @Option(
            names = "--filled",
            paramLabel = "drop|keep",
            description = "Leave out the rows that only repeat a price, as on filled weekends and holidays.")
    private @Nullable String filled;

    @Option(
            names = "--splits",
            paramLabel = "adjust|keep|DATE=RATIO,...",
            description = "Adjust the earlier prices for the splits that are found, or for those listed.")
    private @Nullable String splits;

    @Option(
            names = "--daily-cycle",
            paramLabel = "remove|keep",
            description = "Divide intraday returns by their usual size at that time of day.")
    private @Nullable String cycle;

    /** Whether {@code --column} was given. */
    public boolean namesColumns() {
        return columns != null;
    }

    /** The titles in {@code --regressors}, or else the usual ones. */
    public List<String> regressors(List<String> usual) {
        return regressors == null ? usual : List.of(String.join(",", regressors).split(",", -1));
    }

    /** The instruments that {@code --symbol} lists. */
    public List<String> symbols() {
        return symbol == null ? List.of() : List.of(symbol.split(",", -1));
    }

    /** Whether {@code --input} says that the file holds no positive prices. */
    public boolean rulesOutQuotes() {
        return kind != null && kind != InputKind.PRICES;
    }

    public boolean keepsCycle() {
        return "keep".equalsIgnoreCase(cycle);
    }

    /** Refuses the flags that repair or join rows, which sampling would pass over in silence. */
    public void requireFitForQuotes() {
        if (rulesOutQuotes()
                || second != null
                || repeated != null
                || table != null
                || rowOrder != null
                || unsigned
                || gaps != null
                || filled != null
                || splits != null) {
            throw new BadInputException(
                    "quotes are sampled as they stand, from one file of prices; leave out --input, --with,"
                            + " --repeated, --table, --row-order, --unsigned, --gaps, --filled and --splits");
        }
    }

    /** Refuses a high and a low that no model would see. */
    public void requireUseOfRange(boolean observed) {
        if (highAndLow != null && !observed) {
            throw new BadInputException("--high-low is for a model that observes the range, such as msm:observe=range");
        }
    }

    public ReadOptions options() {
        return format.options()
                .withColumns(columns)
                .withHighLow(highAndLow)
                .withRegressors(regressors)
                .withFrom(from)
                .withTo(to)
                .withInput(kind)
                .withRepeated(repeated)
                .withSymbol(symbol)
                .withTable(table)
                .withRowOrder(rowOrder)
                .withUnsigned(unsigned)
                .withGaps(gaps)
                .withFilled(filled)
                .withSplits(splits)
                .withDailyCycle(cycle);
    }

    /** The file of {@code --with}. */
    public @Nullable Path second() {
        return second;
    }

    /** Reads a file, and says on standard error what was read. The regressors are those to read unless flags name others. */
    public ReturnSeries read(Source source, RequiredColumns wanted, List<String> usualRegressors, Streams streams) {
        requireUseOfRange(wanted == RequiredColumns.RANGE || wanted == RequiredColumns.RANGE_IF_REAL);
        ReadOptions options = regressors == null ? options().withRegressors(usualRegressors) : options();
        SeriesReader reader = new SeriesReader(options, streams::note);
        return second == null
                ? reader.read(source, wanted)
                : reader.read(source, Source.of(second.toString(), streams.in()), wanted);
    }
}
