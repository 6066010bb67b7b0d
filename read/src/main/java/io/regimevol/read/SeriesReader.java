package io.regimevol.read;

import static io.regimevol.read.internal.OpenTable.naming;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.DateJoin;
import io.regimevol.read.internal.LoadedTable;
import io.regimevol.read.internal.OpenTable;
import io.regimevol.read.internal.ReadSettings;
import io.regimevol.read.internal.SeriesBuilder;
import io.regimevol.read.internal.SeriesRows;
import io.regimevol.read.internal.ValueKind;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.Column.Content;
import io.regimevol.read.internal.table.ColumnChoice;
import io.regimevol.read.internal.table.ColumnChooser;
import io.regimevol.read.internal.table.TableLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads return series. Every refusal is a {@link BadInputException} that names the file. Threads may share one. */
public final class SeriesReader {
    private final ReadSettings options;
    private final Consumer<String> notes;

    /** Creates a reader that tells {@code notes} what it has read, and its warnings, a line at a time. */
    public SeriesReader(ReadOptions options, Consumer<String> notes) {
        this.options = options.settings;
        this.notes = notes;
    }

    /** Reads one file. Prices become percent log returns, and returns are taken as they are. */
    public ReturnSeries read(Source source, RequiredColumns wanted) {
        SeriesBuilder builder = new SeriesBuilder(options, wanted == RequiredColumns.REALIZED);
        try (Input input = open(source)) {
            return naming(source.name(), () -> {
                List<ColumnChoice> choices =
                        options.columns != null ? named(input.chooser, options.columns) : usual(input.chooser, wanted);
                if (!fits(choices.size(), wanted)) {
                    throw input.chooser.choose(need(wanted, choices.size()));
                }
                return new ReturnSeries(builder.finish(
                        builder.ordered(input.load(choices, false), choices, false), source.name(), notes));
            });
        }
    }

    /** Reads two files and joins them on their dates. Prices are joined first, so that the returns span the same days. */
    public ReturnSeries read(Source first, Source second, RequiredColumns wanted) {
        if (first.isStandardInput() && second.isStandardInput()) {
            throw new BadInputException("only one of the two files can be standard input");
        }
        SeriesBuilder builder = new SeriesBuilder(options, wanted == RequiredColumns.REALIZED);
        try (Input left = open(first);
                Input right = open(second)) {
            List<String> leftWords = new ArrayList<>();
            List<String> rightWords = new ArrayList<>();
            share(left.chooser, right.chooser, leftWords, rightWords);
            List<ColumnChoice> leftChoices = naming(first.name(), () -> namedOrOne(left.chooser, leftWords));
            List<ColumnChoice> rightChoices = naming(second.name(), () -> namedOrOne(right.chooser, rightWords));
            int count = leftChoices.size() + rightChoices.size();
            if (!fits(count, wanted)) {
                throw new BadInputException(need(wanted, count) + " from the two files of --with");
            }
            SeriesRows leftFrame =
                    naming(first.name(), () -> builder.ordered(left.load(leftChoices, false), leftChoices, false));
            SeriesRows rightFrame =
                    naming(second.name(), () -> builder.ordered(right.load(rightChoices, false), rightChoices, false));
            String both = first.name() + " with " + second.name();
            boolean sameName = first.shortName().equals(second.shortName());
            return naming(both, () -> {
                int rows = leftFrame.size() + rightFrame.size();
                SeriesRows joined = DateJoin.of(
                        leftFrame, sameName ? "1" : first.shortName(), rightFrame, sameName ? "2" : second.shortName());
                builder.skip("in one file only", rows - 2 * joined.size());
                return new ReturnSeries(builder.finish(joined, both, notes));
            });
        }
    }

