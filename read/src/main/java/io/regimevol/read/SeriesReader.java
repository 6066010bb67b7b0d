package io.regimevol.read;

import static io.regimevol.read.internal.OpenTable.naming;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.DateJoin;
import io.regimevol.read.internal.LoadedTable;
import io.regimevol.read.internal.OpenTable;
import io.regimevol.read.internal.ReadSettings;
import io.regimevol.read.internal.SeriesBuilder;
import io.regimevol.read.internal.SeriesRows;
import io.regimevol.read.internal.SideColumns;
import io.regimevol.read.internal.ValueKind;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.BarColumns;
import io.regimevol.read.internal.table.Column;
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
import java.util.function.Function;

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
        try (Input input = open(source, _ -> options.regressors)) {
            return naming(source.name(), () -> {
                List<ColumnChoice> choices =
                        options.columns != null ? input.named(options.columns) : usual(input.chooser, wanted);
                if (!wanted.fits(choices.size())) {
                    throw input.chooser.choose(wanted.need(choices.size()));
                }
                SeriesRows frame = input.ordered(builder, choices, bar(input, choices, wanted));
                return new ReturnSeries(builder.finish(frame, wanted == RequiredColumns.RANGE, source.name(), notes));
            });
        }
    }

    /** Reads two files and joins them on their dates. Prices are joined first, so that the returns span the same days. */
    public ReturnSeries read(Source first, Source second, RequiredColumns wanted) {
        if (first.isStandardInput() && second.isStandardInput()) {
            throw new BadInputException("only one of the two files can be standard input");
        }
        SeriesBuilder builder = new SeriesBuilder(options, wanted == RequiredColumns.REALIZED);
        try (Input left = open(first, this::regressorsIn);
                Input right = open(second, _ -> regressorsAfter(left))) {
            List<String> leftWords = new ArrayList<>();
            List<String> rightWords = new ArrayList<>();
            share(left.layout, right.layout, leftWords, rightWords);
            List<ColumnChoice> leftChoices = naming(first.name(), () -> left.namedOrOne(leftWords));
            // The second file may be there for its regressors alone.
            boolean lendsOnly = !right.regressors.isEmpty() && rightWords.isEmpty() && wanted.fits(leftChoices.size());
            List<ColumnChoice> rightChoices =
                    lendsOnly ? List.of() : naming(second.name(), () -> right.namedOrOne(rightWords));
            int count = leftChoices.size() + rightChoices.size();
            if (!wanted.fits(count)) {
                throw new BadInputException(wanted.need(count) + " from the two files of --with");
            }
            SeriesRows leftFrame = naming(
                    first.name(),
                    () -> left.ordered(builder, leftChoices, lendsOnly ? bar(left, leftChoices, wanted) : List.of()));
            SeriesRows rightFrame = naming(second.name(), () -> right.ordered(builder, rightChoices, List.of()));
            String both = first.name() + " with " + second.name();
            boolean sameName = first.shortName().equals(second.shortName());
            return naming(both, () -> {
                int rows = leftFrame.size() + rightFrame.size();
                SeriesRows joined = DateJoin.of(
                        leftFrame, sameName ? "1" : first.shortName(), rightFrame, sameName ? "2" : second.shortName());
                builder.skip("in one file only", rows - 2 * joined.size());
                return new ReturnSeries(builder.finish(joined, wanted == RequiredColumns.RANGE, both, notes));
            });
        }
    }

    /** Reads every numeric column, or those that {@code --column} names, in one pass. */
    public ColumnSet readColumns(Source source) {
        Map<String, ColumnChoice> byName = new LinkedHashMap<>();
        LoadedTable table;
        SideColumns side;
        try (Input input = open(source, _ -> options.regressors)) {
            side = new SideColumns(List.of(), input.regressors);
            table = naming(source.name(), () -> {
                List<ColumnChoice> choices = options.columns != null
                        ? input.named(options.columns)
                        : input.layout.values().stream()
                                .filter(c -> input.layout.hasHeader() || c.content() != Content.EMPTY)
                                .map(ColumnChoice::of)
                                .filter(choice -> !input.regressors.contains(choice))
                                .toList();
                if (choices.isEmpty()) {
                    throw input.chooser.choose("no column holds numbers");
                }
                choices.forEach(choice -> byName.put(choice.name(), choice));
                return input.load(side.after(choices), true);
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
                    return new ReturnSeries(builder.finish(
                            builder.ordered(table, List.of(choice), side, true), false, source.name(), notes));
                });
            }
        };
    }

    /** One name serves each file that has it; of more, the last is the second file's and the others go where they are. */
    private void share(TableLayout left, TableLayout right, List<String> leftWords, List<String> rightWords) {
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

    private static List<ColumnChoice> usual(ColumnChooser chooser, RequiredColumns wanted) {
        return switch (wanted) {
            case ONE, AS_NAMED, RANGE, RANGE_IF_REAL -> List.of(chooser.one());
            case TWO, TWO_OR_MORE -> chooser.several();
            case REALIZED -> chooser.realized();
        };
    }

    /** The columns that the range is made from, if one is wanted. */
    private List<ColumnChoice> bar(Input input, List<ColumnChoice> prices, RequiredColumns wanted) {
        if ((wanted != RequiredColumns.RANGE && wanted != RequiredColumns.RANGE_IF_REAL) || prices.size() > 1) {
            return List.of();
        }
        ColumnChoice price = prices.getFirst();
        List<ColumnChoice> bar = new ArrayList<>();
        if (options.highAndLow != null) {
            input.layout.words(options.highAndLow).forEach(word -> bar.add(input.named("--high-low", word)));
            if (bar.size() != 2 || bar.getFirst().equals(bar.getLast())) {
                throw new BadInputException("--high-low takes two different columns, the high and then the low");
            }
        } else {
            Column ready = BarColumns.squaredRange(input.layout);
            if (ready != null) {
                return List.of(ColumnChoice.of(ready));
            }
            BarColumns.highAndLow(input.layout, input.chooser, price).forEach(c -> bar.add(ColumnChoice.of(c)));
        }
        if (bar.isEmpty() && wanted == RequiredColumns.RANGE) {
            throw new BadInputException("this model observes the range, but no high and low were found for "
                    + Cells.quote(price.name()) + "; name them with --high-low HIGH,LOW");
        }
        Column traded = bar.isEmpty() ? null : BarColumns.tradedClose(input.layout, price);
        if (traded != null) {
            bar.add(ColumnChoice.of(traded));
        }
        return bar;
    }

    /** Of two files, the first gives the regressors as far as it has them, so that their order is kept. */
    private List<String> regressorsIn(TableLayout first) {
        return first.words(options.regressors).stream().takeWhile(first::knows).toList();
    }

    private List<String> regressorsAfter(Input first) {
        List<String> words = first.layout.words(options.regressors);
        return words.subList(first.regressors.size(), words.size());
    }

    private Input open(Source source, Function<TableLayout, List<String>> regressors) {
        return naming(source.name(), () -> {
            OpenTable table = source.openSeries(options);
            try {
                return new Input(table, regressors);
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

        final List<ColumnChoice> regressors = new ArrayList<>();

        Input(OpenTable table, Function<TableLayout, List<String>> regressorNames) {
            this.table = table;
            layout = table.start(table.sample(), options);

            List<Column> taken = new ArrayList<>();
            for (String word : layout.words(regressorNames.apply(layout))) {
                ColumnChoice regressor = named("--regressors", word);
                if (regressors.contains(regressor)) {
                    throw new BadInputException("--regressors names the same column twice");
                }
                regressors.add(regressor);
                taken.addAll(regressor.columns());
            }
            chooser = new ColumnChooser(layout, options.kind == ValueKind.RETURNS, taken);
        }

        List<ColumnChoice> namedOrOne(List<String> words) {
            return words.isEmpty() ? List.of(chooser.one()) : named(words);
        }

        List<ColumnChoice> named(List<String> flags) {
            List<ColumnChoice> choices = new ArrayList<>();
            for (String word : layout.words(flags)) {
                choices.add(chooser.named(word));
            }
            if (choices.size() > 1 && choices.stream().distinct().count() < choices.size()) {
                throw new BadInputException("--column names the same column twice");
            }
            return choices;
        }

        SeriesRows ordered(SeriesBuilder builder, List<ColumnChoice> choices, List<ColumnChoice> bar)
                throws IOException {
            SideColumns side = new SideColumns(bar, regressors);
            return builder.ordered(load(side.after(choices), false), choices, side, false);
        }

        ColumnChoice named(String flag, String word) {
            Column column = layout.named(flag, word);
            if (!layout.values().contains(column)) {
                throw new BadInputException(flag + " " + Cells.quote(word) + " is not a column of numbers");
            }
            return ColumnChoice.of(column);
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
