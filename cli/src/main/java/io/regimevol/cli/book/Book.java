package io.regimevol.cli.book;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.calibrate.Calibration;
import io.regimevol.calibrate.Instrument;
import io.regimevol.calibrate.Outcome;
import io.regimevol.cli.output.Progress;
import io.regimevol.cli.output.Streams;
import io.regimevol.internal.Workers;
import io.regimevol.read.ReadOptions;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits every model to every instrument of a file or folder, several instruments at a time. */
public final class Book {
    /** One model of the run; its label names a subfolder. Each instrument's columns settle the spec. */
    public record Job(
            String label,
            RequiredColumns columns,
            Function<ReturnSeries, Spec<?>> spec,
            Function<Spec<?>, FitOptions> options) {}

    private final List<Job> jobs;
    private final Path input;
    private final ReadOptions reading;
    private final Streams streams;

    public Book(List<Job> jobs, Path input, ReadOptions reading, Streams streams) {
        this.jobs = List.copyOf(jobs);
        this.input = input;
        this.reading = reading;
        this.streams = streams;
    }

    /**
     * Fills {@code target} and prints the summary. Refuses if no fit at all succeeds.
     *
     * @param earlier the folder of the run to start from
     */
    public void calibrate(Path target, @Nullable Path earlier, int threads, boolean json) throws IOException {
        BookFolder.check(target, earlier, input);
        Map<String, BookInstruments.Reader> instruments = BookInstruments.find(input, reading, streams);
        BookFolder folder = BookFolder.open(target, earlier, input, instruments.keySet());
        BookSummary summary = new BookSummary(fitAll(List.copyOf(instruments.entrySet()), folder, threads));

        // A model that fails everywhere points to a wrong flag, which must not cost an earlier run its files.
        Set<String> working = summary.rows().stream()
                .filter(row -> row.failure() == null)
                .map(SummaryRow::model)
                .collect(Collectors.toSet());
        for (SummaryRow row : summary.failures()) {
            if (working.contains(row.model())) {
                folder.setAside(row.model(), row.instrument());
            }
        }
        if (!working.isEmpty() || !Files.exists(folder.summary())) {
            summary.write(folder.summary());
        }
        if (json) {
            summary.printJson(streams.out());
        } else {
            summary.printTable(streams.out());
        }
        if (working.isEmpty()) {
            SummaryRow first = summary.rows().getFirst();
            throw new BadInputException("every fit failed; for " + first.instrument() + ": " + first.failure());
        }
        streams.out().flush();
        streams.note(summary.fitted() + " fitted (" + summary.warmStarted() + " from a warm start, " + summary.reused()
                + " reused), " + summary.failures().size() + " failed; wrote " + folder.summary());
    }

    private List<SummaryRow> fitAll(
            List<Map.Entry<String, BookInstruments.Reader>> instruments, BookFolder folder, int threads) {
        SummaryRow[] rows = new SummaryRow[instruments.size() * jobs.size()];
        int threadsPerFit = Math.max(1, threads / instruments.size());
        try (Progress progress = Progress.start(streams, "fits", rows.length)) {
            Workers.run(instruments.size(), threads, (index, worker) -> {
                String name = instruments.get(index).getKey();
                BookInstruments.Reader reader = instruments.get(index).getValue();
                Map<RequiredColumns, BookInstruments.NotedSeries> samples = new EnumMap<>(RequiredColumns.class);
                for (int j = 0; j < jobs.size(); j++) {
                    BookInstruments.Reader once = columns -> samples.computeIfAbsent(columns, reader::read);
                    rows[index * jobs.size() + j] = fit(name, once, jobs.get(j), folder, threadsPerFit);
                    progress.step();
                }
            });
        }
        return List.of(rows);
    }

    private static SummaryRow fit(String name, BookInstruments.Reader reader, Job job, BookFolder folder, int threads) {
        BookInstruments.NotedSeries sample;
        Spec<?> spec;
        ReturnSeries series;
        try {
            sample = reader.read(job.columns());
            spec = job.spec().apply(sample.series());
            series = sample.series().observedBy(spec);
        } catch (RuntimeException e) {
            String reason = e instanceof BadInputException ? String.valueOf(e.getMessage()) : "cannot be read: " + e;
            return SummaryRow.failed(name, job.label(), reason);
        }
        Instrument fresh = instrument(name, series);
        Instrument instrument =
                folder.previous(job.label(), name).map(fresh::withPrevious).orElse(fresh);
        Calibration calibration = Calibration.of(spec, job.options().apply(spec).withThreads(threads));
        String file = folder.file(job.label(), name);

        Optional<Outcome.Fitted> saved =
                folder.saved(job.label(), name).flatMap(text -> calibration.resume(instrument, text));
        if (saved.isPresent()) {
            return SummaryRow.fitted(name, job.label(), file, sample, saved.get(), true);
        }
        return switch (calibration.fit(instrument)) {
            case Outcome.Failed failed -> SummaryRow.failed(name, job.label(), failed.reason());
            case Outcome.Fitted fitted -> {
                try {
                    folder.write(job.label(), name, fitted.modelFile());
                } catch (IOException e) {
                    throw new UncheckedIOException("cannot write " + file + ": " + e, e);
                }
                yield SummaryRow.fitted(name, job.label(), file, sample, fitted, false);
            }
        };
    }

    private static Instrument instrument(String name, ReturnSeries series) {
        Instrument instrument = Instrument.of(name, series.returns());
        for (Map.Entry<String, String> note : series.notes().entrySet()) {
            instrument = instrument.withNote(note.getKey(), note.getValue());
        }
        return series.hasDates()
                ? instrument
                        .withNote("first", series.label(0))
                        .withNote("last", series.label(series.size() - 1))
                        .withLabels(IntStream.range(0, series.size())
                                .mapToObj(series::label)
                                .toList())
                : instrument;
    }
}
