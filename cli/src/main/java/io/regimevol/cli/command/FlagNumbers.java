package io.regimevol.cli.command;

import io.regimevol.BadInputException;
import java.math.BigDecimal;

/** Numbers inside a flag's value. */
final class FlagNumbers {
    private FlagNumbers() {}

    /** Reads a decimal; unlike {@code Double.parseDouble}, it takes neither NaN nor {@code 1d}. */
    static double parse(String flag, String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadInputException(flag + ": '" + text + "' is not a number", e);
        }
    }
}
