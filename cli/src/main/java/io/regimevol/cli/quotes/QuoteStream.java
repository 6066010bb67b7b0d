package io.regimevol.cli.quotes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.cli.output.OutputFailedException;
import io.regimevol.cli.output.Streams;
import io.regimevol.internal.AtomicFiles;
import io.regimevol.internal.Envelope;
import io.regimevol.internal.SmallFiles;
import io.regimevol.live.LiveSettings;
import io.regimevol.live.QuoteFilter;
import io.regimevol.live.Snapshot;
import io.regimevol.read.QuoteReader;
import io.regimevol.read.ReadOptions;
import io.regimevol.read.Source;
import io.regimevol.sampling.QuoteVerdict;
import io.regimevol.sampling.TradingCalendar;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** One run of {@code stream}: quotes from standard input through a {@link QuoteFilter} to CSV. */
public final class QuoteStream implements AutoCloseable {
    /** How the quotes are read, and where bad ones are reported. */
    public record Input(AssetMapping instruments, ReadOptions options, ZoneId zone, QuoteWarnings warnings) {}

    private static final int MAX_STATE_MEGABYTES = 1024;
    private static final int REFUSALS_TO_WARN = 100;

    private final Streams streams;
    private final ReadOptions options;
    private final ZoneId zone;
    private final AssetMapping instruments;
    private final QuoteWarnings warnings;
    private final QuoteFilter filter;
    private final SnapshotRows rows;
    private final boolean observesRange;
    private final int regressors;
    private long quotes;

    public QuoteStream(Model model, LiveSettings settings, TradingCalendar calendar, Input input, Streams streams) {
        this.streams = streams;
        options = input.options();
        zone = input.zone();
        instruments = input.instruments();
        warnings = input.warnings();
        observesRange = model.spec().observes().contains(Spec.Observed.RANGE);
        regressors = Collections.frequency(model.spec().observes(), Spec.Observed.REGRESSOR);
        filter = new QuoteFilter(model, settings.withHistory(0), warnings, this::print);
        rows = new SnapshotRows(streams.out(), filter.snapshot(), calendar);
        warnings.beforeRewind(this::printEarlierTimesAgain);
    }

