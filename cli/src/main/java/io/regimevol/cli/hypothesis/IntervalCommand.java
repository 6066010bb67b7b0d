package io.regimevol.cli.hypothesis;

import io.regimevol.backtest.Backtest;
import io.regimevol.backtest.ModelRun;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.internal.Checks;
import io.regimevol.stats.Coverage;
import io.regimevol.stats.ExactCoverage;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The interval and density tests of Maheu and McCurdy (2000), Table 3. */
@Command(
        name = "interval",
        description = "Do central intervals cover as promised? Christoffersen's and Berkowitz's tests out of sample.",
        footer = {"%nExample:", "  regimevol test interval msm simulated-bars.csv --train-to 2019"})
final class IntervalCommand implements Subcommand {
    @Parameters(index = "0+", paramLabel = "MODEL", description = TestFlags.FITTED_OR_SAVED)
    private String model;

    @Option(names = "--coverage", paramLabel = "P", description = "The probability of the interval. Default: 0.8.")
    private double coverage = 0.8;

    @Mixin
    private SplitFlags split;

    @Mixin
    private TestFlags flags;

    @Override
    public void run(Streams streams) {
        Checks.probability("--coverage, such as 0.8,", coverage);
        Trial trial = flags.read(split.columns(), streams, model);
        trial.subjects().forEach(Subject::requireDensity);
        Backtest backtest = split.run(trial);
        ModelRun run = backtest.runs().getFirst();
        boolean[] misses = Coverage.outsideInterval(run.forecasts(1).transforms(), coverage);
        double rate = 1 - coverage;
        // The error in the estimated scale and shape explains most of the count, so it takes the whole factor.
        double factor = SplitFlags.varianceFactor(backtest);
        double covered =
                IntStream.range(0, misses.length).filter(t -> !misses[t]).count() / (double) misses.length;
        trial.findings(
                        "Interval forecasts of " + run.label(),
                        backtest.options().training())
                .put("coverage", coverage)
                .put("covered", covered)
                .put("varianceFactor", factor)
                .table(new Table()
                        .row("promised coverage", Table.fixed(coverage, 4))
                        .row("actual coverage", Table.fixed(covered, 4)))
                .test("unconditional", "unconditional coverage", ExactCoverage.kupiec(misses, rate, factor))
                .test("independence", "independence", ExactCoverage.independence(misses))
                .test("conditional", "conditional coverage", ExactCoverage.conditional(misses, rate, factor))
                .test(
                        "berkowitz",
                        "Berkowitz, whole density",
                        backtest.ranking(1).getFirst().density().orElseThrow().berkowitz())
                .remark(
                        "A small p-value rejects the model. For a fitted model it allows for the error in the estimates.")
                .print();
    }
}
