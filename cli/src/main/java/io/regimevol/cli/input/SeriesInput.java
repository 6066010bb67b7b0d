package io.regimevol.cli.input;

import io.regimevol.cli.output.Streams;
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
    private final ReadOptions options = new ReadOptions();

    /** FILE as it was typed. */
    public String file() {
        return file;
    }

    /** Reads the file, and says on standard error what was read. */
    public Series read(Columns wanted, Streams streams) {
        SeriesReader reader = new SeriesReader(options, streams::note);
        Source source = Source.of(file, streams.in());
        return second == null
                ? reader.read(source, wanted)
                : reader.read(source, Source.of(second, streams.in()), wanted);
    }
}
