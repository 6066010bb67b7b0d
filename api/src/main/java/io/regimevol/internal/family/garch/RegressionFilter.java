package io.regimevol.internal.family.garch;

import io.regimevol.BadInputException;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.Checks;
import io.regimevol.internal.mean.Autoregression;
import io.regimevol.internal.model.AbstractFilter;
import io.regimevol.internal.model.RecursiveForecast;
import io.regimevol.internal.model.ScaledForecast;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.ScaleMixture;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The filter of a return and its regressors. It is univariate as {@code Garch} promises, but takes only whole rows. */
final class RegressionFilter extends AbstractFilter implements UnivariateFilter, RecursiveForecast {
    /** A response below this share of the first counts as zero, which keeps subnormals out of long forecasts. */
    private static final double NEGLIGIBLE = 1e-50;

    private final RegressionDynamics dynamics;
    private final Regressor[] regressors;
    private final RegressionState initial;
    private final RegressionState state;
    private final VarianceForecast ahead;
    private final ScaleMixture errors;
    private final double[] expected;

    RegressionFilter(Model model, RegressionDynamics dynamics) {
        super(model);
        this.dynamics = dynamics;
        regressors = dynamics.regressors;
        initial = new RegressionState(dynamics);
        state = initial.copy();
        ahead = new VarianceForecast(state.garch);
        errors = dynamics.plain.recursion.law.mixture(1);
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
        if (periods == 1) {
            return state.step(row[0], row);
        }
        double rescaled = state.mean() + (row[0] - periods * state.mean()) / Math.sqrt(periods);
        Checks.observation(rescaled);
        return state.step(rescaled, row) - 0.5 * Math.log(periods);
    }

    @Override
    public double update(double value) {
        return updateOver(1, value);
    }

    @Override
    public double updateOver(double periods, double value) {
        requireOpen();
        throw new BadInputException(
                "this garch takes " + regressors.length + " regressor(s) with each return; pass the row to observe");
    }

    @Override
    protected void skip() {
        state.skip();
    }

    @Override
    protected void restart() {
        state.set(initial);
    }

    @Override
    protected double[] exportState() {
        return state.save();
    }

    @Override
    protected void importState(double[] values) {
        state.load(values);
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {}

    @Override
    public Forecast forecast(double... weights) {
        requireOpen();
        return ScaledForecast.of(this, weights);
    }

    @Override
    public double covariance(int first, int second, int horizon) {
        checkCovariance(first, second, horizon);
        return variance(horizon);
    }

    @Override
    public Law law() {
        errors.clear(mean());
        errors.add(1, Math.sqrt(state.garch.variance()));
        return errors;
    }

    @Override
    public double mean() {
        requireOpen();
        return state.mean();
    }

    @Override
    public Autoregression meanEquation() {
        return dynamics.averageMean;
    }

    @Override
    public double cumulativeMean(int horizon) {
        double sum = RecursiveForecast.super.cumulativeMean(horizon);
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
        double total = RecursiveForecast.super.project(phi, horizon, summed, variances, sums);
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

    @Override
    public PathSampler paths() {
        requireOpen();
        return new FeedbackSampler(dynamics.plain.recursion.law, state.copy()::copy);
    }
}
