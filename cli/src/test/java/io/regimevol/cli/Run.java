package io.regimevol.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.regimevol.cli.command.Subcommand;
import io.regimevol.cli.output.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** One command line, run in this JVM. Arguments may be paths or numbers as well as text. */
public record Run(int exit, String out, String err) {
    public static Run of(Object... args) {
        return of(new byte[0], new Subcommand[0], args);
    }

    /** Runs with text on standard input. */
    public static Run piped(String input, Object... args) {
        return piped(input.getBytes(UTF_8), args);
    }

    public static Run piped(byte[] input, Object... args) {
        return of(input, new Subcommand[0], args);
    }

    /** Runs with a command that need not be registered; the first argument is still its name. */
    public static Run with(Subcommand command, String input, Object... args) {
        return of(input.getBytes(UTF_8), new Subcommand[] {command}, args);
    }

    private static Run of(byte[] input, Subcommand[] extra, Object[] args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int exit = Main.run(words, Streams.of(new ByteArrayInputStream(input), out, err, false), extra);
        return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** A real data file; the test is skipped without it. */
    public static Path data(String name) {
        Path path = Path.of(System.getProperty("regimevol.test.data", "../../shared/data"), name);
        assumeTrue(Files.exists(path), "needs the real data file " + name);
        return path;
    }

    /** The JSON output's values as text, by paths such as {@code mean}, {@code parameters/m0}, {@code variance/0}. */
    public Map<String, String> json() {
        if (exit != 0) {
            throw new AssertionError("exit " + exit + ": " + err);
        }
        Map<String, String> values = new LinkedHashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(out)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue()) {
                    values.put(
                            parser.getParsingContext()
                                    .pathAsPointer()
                                    .toString()
                                    .substring(1),
                            parser.getText());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return values;
    }

    public double number(String path) {
        return Double.parseDouble(json().get(path));
    }
}
