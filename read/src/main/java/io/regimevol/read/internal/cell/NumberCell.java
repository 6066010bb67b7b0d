package io.regimevol.read.internal.cell;

import java.util.Currency;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads numbers one after another, and says what each one shows about the decimal mark. */
public final class NumberCell {
    /** The decimal mark that a cell shows. */
    public enum Mark {
        NONE,
        POINT,
        COMMA,
        /** As in 1.234, which is also a way to write 1234. */
        POINT_OR_THOUSANDS,
        /** As in 1,234. */
        COMMA_OR_THOUSANDS
    }

    static final int MAX_LENGTH = 400;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private double value;
    private Mark mark = Mark.NONE;
    private boolean grouped;
    private boolean percent;

    /** Whether the text is a number, which NaN and infinity are. */
    public boolean parse(String text) {
        grouped = false;
        percent = false;
        return text.length() <= MAX_LENGTH && (parsePlain(text) || parseDecorated(Cells.fold(text)));
    }

    /** The number, with a mark that could be either taken as the decimal one. 1.5% is 1.5. */
    public double value() {
        return value;
    }

    public Mark mark() {
        return mark;
    }

    /** Whether it certainly has thousands separators. */
    public boolean grouped() {
        return grouped;
    }

    public boolean percent() {
        return percent;
    }

    /** A sign, digits, at most one mark and an exponent: nearly every cell. */
    private boolean parsePlain(String text) {
        int length = text.length();
        boolean negative = length > 0 && text.charAt(0) == '-';
        int start = negative ? 1 : 0;
        int markAt = -1;
        long mantissa = 0;
        int end = start;
        for (; end < length; end++) {
            char c = text.charAt(end);
            if (Cells.isDigit(c)) {
                mantissa = mantissa * 10 + (c - '0');
            } else if ((c == '.' || c == ',') && markAt < 0) {
                markAt = end;
            } else {
                break;
            }
        }
        int digits = end - start - (markAt < 0 ? 0 : 1);
        int decimals = markAt < 0 ? 0 : end - markAt - 1;
        boolean exponent = end < length;
        if (digits == 0 || (exponent && !isExponent(text, end)) || (markAt == end - 1 && text.charAt(markAt) == ',')) {
            return false;
        }
        if (digits <= EXACT_DIGITS && !exponent) {
            // Both operands are exact, so the quotient is correctly rounded.
            value = (negative ? -1.0 : 1.0) * (double) mantissa / POWERS[decimals];
        } else {
            value = Double.parseDouble(text.replace(',', '.'));
        }
        boolean either = decimals == 3 && digits > 3 && digits <= 6 && text.charAt(start) != '0' && !exponent;
        if (markAt < 0) {
            mark = Mark.NONE;
        } else if (text.charAt(markAt) == '.') {
            mark = either ? Mark.POINT_OR_THOUSANDS : Mark.POINT;
        } else {
            mark = either ? Mark.COMMA_OR_THOUSANDS : Mark.COMMA;
        }
        return true;
    }

    private static boolean isExponent(String text, int at) {
        if (at + 1 >= text.length() || (text.charAt(at) != 'e' && text.charAt(at) != 'E')) {
            return false;
        }
        int digits = text.charAt(at + 1) == '-' || text.charAt(at + 1) == '+' ? at + 2 : at + 1;
        return digits < text.length() && Cells.endOfDigits(text, digits) == text.length();
    }

    private boolean parseDecorated(String text) {
        if (!Cells.hasDigit(text)) {
            return parseNonFinite(text);
        }
        if (hasDatePunctuation(text)) {
            return false;
        }
        boolean bracketed = text.indexOf('(') >= 0 && text.matches("\\p{Sc}? ?\\([^()]+\\)%?");
        Matcher parts =
                Patterns.DECORATED.matcher(bracketed ? text.replace("(", "").replace(")", "") : text);
        if (!parts.matches() || !isUnit(parts.group("before")) || !isUnit(parts.group("after"))) {
            return false;
        }
        String signs = parts.group("sign") + parts.group("inner") + parts.group("trailing") + (bracketed ? "-" : "");
        String exponent = parts.group("exponent") == null ? "" : parts.group("exponent");
        String body = parts.group("body");
        if (signs.length() > 1 || !(parsePlain(body + exponent) || (exponent.isEmpty() && parseGrouped(body)))) {
            return false;
        }
        value = signs.equals("-") ? -value : value;
        percent = "%".equals(parts.group("after"));
        return true;
    }

    /** Spares dates and times the regular expressions. */
    private static boolean hasDatePunctuation(String text) {
        int dash = text.indexOf('-', 1);
        return text.indexOf('/') >= 0
                || text.indexOf(':') >= 0
                || (dash > 0
                        && dash < text.length() - 1
                        && Cells.isDigit(text.charAt(dash - 1))
                        && Cells.isDigit(text.charAt(dash + 1)));
    }

    private static boolean isUnit(@Nullable String unit) {
        return unit == null || unit.length() < 3 || unit.endsWith("$") || Currencies.CODES.contains(unit.strip());
    }

    private boolean parseGrouped(String body) {
        int markAt = Math.max(body.lastIndexOf('.'), body.lastIndexOf(','));
        boolean hasDecimals = markAt >= 0 && body.indexOf(body.charAt(markAt)) == markAt;
        String whole = hasDecimals ? body.substring(0, markAt) : body;
        if (!Patterns.GROUPED.matcher(whole).matches()
                || !parsePlain(whole.replaceAll("\\D", "") + (hasDecimals ? body.substring(markAt) : ""))) {
            return false;
        }
        if (!hasDecimals && markAt >= 0) {
            mark = body.charAt(markAt) == ',' ? Mark.POINT : Mark.COMMA;
        }
        grouped = true;
        return true;
    }

    private boolean parseNonFinite(String text) {
        mark = Mark.NONE;
        switch (text.toLowerCase(Locale.ROOT)) {
            case "nan", "-nan", "+nan" -> value = Double.NaN;
            case "inf", "+inf", "infinity", "+infinity", "\u221e" -> value = Double.POSITIVE_INFINITY;
            case "-inf", "-infinity", "-\u221e" -> value = Double.NEGATIVE_INFINITY;
            default -> {
                return false;
            }
        }
        return true;
    }

    /** Loaded only by a file that needs it. */
    private static final class Currencies {
        static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Compiled only for a file that needs them. */
    private static final class Patterns {
        private static final String CURRENCY = "(?:[A-Z]{0,2}\\p{Sc}|[A-Z]{3}(?![A-Z]))";
        static final Pattern DECORATED = Pattern.compile("(?<sign>[-+]?) ?(?<before>\\p{Sc}|[A-Z]{1,2}\\$|[A-Z]{3} )? ?"
                + "(?<inner>[-+]?)(?<body>[.,]?\\d(?:[\\d.,' ]*[\\d.,])?)(?<exponent>[eE][-+]?\\d{1,4})?(?<trailing>-?)"
                + " ?(?<after>%|" + CURRENCY + ")?");
        static final Pattern GROUPED =
                Pattern.compile("[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:,\\d\\d)+,\\d{3}");
    }
}
