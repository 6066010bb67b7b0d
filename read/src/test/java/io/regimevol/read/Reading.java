package io.regimevol.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The outcome of reading a file, and a way to do as its message says. */
@SuppressWarnings("ArrayRecordComponent") // Readings are never compared.
record Reading(byte[] file, List<String> flags, @Nullable ReturnSeries result, List<String> messages) {
    private static final String FLAG = "--(?:unsigned|[a-z-]+ (?:'[^']*'|[^\\s;]*[^\\s;,]))";
    private static final Pattern ADVICE = Pattern.compile(FLAG + "(?: " + FLAG + ")*");

    static Reading of(CharSequence text, String... flags) {
        return of(text.toString().getBytes(UTF_8), flags);
    }

    static Reading of(byte[] file, String... flags) {
        List<String> messages = new ArrayList<>();
        try {
            ReturnSeries series = new SeriesReader(Fixtures.options(flags), messages::add)
                    .read(Fixtures.piped(file), RequiredColumns.AS_NAMED);
            return new Reading(file, List.of(flags), series, messages.subList(1, messages.size()));
        } catch (BadInputException e) {
            return new Reading(file, List.of(flags), null, List.of(String.valueOf(e.getMessage())));
        }
    }

    /** The first flags that a message offers, as a shell would pass them on. */
    static List<String> advice(String message) {
        Matcher advice = ADVICE.matcher(message);
        assertThat(advice.find()).as("advice in: %s", message).isTrue();
        return Pattern.compile("'([^']*)'|\\S+")
                .matcher(advice.group())
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .toList();
    }

    /** Reads again, with the flags that the refusal or the first warning offers first. */
    Reading advised() {
        assertThat(messages).isNotEmpty();
        return of(
                file,
                Stream.concat(flags.stream(), advice(messages.getFirst()).stream())
                        .toArray(String[]::new));
    }

    Reading refused(String cause) {
        assertThat(result).as("a refusal, not %s", messages).isNull();
        assertThat(messages.getFirst()).contains(cause);
        return this;
    }

    Reading saying(String... words) {
        assertThat(result).as("%s", messages).isNotNull();
        assertThat(String.join("\n", messages)).contains(words);
        return this;
    }

    Reading withoutWarnings() {
        assertThat(result).as("%s", messages).isNotNull();
        assertThat(messages).noneMatch(message -> message.startsWith("warning"));
        return this;
    }

    ReturnSeries series() {
        return Objects.requireNonNull(result, messages::toString);
    }

    void hasReturns(double[] expected) {
        assertThat(series().returns(0)).containsExactly(expected, within(1e-9));
    }
}
