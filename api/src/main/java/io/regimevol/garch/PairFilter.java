package io.regimevol.garch;

import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.law.Law;
import io.regimevol.internal.model.AbstractBivariateFilter;
import io.regimevol.internal.model.LawForecast;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The filter of {@link CcGarch}. */
final class PairFilter extends AbstractBivariateFilter {
    private final Pair initial;
    private final Pair pair;
    private final Moments[] moments;

    PairFilter(Model model, Pair initial) {
        super(model);
        this.initial = initial;
        pair = initial.copy();
        moments = new Moments[] {new Moments(pair.first()), new Moments(pair.second())};
    }

    @Override
    protected double step(double periods, double firstValue, double secondValue) {
        Track first = pair.first();
        Track second = pair.second();
        double one = overOnePeriod(first, periods, firstValue);
        double other = overOnePeriod(second, periods, secondValue);
        double firstDeviation = Math.sqrt(first.variance());
        double secondDeviation = Math.sqrt(second.variance());
        double distance = Pair.distance(
                (one - first.mean()) / firstDeviation, (other - second.mean()) / secondDeviation, pair.rho());
        first.move(one);
        second.move(other);
        return Pair.logDensity(first.recursion, pair.rho(), distance, firstDeviation * secondDeviation * periods);
    }

    private static double overOnePeriod(Track track, double periods, double value) {
        double rescaled = periods == 1 ? value : track.mean() + (value - periods * track.mean()) / Math.sqrt(periods);
        Checks.observation(rescaled);
        return rescaled;
    }

    @Override
    protected void skip() {
        pair.first().skip();
        pair.second().skip();
    }

    @Override
    protected void restart() {
        pair.first().set(initial.first());
        pair.second().set(initial.second());
    }

    @Override
    protected double[] exportState() {
        return DoubleStream.concat(
                        Arrays.stream(pair.first().save()),
                        Arrays.stream(pair.second().save()))
                .toArray();
    }

    @Override
    protected void importState(double[] values) {
        pair.first().load(values, 0);
        pair.second().load(values, pair.first().recursion.layout.size);
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {}

    @Override
    public double covariance(int first, int second, int horizon) {
        checkCovariance(first, second, horizon);
        double variance = variance(first, horizon);
        return first == second ? variance : pair.rho() * Math.sqrt(variance) * Math.sqrt(variance(second, horizon));
    }

    private double variance(int asset, int horizon) {
        double variance = moments[asset].first(pair.track(asset));
        for (int h = 1; h < horizon; h++) {
            variance = moments[asset].next();
        }
        return variance;
    }

    @Override
    public Forecast forecast(double... weights) {
        requireOpen();
        double[] checked = Checks.weights(weights, 2);
        return new Portfolio(checked[0], checked[1]);
    }

    private final class Portfolio implements LawForecast {
        private final double firstWeight;
        private final double secondWeight;
        private final ErrorLaw errors = new ErrorLaw(pair.first().recursion);

        Portfolio(double firstWeight, double secondWeight) {
            this.firstWeight = firstWeight;
            this.secondWeight = secondWeight;
        }

        /** Written as a sum of squares, so that a close hedge stays positive. */
        private double combine(double firstVariance, double secondVariance) {
            double rho = initial.rho();
            double second = secondWeight * Math.sqrt(secondVariance);
            double common = firstWeight * Math.sqrt(firstVariance) + rho * second;
            return common * common + (1 - rho * rho) * second * second;
        }

        private double nextVariance(Pair state) {
            return combine(state.first().variance(), state.second().variance());
        }

        private double nextMean(Pair state) {
            return firstWeight * state.first().mean()
                    + secondWeight * state.second().mean();
        }

        @Override
        public Law law() {
            errors.clear(mean());
            errors.add(1, nextVariance(pair));
            return errors.law();
        }

        @Override
        public double mean() {
            requireOpen();
            return nextMean(pair);
        }

        @Override
        public double cumulativeMean(int horizon) {
            Checks.horizon(horizon);
            return horizon * mean();
        }

        @Override
        public double variance(int horizon) {
            checkCovariance(0, 1, horizon);
            return combine(PairFilter.this.variance(0, horizon), PairFilter.this.variance(1, horizon));
        }

        @Override
        public double cumulativeVariance(int horizon) {
            return project(horizon, null, null);
        }

        @Override
        public void termStructure(double[] variance, double[] cumulativeVariance) {
            project(Checks.termStructure(variance, cumulativeVariance), variance, cumulativeVariance);
        }

        private double project(int horizon, double @Nullable [] variances, double @Nullable [] sums) {
            checkCovariance(0, 1, horizon);
            double sum = 0;
            for (int h = 0; h < horizon; h++) {
                double variance = h == 0
                        ? combine(moments[0].first(pair.first()), moments[1].first(pair.second()))
                        : combine(moments[0].next(), moments[1].next());
                sum += variance;
                if (variances != null && sums != null) {
                    variances[h] = variance;
                    sums[h] = sum;
                }
            }
            return sum;
        }

        @Override
        public PathSampler paths() {
            requireOpen();
            Pair origin = pair.copy();
            return (horizon, random) -> {
                Checks.horizon(horizon);
                Pair path = origin.copy();
                double sum = 0;
                double integrated = nextVariance(path);
                for (int h = 1; h < horizon; h++) {
                    path.draw(random);
                    sum += firstWeight * path.latest(0) + secondWeight * path.latest(1);
                    integrated += nextVariance(path);
                }
                return new PathSampler.Path(
                        sum + nextMean(path), nextVariance(path), path.first().recursion.nu, integrated);
            };
        }
    }
}
