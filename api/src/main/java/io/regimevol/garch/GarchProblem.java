package io.regimevol.garch;

import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the family's estimation problems share. */
abstract class GarchProblem implements Problem {
    private static final int OBSERVATIONS_TO_TRUST = 250;

    final List<Series> series;
    final int parameters;

    GarchProblem(List<Series> series) {
        this.series = series;
        parameters = series.getFirst().layout.names.size();
    }

    /** Tells whether the search keeps each regime's own persistence below 1. */
    boolean stableRegimes() {
        return series.getFirst().layout.separate();
    }

    @Override
    public final int observations() {
        return series.getFirst().returns.length;
    }

    @Override
    public final List<Coordinate> coordinates() {
        // The one parameter that belongs to no series is a pair's correlation.
        List<Coordinate> coordinates =
                new ArrayList<>(Collections.nCopies(parameters, Coordinate.logistic(-1, 1, 1e-9)));
        series.forEach(one -> one.describe(coordinates));
        return coordinates;
    }

    @Override
    public final Problem charted(double[] fixed) {
        return new Chart(this, fixed);
    }

    @Override
    public final List<double[]> nestedMaxima(NestedFits fits) {
        return new Nesting(series, fits).maxima();
    }

    /** Near 2 degrees of freedom a t law's variance lies in tails that no sample shows, so it can be of any size. */
    @Override
    public final List<Map<String, Double>> restraints() {
        return series.getFirst().layout.nu == Layout.ABSENT
                ? List.of()
                : List.of(Map.of("nu", 3.0), Map.of("nu", 2.5), Map.of("nu", 5.0));
    }

    @Override
    public Optional<String> irregularity(double[] theta) {
        return series.stream().flatMap(one -> one.spike(theta).stream()).findFirst();
    }

    @Override
    public List<String> warnings(double[] theta) {
        List<String> warnings = new ArrayList<>();
        if (observations() < OBSERVATIONS_TO_TRUST * series.getFirst().layout.regimes) {
            warnings.add("the sample has only " + observations() + " observations, too few to pin down this model;"
                    + " treat the estimates and their standard errors as rough");
        }
        return warnings;
    }

    @Override
    public final int maxThreads() {
        long bytes = series.stream()
                .mapToLong(one -> (long) Double.BYTES * Tape.values(one.layout, observations()))
                .sum();
        return Math.clamp(Runtime.getRuntime().maxMemory() / 3 / bytes, 1, Integer.MAX_VALUE);
    }
}
