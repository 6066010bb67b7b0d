package io.regimevol.read.internal;

import io.regimevol.BadInputException;
import io.regimevol.read.internal.cell.Cells;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Steps in a column of prices that are no market's doing: splits, slips of the decimal point and changes of unit. */
final class PriceJumps {
    /** New shares for old. */
    private static final double[] USUAL_SPLITS = {1.5, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100};
    /** In typical moves: how large a split must be to stand out, and how far the day's own move may blur its ratio. */
    private static final int SPLIT_SIZE = 12;

    private static final int SPLIT_BLUR = 5;
    private static final double SMALLEST_JUMP = 1.4;
    private static final int OUTLIER = 60;
    private static final int ROWS_A_SPLIT_LASTS = 5;
    private static final int SPLITS_SHOWN = 10;

    private final SeriesRows frame;
    private final SeriesRows.Values prices;
    private final Gaps gaps;
    private double typical;

    /** The earlier prices are {@code ratio} times too high. */
    private record Split(int row, double ratio) {}

    PriceJumps(SeriesRows frame, SeriesRows.Values prices, Gaps gaps) {
        this.frame = frame;
        this.prices = prices;
        this.gaps = gaps;
    }

    /** Adjusts for splits as {@code --splits} says, and warns of the jumps that remain. */
    void settle(@Nullable String flag, Remarks remarks) {
        String name = Cells.quote(prices.name());
        if (flag == null && nextJump(1, SMALLEST_JUMP) == frame.size()) {
            return;
        }
        double step = TypicalSizes.step(prices, frame.size(), true);
        typical = Double.isNaN(step) ? 0 : step;
        boolean keep = "keep".equalsIgnoreCase(flag);
        if (flag != null && !keep) {
            List<Split> splits = flag.equalsIgnoreCase("adjust") ? find() : listed(flag);
            adjust(splits);
            remarks.notes.add(
                    splits.isEmpty()
                            ? "no split was found in " + name
                            : name + " is adjusted as by --splits " + asFlag(splits));
        }
        List<Split> found = find();
        if (!found.isEmpty() && !keep) {
            boolean decimal = Math.log10(found.getFirst().ratio()) % 1 == 0;
            remarks.warnings.add(jump(found.getFirst().row(), found.size()) + ", and stays there: a split"
                    + (decimal ? " or a change of unit" : "") + "? If so, give --splits "
                    + (frame.columns.size() > 1 || flag != null || found.size() > SPLITS_SHOWN
                            ? "adjust"
                            : asFlag(found))
                    + "; if the move is real, --splits keep");
        }
        warnOfSlips(found, remarks);
    }

    private List<Split> find() {
        List<Split> splits = new ArrayList<>();
        double least = Math.exp(Math.max(Math.log(SMALLEST_JUMP), SPLIT_SIZE * typical));
        for (int row = nextJump(1, least); row < frame.size(); row = nextJump(row + 1, least)) {
            double move = Math.log(prices.get(row - 1) / prices.get(row));
            double nearest = USUAL_SPLITS[0];
            for (double usual : USUAL_SPLITS) {
                nearest = blur(move, usual) < blur(move, nearest) ? usual : nearest;
            }
            // A rise by half is a takeover far more often than a reverse split.
            if (blur(move, nearest) <= Math.clamp(SPLIT_BLUR * typical, 0.02, 0.12)
                    && (move > 0 || nearest >= 2)
                    && gaps.periods(row) == 1
                    && lasts(row, move)) {
                splits.add(new Split(row, move > 0 ? nearest : 1 / nearest));
            }
        }
        return splits;
    }

    private static double blur(double move, double ratio) {
        return Math.abs(Math.abs(move) - Math.log(ratio));
    }

