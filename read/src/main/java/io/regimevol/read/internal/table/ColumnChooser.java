package io.regimevol.read.internal.table;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import io.regimevol.read.internal.table.Column.Content;
import io.regimevol.read.internal.text.ReadLimits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the columns to read, or lists the choices. */
public final class ColumnChooser {
    private static final List<ColumnRole> PRICES_BEST_FIRST =
            List.of(ColumnRole.ADJUSTED, ColumnRole.CLOSE, ColumnRole.PRICE);
    private static final double WIDEST_RIVALRY = 1.5;
    private static final double WIDEST_SPREAD = 0.01;
    private static final double WIDEST_QUOTED_SPREAD = 0.1;

    private final TableLayout layout;
    private final boolean returnsWanted;
    private final List<Column> taken;
    private final List<Column> candidates;

    /** Columns that are {@code taken} are not offered. With {@code returnsWanted}, returns are preferred to prices. */
    public ColumnChooser(TableLayout layout, boolean returnsWanted, List<Column> taken) {
        this.layout = layout;
        this.returnsWanted = returnsWanted;
        this.taken = taken;
        // A titled column that is empty so far may start further down, unless the whole file has been seen.
        boolean seenAll = layout.body().size() < ReadLimits.SAMPLE_ROWS / 2
                && layout.columns().size() < 100;
        List<Column> filled = new ArrayList<>();
        for (Column column : layout.values()) {
            if (column.content() != Content.EMPTY || (!seenAll && layout.hasHeader())) {
                filled.add(column);
            }
        }
        List<Column> usable = filled.isEmpty() ? layout.values() : filled;
        List<Column> relevant = new ArrayList<>(usable);
        relevant.removeAll(taken);
        relevant.removeAll(withRole(usable, ColumnRole.OTHER));
        candidates = relevant.isEmpty() && usable.size() == 1 && layout.values().size() == 1 ? usable : relevant;
    }

    public ColumnChoice named(String word) {
        List<Column> matches = layout.matching(word);
        if (matches.size() == 1) {
            Column column = matches.getFirst();
            StampFormat stamps = layout.stamps();
            if (stamps != null && stamps.uses(column)) {
                throw choose(Cells.quote(word) + " holds the dates (unless --date-column says otherwise)");
            }
            return ColumnChoice.of(column);
        }
        ColumnChoice choice =
                matches.isEmpty() ? (ColumnRole.key(word).equals("mid") ? mid(candidates) : null) : price(matches);
        if (choice == null) {
            throw choose(
                    matches.isEmpty()
                            ? "there is no column " + Cells.quote(word)
                            : "several columns are called " + Cells.quote(word),
                    word);
        }
        return choice;
    }

    /** The only column, the adjusted close, the close, the price, the mid of bid and ask, or the returns. */
    public ColumnChoice one() {
        ColumnChoice choice = candidates.size() == 1 ? ColumnChoice.of(candidates.getFirst()) : null;
        if (choice == null && returnsWanted) {
            choice = only(withRole(candidates, ColumnRole.RETURN).isEmpty() ? ColumnRole.CHANGE : ColumnRole.RETURN);
        }
        if (choice == null) {
            choice = layout.hasHeader() ? price(candidates) : untitledPrice();
        }
        if (choice == null
                && candidates.stream().noneMatch(c -> c.role().isPrice() || c.role() == ColumnRole.UNKNOWN)) {
            choice = only(ColumnRole.RETURN);
        }
        if (choice == null) {
            throw choose(candidates.isEmpty() ? "no column holds prices or returns" : "several columns could be meant");
        }
        return choice;
    }

