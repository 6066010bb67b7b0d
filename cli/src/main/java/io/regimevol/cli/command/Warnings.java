package io.regimevol.cli.command;

import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import java.util.ArrayList;
import java.util.List;

/** The warnings that go with a result. They come after it, so that a long result does not scroll them away. */
final class Warnings {
    private final List<String> sentences = new ArrayList<>();

    void add(String warning) {
        sentences.add(warning);
    }

    void addAll(List<String> warnings) {
        sentences.addAll(warnings);
    }

    List<String> list() {
        return List.copyOf(sentences);
    }

    /** Prints a result and then the warnings on standard error, even if the reader left early, as head does. */
    void follow(Streams streams, Runnable printResult) {
        try {
            printResult.run();
            streams.out().flush();
        } finally {
            for (String warning : sentences) {
                streams.note("warning: " + warning);
            }
        }
    }

    /** Adds them under a table that goes to a file or a pipe, where standard error may not be kept. */
    void printBelowTable(Streams streams) {
        if (!streams.interactive()) {
            for (String warning : sentences) {
                new Table().row("\nwarning: " + warning).print(streams.out());
            }
        }
    }
}
