package io.regimevol.internal.family.garch;

import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.model.AbstractFilter;
import io.regimevol.internal.model.RecursiveForecast;
import io.regimevol.internal.model.TwoColumnFilter;
import io.regimevol.internal.shock.FeedbackSampler;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.ScaleMixture;
import io.regimevol.internal.shock.ShockLaw;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** The filter of a {@link GarchPair}. */
final class PairFilter extends AbstractFilter implements TwoColumnFilter {
    private final double[] initial;
    private final PairState pair;
    private final VarianceForecast[] ahead;

    PairFilter(Model model, PairState start) {
        super(model);
        pair = start.copy();
        initial = exportState();
        ahead = new VarianceForecast[] {new VarianceForecast(pair.first()), new VarianceForecast(pair.second())};
    }

    @Override
    protected double stepRow(double periods, double[] row) {
        GarchState first = pair.first();
        GarchState second = pair.second();
        double one = overOnePeriod(periods, first.mean(), row[0]);
        double other = overOnePeriod(periods, second.mean(), row[1]);
        double firstDeviation = Math.sqrt(first.variance());
        double secondDeviation = Math.sqrt(second.variance());
        double distance = PairState.distance(
                (one - first.mean()) / firstDeviation, (other - second.mean()) / secondDeviation, pair.rho());
        first.move(one);
        second.move(other);
        return PairState.logDensity(first.recursion, pair.rho(), distance, firstDeviation * secondDeviation * periods);
    }

    @Override
    protected void skip() {
        pair.first().skip();
        pair.second().skip();
    }

    @Override
    protected void restart() {
        importState(initial);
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
        pair.second().load(values, pair.first().recursion.index.size);
    }

    @Override
    public double covariance(int first, int second, int horizon) {
        checkCovariance(first, second, horizon);
        double variance = variance(first, horizon);
        return first == second ? variance : pair.rho() * Math.sqrt(variance) * Math.sqrt(variance(second, horizon));
    }

    private double variance(int asset, int horizon) {
        return ahead[asset].project(0, horizon, false, null, null);
    }

    @Override
    public Forecast forecast(double... weights) {
        requireOpen();
        double[] checked = Checks.weights(weights, 2);
        return new Portfolio(checked[0], checked[1]);
    }

    private final class Portfolio implements RecursiveForecast {
        private final double firstWeight;
        private final double secondWeight;
        private final ScaleMixture errors = pair.first().recursion.law.mixture(1);

        Portfolio(double firstWeight, double secondWeight) {
            this.firstWeight = firstWeight;
            this.secondWeight = secondWeight;
        }

        /** Written as a sum of squares, so that a close hedge stays positive. */
        private double combine(double firstVariance, double secondVariance) {
            double rho = pair.rho();
            double second = secondWeight * Math.sqrt(secondVariance);
            double common = firstWeight * Math.sqrt(firstVariance) + rho * second;
            return common * common + (1 - rho * rho) * second * second;
        }

        private double nextVariance(PairState state) {
            return combine(state.first().variance(), state.second().variance());
        }

        private double nextMean(PairState state) {
            return firstWeight * state.first().mean()
                    + secondWeight * state.second().mean();
        }

        @Override
        public Law law() {
            return errors.single(mean(), nextVariance(pair));
        }

        @Override
        public double mean() {
            requireOpen();
            return nextMean(pair);
        }

        @Override
        public double shockVariance(int horizon) {
            return combine(ahead[0].shockVariance(horizon), ahead[1].shockVariance(horizon));
        }

        @Override
        public PathSampler paths() {
            requireOpen();
            PairState origin = pair.copy();
            return new FeedbackSampler(pair.first().recursion.law, () -> new Future(origin.copy()));
        }

        private final class Future implements FeedbackSampler.Returns {
            private final PairState path;

            Future(PairState path) {
                this.path = path;
            }

            @Override
            public double drawVariance(RandomGenerator random) {
                return nextVariance(path);
            }

            @Override
            public double mean() {
                return nextMean(path);
            }

            @Override
            public double drawReturn(ShockLaw law, double variance, RandomGenerator random) {
                path.draw(random);
                return firstWeight * path.latest(0) + secondWeight * path.latest(1);
            }

            @Override
            public double drawError(ShockLaw law, double variance, RandomGenerator random) {
                double mean = mean();
                return (drawReturn(law, variance, random) - mean) / Math.sqrt(variance);
            }
        }
    }
}
