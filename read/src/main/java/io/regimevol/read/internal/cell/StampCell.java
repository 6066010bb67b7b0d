package io.regimevol.read.internal.cell;

import java.util.Locale;

/**
 * Reads time stamps one after another. It judges their form only: whether the date exists, and which of its numbers is
 * the day, is asked afterwards, since a column decides that and not a cell.
 */
public final class StampCell {
    public static final long SECOND = 1_000_000_000L;
    public static final long DAY = 86_400 * SECOND;

    private static final int MAX_LENGTH = 80;

    private final TimeOfDay time = new TimeOfDay();
    private final int[] numbers = new int[3];
    private final int[] lengths = new int[3];
    private int count;
    private int namedMonth;
    private int numbersBeforeMonth;
    private char separator;
    private boolean open;
    private long fixedDay;
    private boolean shortYear;
    private int isoMonth = -1;
    private long firstOfIsoMonth;

    /** The date part of the last stamp, which intraday data repeat many times. */
    private String lastDate = "";

    /** Whether the text has the form of a date, with or without a time. */
    public boolean parse(String cell) {
        if (cell.length() < 6 || cell.length() > MAX_LENGTH) {
            return false;
        }
        int iso = isoDigits(cell);
        if (iso >= 0) {
            time.clear();
            lastDate = "";
            open = false;
            shortYear = false;
            fixedDay = isoDay(iso / 100, iso % 100);
            return true;
        }
        String text = Cells.fold(cell);
        int timeStart = timeStart(text);
        if (timeStart < 0) {
            time.clear();
            lastDate = "";
            return parseDate(text, false);
        }
        if (timeStart == 0 || !time.parse(text, timeStart)) {
            return false;
        }
        if (time.year.isEmpty() && timeStart == lastDate.length() && text.startsWith(lastDate)) {
            return true;
        }
        String date = text.substring(0, timeStart) + time.year;
        boolean parsed = parseDate(date, true);
        lastDate = parsed && time.year.isEmpty() ? date : "";
        return parsed;
    }

    /** Asks the calendar once a month, and for the days that not every month has. */
    private long isoDay(int month, int day) {
        if (month != isoMonth) {
            isoMonth = month;
            firstOfIsoMonth = month < 10_000 ? DateOrder.INVALID : DateOrder.day(month / 100, month % 100, 1);
        }
        if (firstOfIsoMonth == DateOrder.INVALID) {
            return DateOrder.INVALID;
        }
        return day >= 1 && day <= 28 ? firstOfIsoMonth + day - 1 : DateOrder.day(month / 100, month % 100, day);
    }

    /** 20210930 for 2021-09-30, the commonest form, which needs none of the general search; else -1. */
    static int isoDigits(String text) {
        if (text.length() != 10) {
            return -1;
        }
        int digits = 0;
        for (int i = 0; i < 10; i++) {
            char c = text.charAt(i);
            if ((i == 4 || i == 7) ? c != '-' : !Cells.isDigit(c)) {
                return -1;
            }
            digits = c == '-' ? digits : 10 * digits + (c - '0');
        }
        return digits;
    }

    /** Sets a stamp that was written as a count since 1970, either in UTC or on the file's own clock. */
    public void set(long nanos, boolean utc) {
        lastDate = "";
        open = false;
        shortYear = false;
        fixedDay = Math.floorDiv(nanos, DAY);
        time.nanos = Math.floorMod(nanos, DAY);
        time.offsetSeconds = utc ? 0 : TimeOfDay.NO_OFFSET;
    }

    /** Whether the day depends on the {@link DateOrder}. */
    public boolean isOrderOpen() {
        return open;
    }

    /** Days since 1970, or {@link DateOrder#INVALID}. */
    public long epochDay(DateOrder order) {
        if (!open) {
            return fixedDay;
        }
        boolean impossible =
                order == DateOrder.YMD ? !shortYear || lengths[0] != 2 : order == DateOrder.MDY && namedMonth > 0;
        return impossible ? DateOrder.INVALID : order.epochDay(numbers[0], numbers[1], numbers[2]);
    }

    public long nanoOfDay() {
        return time.nanos;
    }

    public boolean hasOffset() {
        return time.offsetSeconds != TimeOfDay.NO_OFFSET;
    }

    /** Zero if there is none. */
    public int offsetSeconds() {
        return hasOffset() ? time.offsetSeconds : 0;
    }

    /** Nobody who writes 04.09.2023 or 04-Sep-23 puts the month first. */
    boolean dayFirstByCustom() {
        return separator == '.' || namedMonth > 0;
    }

