package io.regimevol.cli.book;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns any text into a file name that is safe and distinct on Linux, macOS and Windows. */
final class FileNames {
    private static final int LONGEST = 64;
    private static final Pattern PLAIN = Pattern.compile("[A-Za-z0-9]([A-Za-z0-9._-]{0,62}[A-Za-z0-9_-])?");
    private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

    private FileNames() {}

    /** Keeps the plain names, unless two differ only in case, and gives each of the others a digest of itself. */
    static Map<String, String> of(Collection<String> names) {
        Map<String, Long> uses =
                names.stream().collect(Collectors.groupingBy(FileNames::folded, Collectors.counting()));
        Map<String, String> stems = new LinkedHashMap<>();
        for (String name : names) {
            stems.put(name, isPlain(name) && uses.getOrDefault(folded(name), 0L) == 1 ? name : digested(name));
        }
        return stems;
    }

    static boolean isPlain(String name) {
        return PLAIN.matcher(name).matches() && !DEVICE.matcher(name).matches();
    }

    /** No plain name has a plus sign, so none can be mistaken for one of these. */
    static String digested(String name) {
        String readable = name.replaceAll("[^A-Za-z0-9]+", "_");
        long digest =
                UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
        return readable.substring(0, Math.min(readable.length(), LONGEST)) + "+" + Long.toHexString(digest);
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
