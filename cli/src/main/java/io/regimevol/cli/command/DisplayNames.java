package io.regimevol.cli.command;

import io.regimevol.Spec;
import io.regimevol.read.ReturnSeries;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the commands call models, samples and columns. */
final class DisplayNames {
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

    /** The CSV headers of a model's observations. */
    static List<String> columns(Spec<?> spec) {
        return spec.input() == Spec.Input.REALIZED
                ? List.of("rv", "return")
                : IntStream.range(0, spec.assets())
                        .mapToObj(asset -> ofAsset("return", spec, asset))
                        .toList();
    }

    /** A header that is numbered only where there are several assets. */
    static String ofAsset(String name, Spec<?> spec, int asset) {
        return spec.assets() == 1 ? name : name + "_" + (asset + 1);
    }
}