    /** Follows the input to its end, and keeps nothing. */
    public void run() {
        InputStream flushing = new FilterInputStream(streams.in()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                streams.out().flush();
                return super.read(into, offset, length);
            }
        };
        try (QuoteReader reader = open(flushing, "")) {
            while (reader.next()) {
                take(reader);
            }
        }
        filter.finish();
        finish();
    }

    /** Continues from a state file, if there is one, and keeps it up to date. */
    public void run(Path stateFile) {
        new Resumable(stateFile).run();
    }

    @Override
    public void close() {
        filter.close();
    }

    private QuoteReader open(InputStream in, String resumePoint) {
        return QuoteReader.open(Source.of("-", in), options, zone, resumePoint);
    }

    private void take(QuoteReader reader) {
        int asset = instruments.assetOf(reader.instrument(), reader.line());
        rows.start();
        if (asset != AssetMapping.OTHER) {
            warnings.remember(asset, reader.epochNanos(), reader.bid(), reader.ask(), reader.line());
            QuoteVerdict verdict = observesRange && reader.isBar()
                    ? filter.acceptBar(asset, reader.epochNanos(), reader.high(), reader.low(), reader.bid())
                    : filter.accept(asset, reader.epochNanos(), reader.bid(), reader.ask());
            for (int i = 0; i < regressors && verdict == QuoteVerdict.ACCEPTED; i++) {
                if (!Double.isNaN(reader.regressor(i))) {
                    filter.setRegressor(i, reader.epochNanos(), reader.regressor(i));
                }
            }
            if (filter.snapshot().refusedQuotes(asset) == REFUSALS_TO_WARN && verdict != QuoteVerdict.REPEATED) {
                streams.note("warning: " + REFUSALS_TO_WARN + " quotes in a row were refused; the last, on line "
                        + reader.line() + ", counts as " + QuoteCounts.words(verdict));
            }
        }
        quotes++;
    }

    /** A run's first quote may be the last run's unfinished line, whose rewind and rows are already printed. */
    private void printEarlierTimesAgain() {
        if (quotes > 0 || rows.printedThrough() == filter.snapshot().time()) {
            rows.resume(Long.MIN_VALUE);
        }
    }

    private void print(Snapshot snapshot) {
        filter.failure().ifPresent(cause -> {
            throw cause instanceof BadInputException
                    ? new BadInputException(
                            "at " + Instant.EPOCH.plusNanos(snapshot.time()) + ": " + cause.getMessage(), cause)
                    : cause;
        });
        rows.print(snapshot);
    }

    private void finish() {
        rows.start();
        streams.out().flush();
        instruments.notes().forEach(streams::note);
        warnings.summary().forEach(streams::note);
        streams.note(QuoteCounts.of(filter::count, filter.outsideHours()) + "; intervals: "
                + filter.snapshot().sequence());
        rows.warnings().forEach(streams::note);
    }

    /** The run with a state file. Rows are always flushed before a state that includes them is saved. */
    private final class Resumable implements Checkpoints.Saveable {
        private final Path file;
        private final String settings;
        private final Checkpoints checkpoints = new Checkpoints(streams.in(), this);
        private final LineFeed feed;
        private final QuoteReader reader;
        private StreamState.@Nullable ReadingState beforeTail;
        private String resumePoint = "";
        private boolean fromFormatOne;
        private long savedQuotes;
        private long savedRows;

        Resumable(Path file) {
            this.file = file;
            Snapshot layout = filter.snapshot();
            settings = "horizons " + Arrays.toString(layout.horizons()) + "\nlevel " + layout.level() + "\ninput zone "
                    + zone.normalized();
            InputCut cut = Files.exists(file)
                    ? SmallFiles.read(
                            "state file", file, MAX_STATE_MEGABYTES, bytes -> resume(StreamState.fromBytes(bytes)))
                    : InputCut.NONE;
            feed = new LineFeed(checkpoints, cut, this::isQuote, this::keepBeforeTail);
            reader = open(feed, resumePoint);
            if (fromFormatOne) {
                // A saved stream whose last quote is long before its last row was stalled by a stamp in the future.
                filter.noteSilence(reader.epochNanos(), filter.snapshot().time());
            }
        }

        void run() {
            try (Checkpoints _ = checkpoints.start();
                    reader) {
                try {
                    follow();
                } catch (BadInputException e) {
                    throw refusal(e);
                }
                save();
            }
            if (!feed.cut().tail().isBlank() && !feed.isOnTail()) {
                streams.note("the input ends in the middle of a line, which is kept for the next run");
            }
            finish();
        }

        @Override
        public boolean hasUnsavedQuotes() {
            return quotes > savedQuotes;
        }

        @Override
        public boolean hasUnsavedRows() {
            return rows.rows() > savedRows;
        }

        @Override
        public void flush() {
            streams.out().flush();
        }

        @Override
        public void save() {
            save(feed.cut());
        }

        @Override
        public void saveOnSignal() {
            try {
                save();
                streams.note("stopped; the state is saved in " + file);
            } catch (OutputFailedException | UncheckedIOException e) {
                streams.note("stopped without saving: " + e.getMessage());
            }
        }

        private InputCut resume(StreamState saved) {
            filter.restore(saved.progress().filter());
            Envelope.requireSame(saved.settings(), settings);
            instruments.resume(saved.progress().instruments());
            rows.resume(saved.printedThrough());
            resumePoint = saved.progress().resumePoint();
            fromFormatOne = Envelope.formatOf(saved.progress().filter()) == 1;
            return saved.cut();
        }

        private void follow() {
            while (reader.next()) {
                if (!feed.isOnTail() || instruments.knows(reader.instrument())) {
                    take(reader);
                }
            }
        }

        /** An unfinished line's rows are due now, but the next run reads it again, perhaps with more digits. */
        private void keepBeforeTail() {
            beforeTail = progress();
        }

        private BadInputException refusal(BadInputException cause) {
            if (quotes == 0 || filter.failure().isPresent()) {
                return cause;
            }
            save(InputCut.NONE);
            return new BadInputException(cause.getMessage() + "; the quotes before it are saved in " + file, cause);
        }

        private StreamState.ReadingState progress() {
            return new StreamState.ReadingState(filter.state(), reader.resumePoint(), instruments.names());
        }

        private void save(InputCut cut) {
            rows.start();
            flush();
            var state =
                    new StreamState(settings, beforeTail == null ? progress() : beforeTail, cut, rows.printedThrough());
            try {
                AtomicFiles.write(file, state.toBytes());
            } catch (IOException e) {
                throw new UncheckedIOException("cannot write the state file " + file + ": " + e.getMessage(), e);
            }
            savedQuotes = quotes;
            savedRows = rows.rows();
        }

        private boolean isQuote(String lineBefore, String line) {
            byte[] text = (lineBefore + "\n" + line + "\n").getBytes(ISO_8859_1);
            try (QuoteReader trial = open(new ByteArrayInputStream(text), reader.resumePoint())) {
                while (trial.next()) {
                    if (trial.line() == 2) {
                        return true;
                    }
                }
                return false;
            } catch (BadInputException e) {
                return false;
            }
        }
    }
}
