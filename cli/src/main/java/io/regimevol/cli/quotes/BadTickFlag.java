package io.regimevol.cli.quotes;

import io.regimevol.sampling.BadTicks;
import picocli.CommandLine.Option;

/** The mixin that says what is done with bad ticks. */
public final class BadTickFlag {
    static final String NAME = "--drop-bad-ticks";

    @Option(
            names = NAME,
            description =
                    "Leave out a quote whose price jumps far and comes straight back. Default: name it, and keep it.")
    private boolean drop;

    public BadTicks policy() {
        return drop ? BadTicks.DROP : BadTicks.KEEP;
    }
}