    /** Every column that is a series of its own; one at most where the columns are one instrument's bar or quote. */
    public List<ColumnChoice> several() {
        List<ColumnRole> roles = new ArrayList<>(PRICES_BEST_FIRST);
        roles.add(returnsWanted ? 0 : roles.size(), ColumnRole.RETURN);
        boolean bars = candidates.stream()
                .anyMatch(c -> c.role() == ColumnRole.OPEN_HIGH_LOW
                        || c.role() == ColumnRole.BID
                        || c.role() == ColumnRole.VARIANCE);
        boolean mixed = candidates.stream()
                        .map(Column::role)
                        .filter(roles::contains)
                        .distinct()
                        .count()
                > 1;
        if (!bars && !mixed && (layout.hasHeader() || !isBar(candidates))) {
            return candidates.stream()
                    .filter(c -> c.role() != ColumnRole.CHANGE)
                    .map(ColumnChoice::of)
                    .toList();
        }
        return roles.stream()
                .map(role -> withRole(candidates, role))
                .filter(found -> !found.isEmpty())
                .limit(1)
                .flatMap(List::stream)
                .map(ColumnChoice::of)
                .toList();
    }

    /** Realized variance, then return. */
    public List<ColumnChoice> realized() {
        ColumnChoice variance = only(ColumnRole.VARIANCE);
        ColumnChoice returns = only(ColumnRole.RETURN);
        if (variance == null || returns == null) {
            throw choose("this model needs realized variance and then return, as in --column rv,return");
        }
        return List.of(variance, returns);
    }

    /** A bid and an ask, or one price. Empty cells count, so that the first quote's values cannot change the answer. */
    public List<Column> quote() {
        List<Column> values = layout.values().stream()
                .filter(column -> column.role() != ColumnRole.OTHER && !taken.contains(column))
                .toList();
        if (layout.hasHeader()) {
            ColumnChoice mid = mid(values);
            ColumnChoice price =
                    mid != null ? mid : values.size() == 1 ? ColumnChoice.of(values.getFirst()) : price(values);
            return (price != null ? price : one()).columns();
        }
        if (values.size() == 1) {
            return values;
        }
        if (isBar(values)) {
            return List.of(values.get(3));
        }
        if ((values.size() == 2 || values.size() == 3)
                && share(
                                values,
                                (bid, ask) -> bid > 0
                                        && ask > 0
                                        && Double.isFinite(bid + ask)
                                        && Math.abs(ask / bid - 1) > WIDEST_QUOTED_SPREAD)
                        <= 0.5) {
            return values.subList(0, 2);
        }
        throw choose("without a header it is not clear which columns are the bid and the ask, or the price");
    }

    /** A refusal that lists the columns. */
    public BadInputException choose(String cause) {
        return choose(cause, "");
    }

    private BadInputException choose(String cause, String sought) {
        List<Column> shown = layout.values().isEmpty() ? layout.columns() : layout.values();
        String names = layout.hasHeader()
                ? TableLayout.names(shown)
                : Cells.list(shown.stream()
                        .map(column -> Integer.toString(column.index() + 1))
                        .toList());
        return new BadInputException(cause + "; choose with --column from: " + names + layout.encodingHint(sought));
    }

    /** The titles propose a price, and the values may object. */
    private @Nullable ColumnChoice price(List<Column> among) {
        ColumnChoice proposed = byTitle(among);
        if (proposed == null || proposed.columns().size() > 1) {
            return proposed;
        }
        Column column = proposed.columns().getFirst();
        List<Column> others = new ArrayList<>(among);
        others.remove(column);
        if (isNoPrice(column)) {
            ColumnChoice next = price(others);
            boolean rivalled = others.stream().anyMatch(c -> c.role() == ColumnRole.UNKNOWN && !isNoPrice(c));
            return next != null && !isNoPrice(next.columns().getFirst()) ? next : rivalled ? null : proposed;
        }
        if (!ColumnRole.isPlainPrice(column.name())) {
            // "Last trade value" beside "price" is the better price only if it is about the same.
            for (Column other : others) {
                double ratio = PRICES_BEST_FIRST.contains(other.role()) && ColumnRole.isPlainPrice(other.name())
                        ? Math.abs(layout.trend(column).first()
                                / layout.trend(other).first())
                        : 1;
                if (ratio > WIDEST_RIVALRY || ratio < 1 / WIDEST_RIVALRY) {
                    return null;
                }
            }
        }
        return proposed;
    }

    private boolean isNoPrice(Column column) {
        return column.content() == Content.EMPTY
                ? layout.body().size() >= ColumnTrend.CONVINCING_ROWS
                : layout.trend(column).cannotBeAPrice();
    }

