package io.regimevol.cli.command;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Spec;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.Json;
import io.regimevol.internal.Vectors;
import io.regimevol.multi.ParticleFilter;
import io.regimevol.read.ReturnSeries;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code forecast} prints about an open filter that has seen a whole series. */
final class ForecastSummary {
    private final Filter filter;
    private final Spec<?> spec;
    private final ReturnSeries series;
    private final double[] weights;
    private final int horizon;
    private final double level;
    private final double mean;
    private final double[] variance;
    private final double[] cumulativeVariance;
    private final double valueAtRisk;
    private final double expectedShortfall;
    private final SummedRisk summed;
    private final CycleAhead cycle;
    private final boolean simulated;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings;

    ForecastSummary(
            Filter filter,
            ReturnSeries series,
            double[] weights,
            int horizon,
            double level,
            SummedRisk.Paths paths,
            CycleAhead cycle,
            List<String> warnings) {
        this.cycle = cycle;
        this.warnings = warnings;
        this.filter = filter;
        this.series = series;
        this.weights = weights;
        this.horizon = horizon;
        this.level = level;
        spec = filter.model().spec();
        Forecast forecast = filter.forecast(weights);
        mean = forecast.mean() * cycle.at(1);
        variance = new double[horizon];
        cumulativeVariance = new double[horizon];
        forecast.termStructure(variance, cumulativeVariance);
        for (int h = 0; h < horizon && cycle.exists(); h++) {
            variance[h] *= cycle.at(h + 1);
            cumulativeVariance[h] *= cycle.over(h + 1);
        }
        valueAtRisk = spec.hasDensity() ? cycle.loss(forecast.valueAtRisk(level), forecast.mean(), 1) : Double.NaN;
        expectedShortfall =
                spec.hasDensity() ? cycle.loss(forecast.expectedShortfall(level), forecast.mean(), 1) : Double.NaN;
        summed = spec.hasDensity() && horizon > 1
                ? SummedRisk.of(forecast, horizon, level, paths, notes).within(cycle, forecast, horizon)
                : new SummedRisk(valueAtRisk, expectedShortfall, 0, 0, 0);
        simulated = forecast.simulated(horizon);
        if (simulated) {
            notes.add("some of these variances have no closed form, and are averages over simulated paths");
        }
        if (cycle.exists()) {
            notes.add("these figures include the daily cycle, by which the next interval has "
                    + Table.fixed(cycle.at(1), 2) + " times the average variance");
        }
        if (filter instanceof ParticleFilter cloud) {
            notes.add("these figures are simulated with " + cloud.particles()
                    + " particles; the effective sample size is " + Math.round(cloud.effectiveSampleSize())
                    + " now, and was " + Math.round(cloud.smallestEffectiveSampleSize()) + " at its lowest");
        }
        if (!spec.hasDensity()) {
            notes.add(withoutDensity(spec));
        }
    }

    static String withoutDensity(Spec<?> spec) {
        return spec.name() + " forecasts the size of returns but not their distribution, so it has no likelihood,"
                + " value at risk or expected shortfall";
    }

    boolean drewPaths() {
        return summed.paths() > 0;
    }

    void printJson(Streams streams) {
        Map<String, @Nullable Object> result = new LinkedHashMap<>();
        result.put("model", spec.name());
        result.put("columns", series.names());
        result.put("observations", series.size());
        result.put("last", series.lastDate());
        result.put("logLikelihood", logLikelihood());
        result.put("weights", weights);
        result.put("mean", mean);
        result.put("variance", variance);
        result.put("cumulativeVariance", cumulativeVariance);
        result.put("simulated", simulated || filter instanceof ParticleFilter);
        result.put("level", spec.hasDensity() ? level : Double.NaN);
        result.put("valueAtRisk", valueAtRisk);
        result.put("expectedShortfall", expectedShortfall);
        result.put("horizonValueAtRisk", summed.valueAtRisk());
        result.put("horizonExpectedShortfall", summed.expectedShortfall());
        result.put("horizonPaths", summed.paths());
        if (summed.paths() > 0) {
            result.put("horizonValueAtRiskStandardError", summed.valueAtRiskError());
            result.put("horizonExpectedShortfallStandardError", summed.shortfallError());
        }
        if (spec.assets() > 1) {
            double[][] next = covariances(1);
            double[][] last = covariances(horizon);
            result.put("covariance", next);
            result.put("correlation", correlations(next));
            result.put("covarianceAtHorizon", last);
            result.put("correlationAtHorizon", correlations(last));
        }
        if (filter instanceof ParticleFilter cloud) {
            result.put("particles", cloud.particles());
            result.put("effectiveSampleSize", cloud.effectiveSampleSize());
            result.put("smallestEffectiveSampleSize", cloud.smallestEffectiveSampleSize());
            result.put("collapses", cloud.collapses());
        }
        result.put("notes", notes);
        result.put("warnings", warnings);
        Json.print(streams.out(), result);
        for (String note : notes) {
            streams.note("note: " + note);
        }
    }

    void printTables(Streams streams) {
        PrintWriter out = streams.out();
        Table.line(out, DisplayNames.of(spec) + " on " + DisplayNames.of(series));
        Table facts = new Table();
        if (weights.length > 1 || weights[0] != 1) {
            facts.row("weights", Arrays.stream(weights).mapToObj(Table::number).collect(Collectors.joining(", ")));
        }
        if (spec.hasDensity()) {
            facts.row("log-likelihood", Table.fixed(logLikelihood(), 3))
                    .row("next period's mean", mean)
                    .row("value at risk at " + level, valueAtRisk)
                    .row("expected shortfall at " + level, expectedShortfall);
        }
        if (spec.hasDensity() && horizon > 1) {
            summed.addTo(facts, horizon);
        }
        out.append('\n');
        facts.print(out);
        out.append('\n');
        Table terms = new Table("horizon", "variance", "volatility", "cumulative variance", "cumulative volatility");
        terms.print(out, horizon, h -> new Object[] {
            h + 1, variance[h], Math.sqrt(variance[h]), cumulativeVariance[h], Math.sqrt(cumulativeVariance[h])
        });
        if (spec.assets() > 1) {
            IntStream.of(1, horizon).distinct().forEach(h -> {
                double[][] covariances = covariances(h);
                printMatrix(out, "covariance at " + h, covariances);
                printMatrix(out, "correlation at " + h, correlations(covariances));
            });
        }
        for (String note : notes) {
            Table.line(out, "\nnote: " + note);
        }
        Warnings.printBelowTable(streams, warnings);
    }

    private double logLikelihood() {
        return spec.hasDensity() ? filter.logLikelihood() : Double.NaN;
    }

    private double[][] covariances(int ahead) {
        double[][] matrix = new double[spec.assets()][spec.assets()];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = filter.covariance(i, j, ahead) * cycle.at(ahead);
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private static double[][] correlations(double[][] covariances) {
        double[] deviations = Vectors.generate(covariances.length, i -> Math.sqrt(covariances[i][i]));
        return Vectors.matrix(
                deviations.length,
                deviations.length,
                (i, j) -> i == j ? 1 : covariances[i][j] / (deviations[i] * deviations[j]));
    }

    private void printMatrix(PrintWriter out, String title, double[][] matrix) {
        Table.matrix(title, series.names(), matrix, Table::number).print(out.append('\n'));
    }
}
