package io.regimevol.internal.family.garch;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.model.FeedbackFilter;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.ScaleMixture;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The filter of a return and its regressors. It is univariate as {@code Garch} promises, but takes only whole rows. */
final class RegressionFilter extends FeedbackFilter<RegressionState> {
    /** A response below this share of the first counts as zero, which keeps subnormals out of long forecasts. */
    private static final double NEGLIGIBLE = 1e-50;

    private final RegressionDynamics dynamics;
    private final Regressor[] regressors;

    private final VarianceForecast ahead;
    private final ScaleMixture mixture;
    private final double[] expected;

    RegressionFilter(Model model, RegressionDynamics dynamics) {
        super(model, new RegressionState(dynamics), dynamics.plain.recursion.law);
        this.dynamics = dynamics;
        regressors = dynamics.regressors;

        ahead = new VarianceForecast(state.garch);
        mixture = errors.mixture(1);
        expected = new double[regressors.length];
    }

    @Override
    protected void checkSample(double[][] sample) {
        dynamics.structure.checkSigns(sample);
        for (int n = 0; n < regressors.length; n++) {
            Arrays.stream(sample[n + 1]).forEach(regressors[n]::check);
        }
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        for (int n = 0; n < regressors.length; n++) {
            regressors[n].check(row[n + 1]);
        }
        double logDensity = state.step(overOnePeriod(periods, state.mean(), row[0]), row);
        return periods == 1 ? logDensity : logDensity - 0.5 * Math.log(periods);
    }

    @Override
    protected double step(double value) {
        return updateOver(1, value);
    }

    @Override
    public double updateOver(double periods, double value) {
        requireOpen();
        throw new BadInputException(
                "this garch takes " + regressors.length + " regressor(s) with each return; pass the row to observe");
    }

    @Override
    public Law law() {
        return mixture.single(mean(), state.garch.variance());
    }

    @Override
    public Autoregression meanEquation() {
        return dynamics.averageMean;
    }

    @Override
    public double cumulativeMean(int horizon) {
        double sum = super.cumulativeMean(horizon);
        for (int n = 0; n < regressors.length; n++) {
            Regressor x = regressors[n];
            double pull = x.b() * (state.latest[n] - x.mean());
            double left = 1;
            double response = 0;
            for (int h = 1; h < horizon && pull != 0; h++) {
                left = flushed(left * x.phi());
                response = flushed(dynamics.averageMean.phi() * response + left);
                sum += pull * response;
            }
        }
        return sum;
    }

    @Override
    public double shockVariance(int horizon) {
        double variance = ahead.shockVariance(horizon);
        double push = 0;
        for (int n = 0; n < regressors.length; n++) {
            expected[n] = horizon == 1 ? state.latest[n] : regressors[n].expectedAfter(expected[n]);
            push += regressors[n].d() * expected[n];
        }
        return horizon == 1 ? variance : ahead.raise(push);
    }

    /** Adds the variance that the regressors' own innovations bring through the mean. */
    @Override
    public double project(
            double phi, int horizon, boolean summed, double @Nullable [] variances, double @Nullable [] sums) {
        double total = super.project(phi, horizon, summed, variances, sums);
        for (Regressor x : regressors) {
            double noise = x.b() * x.b() * x.innovationVariance();
            double left = 1;
            double response = 0;
            double summedResponse = 0;
            double variance = 0;
            double sum = 0;
            for (int h = 1; h < horizon && noise > 0; h++) {
                response = flushed(phi * response + left);
                left = flushed(left * x.phi());
                summedResponse += response;
                variance += noise * response * response;
                sum += noise * summedResponse * summedResponse;
                if (variances != null && sums != null) {
                    variances[h] += variance;
                    sums[h] += sum;
                }
            }
            total += summed ? sum : variance;
        }
        return total;
    }

    private static double flushed(double response) {
        return Math.abs(response) < NEGLIGIBLE ? 0 : response;
    }
}
