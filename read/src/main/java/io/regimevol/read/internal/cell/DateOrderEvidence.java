package io.regimevol.read.internal.cell;

import io.regimevol.BadInputException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides the order of day, month and year over a whole column, in constant memory. */
public final class DateOrderEvidence {
    /** Swapping the day and a two-digit year stretches a series far more than this. */
    private static final int IMPLAUSIBLE_STRETCH = 20;

    private static final int CENTURY_JUMP_DAYS = 90 * 365;

    private final List<Reading> readings = new ArrayList<>();
    private final boolean forced;
    private boolean dayFirstByCustom = true;
    private boolean shortYears;
    private String example = "";
    private @Nullable String disputed;

    public DateOrderEvidence(@Nullable DateOrder given) {
        forced = given != null;
        for (DateOrder order : DateOrder.values()) {
            if (given == null || given == order) {
                readings.add(new Reading(order));
            }
        }
    }

    /** Takes in a date whose order is open; refuses one that fits no order that the earlier dates allow. */
    public void add(StampCell stamp, String text) {
        if (!allows(stamp)) {
            String why = forced ? " (--date-order)" : ", which the dates above it have";
            boolean narrowed = readings.size() == 1;
            throw new BadInputException(Cells.quote(text) + " is not a date"
                    + (narrowed ? " in the order " + current().flag() + why : ""));
        }
        readings.removeIf(reading -> !reading.add(stamp.epochDay(reading.order)));
        dayFirstByCustom &= stamp.dayFirstByCustom();
        shortYears |= stamp.hasShortYear();
        example = text;
        if (disputed == null && readings.stream().anyMatch(reading -> reading.last != readings.getFirst().last)) {
            disputed = text;
        }
    }

    /** Whether a date exists in some order that the earlier ones allow. */
    public boolean allows(StampCell stamp) {
        for (Reading reading : readings) {
            if (stamp.epochDay(reading.order) != DateOrder.INVALID) {
                return true;
            }
        }
        return false;
    }

    /** An order in which every date so far exists. */
    public DateOrder current() {
        return readings.getFirst().order;
    }

    /** Whether later dates cannot change {@link #decide}, short of a refusal. */
    public boolean isSettled() {
        return readings.size() == 1;
    }

    /** The order for dates yet to come, which 01/01/2020 leaves open though it means the same in both. */
    public DateOrder decideForGood() {
        disputed = disputed == null ? example : disputed;
        return decide();
    }

    /** The order of the dates so far; refuses if they leave it open. */
    public DateOrder decide() {
        List<Reading> left = new ArrayList<>(readings);
        if (left.stream().anyMatch(reading -> reading.turns() == 0)) {
            left.removeIf(reading -> reading.turns() > 0 && !(dayFirstByCustom && !shortYears));
        }
        Reading first = left.getFirst();
        Reading last = left.getLast();
        if (last.order == DateOrder.YMD && left.size() > 1) {
            if (last.span() > IMPLAUSIBLE_STRETCH * first.span() || last.turns() > 2 * first.turns()) {
                left.removeLast();
            } else if (first.span() > IMPLAUSIBLE_STRETCH * last.span()) {
                left = List.of(last);
            }
        }
        Reading chosen = left.getFirst();
        if (left.size() > 1 && disputed != null && !(dayFirstByCustom && chosen.order == DateOrder.DMY)) {
            throw new BadInputException(
                    "the order of day and month is ambiguous in dates such as " + Cells.quote(disputed)
                            + "; settle it with "
                            + left.stream().map(Reading::offer).collect(Collectors.joining(" or ")));
        }
        if (shortYears && chosen.longestStep > CENTURY_JUMP_DAYS) {
            throw new BadInputException(
                    "two-digit years mean 1950 to 2049, but these dates cross that limit; write the years in full");
        }
        return chosen.order;
    }

    private static final class Reading {
        final DateOrder order;
        long first = DateOrder.INVALID;
        long last = DateOrder.INVALID;
        long rises;
        long falls;
        long longestStep;

        Reading(DateOrder order) {
            this.order = order;
        }

        boolean add(long day) {
            if (day == DateOrder.INVALID) {
                return false;
            }
            if (last == DateOrder.INVALID) {
                first = day;
            } else {
                rises += day > last ? 1 : 0;
                falls += day < last ? 1 : 0;
                longestStep = Math.max(longestStep, Math.abs(day - last));
            }
            last = day;
            return true;
        }

        long turns() {
            return Math.min(rises, falls);
        }

        long span() {
            return Math.abs(last - first);
        }

        String offer() {
            return "--date-order " + order.flag() + " (" + LocalDate.ofEpochDay(Math.min(first, last)) + " to "
                    + LocalDate.ofEpochDay(Math.max(first, last)) + ")";
        }
    }
}