    boolean hasShortYear() {
        return shortYear;
    }

    private static int timeStart(String text) {
        if (Cells.endOfDigits(text, 0) == 8 && text.length() > 9 && "T -_".indexOf(text.charAt(8)) >= 0) {
            return 9;
        }
        int start = text.indexOf(':');
        if (start < 0) {
            return -1;
        }
        while (start > 0 && Cells.isDigit(text.charAt(start - 1))) {
            start--;
        }
        return start;
    }

    private boolean parseDate(String text, boolean timed) {
        open = false;
        shortYear = false;
        if (!tokenize(text)) {
            return false;
        }
        if (namedMonth > 0) {
            return withNamedMonth();
        }
        if (count == 1) {
            return timed && lengths[0] == 8 && fix(numbers[0] / 10_000, numbers[0] / 100 % 100, numbers[0] % 100);
        }
        if (count == 2) {
            return !timed && monthOrQuarter();
        }
        if (count < 3 || separator == ' ' || lengths[1] > 2) {
            return false;
        }
        if (lengths[0] == 4) {
            return lengths[2] <= 2 && fix(numbers[0], numbers[1], numbers[2]);
        }
        return leaveOpen();
    }

    private boolean withNamedMonth() {
        if (count == 1) {
            return lengths[0] == 4 && fix(numbers[0], namedMonth, 1);
        }
        if (count != 2) {
            return false;
        }
        if (lengths[0] == 4) {
            return lengths[1] <= 2 && fix(numbers[0], namedMonth, numbers[1]);
        }
        if (lengths[1] == 2 && numbersBeforeMonth == 1) {
            numbers[2] = numbers[1];
            lengths[2] = 2;
            numbers[1] = namedMonth;
            return leaveOpen();
        }
        return lengths[0] <= 2 && (lengths[1] == 2 || lengths[1] == 4) && fix(numbers[1], namedMonth, numbers[0]);
    }

    private boolean monthOrQuarter() {
        if (lengths[0] == 4 && separator == 'q') {
            return lengths[1] == 1 && fix(numbers[0], 3 * numbers[1] - 2, 1);
        }
        if (separator != '-' && separator != '/' && separator != 'm') {
            return false;
        }
        return lengths[0] == 4
                ? lengths[1] <= 2 && fix(numbers[0], numbers[1], 1)
                : lengths[0] <= 2 && lengths[1] == 4 && fix(numbers[1], numbers[0], 1);
    }

    private boolean leaveOpen() {
        open = true;
        shortYear = lengths[2] == 2;
        return lengths[0] <= 2 && (shortYear || (lengths[2] == 4 && numbers[2] >= 100));
    }

    private boolean fix(int year, int month, int day) {
        boolean padded = year < 100 && (namedMonth == 0 || lengths[count - 1] == 4 || lengths[0] == 4);
        fixedDay = padded ? DateOrder.INVALID : DateOrder.YMD.epochDay(year, month, day);
        return true;
    }

    /** Finds up to three numbers, a month's name, and the first separator after the first number. */
    private boolean tokenize(String text) {
        count = 0;
        namedMonth = 0;
        separator = ' ';
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            int end = at + 1;
            if (Cells.isDigit(c)) {
                end = Cells.endOfDigits(text, at);
                if (count == numbers.length || end - at > 8) {
                    return false;
                }
                lengths[count] = end - at;
                numbers[count++] = Integer.parseInt(text, at, end, 10);
            } else if (Character.isLetter(c)) {
                while (end < text.length() && Character.isLetter(text.charAt(end))) {
                    end++;
                }
                if (!takeWord(text.substring(at, end).toLowerCase(Locale.ROOT))) {
                    return false;
                }
            } else if (c == '-' || c == '/' || c == '.') {
                separator = count == 1 ? c : separator;
            } else if (c != ' ' && c != '_' && c != '\'' && !(c == ',' && (count % 3 == 0 || namedMonth > 0))) {
                return false;
            }
            at = end;
        }
        return count > 0;
    }

    private boolean takeWord(String word) {
        if (count == 1 && (word.equals("m") || word.equals("q") || word.equals("年"))) {
            separator = word.equals("年") ? '-' : word.charAt(0);
            return true;
        }
        // Foreign dates start with the day; other text should not cost the loading of locales.
        int meaning = CalendarWords.meaning(word, count == 1 && lengths[0] <= 2);
        if (meaning > 0 && namedMonth == 0) {
            namedMonth = meaning;
            numbersBeforeMonth = count;
            return true;
        }
        return meaning == CalendarWords.FILLER;
    }
}
