package io.regimevol.internal.family.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchChecks;
import io.regimevol.testing.Structures;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** GARCH under skewed t and generalized errors. */
class GarchLawsTest {
    private static final String SKEWED = "garch dist=skew-t leverage=true";
    private static final String VARIANCE = "mu=0.05 omega=0.05 alpha1=0.03 gamma1=0.15 beta1=0.85 presample=1 ";

    /** Hansen's (10) to (13). */
    private static double hansen(double z, double nu, double skew) {
        double c = Gamma.gamma((nu + 1) / 2) / Math.sqrt(Math.PI * (nu - 2)) / Gamma.gamma(nu / 2);
        double a = 4 * skew * c * (nu - 2) / (nu - 1);
        double b = Math.sqrt(1 + 3 * skew * skew - a * a);
        double u = (b * z + a) / (z < -a / b ? 1 - skew : 1 + skew);
        return b * c * Math.pow(1 + u * u / (nu - 2), -(nu + 1) / 2);
    }

    /** Nelson's (2.4). */
    private static double nelson(double z, double v) {
        double lambda = Math.sqrt(Math.pow(2, -2 / v) * Gamma.gamma(1 / v) / Gamma.gamma(3 / v));
        return v
                * Math.exp(-0.5 * Math.pow(Math.abs(z / lambda), v))
                / (lambda * Math.pow(2, 1 + 1 / v) * Gamma.gamma(1 / v));
    }

    @Test
    void likelihoodsGradientsAndFitsAgreeWithThePapersDensities() {
        check(GarchExamples.model(SKEWED, VARIANCE + "nu=6 skew=-0.3"), z -> hansen(z, 6, -0.3));
        check(GarchExamples.model("garch dist=ged leverage=true", VARIANCE + "shape=1.3"), z -> nelson(z, 1.3));
    }

    private static void check(Model model, DoubleUnaryOperator density) {
        double[] returns = model.simulate(200, 1)[0];
        double variance = 0.05 + 0.03 + 0.075 + 0.85;
        double expected = 0;
        for (double value : returns) {
            double e = value - 0.05;
            expected += Math.log(density.applyAsDouble(e / Math.sqrt(variance)) / Math.sqrt(variance));
            variance = 0.05 + (e < 0 ? 0.18 : 0.03) * e * e + 0.85 * variance;
        }
        assertThat(model.logLikelihood(returns)).isCloseTo(expected, within(1e-9));
        Structures.assertGradient(model, returns);
        GarchChecks.assertRecovers(model, FitOptions.defaults(), 12_000);
    }

    @Test
    @Tag("studies")
    void thePersistenceThatIsHeldToOneCountsTheSkew() {
        String edge = "mu=0 omega=0.01 alpha1=0 gamma1=0.3 beta1=0.845 nu=6 presample=1 skew=";
        assertThatThrownBy(() -> GarchExamples.model(SKEWED, edge + "-0.4"))
                .hasMessageContaining("reweighted for the skew");

        Model truth = GarchExamples.model(SKEWED, VARIANCE + "nu=6 skew=-0.3");
        double[] growing = truth.simulate(1500, 1)[0];
        Arrays.setAll(growing, t -> growing[t] * Math.exp(t / 300.0));
        Fit<?> fit = truth.spec().fit(growing);
        assertThat(fit.converged()).isTrue();
        assertThat(((Garch) fit.model()).persistence()).isBetween(0.99999, 1.0);
    }
}
