package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.backtest.BacktestOptions;
import io.regimevol.backtest.Contender;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import io.regimevol.cli.output.Table;
import io.regimevol.stats.Density;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The tail test of Maheu and McCurdy (2000), section 5.2, which they run on the whole sample. */
@Command(
        name = "tail",
        description = "Is the lower tail right? The truncated and censored likelihood ratios in sample.",
        footer = {"%nExample:", "  regimevol test tail garch:dist=t simulated-bars.csv"})
final class TailCommand implements Subcommand {
    @Parameters(index = "0+", paramLabel = "MODEL", description = TestFlags.FITTED_OR_SAVED)
    private String model;

    @Option(names = "--tail", paramLabel = "P", description = "The probability of the tail, up to 0.5. Default: 0.05.")
    private double tail = 0.05;

    @Mixin
    private TestFlags flags;

    @Override
    public void run(Streams streams) {
        if (!(tail > 0 && tail <= 0.5)) {
            throw new BadInputException("--tail must be above 0 and at most 0.5, such as 0.05, not " + tail);
        }
        Trial trial = flags.read(streams, model);
        Subject subject = trial.subjects().getFirst();
        subject.requireDensity();
        Contender fitted = Contender.given(subject.label(), trial.model(subject));
        double[] transforms = trial.backtest(List.of(fitted), BacktestOptions.trainedOn(0))
                .runs()
                .getFirst()
                .forecasts(1)
                .transforms();
        long inTail = Arrays.stream(transforms).filter(u -> u < tail).count();
        trial.findings("Lower tail of " + subject.label(), 0)
                .put("tail", tail)
                .put("inTail", inTail)
                .table(new Table()
                        .row("returns in the tail", inTail)
                        .row("expected", Table.fixed(tail * transforms.length, 1)))
                .test("truncated", "truncated: shape", Density.truncatedTail(transforms, tail))
                .test("censored", "censored: frequency and depth", Density.berkowitzTail(transforms, tail))
                .remark("A small p-value rejects the model's tail. The truncated test needs dozens of returns in it.")
                .remark("The censored test flatters a model that was fitted to these data.")
                .print();
    }
}
