package io.regimevol.cli.command;

import io.regimevol.cli.output.Streams;
import java.io.IOException;
import picocli.CommandLine.Model.CommandSpec;

/** A picocli {@code @Command} whose options have been filled in. It gets {@code -h} and {@code --help} for free. */
public interface Subcommand {
    /** Returns on success, and throws {@link io.regimevol.BadInputException} to refuse with exit code 2. */
    void run(Streams streams) throws IOException;

    /** Adds what takes too long to work out unless help is asked for. */
    default void completeHelp(CommandSpec command) {}
}
