package io.regimevol.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.UnivariateFilter;
import io.regimevol.UnivariateModel;
import io.regimevol.kernel.memory.Backend;
import io.regimevol.msm.Msm;
import io.regimevol.store.Models;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("backends")
class FilterBankTest {
    private static final int SIZE = 11;

    private final SplittableRandom random = new SplittableRandom(1);

    private UnivariateModel model(String kind) {
        if (kind.startsWith("msm")) {
            int k = Integer.parseInt(kind.substring(3));
            return Msm.of(k, random.nextDouble(1.1, 1.9), random.nextDouble(0.2, 3), 3, random.nextDouble(0.1, 0.99));
        }
        Map<String, Double> values = new HashMap<>(Map.of(
                "mu", random.nextDouble(0.1),
                "omega", random.nextDouble(0.01, 0.1),
                "alpha1", random.nextDouble(0.1),
                "beta1", random.nextDouble(0.5, 0.8)));
        if (kind.equals("garch")) {
            return (UnivariateModel) Models.spec("garch", Map.of()).model(values);
        }
        values.putAll(Map.of("phi", 0.2, "gamma1", 0.1, "nu", random.nextDouble(3, 30)));
        return (UnivariateModel) Models.spec("garch", Map.of("dist", "t", "mean", "ar1", "leverage", "true"))
                .model(values);
    }

    @ParameterizedTest
    @CsvSource({"msm1, true", "msm3, true", "msm7, true", "msm8, false", "garch, true", "gjr, true"})
    void agreesWithSeparateFiltersThroughGapsOutliersAndRestores(String kind, boolean inLanes) {
        List<UnivariateModel> models =
                Stream.generate(() -> model(kind)).limit(SIZE).toList();
        List<UnivariateFilter> filters =
                models.stream().map(UnivariateModel::newFilter).toList();
        try (FilterBank bank = FilterBank.of(models)) {
            assertThat(bank.vectorised()).isEqualTo(inLanes && Backend.VECTOR);
            for (int t = 0; t < 60; t++) {
                double[] returns = new double[SIZE];
                boolean[] observed = new boolean[SIZE];
                for (int i = 0; i < SIZE; i++) {
                    observed[i] = t % 3 != 0 || random.nextBoolean();
                    returns[i] = observed[i] ? random.nextGaussian() * (t == 20 + i ? 300 : 1) : Double.NaN;
                    if (observed[i]) {
                        filters.get(i).update(returns[i]);
                    } else {
                        filters.get(i).advance();
                    }
                }
                if (t % 3 == 0) {
                    bank.update(returns, observed);
                } else {
                    bank.update(returns);
                }
                if (t == 40) {
                    bank.restore(2, filters.get(2).state());
                    filters.get(3).restore(bank.state(3));
                }
            }
            double[] variances = new double[SIZE];
            bank.variances(variances);
            for (int i = 0; i < SIZE; i++) {
                UnivariateFilter filter = filters.get(i);
                assertThat(variances[i]).isCloseTo(filter.variance(1), withinPercentage(1e-10));
                assertThat(bank.logLikelihood(i)).isCloseTo(filter.logLikelihood(), withinPercentage(1e-10));
                assertThat(bank.state(i).observations()).isEqualTo(filter.observations());
                assertThat(bank.forecast(i).cumulativeVariance(10))
                        .isCloseTo(filter.cumulativeVariance(10), withinPercentage(1e-10));
                assertThat(bank.forecast(i).valueAtRisk(0.99))
                        .isCloseTo(filter.valueAtRisk(0.99), withinPercentage(1e-9));
                filter.close();
            }
        }
    }

    @Test
    void refusalsChangeNoInstrument() {
        assertThatThrownBy(() -> FilterBank.of(List.of(model("msm2"), model("msm3"))))
                .hasMessageContaining("one structure");
        FilterBank bank = FilterBank.of(List.of(model("msm2"), model("msm2")));
        byte[] before = bank.state(0).toBytes();
        assertThatThrownBy(() -> bank.update(new double[] {1, Double.NaN})).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> bank.update(new double[3])).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> bank.restore(0, bank.state(1))).hasMessageContaining("another model");
        assertThat(Arrays.equals(bank.state(0).toBytes(), before)).isTrue();
        bank.close();
        assertThatThrownBy(() -> bank.update(new double[2])).isInstanceOf(IllegalStateException.class);
    }
}
