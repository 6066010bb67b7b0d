package io.regimevol.cli.command;

import io.regimevol.cli.output.Streams;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints a completion script made from the commands themselves, so that it cannot go stale. */
@Command(
        name = "completion",
        description = "Print a tab-completion script for bash or zsh.",
        footer = {"%nExample:", "  source <(regimevol completion)"})
public final class CompletionCommand implements Subcommand {
    @Spec
    private CommandSpec spec;

    @Override
    public void run(Streams streams) {
        streams.out().print(AutoComplete.bash("regimevol", spec.root().commandLine()));
    }
}
