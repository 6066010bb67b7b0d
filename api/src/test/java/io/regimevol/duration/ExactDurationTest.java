package io.regimevol.duration;

import io.regimevol.UnivariateFilter;
import io.regimevol.pricing.Pricer;
import io.regimevol.pricing.Units;
import io.regimevol.risk.ExactRisk;
import io.regimevol.testing.AllPaths;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactDurationTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.4, -0.7})
    void theLawEqualsTheSumOverAllPaths(double phi) {
        int tau = 3;
        Ddms model = Ddms.of(tau, 0.1, phi, 0.9, 1.3, -0.1, 0.05, 0.3, 1, 0.4, -0.2);
        double[] law = new double[2 * tau];
        double[] variances = new double[law.length];
        double[][] transition = new double[law.length][law.length];
        for (int state = 0; state < law.length; state++) {
            int regime = state / tau + 1;
            int duration = state % tau + 1;
            variances[state] = Math.pow(model.volatility(regime, duration), 2);
            transition[state][regime == 1 ? tau : 0] = model.hazard(regime, duration);
            transition[state][duration < tau ? state + 1 : state] = 1 - model.hazard(regime, duration);
            // The first return only sets the lag, and the second is weighed from the ergodic law.
            double shock = 2.5 - 0.1 - phi * 0.3;
            law[state] = model.ergodicProbability(regime, duration)
                    * Math.exp(-shock * shock / (2 * variances[state]))
                    / Math.sqrt(variances[state]);
        }
        double total = Arrays.stream(law).sum();
        Arrays.setAll(law, state -> law[state] / total);
        try (UnivariateFilter filter = model.newFilter()) {
            Pricer pricer = Pricer.of(filter, Units.percent(252), 7);
            ExactRisk risk = ExactRisk.following(filter, 7);
            filter.update(0.3);
            filter.update(2.5);
            new AllPaths(law, transition, variances, phi, 7).check(filter, pricer, risk);
        }
    }
}
