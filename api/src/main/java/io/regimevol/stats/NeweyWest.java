package io.regimevol.stats;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;

/** Standard errors that allow for heteroskedasticity and autocorrelation (Newey and West 1987). */
public final class NeweyWest {
    private static final double BARTLETT_CONSTANT = 1.1447;

    private NeweyWest() {}

    /**
     * A number of lags for {@code count} consecutive forecasts of {@code horizon} periods each: the usual floor(4 (n /
     * 100)^(2/9)), plus 3 (horizon - 1), and at most n / 4. Overlapping errors are correlated for horizon - 1 lags, but
     * Bartlett's weights would discount a third of that if they stopped there.
     */
    public static int lags(int count, int horizon) {
        if (count < 1 || horizon < 1) {
            throw new BadInputException("count and horizon must be positive, but are " + count + " and " + horizon);
        }
        return (int) Math.min(4 * Math.pow(count / 100.0, 2.0 / 9) + 3.0 * (horizon - 1), count / 4.0);
    }

    /** The mean of a series with its standard error. Zero lags give White's. */
    public static Estimate mean(double[] values, int lags) {
        SampleChecks.require("values", values, 2);
        SampleChecks.requireLags(lags, 0, values.length);
        double[] centred = Vectors.centred(values);
        return new Estimate(
                Vectors.mean(values), Math.sqrt(Vectors.covarianceOfSums(centred, centred, lags)) / values.length);
    }

    /**
     * Newey and West's (1994) choice of lags for the mean of a series, as Klaassen (2002) uses it: more where the series
     * is more autocorrelated. There is no prewhitening, and the result is at most n / 4.
     */
    public static int automaticLags(double[] values) {
        SampleChecks.require("values", values, 2);
        double[] centred = Vectors.centred(values);
        int n = values.length;
        int pilot = lags(n, 1);
        double spectrum = Vectors.laggedProduct(centred, centred, 0);
        double slope = 0;
        for (int lag = 1; lag <= pilot; lag++) {
            double both = 2 * Vectors.laggedProduct(centred, centred, lag);
            spectrum += both;
            slope += lag * both;
        }
        double ratio = slope == 0 ? 0 : slope / spectrum;
        return (int) Math.min(BARTLETT_CONSTANT * Math.cbrt(ratio * ratio * n), n / 4.0);
    }
}
