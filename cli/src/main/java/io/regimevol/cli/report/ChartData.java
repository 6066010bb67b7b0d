package io.regimevol.cli.report;

import io.regimevol.internal.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What one chart shows. report.js draws it. */
final class ChartData {
    /** How a line is drawn; the names are those in report.js. */
    enum Style {
        RETURNS,
        BAND,
        BREACH,
        AREA,
        PROBABILITY,
        LINE,
        BARS,
        REFERENCE
    }

    enum Proportions {
        /** The page's width, on the time axis. */
        WIDE,
        /** Low, for stacking one above another. */
        STRIP,
        /** The strip that ends a stack, and so has the axis. */
        LAST_STRIP,
        /** Side by side with others. */
        TILE
    }

    private final String title;
    private final Proportions shape;
    private final String axis;
    private final List<Double> x;
    private final List<Map<String, Object>> lines = new ArrayList<>();

    /** An {@code axis} named "date" holds seconds since 1970. */
    ChartData(String title, Proportions shape, String axis, double[] x) {
        this.title = title;
        this.shape = shape;
        this.axis = axis;
        this.x = Arrays.stream(x).boxed().toList();
    }

    /** Adds a line; NaN leaves a gap. */
    ChartData with(String label, Style style, double[] values) {
        // Floats halve the page, and a screen cannot show the difference.
        List<Float> rounded =
                Arrays.stream(values).mapToObj(value -> (float) value).toList();
        lines.add(new TreeMap<>(Map.of("label", label, "style", Spelling.word(style), "values", rounded)));
        return this;
    }

    String title() {
        return title;
    }

    String shape() {
        return Spelling.word(shape);
    }

    List<Double> x() {
        return x;
    }

    /** Charts share their x values, so these are given by their number in the page. */
    Map<String, Object> data(int xNumber) {
        return new TreeMap<>(Map.of("shape", shape(), "axis", axis, "x", xNumber, "lines", lines));
    }
}
