package io.regimevol.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.msm.BivariateMsm;
import io.regimevol.msm.Msm;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Section 5.4 and Table 2 of Calvet, Fisher and Thompson, as the manual shows them. */
class MultifractalChecksTest {
    private static final Map<String, Double> SINGLE = Map.of("m0", 1.4, "sigma", 1.0, "b", 5.0, "gamma", 0.4);
    private static final Map<String, Double> PAIR = Map.of(
            "m0_1", 1.7, "m0_2", 1.7, "sigma_1", 1.0, "sigma_2", 1.0, "b", 6.0, "gamma", 0.2, "rho", 0.3, "lambda",
            1.0);

    private static Model with(Spec<?> spec, Map<String, Double> parameters, String name, double value) {
        Map<String, Double> all = new HashMap<>(parameters);
        all.put(name, value);
        return spec.model(all);
    }

    /** The wider fit starts where the restricted one ended, with the freed parameter at the value it was tied to. */
    private static TestResult ratio(Spec<?> tied, Spec<?> free, String parameter, double[][] data) {
        Fit<?> restricted = tied.fit(data);
        Map<String, Double> estimates = restricted.model().parameters();
        Model start = with(free, estimates, "own_" + parameter, estimates.get(parameter));
        return Likelihoods.ratio(restricted, free.fit(FitOptions.defaults().withWarmStart(start), data));
    }

    @Test
    @Tag("studies")
    void findsAFrequencyWithItsOwnM0() {
        Spec<Msm> free = Msm.spec(3, "m0", 2);
        TestResult broken =
                ratio(Msm.spec(3), free, "m0", with(free, SINGLE, "own_m0", 1.9).simulate(4000, 1));
        assertThat(broken.degreesOfFreedom()).isEqualTo(1);
        assertThat(broken.pValue()).isLessThan(0.001);
        assertThat(ratio(Msm.spec(3), free, "m0", Msm.spec(3).model(SINGLE).simulate(4000, 1))
                        .pValue())
                .isGreaterThan(0.01);
    }

    @Test
    @Tag("studies")
    void findsAFrequencyWithItsOwnGamma() {
        Spec<Msm> free = Msm.spec(3, "gamma", 2);
        double[][] data = free.model(Map.of("m0", 1.7, "sigma", 1.0, "b", 10.0, "gamma", 0.5, "own_gamma", 0.005))
                .simulate(10_000, 1);
        assertThat(Likelihoods.ratio(Msm.spec(3).fit(data), free.fit(data)).pValue())
                .isLessThan(0.01);
    }

    @Test
    @Tag("studies")
    void findsAFrequencyWithItsOwnLambda() {
        Spec<BivariateMsm> free = BivariateMsm.spec(2, "lambda", 2);
        double[][] data = with(free, PAIR, "own_lambda", 0).simulate(4000, 1);
        assertThat(ratio(BivariateMsm.spec(2), free, "lambda", data).pValue()).isLessThan(0.001);
    }

    @Test
    void refusesFitsThatCannotBeNested() {
        Model model = Msm.spec(2).model(SINGLE);
        Fit<Msm> fit = Msm.spec(2).fit(model.simulate(300, 1));
        assertThatThrownBy(() -> Likelihoods.ratio(fit, fit)).hasMessageContaining("more free parameters");
        assertThatThrownBy(() -> Likelihoods.ratio(fit, Msm.spec(2).fit(model.simulate(301, 1))))
                .hasMessageContaining("different samples");
    }

    @Test
    void componentsOfOneFrequencyMoveTogether() {
        double[][] pair = BivariateMsm.spec(2).model(PAIR).simulate(6000, 1);
        Msm marginal = Msm.of(2, 1.7, 1, 6, 0.2);
        double[][] table = Comovement.correlations(marginal.smooth(pair[0]), marginal.smooth(pair[1]));
        assertThat(table[0][0]).isGreaterThan(table[0][1] + 0.2);
        assertThat(table[1][1]).isGreaterThan(table[1][0] + 0.1);
    }
}
