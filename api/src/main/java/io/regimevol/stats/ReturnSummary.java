package io.regimevol.stats;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The statistics of Tables 1 and 4 in Maheu and McCurdy (2000). Apply it to data and to a long simulation to see which
 * features of the data a model reproduces.
 *
 * @param returns the moments of y
 * @param absolute the moments of |y|
 * @param logAbsolute the moments of ln |y|, without the returns that are exactly zero
 * @param zeros how many returns are exactly zero
 * @param absoluteAutocorrelations those of |y| at lags 1, 2 and 3
 * @param robustLjungBox West and Cho's test on y at 1, 2 and 10 lags
 * @param squaresLjungBox the plain test on the squares of the demeaned y at 10 lags
 */
public record ReturnSummary(
        Moments returns,
        Moments absolute,
        Moments logAbsolute,
        int zeros,
        List<Estimate> absoluteAutocorrelations,
        List<TestResult> robustLjungBox,
        TestResult squaresLjungBox) {
    /** Copies the lists. */
    public ReturnSummary {
        absoluteAutocorrelations = List.copyOf(absoluteAutocorrelations);
        robustLjungBox = List.copyOf(robustLjungBox);
    }

    /** The summary of at least 12 returns. */
    public static ReturnSummary of(double[] returns) {
        SampleChecks.require("returns", returns, 12);
        double[] absolute = Vectors.map(returns, Math::abs);
        double[] logs =
                Arrays.stream(absolute).filter(y -> y > 0).map(Math::log).toArray();
        if (logs.length < 2) {
            throw new BadInputException("fewer than two of the returns differ from zero");
        }
        double[] z = Vectors.standardized(absolute);
        double[] squares = Vectors.map(Vectors.centred(returns), y -> y * y);
        return new ReturnSummary(
                Moments.of(returns),
                Moments.of(absolute),
                Moments.of(logs),
                returns.length - logs.length,
                IntStream.of(1, 2, 3).mapToObj(lag -> autocorrelation(z, lag)).toList(),
                IntStream.of(1, 2, 10)
                        .mapToObj(lags -> Residuals.robustLjungBox(returns, lags))
                        .toList(),
                Residuals.ljungBox(squares, 10));
    }

    private static Estimate autocorrelation(double[] z, int lag) {
        double rho = Vectors.laggedProduct(z, z, lag) / z.length;
        return Moments.byInfluence(rho, Vectors.generate(z.length - lag, t -> z[t] * (z[t + lag] - rho * z[t])));
    }
}
