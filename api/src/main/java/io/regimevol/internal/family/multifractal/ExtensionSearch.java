package io.regimevol.internal.family.multifractal;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.spec.Measure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a search needs to know about the parameters of {@link Extensions}, on one sample. */
final class ExtensionSearch {
    private static final double USUAL_DECAY = 0.93;
    /** A drifting level remembers this share of the sample by default: a month of a year. */
    private static final double MEMORY_SHARE = 1 / 12.0;

    private static final double RECENT = 10;
    private static final double LEAST_SHARE = 0.05;
    private static final double WIDEST_SCALE = 1.25;

    private final Extensions extensions;
    private final int first;
    private final double[] returns;
    /** The measure's mean over the mean squared return. */
    private final double measureRatio;

    private final Map<String, Double> held = new HashMap<>();

    ExtensionSearch(CascadeStructure structure, double[][] columns) {
        extensions = structure.extensions();
        first = structure.paperSize();
        returns = columns[columns.length - 1];
        measureRatio = extensions.hasMeasure() ? ratio(columns[0], returns) : 1;
        if (!(measureRatio > 1e-3 && measureRatio < 1e3)) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "the range or realized variance averages %.3g times the squared return; it must be a variance in the returns' unit",
                    measureRatio));
        }
        // The likelihood of a measure cannot tell its scale from sigma, so the returns settle that.
        if (extensions.observe() == Measure.RANGE) {
            held.put("measure_scale", measureRatio);
        }
        if (extensions.hasTick()) {
            held.put("tick", PriceTick.of(returns));
        }
        if (extensions.drift()) {
            held.put("level", Vectors.mean(Vectors.map(returns, Math::abs)));
            held.put("memory", Math.max(2, Math.rint(MEMORY_SHARE * returns.length)));
        }
    }

    /** Weights each period by the inverse of the recent measures, so that a crisis does not decide the ratio alone. */
    private static double ratio(double[] measures, double[] returns) {
        double mean = Vectors.mean(measures);
        double recent = mean;
        double above = 0;
        double below = 0;
        for (int t = 0; t < returns.length; t++) {
            double weight = 1 / (recent + LEAST_SHARE * mean);
            above += weight * measures[t];
            below += weight * returns[t] * returns[t];
            recent += (measures[t] - recent) / RECENT;
        }
        return above / below;
    }

    Map<String, Double> held() {
        return held;
    }

    List<Coordinate> coordinates() {
        List<Coordinate> all = new ArrayList<>(extensions.shocks().coordinates());
        if (extensions.leverage()) {
            all.addAll(List.of(Coordinate.linear(0.05, -1, 1), Coordinate.logistic(0, 1, 1e-3)));
        }
        if (extensions.hasMeasure()) {
            all.addAll(List.of(Coordinate.logarithmic(0, 1e-4, 1e4), Coordinate.logarithmic(0, 0.05, 1e3)));
        }
        all.addAll(Collections.nCopies(extensions.size() - extensions.tickAt(), Coordinate.linear(1)));
        return all;
    }

    /** Writes the starting values into a point, and returns it. */
    double[] start(double[] theta) {
        double[] shapes = extensions.shocks().starts();
        System.arraycopy(shapes, 0, theta, first, shapes.length);
        if (extensions.leverage()) {
            theta[first + extensions.leverageAt() + 1] = USUAL_DECAY;
        }
        if (extensions.hasMeasure()) {
            theta[first + extensions.measureAt()] = measureRatio;
            theta[first + extensions.measureAt() + 1] = extensions.observe() == Measure.RANGE ? 2 : 5;
        }
        return theta;
    }

    /** Completes the estimates of a simpler model. */
    Map<String, Double> nesting(Map<String, Double> estimates) {
        Map<String, Double> completed = extensions.shocks().nesting(estimates);
        completed.putIfAbsent("decay", USUAL_DECAY);
        return completed;
    }

    List<String> warnings(double[] theta) {
        List<String> warnings = new ArrayList<>();
        if (extensions.hasTick() && Samples.zeros(returns) > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%.0f%% of the returns are exactly zero, and count as moves of under half a tick of %.3g; if some are rows that were filled in, leave those out",
                    100.0 * Samples.zeros(returns) / returns.length,
                    theta[first + extensions.tickAt()]));
        }
        if (extensions.observe() == Measure.REALIZED
                && theta[first + extensions.measureAt()] == 1
                && Math.abs(Math.log(measureRatio)) > Math.log(WIDEST_SCALE)) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "realized variance averages %.2f times the squared return, and the forecasts are of realized variance; fix measure_scale at that ratio for the risk of the whole return",
                    measureRatio));
        }
        return warnings;
    }
}
