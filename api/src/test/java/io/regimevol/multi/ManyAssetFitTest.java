package io.regimevol.multi;

import static io.regimevol.multi.FactorMsm.Arrivals.INDEPENDENT;
import static io.regimevol.multi.FactorMsm.Arrivals.SIMULTANEOUS;
import static io.regimevol.multi.Multipliers.BINOMIAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.family.multifractal.cloud.ShockCorrelations;
import io.regimevol.msm.BivariateMsm;
import io.regimevol.msm.Msm;
import java.util.HashMap;
import java.util.Map;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ManyAssetFitTest {
    private static final FitOptions DEFAULTS = FitOptions.defaults();

    /** Every m0 is the same, so the fit's own scale for the factors is the true one. */
    private static Model factorModel(Spec<FactorMsm> spec, double[]... loadings) {
        Map<String, Double> values = new HashMap<>(Map.of("b", 5.0, "gamma", 0.1));
        for (int n = 1; n <= spec.assets(); n++) {
            values.put("m0_" + n, 1.8);
            for (int l = 1; l <= loadings.length; l++) {
                values.put("m0_f" + l, 1.8);
                values.put("w_" + n + "_" + l, loadings[l - 1][n - 1]);
            }
            for (int p = n + 1; p <= spec.assets(); p++) {
                values.put("rho_" + n + "_" + p, 0.3);
            }
        }
        for (int n = 1; n <= spec.assets(); n++) {
            values.put("sigma_" + n, 0.2 * n);
        }
        return spec.model(values);
    }

    @Test
    @Tag("studies")
    void theFactorModelRecoversItsLoadings() {
        Spec<FactorMsm> spec = FactorMsm.spec(3, 1, 1, INDEPENDENT);
        Model truth = factorModel(spec, new double[] {0.7, 0.5, 0.3});
        double[][] sample = truth.simulate(3000, 1);
        Fit<FactorMsm> fit = spec.fit(sample);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.logLikelihood()).isGreaterThan(truth.logLikelihood(sample));
        for (String name : new String[] {"w_1_1", "w_2_1", "w_3_1", "rho_1_2"}) {
            assertThat(fit.standardErrors().get(name)).isBetween(0.005, 0.1);
            assertThat(fit.model().parameters().get(name))
                    .isCloseTo(
                            truth.parameters().get(name),
                            within(3 * fit.standardErrors().get(name)));
        }
    }

    @Test
    @Tag("studies")
    void momentsAloneRecoverTwoFactorsOfManyAssets() {
        Spec<FactorMsm> spec = FactorMsm.spec(9, 2, 2, SIMULTANEOUS, BINOMIAL, 100, 1);
        double[][] loadings = {{0.7, 0.7, 0.6, 0.5, 0.5, 0.3, 0, 0, 0}, {0, 0, 0, 0, 0.2, 0.3, 0.5, 0.6, 0.7}};
        Fit<FactorMsm> fit = spec.fit(factorModel(spec, loadings).simulate(12_000, 1));
        Map<String, Double> found = fit.model().parameters();
        int first = found.get("w_1_1") > found.get("w_1_2") ? 0 : 1;
        for (int n = 0; n < 9; n++) {
            for (int l = 0; l < 2; l++) {
                assertThat(found.get("w_" + (n + 1) + "_" + ((l ^ first) + 1))).isCloseTo(loadings[l][n], within(0.12));
            }
        }
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("joint likelihood is not maximised"));
    }

    @Test
    @Tag("studies")
    void aFitOfTwoAssetsIsThatOfBmsm() {
        double[][] sample = Examples.random(BivariateMsm.spec(2), 1).simulate(400, 1);
        Fit<?> pair = BivariateMsm.spec(2).fit(sample);
        Fit<?> multi = MultiMsm.spec(2, 2).fit(sample);
        assertThat(multi.model().parameters()).isEqualTo(pair.model().parameters());
        assertThat(multi.logLikelihood()).isEqualTo(pair.logLikelihood());
    }

    @Test
    @Tag("studies")
    void simulatedLikelihoodComesNearTheExactMaximumOnAnyNumberOfThreads() {
        Spec<Msm> spec = Msm.spec(3);
        double[][] sample = Msm.of(3, 1.6, 0.01, 4, 0.3).simulate(1200, 1);
        Fit<Msm> exact = spec.fit(sample);
        FitOptions options = DEFAULTS.withParticles(1000).withSeed(3);
        Fit<Msm> simulated = Particles.fit(spec, options.withThreads(1), sample);
        assertThat(simulated.model().logLikelihood(sample)).isCloseTo(exact.logLikelihood(), within(1.0));
        assertThat(simulated.standardErrors().get("m0"))
                .isCloseTo(exact.standardErrors().get("m0"), withinPercentage(40));
        assertThat(Particles.fit(spec, options.withThreads(3), sample).model()).isEqualTo(simulated.model());
    }

    @Test
    @Tag("studies")
    void aPairsSimulatedSecondStepComesNearTheExactOne() {
        Spec<BivariateMsm> spec = BivariateMsm.spec(2);
        double[][] sample =
                Examples.with(spec, 2, Map.of("gamma", 0.2, "rho_m", 1.0)).simulate(1000, 1);
        FitOptions options = DEFAULTS.withMethod(FitOptions.Method.TWO_STEP).withFixed("b", 5);
        Fit<BivariateMsm> simulated = Particles.fit(spec, options.withParticles(1000), sample);
        assertThat(simulated.model().parameters()).containsEntry("b", 5.0);
        assertThat(simulated.model().logLikelihood(sample))
                .isCloseTo(spec.fit(options, sample).logLikelihood(), within(1.0));
    }

    @Test
    void theCorrelationsStandardErrorIsTheSpreadOfItsEstimates() {
        Model model = Examples.with(BivariateMsm.spec(3), 1, Map.of("rho", 0.7));
        StreamingStatistics estimates = new StreamingStatistics();
        StreamingStatistics errors = new StreamingStatistics();
        for (int seed = 0; seed < 300; seed++) {
            double[][] sample = model.simulate(800, seed);
            double rho = ShockCorrelations.estimate(sample)[0][1];
            estimates.addValue(rho);
            errors.addValue(ShockCorrelations.standardError(sample[0], sample[1], rho));
        }
        assertThat(estimates.getMean()).isCloseTo(0.7, within(0.006));
        assertThat(errors.getMean()).isCloseTo(estimates.getStandardDeviation(), withinPercentage(15));
    }

    /** The example of Higham (2002), section 4; the repair stops 0.001 short of a singular matrix. */
    @Test
    void theRepairFindsTheNearestCorrelationMatrix() {
        double[][] broken = {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}};
        double[][] repaired = ShockCorrelations.repair(broken);
        assertThat(ShockCorrelations.positiveDefinite(broken)).isFalse();
        assertThat(ShockCorrelations.positiveDefinite(repaired)).isTrue();
        assertThat(repaired[0]).containsExactly(new double[] {1, 0.7607, 0.1573}, within(1e-3));
    }

    @Test
    void refusesWhatItCannotFit() {
        Spec<FactorMsm> spec = FactorMsm.spec(3, 1, 1, INDEPENDENT);
        double[][] sample = Examples.random(spec, 1).simulate(200, 1);
        assertThatThrownBy(() -> spec.fit(DEFAULTS.withFixed("w_1_1", 0.5), sample))
                .hasMessageContaining("cannot hold w_1_1");
        assertThatThrownBy(() -> spec.fit(DEFAULTS.withParticles(5), sample)).hasMessageContaining("at least 100");
        assertThatThrownBy(() -> spec.fit(sample[0], sample[1], sample[0]))
                .hasMessageContaining("perfectly correlated");
        assertThatThrownBy(() -> spec.fit(sample[0], sample[1])).hasMessageContaining("3 column(s)");
    }
}
