package io.regimevol.read.internal.cell;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The part of a stamp after the date: a time, perhaps with AM or PM, an offset, and a year as in Unix's dates. */
final class TimeOfDay {
    static final int NO_OFFSET = Integer.MIN_VALUE;

    long nanos;
    int offsetSeconds = NO_OFFSET;
    String year = "";

    private String lastTail = "";
    private String tailHalf = "";
    private String tailYear = "";
    private int tailOffset = NO_OFFSET;

    void clear() {
        nanos = 0;
        offsetSeconds = NO_OFFSET;
        year = "";
    }

    /** Reads 17:00, 5:00:00.25 PM or 170000250 and whatever follows. */
    boolean parse(String text, int start) {
        int end = Cells.endOfDigits(text, start);
        int digits = end - start;
        int hour;
        int minute;
        int second = 0;
        int fraction = end;
        if (digits == 4 || digits == 6 || digits == 9) {
            hour = number(text, start, 2);
            minute = number(text, start + 2, 2);
            second = digits > 4 ? number(text, start + 4, 2) : 0;
            fraction = Math.min(start + 6, end);
        } else if (digits >= 1 && digits <= 2 && isField(text, end)) {
            hour = number(text, start, digits);
            minute = number(text, end + 1, 2);
            end += 3;
            if (isField(text, end)) {
                second = number(text, end + 1, 2);
                end += 3;
            }
            fraction = end;
        } else {
            return false;
        }
        boolean hasSeconds = end - start >= 6;
        if (hasSeconds && fraction == end && end + 1 < text.length() && ".,:".indexOf(text.charAt(end)) >= 0) {
            fraction = end + 1;
            end = Cells.endOfDigits(text, fraction);
        } else if (digits == 6 && text.startsWith(" ", end) && Cells.endOfDigits(text, end + 1) == end + 8) {
            // NinjaTrader writes seven decimals of the second after a space.
            fraction = end + 1;
            end += 8;
        }
        if (!parseTail(text, end) || minute > 59 || second > 60) {
            return false;
        }
        if (!tailHalf.isEmpty()) {
            if (hour > 12) {
                return false;
            }
            hour = hour % 12 + (tailHalf.equals("P") ? 12 : 0);
        }
        long subsecond = 0;
        for (int i = fraction; i < fraction + 9; i++) {
            subsecond = subsecond * 10 + (i < end ? text.charAt(i) - '0' : 0);
        }
        nanos = (hour * 3600L + minute * 60L + second) * StampCell.SECOND + subsecond;
        offsetSeconds = tailOffset;
        year = tailYear;
        return hour < 24 || nanos == StampCell.DAY;
    }

    /** Remembers the last tail, since a column seldom changes it. */
    private boolean parseTail(String text, int start) {
        if (text.length() - start == lastTail.length() && text.startsWith(lastTail, start)) {
            return true;
        }
        Matcher tail = Tails.FORM.matcher(text.substring(start).toUpperCase(Locale.ROOT));
        if (!tail.matches()) {
            return false;
        }
        int offset = NO_OFFSET;
        if (tail.group("name") != null) {
            Integer hours = Tails.ZONE_HOURS.get(tail.group("name"));
            if (hours == null) {
                return false;
            }
            offset = hours * 3600;
        }
        if (tail.group("sign") != null) {
            int minutes = tail.group("minutes") == null ? 0 : Integer.parseInt(tail.group("minutes"));
            int seconds = Integer.parseInt(tail.group("hours")) * 3600 + minutes * 60;
            if (seconds > 18 * 3600) {
                return false;
            }
            offset = tail.group("sign").equals("-") ? -seconds : seconds;
        }
        lastTail = text.substring(start);
        tailOffset = offset;
        tailHalf = tail.group("half") == null ? "" : tail.group("half");
        tailYear = tail.group("year") == null ? "" : tail.group("year");
        return true;
    }

    private static boolean isField(String text, int at) {
        return at < text.length() && text.charAt(at) == ':' && Cells.endOfDigits(text, at + 1) == at + 3;
    }

    private static int number(String text, int start, int digits) {
        return Integer.parseInt(text, start, start + digits, 10);
    }

    /** Loaded only by a file whose times have something after them. */
    private static final class Tails {
        static final Pattern FORM = Pattern.compile(
                " ?(?:(?<half>[AP])\\.?M\\.?)? ?(?<name>[A-Z]{1,4})? ?"
                        + "(?:(?<sign>[-+])(?<hours>\\d\\d?)(?::?(?<minutes>[0-5]\\d))?)?(?:\\[[^]]+]| \\([^)]+\\)| UTC)?(?: (?<year>\\d{4}))?");

        /** Only the abbreviations that have one meaning in market data. */
        static final Map<String, Integer> ZONE_HOURS = Map.ofEntries(
                Map.entry("Z", 0),
                Map.entry("UT", 0),
                Map.entry("UTC", 0),
                Map.entry("GMT", 0),
                Map.entry("BST", 1),
                Map.entry("CET", 1),
                Map.entry("CEST", 2),
                Map.entry("EET", 2),
                Map.entry("EEST", 3),
                Map.entry("MSK", 3),
                Map.entry("HKT", 8),
                Map.entry("SGT", 8),
                Map.entry("JST", 9),
                Map.entry("EST", -5),
                Map.entry("EDT", -4),
                Map.entry("PST", -8),
                Map.entry("PDT", -7));
    }
}
