package io.regimevol.cli.quotes;

import io.regimevol.BadInputException;
import io.regimevol.cli.output.Streams;
import io.regimevol.read.QuoteReader;
import io.regimevol.read.ReadOptions;
import io.regimevol.read.Source;
import java.time.ZoneId;
import java.util.List;
import java.util.function.LongSupplier;

/** Takes a file's quotes to a sampler, whose count of late quotes shows a file that is out of order. */
public record QuoteFeed(Sink sink, LongSupplier late, QuoteWarnings warnings) {
    /** Takes the reader's present row. */
    public interface Sink {
        void accept(int asset, QuoteReader quote);
    }

    void read(Source source, ReadOptions options, ZoneId zone, AssetMapping instruments, Streams streams) {
        long quotes = 0;
        long lateBefore = late.getAsLong();
        try (QuoteReader reader = QuoteReader.open(source, options, zone)) {
            while (reader.next()) {
                int asset = instruments.assetOf(reader.instrument(), reader.line());
                if (asset != AssetMapping.OTHER) {
                    quotes++;
                    warnings.remember(asset, reader.epochNanos(), reader.bid(), reader.ask(), reader.line());
                    sink.accept(asset, reader);
                }
            }
            long lateHere = late.getAsLong() - lateBefore;
            if (quotes == 0) {
                List<String> sought = instruments.names();
                throw new BadInputException(source.name() + " has no quotes"
                        + (sought.isEmpty() ? "" : " of " + String.join(" or ", sought)));
            }
            if (2 * lateHere > quotes) {
                throw new BadInputException(source.name() + ": " + lateHere + " of " + quotes
                        + " quotes are stamped before" + " an earlier one; rows and files must come oldest first");
            }
            if (20 * lateHere > quotes) {
                streams.note("warning: " + lateHere + " quotes of " + source.name()
                        + " are left out as late; do the files overlap, or was the clock set back?");
            }
            streams.note(source.name() + ": " + quotes + " quotes from " + reader.description()
                    + "; a stamp without an offset is in " + zone);
        }
    }
}
