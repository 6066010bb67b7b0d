package io.regimevol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.internal.Vectors;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class StraddleMarketTest {
    private final StraddleMarket market = new StraddleMarket(0.04, 0.05, 252, 62_500);

    @Test
    void pricesAsTheSumOfACallAndAPut() {
        assertThat(market.price(0.6, 5e-5)).isCloseTo(211.53620699300174, within(1e-8));
    }

    @Test
    void buysWhenItsForecastIsHigherAndOtherwiseSells() {
        StraddleMarket.Result result =
                market.trade(new double[] {0.6, 0.6, 0.61}, new double[] {4e-5, 6e-5}, new double[] {5e-5, 5e-5});
        // It keeps the first premium, then pays the same for a move worth 625.
        assertThat(result.meanGain().value()).isCloseTo(625 / 2.0, within(1e-8));
        assertThat(result.shareOfGains()).isEqualTo(1);
    }

    @Test
    void theTrueVarianceWinsAsInvestorAndPricesFairlyAsMarketMaker() {
        SplittableRandom random = new SplittableRandom(3);
        int n = 2000;
        double[] truth = Vectors.generate(n, _ -> random.nextBoolean() ? 2e-5 : 8e-5);
        double[] flat = Vectors.generate(n, _ -> 5e-5);
        double[] spots = new double[n + 1];
        spots[0] = 0.6;
        for (int t = 0; t < n; t++) {
            spots[t + 1] = spots[t] * Math.exp(Math.sqrt(truth[t]) * random.nextGaussian());
        }
        assertThat(market.trade(spots, truth, flat).meanGain().against(0).statistic())
                .isGreaterThan(5);
        assertThat(market.trade(spots, flat, truth).meanGain().against(0).statistic())
                .isBetween(-3.0, 3.0);
    }
}
