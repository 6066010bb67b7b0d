package io.regimevol.read.internal.table;

import io.regimevol.read.internal.cell.Cells;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a column's title says that it holds. */
public enum ColumnRole {
    DATE("date dates datetime timestamp stamp epoch unix day month year period week ts dt t datum fecha data jour tag "
            + "tradedate caldt yyyymmdd dtyyyymmdd time zeit uhrzeit heure hora ora дата время 日期 日付 时间 "
            + "yyyymm jahr monat tarih dato tanggal"),
    INSTRUMENT("symbol sym ticker instrument pair ric isin permno asset security"),
    INDEX("index idx id no nr n obs row unnamed"),
    /** Numbers that are no price. */
    OTHER("volume vol tickvol volumen size qty quantity count trades spread turnover dividend dividends split splits "
            + "gains interest openint oi prev previous flag flags ignore regressor"),
    VARIANCE("rv rv5 rv10 rvar variance realized realised"),
    RETURN("return returns ret rets logret logreturn logreturns r rendite"),
    /** A vendor's rounded change, which is a return only where there is no price. */
    CHANGE("change chg pct"),
    OPEN_HIGH_LOW("open high low eroffnung hoch tief ouverture apertura"),
    BID("bid geld"),
    ASK("ask offer brief"),
    ADJUSTED("adj adjusted adjclose"),
    CLOSE("close closing last settle settlement schluss schlusskurs zuletzt cloture dernier cierre ultimo chiusura "
            + "fechamento zamkniecie kapanıs закрытие 收盘 收盘价 終値"),
    PRICE("price prices prc px mid midpoint nav kurs preis prix cours precio prezzo fiyat цена"),
    UNKNOWN("");

    private static final List<String> JOINED_FIRST = List.of("bid", "ask", "open", "close", "adj", "last");
    private static final List<String> JOINED_SECOND =
            List.of("price", "px", "size", "vol", "qty", "time", "close", "open", "high", "low");
    private static final Set<String> IDENTIFIER_ENDINGS =
            Set.of("id", "uid", "seq", "seqno", "seqnum", "sequence", "no", "nr", "num", "number");
    private static final Set<String> NUMBERED_THINGS =
            Set.of("trade", "deal", "order", "ticket", "tick", "block", "tid");
    private static final Set<String> INSTRUMENT_ENDINGS = Set.of("name", "id", "code", "root");
    private static final int LONGEST_TITLE = 200;
    private static final int MOST_WORDS = 6;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<String> keywords;

    ColumnRole(String keywords) {
        this.keywords = Set.of(keywords.split(" ", -1));
    }

    public boolean isPrice() {
        return compareTo(OPEN_HIGH_LOW) >= 0 && this != UNKNOWN;
    }

    static ColumnRole of(String title) {
        List<String> words = words(title);
        if (words.isEmpty()) {
            return title.equals("#") ? INDEX : UNKNOWN;
        }
        // A sentence is no title, and T or PX in capitals is as likely a ticker.
        if (words.size() > MOST_WORDS || isShortTicker(title)) {
            return UNKNOWN;
        }
        if (String.join("", words).equals(BarColumns.SQUARED_RANGE)) {
            return OTHER;
        }
        if (words.contains("return") && words.contains("index")) {
            return PRICE;
        }
        ColumnRole telling = UNKNOWN;
        for (ColumnRole role : values()) {
            if (telling == UNKNOWN && role != DATE && role.matches(words)) {
                telling = role;
            }
        }
        // In "daily return, 1 day" or "close date" the more telling word decides.
        return DATE.matches(words) && (telling == UNKNOWN || words.size() == 1 || namesATime(words)) ? DATE : telling;
    }

    private static boolean isShortTicker(String title) {
        return title.length() <= 2
                && isCapital(title.charAt(0))
                && isCapital(title.charAt(title.length() - 1))
                && !title.equals("ID")
                && !title.equals("RV");
    }

    private static boolean isCapital(char c) {
        return c >= 'A' && c <= 'Z';
    }

    private static boolean namesATime(List<String> words) {
        for (String word : words) {
            if (word.endsWith("date") || word.endsWith("time") || word.endsWith("stamp")) {
                return true;
            }
        }
        return false;
    }

    /** Whether a title says that its column numbers things, as "id" and "last trade id" do. */
    static boolean isIdentifier(String title) {
        List<String> words = words(title);
        return !words.isEmpty()
                && (IDENTIFIER_ENDINGS.contains(words.getLast()) || NUMBERED_THINGS.contains(words.getLast()));
    }

    /** Whether a title has only words for prices, so that nothing in it could mean something else. */
    static boolean isPlainPrice(String title) {
        for (String word : words(title)) {
            if (!ADJUSTED.keywords.contains(word) && !CLOSE.keywords.contains(word) && !PRICE.keywords.contains(word)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a word says only that its column is a price or a close, and not whose or which. */
    static boolean isPriceWord(String word) {
        return CLOSE.keywords.contains(word) || PRICE.keywords.contains(word);
    }

    private boolean matches(List<String> words) {
        if (this == INDEX) {
            return words.size() == 1
                    ? keywords.contains(words.getFirst())
                    : words.getFirst().equals("unnamed")
                            || words.equals(List.of("index", "level", "0"))
                            || IDENTIFIER_ENDINGS.contains(words.getLast());
        }
        if (this == INSTRUMENT) {
            return keywords.contains(words.getFirst())
                    && (words.size() == 1 || INSTRUMENT_ENDINGS.contains(words.getLast()));
        }
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            if (keywords.contains(word) && (word.length() > 2 || words.size() <= 2) && !qualifiesOther(words, i)) {
                return true;
            }
        }
        return false;
    }

    /** "Adj" and "last" say "price" at the end of a title or before a word for it, but not in "adj factor". */
    private boolean qualifiesOther(List<String> words, int at) {
        if ((this != ADJUSTED && !words.get(at).equals("last")) || at + 1 == words.size()) {
            return false;
        }
        String next = words.get(at + 1);
        return !next.startsWith("clos")
                && !Set.of("price", "px", "last", "trade", "traded", "sale").contains(next);
    }

    /** A title's words in lower case and without accents. */
    static List<String> words(String title) {
        String text = Cells.fold(title.substring(0, Math.min(title.length(), LONGEST_TITLE)));
        if (!Cells.isAscii(text)) {
            text = Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
        }
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            boolean inWord = at < text.length() && Character.isLetterOrDigit(text.charAt(at));
            if (!inWord
                    || (at > start
                            && Character.isUpperCase(text.charAt(at))
                            && Character.isLowerCase(text.charAt(at - 1)))) {
                addWord(words, text.substring(start, at).toLowerCase(Locale.ROOT));
                start = inWord ? at : at + 1;
            }
        }
        return words;
    }

    /** Takes apart words such as "bidprice". */
    private static void addWord(List<String> words, String word) {
        for (String first : JOINED_FIRST) {
            for (int i = 0; word.startsWith(first) && i < JOINED_SECOND.size(); i++) {
                if (word.startsWith(JOINED_SECOND.get(i), first.length())) {
                    words.add(first);
                    words.add(word.substring(first.length()));
                    return;
                }
            }
        }
        if (!word.isEmpty()) {
            words.add(word);
        }
    }

    /** A title as it is compared with what a user typed. */
    static String key(String title) {
        return String.join("", words(title));
    }
}
