package io.regimevol.stats;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.internal.Vectors;

/** Which of two models fits the same data better? */
public final class Likelihoods {
    /** How far below the restricted maximum a search's own tolerance can leave the unrestricted one. */
    private static final double SEARCH_TOLERANCE = 0.01;

    private Likelihoods() {}

    /**
     * The likelihood ratio test of two fits to the same sample, the first a special case of the second. Warm-start the
     * second from the first's estimates, so that the two do not end on different modes.
     */
    public static TestResult ratio(Fit<?> restricted, Fit<?> unrestricted) {
        if (restricted.observations() != unrestricted.observations()) {
            throw new BadInputException("the fits are to different samples, of " + restricted.observations() + " and "
                    + unrestricted.observations() + " observations");
        }
        return ratio(
                restricted.logLikelihood(),
                unrestricted.logLikelihood(),
                unrestricted.freeParameters() - restricted.freeParameters());
    }

    /**
     * The likelihood ratio test of {@code restrictions} equalities, from the two maximised log-likelihoods. The
     * chi-squared limit does not hold for the number of regimes, nor for a parameter on its boundary.
     */
    public static TestResult ratio(double restricted, double unrestricted, int restrictions) {
        if (!Double.isFinite(restricted) || !Double.isFinite(unrestricted)) {
            throw new BadInputException(
                    "log-likelihoods must be finite, but are " + restricted + " and " + unrestricted);
        }
        if (restrictions < 1) {
            throw new BadInputException(
                    "the unrestricted model must have more free parameters, but has " + restrictions + " more");
        }
        if (unrestricted < restricted - SEARCH_TOLERANCE) {
            throw new BadInputException("the unrestricted log-likelihood " + unrestricted + " is below the restricted "
                    + restricted + ": the models are swapped or not nested, or the wider fit stopped at a lower mode");
        }
        return TestResult.chiSquared(2 * (unrestricted - restricted), restrictions);
    }

    /**
     * Vuong's (1989) test that two models which are not nested are equally close to the truth, from each one's log
     * density of each observation. The statistic is positive when the first is closer. The p-value is two-sided; halve
     * it for the one-sided test of Calvet, Fisher and Thompson (2006), section 5.1.
     *
     * @param extraParameters how many more free parameters the first model has, each charged ln(n) / 2 as in the BIC; 0
     *     to compare plain likelihoods, as is right out of sample
     */
    public static TestResult vuong(double[] firstLogDensities, double[] secondLogDensities, int extraParameters) {
        return vuongHac(firstLogDensities, secondLogDensities, extraParameters, 0);
    }

    /** {@link #vuong} with a Newey-West variance, for differences of log densities that are autocorrelated. */
    public static TestResult vuongHac(
            double[] firstLogDensities, double[] secondLogDensities, int extraParameters, int lags) {
        SampleChecks.requirePair("firstLogDensities", firstLogDensities, "secondLogDensities", secondLogDensities, 2);
        int n = firstLogDensities.length;
        return NeweyWest.mean(Vectors.difference(firstLogDensities, secondLogDensities), lags)
                .against(extraParameters * Math.log(n) / (2.0 * n));
    }
}
