package io.regimevol.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;

/** The C filter in bench/yardstick, as a process that waits for batches to time. */
final class Yardstick implements AutoCloseable {
    /** Fewer would let the time to set up a large state blur the result. */
    private static final int FEWEST_UPDATES = 40;

    private final Process process;
    private final PrintStream requests;
    private final BufferedReader answers;

    /** Compiles it for vectors of 8, 4 or 2 doubles, or for the processor's widest with any other number. */
    Yardstick(Path home, int lanes) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        home.resolve("bench/paired/run").toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().remove("LANES");
        if (lanes > 1) {
            builder.environment().put("LANES", String.valueOf(lanes));
        }
        process = builder.start();
        requests = new PrintStream(process.getOutputStream(), true, UTF_8);
        answers = process.inputReader(UTF_8);
    }

    /** Returns a timer of about so many updates of a workload such as {@code msm-8}, in nanoseconds each. */
    DoubleSupplier batch(String workload, int updates) {
        return () -> ask(workload.replace('-', ' ') + " " + Math.clamp(updates, FEWEST_UPDATES, Workload.RETURNS));
    }

    /** Returns the nanoseconds of one vector multiply-add. */
    double multiplyAdd() {
        return ask("fma 0 12000000");
    }

    private double ask(String request) {
        requests.println(request);
        try {
            String answer = answers.readLine();
            if (answer == null) {
                throw new IOException("the yardstick did not run; it needs gcc");
            }
            return Double.parseDouble(answer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        requests.close();
        process.onExit().join();
    }
}
