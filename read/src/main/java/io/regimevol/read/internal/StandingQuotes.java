package io.regimevol.read.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each instrument's latest bid and ask, which stand when a tick leaves one side blank. */
public final class StandingQuotes {
    private static final int MOST_INSTRUMENTS = 100_000;
    /** A stream's saved place has to stay short, and a stream follows two instruments at most. */
    private static final int MOST_SAVED = 256;

    private static final int LONGEST_SAVED_NAME = 32;

    private final Map<String, Sides> byInstrument = new LinkedHashMap<>();

    public static final class Sides {
        public double bid = Double.NaN;
        public double ask = Double.NaN;
    }

    public Sides of(@Nullable String instrument) {
        String name = instrument == null ? "" : instrument;
        Sides sides = byInstrument.get(name);
        if (sides == null) {
            sides = new Sides();
            if (byInstrument.size() < MOST_INSTRUMENTS) {
                byInstrument.put(name, sides);
            }
        }
        return sides;
    }

    /** Words of ASCII, one for each instrument. */
    public List<String> save() {
        return byInstrument.entrySet().stream()
                .filter(entry -> entry.getKey().length() <= LONGEST_SAVED_NAME)
                .limit(MOST_SAVED)
                .map(entry -> HexFormat.of().formatHex(entry.getKey().getBytes(UTF_8)) + ":" + entry.getValue().bid
                        + ":" + entry.getValue().ask)
                .toList();
    }

    public void restore(String word) {
        String[] fields = word.split(":", -1);
        Sides sides = of(new String(HexFormat.of().parseHex(fields[0]), UTF_8));
        sides.bid = Double.parseDouble(fields[1]);
        sides.ask = Double.parseDouble(fields[2]);
    }
}
