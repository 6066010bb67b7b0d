package io.regimevol.cli.command;

import io.regimevol.BackendInfo;
import io.regimevol.BivariateFilter;
import io.regimevol.BivariateModel;
import io.regimevol.Fit;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.store.Models;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The whole product on simulated data: a fit, a stream of ticks and a forecast. */
@Command(
        name = "demo",
        description = "Simulate a pair, fit it, stream ticks through its filter and forecast. Needs no file.",
        footer = "%nExample:%n  regimevol demo --seed 2")
public final class DemoCommand implements Subcommand {
    private static final String FREQUENCIES = "3";
    private static final Map<String, Double> TRUTH = Map.of(
            "m0_1", 1.5, "m0_2", 1.6, "sigma_1", 0.6, "sigma_2", 0.7, "b", 5.0, "gamma", 0.3, "rho", 0.55, "lambda",
            0.65);
    private static final int SAMPLE = 4_000;
    private static final int TICKS = 200_000;
    private static final int[] HORIZONS = {1, 5, 20, 250};
    private static final double LEVEL = 0.99;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of the simulation. Default: 1.")
    private long seed = 1;

    @Override
    public void run(Streams streams) {
        PrintWriter out = streams.out();
        Spec<?> spec = Models.spec("bmsm", Map.of("k", FREQUENCIES));
        Model truth = spec.model(TRUTH);
        out.printf(
                "The data are simulated: two series from %s at the true values below, seed %d.\n",
                DisplayNames.of(spec), seed);
        out.flush();
        double[][] returns = truth.simulate(SAMPLE + TICKS, seed);

        long started = System.nanoTime();
        Fit<?> fit = spec.fit(Arrays.copyOf(returns[0], SAMPLE), Arrays.copyOf(returns[1], SAMPLE));
        out.printf("\nFitted to the first %d periods in %.1f s:\n", SAMPLE, (System.nanoTime() - started) / 1e9);
        Table estimates = new Table("parameter", "true", "estimate", "std. error");
        fit.model().parameters().forEach((name, value) -> {
            Double actual = TRUTH.get(name);
            if (actual != null) {
                double error = fit.standardErrors().getOrDefault(name, Double.NaN);
                estimates.row(name, Table.fixed(actual, 3), Table.fixed(value, 3), Table.fixed(error, 3));
            }
        });
        estimates.print(out);
        fit.warnings()
                .forEach(warning -> out.append("warning: ").append(warning).append('\n'));

        try (BivariateFilter filter = ((BivariateModel) fit.model()).newFilter()) {
            // The first pass lets the JVM compile the update.
            stream(filter, returns);
            filter.reset();
            double nanos = stream(filter, returns);
            out.printf(
                    "\nStreamed %d ticks through the exact filter: %.0f ns per update (back end: %s).\n",
                    filter.observations(), nanos, BackendInfo.current());
            printForecast(filter, out);
        }
        out.append("\nNext, on your own prices: regimevol fit msm FILE --out model.json\n");
    }

    /** Returns the mean time of an update in nanoseconds. */
    private static double stream(BivariateFilter filter, double[][] returns) {
        long started = System.nanoTime();
        for (int t = 0; t < returns[0].length; t++) {
            filter.update(returns[0][t], returns[1][t]);
        }
        return (double) (System.nanoTime() - started) / returns[0].length;
    }

    private static void printForecast(BivariateFilter filter, PrintWriter out) {
        Forecast spread = filter.forecast(1, -1);
        out.append("\nForecast after the last tick, long the first series and short the second:\n");
        Table table = new Table("horizon", "variance", "cumulative variance", "correlation");
        for (int horizon : HORIZONS) {
            table.row(
                    horizon,
                    Table.fixed(spread.variance(horizon), 4),
                    Table.fixed(spread.cumulativeVariance(horizon), 4),
                    Table.fixed(filter.correlation(0, 1, horizon), 4));
        }
        table.print(out);
        out.printf(
                "Next period at %s: value at risk %.4f, expected shortfall %.4f.\n",
                LEVEL, spread.valueAtRisk(LEVEL), spread.expectedShortfall(LEVEL));
    }
}
