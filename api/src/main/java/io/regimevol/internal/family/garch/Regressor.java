package io.regimevol.internal.family.garch;

import io.regimevol.BadInputException;
import io.regimevol.internal.Checks;
import io.regimevol.internal.shock.GammaDraws;
import java.util.random.RandomGenerator;

/**
 * One outside regressor: its coefficients, and the first-order autoregression that stands for its future values.
 *
 * @param number its place among the regressors, from 1
 * @param signed whether it may be negative, as it stays out of the variance
 * @param b its coefficient in the next period's mean
 * @param d its coefficient in the next period's variance
 */
record Regressor(int number, boolean signed, double b, double d, double mean, double phi, double deviation) {
    /** Refuses a value that the equations cannot take. */
    void check(double value) {
        if (!signed && value < 0) {
            throw negative("regressor " + number, value);
        }
        if (!(Math.abs(b * value) <= Checks.MAX_OBSERVATION && d * value <= Checks.MAX_OBSERVATION)) {
            throw tooLarge(value);
        }
    }

    static BadInputException negative(String name, double value) {
        return new BadInputException(name + " is " + value + ", but a regressor of the variance cannot be negative;"
                + " pass its square or its size, or set the option regressors-in to mean");
    }

    private BadInputException tooLarge(double value) {
        return new BadInputException(
                "regressor " + number + " at " + value + " would move the mean or the variance by more than 1e100");
    }

    double expectedAfter(double value) {
        return phi * value + (1 - phi) * mean;
    }

    double innovationVariance() {
        return deviation * deviation * (1 - phi * phi);
    }

    /** The innovation is normal, or gamma distributed where the regressor must stay positive. */
    double drawAfter(double value, RandomGenerator random) {
        double inflow = (1 - phi) * mean;
        double shape = inflow * inflow / innovationVariance();
        return signed || !(shape < 1e12)
                ? expectedAfter(value) + Math.sqrt(innovationVariance()) * random.nextGaussian()
                : phi * value + inflow / shape * GammaDraws.draw(shape, random);
    }
}
