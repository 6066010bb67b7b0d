package io.regimevol.cli.input;

import io.regimevol.BadInputException;
import io.regimevol.cli.output.Streams;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.read.Source;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The mixin for FILE and its flags. Declare it after the command's own positional parameters, which FILE follows. */
public final class SeriesInput {
    @Parameters(
            index = "0+",
            paramLabel = "FILE",
            description = "Prices or returns: text, .gz, .zip, .xlsx or Parquet; - is standard input.")
    private String file;

    @Mixin
    private final SeriesFlags flags = new SeriesFlags();

    /** FILE as it was typed. */
    public String file() {
        return file;
    }

    public ReturnSeries read(RequiredColumns wanted, Streams streams) {
        if (!flags.regressors(List.of()).isEmpty()) {
            throw new BadInputException("this command takes no --regressors");
        }
        return flags.read(Source.of(file, streams.in()), wanted, List.of(), streams);
    }

    public SeriesFlags flags() {
        return flags;
    }
}
