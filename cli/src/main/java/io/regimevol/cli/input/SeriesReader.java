package io.regimevol.cli.input;

import static io.regimevol.cli.input.OpenTable.naming;

import io.regimevol.BadInputException;
import io.regimevol.cli.input.cell.Cells;
import io.regimevol.cli.input.table.Choice;
import io.regimevol.cli.input.table.Chooser;
import io.regimevol.cli.input.table.Column.Content;
import io.regimevol.cli.input.table.Layout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads return series. Every refusal is a {@link BadInputException} that names the file. Threads may share one. */
public final class SeriesReader {
    private final ReadOptions options;
    private final Consumer<String> notes;

    /** Creates a reader that tells {@code notes} what it has read, and its warnings, a line at a time. */
    public SeriesReader(ReadOptions options, Consumer<String> notes) {
        this.options = options;
        this.notes = notes;
    }

    public Series read(Source source, Columns wanted) {
        SeriesBuilder builder = new SeriesBuilder(options, wanted == Columns.REALIZED);
        try (Input input = open(source)) {
            return naming(source.name(), () -> {
                List<Choice> choices =
                        options.columns != null ? named(input.chooser, options.columns) : usual(input.chooser, wanted);
                if (!fits(choices.size(), wanted)) {
                    throw input.chooser.choose(need(wanted, choices.size()));
                }
                return builder.finish(
                        builder.ordered(input.load(choices, false), choices, false), source.name(), notes);
            });
        }
    }

    /** Reads two files and joins them on their dates. Prices are joined first, so that the returns span the same days. */
    public Series read(Source first, Source second, Columns wanted) {
        if (first.isStandardInput() && second.isStandardInput()) {
            throw new BadInputException("only one of the two files can be standard input");
        }
        SeriesBuilder builder = new SeriesBuilder(options, wanted == Columns.REALIZED);
        try (Input left = open(first);
                Input right = open(second)) {
            List<String> leftWords = new ArrayList<>();
            List<String> rightWords = new ArrayList<>();
            share(left.chooser, right.chooser, leftWords, rightWords);
            List<Choice> leftChoices = naming(first.name(), () -> namedOrOne(left.chooser, leftWords));
            List<Choice> rightChoices = naming(second.name(), () -> namedOrOne(right.chooser, rightWords));
            int count = leftChoices.size() + rightChoices.size();
            if (!fits(count, wanted)) {
                throw new BadInputException(need(wanted, count) + " from the two files of --with");
            }
            Frame leftFrame =
                    naming(first.name(), () -> builder.ordered(left.load(leftChoices, false), leftChoices, false));
            Frame rightFrame =
                    naming(second.name(), () -> builder.ordered(right.load(rightChoices, false), rightChoices, false));
            String both = first.name() + " with " + second.name();
            boolean sameName = first.shortName().equals(second.shortName());
            return naming(both, () -> {
                int rows = leftFrame.size() + rightFrame.size();
                Frame joined = Join.of(
                        leftFrame, sameName ? "1" : first.shortName(), rightFrame, sameName ? "2" : second.shortName());
                builder.skip("in one file only", rows - 2 * joined.size());
                return builder.finish(joined, both, notes);
            });
        }
    }

    /** Reads every numeric column, or those that {@code --column} names, in one pass. */
    public ColumnSet readColumns(Source source) {
        Map<String, Choice> byName = new LinkedHashMap<>();
        LoadedTable table;
        try (Input input = open(source)) {
            table = naming(source.name(), () -> {
                List<Choice> choices = options.columns != null
                        ? named(input.chooser, options.columns)
                        : input.layout.values().stream()
                                .filter(c -> input.layout.hasHeader() || c.content() != Content.EMPTY)
                                .map(Choice::of)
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
            public Series series(String name) {
                return naming(source.name(), () -> {
                    Choice choice = byName.get(name);
                    if (choice == null) {
                        throw new BadInputException("there is no column " + Cells.quote(name));
                    }
                    SeriesBuilder builder = new SeriesBuilder(options, false);
                    return builder.finish(builder.ordered(table, List.of(choice), true), source.name(), notes);
                });
            }
        };
    }

    /** One name serves each file that has it; of more, the last is the second file's and the others go where they are. */
    private void share(Chooser left, Chooser right, List<String> leftWords, List<String> rightWords) {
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

    private static List<Choice> namedOrOne(Chooser chooser, List<String> words) {
        return words.isEmpty() ? List.of(chooser.one()) : named(chooser, words);
    }

    private static List<Choice> named(Chooser chooser, List<String> flags) {
        List<Choice> choices = new ArrayList<>();
        for (String word : chooser.words(flags)) {
            choices.add(chooser.named(word));
        }
        if (choices.size() > 1 && choices.stream().distinct().count() < choices.size()) {
            throw new BadInputException("--column names the same column twice");
        }
        return choices;
    }

    private static List<Choice> usual(Chooser chooser, Columns wanted) {
        return switch (wanted) {
            case ONE, AS_NAMED -> List.of(chooser.one());
            case TWO, TWO_OR_MORE -> chooser.several();
            case REALIZED -> chooser.realized();
        };
    }

    private static boolean fits(int count, Columns wanted) {
        return switch (wanted) {
            case ONE -> count == 1;
            case TWO, REALIZED -> count == 2;
            case TWO_OR_MORE -> count >= 2;
            case AS_NAMED -> count >= 1;
        };
    }

    private static String need(Columns wanted, int count) {
        String needed = switch (wanted) {
            case ONE, AS_NAMED -> "one column is";
            case TWO -> "two columns are";
            case TWO_OR_MORE -> "two or more columns are";
            case REALIZED -> "two columns, realized variance and then return, are";
        };
        return needed + " needed, not " + count
                + (count == 1 && wanted != Columns.REALIZED ? " (--with FILE joins a second file)" : "");
    }

    private Input open(Source source) {
        return naming(source.name(), () -> {
            OpenTable table = OpenTable.ofSeries(source, options.format, options.table == null ? 1 : options.table);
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
        final Layout layout;
        final Chooser chooser;

        Input(OpenTable table) {
            this.table = table;
            layout = table.start(table.sample(), options.format);
            chooser = new Chooser(layout, options.kind == InputKind.RETURNS);
        }

        LoadedTable load(List<Choice> choices, boolean lenient) throws IOException {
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
