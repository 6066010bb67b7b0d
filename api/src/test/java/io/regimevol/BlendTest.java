package io.regimevol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchForm;
import io.regimevol.msm.Msm;
import io.regimevol.realized.Har;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlendTest {
    private static final double[][] SAMPLE = Garch.of(0.05, 0.03, 0.08, 0.89).simulate(1200, 1);

    private static Spec<?> blend(String members) {
        return Models.spec("blend", Map.of("members", members));
    }

    @Test
    void isTheEqualMixtureOfItsMembersFittedAlone() {
        Fit<?> fit = blend("garch+msm/k=3/last=700").fit(FitOptions.defaults().withFixed("msm.b", 3), SAMPLE);
        Garch garch = Garch.spec(GarchForm.defaults()).fit(SAMPLE).model();
        Msm msm = Msm.spec(3)
                .fit(FitOptions.defaults().withFixed("b", 3), Arrays.copyOfRange(SAMPLE[0], 500, 1200))
                .model();
        assertThat(fit.model().parameters())
                .containsEntry("garch.omega", garch.parameters().get("omega"))
                .containsEntry("msm.m0", msm.parameters().get("m0"));
        try (UnivariateFilter pool = ((UnivariateModel) fit.model()).newFilter();
                UnivariateFilter one = garch.newFilter();
                UnivariateFilter other = msm.newFilter()) {
            for (double value : SAMPLE[0]) {
                double logDensity = pool.logDensity(value);
                assertThat(pool.update(value))
                        .isCloseTo(
                                Math.log((Math.exp(one.update(value)) + Math.exp(other.update(value))) / 2),
                                within(1e-12))
                        .isCloseTo(logDensity, within(1e-12));
            }
            assertThat(fit.logLikelihood()).isEqualTo(pool.logLikelihood());
            double loss = pool.valueAtRisk(0.999);
            assertThat((one.cdf(-loss) + other.cdf(-loss)) / 2).isCloseTo(0.001, within(1e-12));
            assertThat(pool.cumulativeVariance(10))
                    .isCloseTo(
                            (one.cumulativeVariance(10) + other.cumulativeVariance(10)) / 2
                                    + Math.pow(one.cumulativeMean(10) / 2, 2),
                            within(1e-12));
        }
        assertThat(ModelFile.fromJson(ModelFile.toJson(fit.model()))).isEqualTo(fit.model());
    }

    @Test
    void aMeasureThatOneMemberRefusesMovesNone() {
        double[][] sample = Har.of(-0.5, 0.35, 0.35, 0.2, 0.5).simulate(400, 1);
        try (BivariateFilter filter =
                ((BivariateModel) blend("garch+har").fit(sample).model()).newFilter()) {
            filter.observeAll(sample);
            byte[] before = filter.state().toBytes();
            assertThatThrownBy(() -> filter.update(0, 1)).hasMessageContaining("must be positive");
            assertThat(filter.state().toBytes()).isEqualTo(before);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "garch, number of members",
        "garch+cva, need a density",
        "garch+bmsm, one asset",
        "garch+auto, cannot be a member",
        "har+msm/observe=range, not both",
        "garch+msm/dits=t, did you mean dist"
    })
    void refusesMembersThatMakeNoPool(String members, String cause) {
        assertThatThrownBy(() -> blend(members))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    @Tag("studies")
    void autoTakesLeverageOnlyWhereTheSampleShowsItAndKeepsItsChoiceOnARefit() {
        Spec<?> auto = Models.spec("auto", Map.of());
        FitOptions quick = FitOptions.defaults().withStandardErrors(false);
        Model symmetric = auto.fit(quick, SAMPLE).model();
        assertThat(symmetric.parameters())
                .containsKeys("garch.omega", "msm.nu")
                .doesNotContainKeys("garch.gamma1", "msm.leverage");
        double[][] leaning = Garch.spec(GarchForm.defaults().withLeverage(true))
                .model(Map.of("mu", 0.0, "omega", 0.03, "alpha1", 0.01, "gamma1", 0.2, "beta1", 0.86))
                .simulate(1200, 1);
        assertThat(auto.fit(quick, leaning).model().parameters().get("msm.leverage"))
                .isPositive();
        assertThat(auto.fit(quick.withWarmStart(symmetric), leaning).model().spec())
                .isEqualTo(symmetric.spec());
        assertThatThrownBy(() -> auto.model(Map.of())).hasMessageContaining("a choice that a fit makes");
    }
}