    private @Nullable ColumnChoice byTitle(List<Column> among) {
        for (ColumnRole role : PRICES_BEST_FIRST) {
            List<Column> found = withRole(among, role);
            if (found.size() == 1) {
                // "Gold price" beside "Silver" is one asset of two, and not the file's price.
                boolean rivalled = role == ColumnRole.PRICE
                        && ColumnRole.words(found.getFirst().name()).size() > 1
                        && !withRole(among, ColumnRole.UNKNOWN).isEmpty();
                return rivalled ? null : ColumnChoice.of(found.getFirst());
            }
            if (found.size() > 1) {
                List<Column> closes = found.stream()
                        .filter(c -> ColumnRole.key(c.name()).equals("close"))
                        .toList();
                return closes.size() == 1
                                && found.stream().noneMatch(c -> c.name().contains("(column"))
                        ? ColumnChoice.of(closes.getFirst())
                        : null;
            }
        }
        return mid(among);
    }

    private static @Nullable ColumnChoice mid(List<Column> among) {
        List<Column> bids = withRole(among, ColumnRole.BID);
        List<Column> asks = withRole(among, ColumnRole.ASK);
        return bids.size() == 1 && asks.size() == 1 ? ColumnChoice.mid(bids.getFirst(), asks.getFirst()) : null;
    }

    /** The open, high, low and close of a file without titles; empty if its columns do not behave as such. */
    List<Column> untitledBar() {
        return !layout.hasHeader() && isBar(candidates) ? candidates.subList(0, 4) : List.of();
    }

    private @Nullable ColumnChoice untitledPrice() {
        if (isBar(candidates)) {
            Column close = candidates.get(3);
            return new ColumnChoice(close.name() + " (close)", ColumnRole.CLOSE, List.of(close));
        }
        boolean quotes = layout.stamps() != null
                && (candidates.size() == 2 || candidates.size() == 3)
                && share(candidates, (bid, ask) -> ask >= bid && ask < bid * (1 + WIDEST_SPREAD)) > 0.95;
        return quotes ? ColumnChoice.mid(candidates.get(0), candidates.get(1)) : null;
    }

    /** Whether the first four columns behave as open, high, low and close. */
    private boolean isBar(List<Column> columns) {
        if (columns.size() < 4) {
            return false;
        }
        double[] open = layout.numbers(columns.get(0));
        double[] high = layout.numbers(columns.get(1));
        double[] low = layout.numbers(columns.get(2));
        double[] close = layout.numbers(columns.get(3));
        int bars = 0;
        int others = 0;
        boolean closesBelowOpen = false;
        for (int i = 0; i < open.length; i++) {
            if (open[i] > 0 && high[i] > 0 && low[i] > 0 && close[i] > 0) {
                boolean bar = high[i] >= Math.max(open[i], close[i])
                        && low[i] <= Math.min(open[i], close[i])
                        && high[i] < 3 * low[i];
                bars += bar ? 1 : 0;
                others += bar ? 0 : 1;
                closesBelowOpen |= close[i] <= open[i];
            }
        }
        return bars > 20 * others && (closesBelowOpen || bars < 20);
    }

    private interface PairTest {
        boolean test(double first, double second);
    }

    /** The share of sampled rows whose first two columns pass a test. */
    private double share(List<Column> columns, PairTest test) {
        double[] first = layout.numbers(columns.get(0));
        double[] second = layout.numbers(columns.get(1));
        int passed = 0;
        for (int i = 0; i < first.length; i++) {
            passed += test.test(first[i], second[i]) ? 1 : 0;
        }
        return passed / (double) Math.max(1, first.length);
    }

    private @Nullable ColumnChoice only(ColumnRole role) {
        List<Column> found = withRole(candidates, role);
        return found.size() == 1 ? ColumnChoice.of(found.getFirst()) : null;
    }

    private static List<Column> withRole(List<Column> among, ColumnRole role) {
        List<Column> found = new ArrayList<>();
        for (Column column : among) {
            if (column.role() == role) {
                found.add(column);
            }
        }
        return found;
    }
}
