package io.regimevol.pricing;

import io.regimevol.BadInputException;

/** Guards that NaN fails. */
final class Ranges {
    private Ranges() {}

    static void positive(String name, double value) {
        if (!(value >= 1e-30 && value <= 1e30)) {
            throw new BadInputException(name + " must be positive, from 1e-30 to 1e30, not " + value);
        }
    }

    static void rate(String name, double value) {
        if (!(Math.abs(value) <= 2)) {
            throw new BadInputException(name + " must be from -2 to 2, where 0.05 is 5% a year, not " + value);
        }
    }
}
