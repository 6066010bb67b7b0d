package io.regimevol.cli.input.table;

import io.regimevol.cli.input.cell.Cells;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a column's title says that it holds. */
public enum Role {
    DATE("date dates datetime timestamp stamp epoch unix day month year period week ts dt t datum fecha data jour tag "
            + "tradedate caldt yyyymmdd dtyyyymmdd time zeit uhrzeit heure hora ora дата время 日期 日付 时间"),
    INSTRUMENT("symbol sym ticker instrument pair ric isin permno asset security"),
    INDEX("index idx id no nr n obs row unnamed"),
    /** Numbers that are no price. */
    OTHER("volume vol tickvol volumen size qty quantity count trades spread turnover dividend dividends split splits "
            + "gains interest openint oi prev previous flag flags ignore"),
    VARIANCE("rv rv5 rv10 rvar variance realized realised"),
    RETURN("return returns ret rets logret logreturn logreturns r rendite"),
    /** A vendor's rounded change, which is a return only where there is no price. */
    CHANGE("change chg pct"),
    OPEN_HIGH_LOW("open high low eroffnung hoch tief ouverture apertura"),
    BID("bid geld"),
    ASK("ask offer brief"),
    ADJUSTED("adj adjusted adjclose"),
    CLOSE("close closing last settle settlement schluss schlusskurs zuletzt cloture dernier cierre ultimo chiusura "
            + "fechamento zamkniecie 收盘 收盘价 終値"),
    PRICE("price prices px mid midpoint nav kurs preis prix cours precio prezzo цена"),
    UNKNOWN("");

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern JOINED =
            Pattern.compile("^(bid|ask|open|close|adj|last)(?=price|px|size|vol|qty|time|close|open|high|low)");
    private static final int LONGEST_TITLE = 200;
    private static final int MOST_WORDS = 6;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<String> keywords;

    Role(String keywords) {
        this.keywords = Set.of(keywords.split(" ", -1));
    }

    public boolean isPrice() {
        return compareTo(OPEN_HIGH_LOW) >= 0 && this != UNKNOWN;
    }

    static Role of(String title) {
        List<String> words = words(title);
        if (words.isEmpty()) {
            return title.equals("#") ? INDEX : UNKNOWN;
        }
        // A sentence is no title, and T or PX in capitals is as likely a ticker.
        if (words.size() > MOST_WORDS || title.matches("(?!ID|RV)[A-Z]{1,2}")) {
            return UNKNOWN;
        }
        if (words.contains("return") && words.contains("index")) {
            return PRICE;
        }
        for (Role role : values()) {
            if (role.matches(words)) {
                // In "daily return, 1 day" or "close date" the more telling word decides.
                boolean weakDate =
                        role == DATE && words.stream().noneMatch(word -> word.matches(".*(date|time|stamp)"));
                if (!weakDate
                        || words.size() == 1
                        || Arrays.stream(values()).skip(1).noneMatch(r -> r.matches(words))) {
                    return role;
                }
            }
        }
        return UNKNOWN;
    }

    private boolean matches(List<String> words) {
        if (this == INDEX) {
            return keywords.contains(words.getFirst())
                    && (words.size() == 1 || words.getFirst().equals("unnamed"));
        }
        if (this == INSTRUMENT) {
            return keywords.contains(words.getFirst())
                    && (words.size() == 1 || words.getLast().matches("name|id|code"));
        }
        // These say "price" at the end of a title or before a word for it, but not in "adj factor" or "last week".
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            boolean qualifiesOther = (this == ADJUSTED || word.equals("last"))
                    && i + 1 < words.size()
                    && !words.get(i + 1).matches("clos.*|price|px|last|trade.?|sale");
            if (keywords.contains(word) && (word.length() > 2 || words.size() <= 2) && !qualifiesOther) {
                return true;
            }
        }
        return false;
    }

    /** A title's words in lower case and without accents. */
    static List<String> words(String title) {
        String text = Cells.fold(title.substring(0, Math.min(title.length(), LONGEST_TITLE)));
        String bare =
                ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
        return WORD_BREAK
                .splitAsStream(bare)
                .flatMap(word -> WORD_BREAK.splitAsStream(
                        JOINED.matcher(word.toLowerCase(Locale.ROOT)).replaceFirst("$1 ")))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** A title as it is compared with what a user typed. */
    static String key(String title) {
        return String.join("", words(title));
    }
}
