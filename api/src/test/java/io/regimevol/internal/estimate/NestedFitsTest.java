package io.regimevol.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchForm;
import io.regimevol.store.Models;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NestedFitsTest {
    private static final FitOptions OPTIONS = FitOptions.defaults().withStandardErrors(false);

    private static Spec<?> spec(String words) {
        String[] parts = words.split(" ", -1);
        Map<String, String> options = new HashMap<>();
        for (int i = 1; i < parts.length; i++) {
            String[] pair = parts[i].split("=", -1);
            options.put(pair[0], pair[1]);
        }
        return Models.spec(parts[0], options);
    }

    /** Thin tails and no clustering leave a larger model nothing to gain, and an outlier leads its search astray. */
    private static double[][] sample(Spec<?> spec, double outlier) {
        SplittableRandom random = new SplittableRandom(3);
        double[][] columns = new double[spec.columns()][];
        Arrays.setAll(columns, column -> random.doubles(240, -1, 1).toArray());
        if (spec.input() == Spec.Input.REALIZED) {
            Arrays.setAll(columns[0], t -> Math.exp(columns[0][t]));
        }
        columns[0][120] = outlier;
        return columns;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rs-garch regimes=3 | rs-garch | 10000",
                "rs-garch variant=haas | garch | 30",
                "garch dist=t | garch | 0.5",
                "garch order=2,2 | garch order=1,2 | 30",
                "garch leverage=true mean=ar1 | garch mean=zero | 30",
                "ddms tau=5 | ddms tau=1 | 30",
                "ms-arch p=2 tau=3 | ms-arch p=1 tau=1 | 30",
                "sm-armax tau=3 | armax | 30",
                "msm k=3 own=gamma frequency=1 | msm k=3 | 30",
                "bmsm k=2 own=lambda frequency=1 | bmsm k=2 | 0.5"
            })
    @Tag("studies")
    void aModelFitsNoWorseThanOneThatItNests(String larger, String smaller, double outlier) {
        double[][] columns = sample(spec(larger), outlier);
        assertThat(spec(larger).fit(OPTIONS, columns).logLikelihood())
                .isGreaterThan(spec(smaller).fit(OPTIONS, columns).logLikelihood() - 0.002);
    }

    @Test
    void plainGarchFindsTheMaximumWhereAlphaAnticipatesAJump() {
        SplittableRandom random = new SplittableRandom(4);
        double[] returns = new double[600];
        Arrays.setAll(returns, t -> 0.6 * random.nextGaussian());
        returns[589] = -2;
        returns[590] = 25;
        Spec<Garch> spec = Garch.spec(GarchForm.defaults());
        double grid = Double.NEGATIVE_INFINITY;
        for (double mu = -0.4; mu < 0.5; mu += 0.1) {
            for (double omega = 0.1; omega < 1; omega += 0.1) {
                Garch model =
                        spec.model(Map.of("mu", mu, "omega", omega, "alpha1", 0.99, "beta1", 0.0, "presample", 1.4));
                grid = Math.max(grid, model.logLikelihood(returns));
            }
        }
        assertThat(spec.fit(OPTIONS, returns).logLikelihood()).isGreaterThan(grid);
    }
}