    /** Whether the prices on each side of a step keep to their own level, as they do not around a slip. */
    private boolean lasts(int row, double move) {
        for (int distance = 1; distance <= ROWS_A_SPLIT_LASTS; distance++) {
            double before = prices.get(Math.max(0, row - distance));
            double after = prices.get(Math.min(frame.size() - 1, row - 1 + distance));
            if (Math.log(before / after) / move < 0.5) {
                return false;
            }
        }
        return true;
    }

    /** The first row from {@code from} on whose price differs from the one before by a factor beyond a limit. */
    private int nextJump(int from, double limit) {
        int row = from;
        for (double before = prices.get(from - 1); row < frame.size(); row++) {
            double price = prices.get(row);
            if (price > before * limit || price * limit < before) {
                break;
            }
            before = price;
        }
        return row;
    }

    private List<Split> listed(String flag) {
        if (frame.columns.size() > 1) {
            throw new BadInputException("a list of --splits needs one column; for several, give --splits adjust");
        }
        List<Split> splits = new ArrayList<>();
        for (String item : flag.split(",", -1)) {
            Matcher parts = Pattern.compile("([^=]+)=(\\d+\\.?\\d*)(?:[:/](\\d+\\.?\\d*))?")
                    .matcher(item.strip());
            double ratio = !parts.matches()
                    ? Double.NaN
                    : Double.parseDouble(parts.group(2))
                            / (parts.group(3) == null ? 1 : Double.parseDouble(parts.group(3)));
            if (!(ratio >= 1e-6 && ratio <= 1e6)) {
                throw new BadInputException("--splits takes adjust, keep or a list such as 2020-08-31=4,2023-05-02=1:10"
                        + " of new shares for old, not " + Cells.quote(item));
            }
            // One outside the sample changes no return.
            int row = frame.count(parts.group(1), "--splits", false);
            if (row > 0 && row < frame.size()) {
                splits.add(new Split(row, ratio));
            }
        }
        return splits;
    }

    /** The latest prices stay as they are, since options are struck on them. */
    private void adjust(List<Split> splits) {
        Map<Integer, Double> ratios = new HashMap<>();
        splits.forEach(split -> ratios.merge(split.row(), split.ratio(), (one, other) -> one * other));
        double factor = 1;
        for (int row = frame.size() - 1; row >= 0; row--) {
            prices.set(row, prices.get(row) / factor);
            factor *= ratios.getOrDefault(row, 1.0);
        }
    }

    /** Looks for a step that no market makes, or none as quiet as this one. */
    private void warnOfSlips(List<Split> splits, Remarks remarks) {
        BitSet explained = new BitSet();
        for (Split split : splits) {
            explained.set(split.row());
        }
        double limit = Math.exp(Math.clamp(OUTLIER * typical, Math.log(1.5), Math.log(5)));
        int jumps = 0;
        int first = 0;
        for (int row = nextJump(1, limit); row < frame.size(); row = nextJump(row + 1, limit)) {
            if (!explained.get(row) && jumps++ == 0) {
                first = row;
            }
        }
        if (jumps > 0) {
            remarks.warnings.add(jump(first, jumps) + ": a misplaced decimal point or a change of unit?");
        }
    }

    private String jump(int row, int count) {
        return Cells.quote(prices.name()) + " jumps from " + Remarks.number(prices.get(row - 1)) + " to "
                + Remarks.number(prices.get(row)) + " " + frame.where(row)
                + (count > 1 ? " (" + count + " such jumps)" : "");
    }

    private String asFlag(List<Split> splits) {
        return splits.stream()
                .limit(SPLITS_SHOWN)
                .map(split -> frame.label(split.row()) + "="
                        + (split.ratio() < 1 ? "1:" + plain(1 / split.ratio()) : plain(split.ratio())))
                .collect(Collectors.joining(",", "", splits.size() > SPLITS_SHOWN ? ",..." : ""));
    }

    private static String plain(double ratio) {
        return new BigDecimal(Remarks.number(ratio)).stripTrailingZeros().toPlainString();
    }
}
