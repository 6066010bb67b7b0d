package io.regimevol.cli.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/** Standard output can no longer be written. */
public final class OutputFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean readerLeft;

    OutputFailedException(IOException cause) {
        super("cannot write the output: " + cause.getMessage(), cause);
        readerLeft = isBrokenPipe(String.valueOf(cause.getMessage()));
    }

    /** Whether the reader closed the pipe, as {@code head} does, which unlike a full disk is no failure. */
    public boolean readerLeft() {
        return readerLeft;
    }

    /** Java gives only the system's translated text, so this breaks a pipe of its own to compare. */
    private static boolean isBrokenPipe(String message) {
        if (message.contains("pipe") || message.contains("Pipe")) {
            return true;
        }
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException e) {
            return Objects.equals(e.getMessage(), message);
        }
    }
}
