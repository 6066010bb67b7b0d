package io.regimevol.cli.book;

import io.regimevol.BadInputException;
import io.regimevol.cli.output.Streams;
import io.regimevol.read.ColumnSet;
import io.regimevol.read.ReadOptions;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.read.SeriesReader;
import io.regimevol.read.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the instruments of a run: the columns of one file, or the files of one folder. */
final class BookInstruments {
    /** A series, and what the reader said about it. */
    record NotedSeries(ReturnSeries series, List<String> notes) {
        private static final String WARNING = "warning: ";

        Stream<String> warnings() {
            return notes.stream()
                    .filter(note -> note.startsWith(WARNING))
                    .map(note -> note.substring(WARNING.length()));
        }
    }

    /** Reads one instrument on any thread, or throws the reason why it cannot. */
    @FunctionalInterface
    interface Reader {
        NotedSeries read(RequiredColumns columns);
    }

    private BookInstruments() {}

    /** Returns a reader for each name, in the order of the columns or of the file names. */
    static Map<String, Reader> find(Path input, ReadOptions options, Streams streams) {
        Map<String, Reader> found =
                Source.isFolderOfFiles(input) ? files(input, options) : columns(input, options, streams);
        if (found.isEmpty()) {
            throw new BadInputException(input + " holds no instruments");
        }
        return found;
    }

    private static Map<String, Reader> columns(Path file, ReadOptions options, Streams streams) {
        List<String> notes = new ArrayList<>();
        ColumnSet set = new SeriesReader(options, notes::add).readColumns(Source.of(file.toString(), streams.in()));
        notes.forEach(streams::note);
        Map<String, Reader> found = new LinkedHashMap<>();
        for (String name : set.names()) {
            found.put(name, columns -> {
                // One column at a time, so that each note lands in the row of its own instrument.
                synchronized (notes) {
                    notes.clear();
                    ReturnSeries series = set.series(name);
                    return new NotedSeries(series, List.copyOf(notes));
                }
            });
        }
        return found;
    }

    private static Map<String, Reader> files(Path folder, ReadOptions options) {
        List<Path> files;
        try (Stream<Path> entries = Files.list(folder)) {
            files = entries.filter(file -> Files.isRegularFile(file) || !Files.exists(file))
                    .filter(file -> !name(file).startsWith(".") && !name(file).startsWith("~$"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new BadInputException("cannot list the folder " + folder + ": " + e, e);
        }
        Map<String, Long> uses = files.stream()
                .flatMap(file -> Stream.of(name(file), stem(file)).distinct())
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        Map<String, Reader> found = new LinkedHashMap<>();
        for (Path file : files) {
            found.put(uses.getOrDefault(stem(file), 0L) == 1 ? stem(file) : name(file), columns -> {
                List<String> notes = new ArrayList<>();
                return new NotedSeries(new SeriesReader(options, notes::add).read(Source.of(file), columns), notes);
            });
        }
        return found;
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** Drops only known endings, since a ticker such as {@code VOD.L} has a dot of its own. */
    private static String stem(Path file) {
        return name(file).replaceFirst("(?i)(\\.(csv|tsv|txt|dat|xlsx|parquet))?(\\.(gz|zip))?$", "");
    }
}
