package io.regimevol.cli.hypothesis;

import io.regimevol.BadInputException;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The parent of the papers' tests. */
@Command(
        name = "test",
        description = "Run one of the papers' statistical tests.",
        synopsisSubcommandLabel = "TEST",
        subcommands = {
            RatioCommand.class,
            FrequenciesCommand.class,
            VuongCommand.class,
            ComovementCommand.class,
            ResidualsCommand.class,
            TailCommand.class,
            IntervalCommand.class,
            EncompassingCommand.class,
            StraddleCommand.class
        },
        footer = {
            "%nExamples:",
            "  regimevol test ratio garch garch:leverage=true simulated-bars.csv",
            "  regimevol test vuong msm garch simulated-bars.csv",
            "  regimevol test encompassing sm-armax armax simulated-realized.csv --train-to 2019"
        })
public final class TestCommand implements Subcommand {
    @CommandLine.Spec
    private CommandSpec command;

    @Override
    public void run(Streams streams) {
        throw new BadInputException(
                "name a test: " + String.join(", ", command.subcommands().keySet()));
    }
}
