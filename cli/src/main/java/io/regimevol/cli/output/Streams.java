package io.regimevol.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;

/**
 * A command's standard streams, in UTF-8. {@code out} is buffered and flushed when the command ends; unlike an ordinary
 * {@code PrintWriter} it throws {@link OutputFailedException} when it cannot write.
 *
 * @param interactive whether a person is watching on a terminal
 */
public record Streams(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
    @SuppressWarnings("SystemConsoleNull") // JDK 25 returns null again when there is no terminal.
    public static Streams system() {
        Console console = System.console();
        boolean interactive = console != null && console.isTerminal();
        return of(System.in, new FileOutputStream(FileDescriptor.out), System.err, interactive);
    }

    public static Streams of(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
        return new Streams(
                in,
                new PrintWriter(new BufferedWriter(new OutputStreamWriter(new UncheckedOutput(out), UTF_8), 1 << 16)),
                new PrintWriter(err, true, UTF_8),
                interactive);
    }

    /** Writes one line to standard error at once. */
    public void note(String line) {
        err.println(Table.printable(line));
        err.flush();
    }

    /** Turns failures into unchecked ones, which {@code PrintWriter} does not swallow. */
    private static final class UncheckedOutput extends OutputStream {
        private final OutputStream target;

        UncheckedOutput(OutputStream target) {
            this.target = target;
        }

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                target.write(bytes, offset, length);
            } catch (IOException e) {
                throw new OutputFailedException(e);
            }
        }

        @Override
        public void flush() {
            try {
                target.flush();
            } catch (IOException e) {
                throw new OutputFailedException(e);
            }
        }
    }

    public void warn(List<String> warnings) {
        for (String warning : warnings) {
            note("warning: " + warning);
        }
    }
}
