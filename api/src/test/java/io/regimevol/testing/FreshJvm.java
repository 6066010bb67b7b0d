package io.regimevol.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a program in a JVM of its own, which has compiled nothing, and has no flag but those given. */
public final class FreshJvm {
    public static final String VECTOR = "--add-modules=jdk.incubator.vector";

    private FreshJvm() {}

    /** Returns all that the program printed, after checking that it succeeded. */
    public static String run(List<String> flags, Class<?> program, String... arguments) {
        return run(List.of(), flags, program, arguments);
    }

    /** Does the same under a wrapper such as taskset. */
    public static String run(List<String> wrapper, List<String> flags, Class<?> program, String... arguments) {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), program.getName()));
        command.addAll(List.of(arguments));
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.onExit().join().exitValue()).as(output).isZero();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
