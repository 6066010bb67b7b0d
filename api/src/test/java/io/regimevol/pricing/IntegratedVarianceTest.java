package io.regimevol.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.internal.Vectors;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import io.regimevol.testing.ModelFixtures;
import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IntegratedVarianceTest {
    @Property(tries = 50, seed = "1")
    void constantShocksAddUpWhateverTheAutocorrelation(
            @ForAll @DoubleRange(min = -0.99, max = 0.99) double phi,
            @ForAll @IntRange(min = 1, max = 300) int horizon) {
        Model model = Models.spec("garch", Map.of("mean", "ar1"))
                .model(Map.of("mu", 0.1, "phi", phi, "omega", 0.4, "alpha1", 0.0, "beta1", 0.0));
        try (Filter filter = model.newFilter()) {
            filter.observeAll(new double[] {1, -2, 0.5});
            assertThat(IntegratedVariance.of(filter.forecast(-3), horizon))
                    .isCloseTo(9 * 0.4 * horizon, withinPercentage(1e-9));
        }
    }

    /** The same shocks, fed to the same model with its mean taken out, must give the same option variance. */
    @ParameterizedTest
    @MethodSource("io.regimevol.testing.ModelFixtures#names")
    void equalsTheCumulativeVarianceOfTheModelWithoutItsAutocorrelation(String name) {
        Model model = ModelFile.read(ModelFixtures.FOLDER.resolve(name));
        double[][] shocks = ModelFixtures.sample(model, 30);
        if (!model.parameters().containsKey("phi")) {
            try (Filter filter = model.newFilter()) {
                filter.observeAll(shocks);
                Forecast forecast = filter.forecast(ModelFixtures.weights(model));
                // The blend's two members disagree about the drift, which widens the return but not a hedged option.
                double halfGap = ModelFixtures.weights(model)[0]
                        * 20
                        * model.parameters().getOrDefault("garch.mu", 0.0)
                        / 2;
                assertThat(IntegratedVariance.of(forecast, 20))
                        .isCloseTo(
                                forecast.cumulativeVariance(20) - halfGap * halfGap,
                                withinPercentage(halfGap == 0 ? 0 : 1e-8));
            }
            return;
        }
        try (Filter plain = withMean(model, 0).newFilter();
                Filter correlated = withMean(model, 0.4).newFilter()) {
            double last = 0;
            for (int t = 0; t < shocks[0].length; t++) {
                double[] row = Vectors.row(shocks, t, new double[shocks.length]);
                plain.observe(row);
                last = 0.4 * last + row[0];
                row[0] = last;
                correlated.observe(row);
            }
            double expected = plain.forecast().cumulativeVariance(20);
            assertThat(correlated.forecast().cumulativeVariance(20)).isGreaterThan(2 * expected);
            assertThat(IntegratedVariance.of(correlated.forecast(), 20)).isCloseTo(expected, withinPercentage(1e-8));
        }
    }

    private static Model withMean(Model model, double phi) {
        Map<String, Double> parameters = new HashMap<>(model.parameters());
        parameters.putAll(Map.of("mu", 0.0, "phi", phi));
        parameters.replaceAll((name, value) -> name.startsWith("b_") ? 0 : value);
        return model.spec().model(parameters);
    }
}
