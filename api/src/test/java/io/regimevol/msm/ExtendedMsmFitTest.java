package io.regimevol.msm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BivariateFilter;
import io.regimevol.BivariateModel;
import io.regimevol.Filter;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.UnivariateFilter;
import io.regimevol.internal.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtendedMsmFitTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "msm:k=3:dist=t:leverage=true",
                "msm:k=3:dist=skew-t",
                "msm:k=3:observe=range:leverage=true:dist=t",
                "msm:k=3:tick=true:drift=true",
                "bmsm:k=2:dist=t"
            })
    @Tag("studies")
    void recoversSimulatedParameters(String text) {
        Model usual = ExtendedMsmTest.model(text);
        // Under fat tails, two weak components at similar paces leave b without an interior maximum.
        Model truth =
                usual.spec().assets() == 2 ? Cascades.with(usual, Map.of("m0_1", 1.7, "m0_2", 1.6, "b", 10.0)) : usual;
        FitOptions options = FitOptions.defaults();
        // The data tell little more of lambda and rho_m than their product, which is why a default fit holds one.
        for (String given : List.of("tick", "level", "memory", "rho_m")) {
            options = truth.parameters().containsKey(given)
                    ? options.withFixed(given, truth.parameters().get(given))
                    : options;
        }
        Fit<?> fit = truth.spec().fit(options, truth.simulate(8000, 1));
        assertThat(fit.converged()).isTrue();
        truth.parameters().forEach((name, value) -> {
            double error = fit.standardErrors().get(name);
            boolean estimated = !List.of("tick", "level", "memory", "rho_m", "measure_scale")
                    .contains(name);
            assertThat(Double.isFinite(error)).as(name).isEqualTo(estimated);
            assertThat(fit.model().parameters().get(name))
                    .as(name)
                    .isCloseTo(value, within(estimated ? 4 * error : 0.08 * value));
        });
    }

    @Test
    @Tag("studies")
    void aPairWhoseSeriesAlonePreferAFrozenComponentStillReachesTheBetterMaximum() {
        Model truth = ExtendedMsmTest.model("bmsm:k=2:dist=t");
        double[][] sample = truth.simulate(8000, 1);
        FitOptions options = FitOptions.defaults().withFreed("rho_m").withStandardErrors(false);
        double nearTheTruth =
                truth.spec().fit(options.withWarmStart(truth), sample).logLikelihood();
        assertThat(truth.spec().fit(options, sample).logLikelihood()).isGreaterThan(nearTheTruth - 0.01);
    }

    @Test
    @Tag("studies")
    void pricesOnAGridGetATickAndARegularFit() {
        double[] moves = Msm.of(4, 1.5, 1, 4, 0.3).simulate(6000, 2)[0];
        double[] prices = moves.clone();
        Arrays.parallelPrefix(prices, Double::sum);
        double[] returns = Vectors.generate(
                prices.length - 1, t -> 0.7 * (Math.rint(prices[t + 1] / 0.7) - Math.rint(prices[t] / 0.7)));
        Fit<Msm> fit = Msm.spec(4).fit(returns);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.model().parameters().get("tick")).isCloseTo(0.7, within(1e-12));
        assertThat(fit.model().unconditionalVariance())
                .isCloseTo(Vectors.dot(returns, returns) / returns.length, withinPercentage(20));
        assertThat(Msm.spec(4)
                        .fit(FitOptions.defaults().withWarmStart(fit.model()), returns)
                        .logLikelihood())
                .isCloseTo(fit.logLikelihood(), within(1e-3));
        assertThat(Msm.spec(4).fit(moves).model().spec().options()).containsOnlyKeys("k");
    }

    @Test
    void aDriftingLevelForecastsFromTheRecentSize() {
        Model model = Cascades.with(ExtendedMsmTest.model("msm:k=3:drift=true"), Map.of("memory", 100.0));
        try (Filter filter = model.newFilter()) {
            filter.observeAll(Vectors.generate(2000, t -> t % 2 == 0 ? 1.5 : -1.5));
            assertThat(filter.covariance(0, 0, 10_000)).isCloseTo(0.64 * 9, withinPercentage(1e-4));
        }
    }

    @Test
    void aNegativeMeasureIsRefusedAndAMissingOneLeavesTheReturn() {
        Model model = ExtendedMsmTest.model("msm:k=3:observe=range");
        try (BivariateFilter filter = ((BivariateModel) model).newFilter();
                UnivariateFilter plain = Msm.of(3, 1.4, 0.8, 3, 0.3).newFilter()) {
            assertThatThrownBy(() -> filter.update(-1, 1)).hasMessageContaining("cannot be negative");
            assertThat(filter.update(0, 2)).isCloseTo(plain.update(2), within(1e-12));
            assertThat(((UnivariateFilter) filter).update(-1)).isCloseTo(plain.update(-1), within(1e-12));
        }
    }
}
