package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.cli.output.Streams;
import io.regimevol.read.RequiredColumns;
import io.regimevol.read.ReturnSeries;
import io.regimevol.store.Models;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A model as the user chose it, before the data have settled its number of series, its regressors and what it observes.
 *
 * @param label the name with the options typed after it, such as {@code msm:k=5}; distinct within one list
 */
public record ModelChoice(String label, String name, Map<String, String> options) {
    private static final Duration LONGEST_INTRADAY = Duration.ofHours(12);

    /** Tells whether a model is named by its file. */
    public static boolean isFile(String entry) {
        return entry.toLowerCase(Locale.ROOT).endsWith(".json");
    }

    /** The columns that a spec reads. */
    public static RequiredColumns columnsOf(Spec<?> spec) {
        return switch (spec.observes().getFirst()) {
            case REALIZED_VARIANCE -> RequiredColumns.REALIZED;
            case RANGE -> RequiredColumns.RANGE;
            case RETURN, REGRESSOR ->
                switch (spec.assets()) {
                    case 1 -> RequiredColumns.ONE;
                    case 2 -> RequiredColumns.TWO;
                    default -> RequiredColumns.TWO_OR_MORE;
                };
        };
    }

    /** The columns to ask the reader for. */
    public RequiredColumns columns() {
        if (observesWhatThereIs()) {
            return RequiredColumns.RANGE_IF_REAL;
        }
        boolean open = takesAnyNumber() && !options.containsKey("assets");
        return open ? RequiredColumns.TWO_OR_MORE : columnsOf(Models.spec(name, options));
    }

    /** The spec for data with these columns. */
    public Spec<?> spec(List<Spec.Observed> columns) {
        return Models.spec(name, options, columns);
    }

    /** The spec for a series. If that settles what the model observes, it says so. */
    public Spec<?> spec(ReturnSeries series, Streams streams) {
        Spec<?> spec = spec(series);
        if (observesWhatThereIs()) {
            streams.note(label + " observes "
                    + switch (spec.observes().getFirst()) {
                        case REALIZED_VARIANCE -> "realized variance and returns (observe=realized)";
                        case RANGE -> "ranges, from each period's high and low, and returns (observe=range)";
                        case RETURN, REGRESSOR -> "returns alone (observe=returns)";
                    });
        }
        return spec;
    }

    /** The spec for a series' columns and, where a model asks, its spacing. */
    Spec<?> spec(ReturnSeries series) {
        Spec<?> spec = spec(series.holds());
        if (!Models.optionNames(name).contains("spacing") || options.containsKey("spacing")) {
            return spec;
        }
        return series.spacing()
                .<Spec<?>>map(
                        span -> spec.withOption("spacing", span.compareTo(LONGEST_INTRADAY) > 0 ? "daily" : "intraday"))
                .orElse(spec);
    }

    /** Refuses regressors that were read for none of the models. */
    public static void requireUse(List<Spec<?>> specs, ReturnSeries series) {
        requireUse(specs, series.holds().contains(Spec.Observed.REGRESSOR));
    }

    static void requireUse(List<Spec<?>> specs, boolean hasRegressors) {
        if (hasRegressors && specs.stream().noneMatch(spec -> spec.observes().contains(Spec.Observed.REGRESSOR))) {
            throw new BadInputException(
                    (specs.size() == 1 ? specs.getFirst().name() + " takes no" : "none of the models takes")
                            + " regressors here; leave out --regressors");
        }
    }

    /** Refuses a bad option before any file is read, unless its range may depend on the number of series. */
    void check() {
        if (!takesAnyNumber()) {
            Models.spec(name, options);
        }
    }

    private boolean observesWhatThereIs() {
        return Models.observesWhatThereIs(name, options);
    }

    private boolean takesAnyNumber() {
        return Models.optionNames(name).contains("assets");
    }
}
