package io.regimevol.stats;

import io.regimevol.BadInputException;

/** How the sample that a model is estimated on moves as the forecasts go on. */
public enum Sampling {
    /** One estimate serves all forecasts. */
    FIXED,
    /** The sample keeps its length and drops its oldest observations. */
    ROLLING,
    /** The sample keeps its start and grows. */
    EXPANDING;

    /**
     * West and McCracken's (1998) factor on the variance of a forecast regression's coefficients, which allows for the
     * error in the model's estimated parameters. It is 2 for a fixed split into halves.
     */
    public double varianceFactor(int estimationCount, int forecastCount) {
        if (estimationCount < 1 || forecastCount < 1) {
            throw new BadInputException(
                    "both sample sizes must be positive, but are " + estimationCount + " and " + forecastCount);
        }
        double pi = (double) forecastCount / estimationCount;
        return switch (this) {
            case FIXED -> 1 + pi;
            case ROLLING -> pi <= 1 ? 1 - pi * pi / 3 : 2 / (3 * pi);
            case EXPANDING -> 1;
        };
    }
}