    /** Reads every numeric column, or those that {@code --column} names, in one pass. */
    public ColumnSet readColumns(Source source) {
        Map<String, ColumnChoice> byName = new LinkedHashMap<>();
        LoadedTable table;
        try (Input input = open(source)) {
            table = naming(source.name(), () -> {
                List<ColumnChoice> choices = options.columns != null
                        ? named(input.chooser, options.columns)
                        : input.layout.values().stream()
                                .filter(c -> input.layout.hasHeader() || c.content() != Content.EMPTY)
                                .map(ColumnChoice::of)
                                .toList();
                if (choices.isEmpty()) {
                    throw input.chooser.choose("no column holds numbers");
                }
                choices.forEach(choice -> byName.put(choice.name(), choice));
                return input.load(choices, true);
            });
        }
        return new ColumnSet() {
            @Override
            public List<String> names() {
                return List.copyOf(byName.keySet());
            }

            @Override
            public ReturnSeries series(String name) {
                return naming(source.name(), () -> {
                    ColumnChoice choice = byName.get(name);
                    if (choice == null) {
                        throw new BadInputException("there is no column " + Cells.quote(name));
                    }
                    SeriesBuilder builder = new SeriesBuilder(options, false);
                    return new ReturnSeries(
                            builder.finish(builder.ordered(table, List.of(choice), true), source.name(), notes));
                });
            }
        };
    }

    /** One name serves each file that has it; of more, the last is the second file's and the others go where they are. */
    private void share(ColumnChooser left, ColumnChooser right, List<String> leftWords, List<String> rightWords) {
        List<String> words = options.columns == null ? List.of() : left.words(options.columns);
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (words.size() == 1 && left.knows(word) && right.knows(word)) {
                leftWords.add(word);
                rightWords.add(word);
            } else if (right.knows(word) && (i == words.size() - 1 || !left.knows(word))) {
                rightWords.add(word);
            } else if (rightWords.isEmpty()) {
                leftWords.add(word);
            } else {
                throw new BadInputException(
                        "with two files, --column names the first file's columns and then the second's, but "
                                + Cells.quote(word) + " is not in the second");
            }
        }
    }

    private static List<ColumnChoice> namedOrOne(ColumnChooser chooser, List<String> words) {
        return words.isEmpty() ? List.of(chooser.one()) : named(chooser, words);
    }

    private static List<ColumnChoice> named(ColumnChooser chooser, List<String> flags) {
        List<ColumnChoice> choices = new ArrayList<>();
        for (String word : chooser.words(flags)) {
            choices.add(chooser.named(word));
        }
        if (choices.size() > 1 && choices.stream().distinct().count() < choices.size()) {
            throw new BadInputException("--column names the same column twice");
        }
        return choices;
    }

    private static List<ColumnChoice> usual(ColumnChooser chooser, RequiredColumns wanted) {
        return switch (wanted) {
            case ONE, AS_NAMED -> List.of(chooser.one());
            case TWO, TWO_OR_MORE -> chooser.several();
            case REALIZED -> chooser.realized();
        };
    }

    private static boolean fits(int count, RequiredColumns wanted) {
        return switch (wanted) {
            case ONE -> count == 1;
            case TWO, REALIZED -> count == 2;
            case TWO_OR_MORE -> count >= 2;
            case AS_NAMED -> count >= 1;
        };
    }

    private static String need(RequiredColumns wanted, int count) {
        String needed = switch (wanted) {
            case ONE, AS_NAMED -> "one column is";
            case TWO -> "two columns are";
            case TWO_OR_MORE -> "two or more columns are";
            case REALIZED -> "two columns, realized variance and then return, are";
        };
        return needed + " needed, not " + count
                + (count == 1 && wanted != RequiredColumns.REALIZED ? " (--with FILE joins a second file)" : "");
    }

    private Input open(Source source) {
        return naming(source.name(), () -> {
            OpenTable table = source.openSeries(options);
            try {
                return new Input(table);
            } catch (RuntimeException e) {
                table.close();
                throw e;
            }
        });
    }

    private final class Input implements AutoCloseable {
        final OpenTable table;
        final TableLayout layout;
        final ColumnChooser chooser;

        Input(OpenTable table) {
            this.table = table;
            layout = table.start(table.sample(), options);
            chooser = new ColumnChooser(layout, options.kind == ValueKind.RETURNS);
        }

        LoadedTable load(List<ColumnChoice> choices, boolean lenient) throws IOException {
            LoadedTable loaded = new LoadedTable(layout, table.preamble(), choices, options);
            loaded.load(table, lenient);
            return loaded;
        }

        @Override
        public void close() {
            table.close();
        }
    }
}
