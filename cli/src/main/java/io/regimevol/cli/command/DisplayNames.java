package io.regimevol.cli.command;

import io.regimevol.Spec;
import io.regimevol.read.ReturnSeries;
import io.regimevol.store.SavedModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the commands call models, samples and columns. */
public final class DisplayNames {
    private DisplayNames() {}

    /** Such as {@code msm (k=8)}. */
    static String of(Spec<?> spec) {
        return spec.options().isEmpty() ? spec.name() : spec.name() + " (" + options(spec) + ")";
    }

    static String options(Spec<?> spec) {
        return spec.options().entrySet().stream()
                .map(option -> option.getKey() + "=" + option.getValue())
                .collect(Collectors.joining(", "));
    }

    /** Such as {@code DEM, 7634 observations from 1973-06-04 to 2003-10-30}. */
    static String of(ReturnSeries series) {
        String span = series.hasDates() ? " from " + series.label(0) + " to " + series.label(series.size() - 1) : "";
        return String.join(", ", series.names()) + ": " + series.size() + " observations" + span;
    }

    /** The CSV headers of a model's observations, by which the reader knows them again. */
    static List<String> columns(SavedModel saved) {
        Spec<?> spec = saved.spec();
        List<String> names = new ArrayList<>();
        if (spec.observes().getFirst() != Spec.Observed.RETURN) {
            names.add(spec.observes().getFirst() == Spec.Observed.RANGE ? "squared_range" : "rv");
        }
        for (int asset = 0; asset < spec.assets(); asset++) {
            names.add(ofAsset("return", spec, asset));
        }
        names.addAll(regressors(saved));
        return names;
    }

    /** The titles of the regressors that a model was fitted to, or else numbered ones. */
    public static List<String> regressors(SavedModel saved) {
        int count = Collections.frequency(saved.spec().observes(), Spec.Observed.REGRESSOR);
        String noted = saved.source().get("regressors");
        if (noted != null && noted.split(",", -1).length == count) {
            return List.of(noted.split(",", -1));
        }
        return IntStream.rangeClosed(1, count).mapToObj(n -> "regressor_" + n).toList();
    }

    /** A header that is numbered only where there are several assets. */
    static String ofAsset(String name, Spec<?> spec, int asset) {
        return spec.assets() == 1 ? name : name + "_" + (asset + 1);
    }

    /** The instruments, in order, whose quotes a model of several was fitted to; else none. */
    static List<String> instruments(SavedModel saved) {
        List<String> names =
                List.of(saved.source().getOrDefault("instruments", "").split(",", -1));
        return names.size() > 1 && names.size() == saved.spec().assets() ? names : List.of();
    }
}
