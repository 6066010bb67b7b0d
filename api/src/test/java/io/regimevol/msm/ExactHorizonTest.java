package io.regimevol.msm;

import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.pricing.Pricer;
import io.regimevol.pricing.Units;
import io.regimevol.risk.ExactRisk;
import io.regimevol.testing.AllPaths;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ExactHorizonTest {
    private static void check(Model model, int horizon, double... weights) {
        DenseCascade dense = new DenseCascade(model);
        double[][] sample = model.simulate(30, 4);
        try (Filter filter = model.newFilter()) {
            Forecast forecast = filter.forecast(weights);
            Pricer pricer = Pricer.of(forecast, Units.percent(252), horizon + 2);
            ExactRisk risk = ExactRisk.following(forecast, horizon);
            for (int t = 0; t < sample[0].length; t++) {
                double[] row =
                        sample.length == 1 ? new double[] {sample[0][t]} : new double[] {sample[0][t], sample[1][t]};
                risk.valueAtRisk(0.2);
                filter.observe(row);
                dense.update(1, row);
            }
            double[][] transition = new double[dense.states][dense.states];
            double[] variances = new double[dense.states];
            for (int state = 0; state < dense.states; state++) {
                int from = state;
                Arrays.setAll(transition[from], to -> dense.transition(from, to));
                variances[from] = dense.variance(from, weights);
            }
            new AllPaths(dense.probabilities, transition, variances, 0, horizon).check(forecast, pricer, risk);
        }
    }

    @Test
    void oneSeriesEqualsTheSumOverAllPaths() {
        check(Msm.of(2, 1.7, 0.6, 4, 0.4), 5, 1);
        check(Msm.of(3, 1.5, 0.6, 3, 0.9), 3, -2.5);
        check(Msm.of(6, 1.6, 0.6, 3, 0.5), 1, 1);
        check(Msm.of(2, 1, 0.6, 3, 0.5), 2, 1);
    }

    @Test
    void soDoEachAssetOfAPairAndAHedge() {
        check(BivariateMsm.of(1, 1.7, 1.4, 0.6, 0.9, 4, 0.4, 0.7, 0.5), 5, 0, 1);
        check(BivariateMsm.of(2, 1.7, 1.4, 0.6, 0.9, 4, 0.4, 0.7, 0.5), 2, 1, -0.6);
        check(BivariateMsm.of(3, 1.5, 1.6, 0.6, 0.9, 4, 0.4, -0.3, 0.9), 1, 1, 1);
    }
}
