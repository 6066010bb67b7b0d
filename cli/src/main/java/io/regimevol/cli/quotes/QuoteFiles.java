package io.regimevol.cli.quotes;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.QuoteFlags;
import io.regimevol.cli.output.Streams;
import io.regimevol.read.Source;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The mixin for files of one instrument's quotes, read one after another. */
public final class QuoteFiles {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Quotes or bars, oldest first: text, .gz, .zip or Parquet; - is standard input.")
    private List<String> files;

    @Option(names = "--instrument", paramLabel = "NAME", description = "The one to read, where a file has several.")
    private @Nullable String instrument;

    @Option(names = "--from", paramLabel = "DATE", description = "The first trading day to use.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last trading day to use.")
    private @Nullable String to;

    @Option(names = "--input", paramLabel = "prices", hidden = true)
    private String kind = "prices";

    @Mixin
    private final QuoteFlags flags = new QuoteFlags();

    public List<Path> paths() {
        return files.stream().map(Path::of).toList();
    }

    /** Whether a day lies within {@code --from} and {@code --to}, each of which may also be a month or a year. */
    public boolean selects(LocalDate day) {
        String date = day.toString();
        return (from == null || date.compareTo(from) >= 0)
                && (to == null || date.startsWith(to) || date.compareTo(to) < 0);
    }

    public void read(ZoneId zone, Streams streams, QuoteFeed target) {
        if (!kind.equalsIgnoreCase("prices")) {
            throw new BadInputException("this command samples prices, so --input cannot be " + kind);
        }
        check("--from", from);
        check("--to", to);
        AssetMapping instruments = new AssetMapping(1, instrument == null ? List.of() : List.of(instrument));
        for (String file : files) {
            target.read(Source.of(file, streams.in()), flags.options(), zone, instruments, streams);
        }
        instruments.notes().forEach(streams::note);
    }

    private static void check(String flag, @Nullable String date) {
        if (date != null) {
            CalendarFlags.date(flag, date.matches("\\d{4}(-\\d\\d)?") ? (date + "-01-01").substring(0, 10) : date);
        }
    }
}
