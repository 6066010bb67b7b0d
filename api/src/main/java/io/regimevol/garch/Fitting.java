package io.regimevol.garch;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.estimate.Derivatives;
import io.regimevol.internal.estimate.Estimate;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Search;
import io.regimevol.internal.estimate.Space;
import io.regimevol.internal.estimate.StandardErrors;
import io.regimevol.internal.estimate.Surface;
import java.util.stream.IntStream;

/** Searches in a {@link Chart}, and takes the standard errors in the parameters themselves. */
final class Fitting {
    private Fitting() {}

    static <M extends Model> Estimate<M> fit(
            Spec<M> spec, GarchProblem problem, FitOptions options, double[][] columns) {
        double[] fixed = Estimator.fixedValues(spec, problem, options);
        Search.Mode mode = maximise(spec, problem, fixed, options);
        Space space = new Space(problem.coordinates(), fixed);
        StandardErrors errors = StandardErrors.none(spec);
        if (options.standardErrors()) {
            try (Surface surface = new Surface(problem, space, options)) {
                surface.announce("standard errors", mode.logLikelihood());
                errors = StandardErrors.of(spec, new Derivatives(surface, mode.theta()));
            }
        }
        double[] theta = mode.theta().clone();
        for (Series series : problem.series) {
            Layout.write(theta, series.layout.presample, series.start(theta).level());
        }
        Search.Mode complete = new Search.Mode(theta, mode.logLikelihood(), mode.converged(), mode.warnings());
        return Estimator.estimate(spec, problem, complete, space.size(), errors, columns);
    }

    private static Search.Mode maximise(Spec<?> spec, GarchProblem problem, double[] fixed, FitOptions options) {
        Chart chart = new Chart(problem, fixed);
        try (Surface surface = new Surface(chart, new Space(chart.coordinates(), fixed), options)) {
            Search search = new Search(surface);
            Search.Mode mode = options.warmStart()
                    .map(start -> search.from(chart.toPoint(Estimator.warmStart(spec, start))))
                    .orElseGet(search::global);
            double[] theta = chart.toTheta(mode.theta());
            double[] ordered = problem.canonical(theta);
            boolean keepsFixed =
                    IntStream.range(0, fixed.length).allMatch(i -> Double.isNaN(fixed[i]) || fixed[i] == ordered[i]);
            return new Search.Mode(
                    keepsFixed ? ordered : theta, mode.logLikelihood(), mode.converged(), mode.warnings());
        }
    }
}
