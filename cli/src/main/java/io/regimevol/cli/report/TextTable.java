package io.regimevol.cli.report;

import java.util.List;
import java.util.stream.Stream;

/** A table of text, for the terminal and the page alike. The first row is the header. */
record TextTable(String title, String explanation, List<List<String>> rows) {
    static List<String> row(String name, List<String> cells) {
        return Stream.concat(Stream.of(name), cells.stream()).toList();
    }
}
