package io.regimevol.cli.input;

import io.regimevol.cli.output.Streams;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.read.SeriesReader;
import io.regimevol.read.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The mixin for FILE and its flags. Declare it after the command's own positional parameters, which FILE follows. */
public final class SeriesInput {
    @Parameters(
            index = "0+",
            paramLabel = "FILE",
            description = "Prices or returns: text, .gz, .zip, .xlsx or Parquet; - is standard input.")
    private String file;

    @Option(names = "--with", paramLabel = "FILE", description = "A second file, joined to the first on their dates.")
    private @Nullable String second;

    @Mixin
    private final SeriesFlags flags = new SeriesFlags();

    /** FILE as it was typed. */
    public String file() {
        return file;
    }

    /** Reads the file, and says on standard error what was read. */
    public ReturnSeries read(RequiredColumns wanted, Streams streams) {
        SeriesReader reader = new SeriesReader(flags.options(), streams::note);
        Source source = Source.of(file, streams.in());
        return second == null
                ? reader.read(source, wanted)
                : reader.read(source, Source.of(second, streams.in()), wanted);
    }
}
