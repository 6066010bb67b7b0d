package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.internal.Settings;
import io.regimevol.internal.Spelling;
import io.regimevol.read.internal.cell.DateOrder;
import io.regimevol.read.internal.cell.NumberCell.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The values behind a {@code ReadOptions}, which explains them. They never change once it holds them. */
public final class ReadSettings extends Settings<ReadSettings> {
    public enum Repeated {
        FIRST,
        LAST,
        ALL
    }

    public enum RowOrder {
        OLDEST_FIRST,
        NEWEST_FIRST
    }

    public enum Gap {
        ELAPSED,
        KEEP
    }

    public enum Fill {
        DROP,
        KEEP
    }

    public enum Cycle {
        REMOVE,
        KEEP
    }

    public @Nullable List<String> columns;
    public @Nullable List<String> highAndLow;
    public List<String> regressors = List.of();
    public @Nullable String from;
    public @Nullable String to;
    public @Nullable ValueKind kind;
    public @Nullable Repeated repeated;
    public @Nullable String symbol;
    public @Nullable Integer table;
    public @Nullable RowOrder rowOrder;
    public boolean unsigned;
    public @Nullable DateOrder dateOrder;
    public @Nullable String dateColumn;
    public Mark decimal = Mark.NONE;
    public @Nullable String separator;
    public @Nullable String encoding;
    public @Nullable String sheet;
    public @Nullable String symbolColumn;
    public @Nullable List<String> missing;
    public @Nullable Gap gaps;
    public @Nullable Fill filled;
    public @Nullable String splits;
    public @Nullable Cycle cycle;

    /** The choice that a flag's word names, in any case; null for null. */
    public static <E extends Enum<E>> @Nullable E choice(String flag, @Nullable String word, E[] choices) {
        if (word == null) {
            return null;
        }
        List<String> words = new ArrayList<>();
        for (E choice : choices) {
            if (Spelling.word(choice).equalsIgnoreCase(word)) {
                return choice;
            }
            words.add(Spelling.word(choice));
        }
        String last = words.removeLast();
        throw new BadInputException(
                flag + " takes " + String.join(", ", words) + " or " + last + ", not '" + word + "'");
    }

    public static Mark decimalMark(@Nullable String word) {
        return switch (word == null ? "" : word.toLowerCase(Locale.ROOT)) {
            case "" -> Mark.NONE;
            case "point", "dot", "." -> Mark.POINT;
            case "comma", "," -> Mark.COMMA;
            default -> throw new BadInputException("--decimal takes point or comma, not '" + word + "'");
        };
    }
}
