package io.regimevol.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Forecast;
import io.regimevol.pricing.GarmanKohlhagen;
import io.regimevol.pricing.Market;
import io.regimevol.pricing.Payoff;
import io.regimevol.pricing.PriceLaw;
import io.regimevol.pricing.Pricer;
import io.regimevol.pricing.Smile;
import io.regimevol.pricing.Units;
import io.regimevol.pricing.Valuation;
import io.regimevol.risk.ExactRisk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** The summed return of a tiny chain, by adding up every path. */
public final class AllPaths {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final Units PERCENT = Units.percent(252);

    private record Path(double probability, double integrated, double variance) {}

    private final List<Path> paths = new ArrayList<>();
    private final double[][] transition;
    private final double[] variances;
    private final double phi;
    private final int horizon;

    /** {@code phi} is the autoregression of the returns. */
    public AllPaths(double[] law, double[][] transition, double[] variances, double phi, int horizon) {
        this.transition = transition;
        this.variances = variances;
        this.phi = phi;
        this.horizon = horizon;
        for (int state = 0; state < law.length; state++) {
            walk(state, horizon, new Path(law[state], 0, 0));
        }
    }

    private void walk(int state, int left, Path path) {
        if (left == 0) {
            paths.add(path);
            return;
        }
        double effect =
                IntStream.range(0, left).mapToDouble(lag -> Math.pow(phi, lag)).sum();
        for (int next = 0; next < variances.length; next++) {
            if (transition[state][next] > 0) {
                walk(
                        next,
                        left - 1,
                        new Path(
                                path.probability * transition[state][next],
                                path.integrated + variances[next],
                                path.variance + effect * effect * variances[next]));
            }
        }
    }

    /** Holds a forecast's prices and risk to the paths', both worked out once and following the filter. */
    public void check(Forecast forecast, Pricer pricer, ExactRisk following) {
        checkPrices(PriceLaw.exact(forecast, horizon, PERCENT), 1e-10);
        checkPrices(pricer.law(horizon), 1e-9);
        double mean = forecast.cumulativeMean(horizon);
        for (ExactRisk risk : List.of(ExactRisk.of(forecast, horizon), following)) {
            for (double level : new double[] {0.2, 0.5, 0.9, 0.99, 0.9999}) {
                double cutoff = -risk.valueAtRisk(level) - mean;
                double below = sum(path -> NORMAL.cumulativeProbability(cutoff / Math.sqrt(path.variance)));
                double loss = sum(path -> Math.sqrt(path.variance) * NORMAL.density(cutoff / Math.sqrt(path.variance)));
                assertThat(below).isCloseTo(1 - level, within(2e-10));
                assertThat(risk.cdf(cutoff + mean)).isCloseTo(below, within(2e-10));
                assertThat(risk.quantile(1 - level)).isCloseTo(cutoff + mean, within(1e-9));
                assertThat(risk.expectedShortfall(level)).isCloseTo(loss / below - mean, withinPercentage(1e-4));
            }
        }
    }

    private void checkPrices(PriceLaw law, double tolerance) {
        Smile smile = law.smile(1, 0.05, 0.02);
        GarmanKohlhagen formula = new GarmanKohlhagen(new Market(1, 0.05, 0.02), PERCENT.years(horizon));
        for (int step = -12; step <= 12; step++) {
            double strike = Math.exp(step / 2.0 * law.volatility() * Math.sqrt(law.years()));
            for (Payoff payoff : Payoff.values()) {
                Valuation value = smile.value(payoff, strike);
                assertThat(value.price())
                        .isCloseTo(sum(path -> formula.price(payoff, strike, volatility(path))), within(tolerance));
                assertThat(value.delta())
                        .isCloseTo(
                                sum(path -> formula.delta(payoff, strike, volatility(path))), within(20 * tolerance));
            }
        }
    }

    private double volatility(Path path) {
        return PERCENT.annualVolatility(path.integrated, horizon);
    }

    private double sum(ToDoubleFunction<Path> value) {
        return paths.stream()
                .mapToDouble(path -> path.probability * value.applyAsDouble(path))
                .sum();
    }
}
