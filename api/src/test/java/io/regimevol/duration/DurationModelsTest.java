package io.regimevol.duration;

import static io.regimevol.duration.DurationChecks.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.testing.RealData;
import io.regimevol.testing.Structures;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("backends")
class DurationModelsTest {
    @ParameterizedTest
    @CsvSource({
        "DEM, -2258.0187392935563, 1.979050731378131, 2.1614673196666705, 2.12351871078431, 3.4490660673790496, 4.157840258517399",
        "GBP, -2147.0481833837325, 1.1003203440011695, 1.3725587525686567, 2.0867402818748104, 2.4790041820756987, 3.1252092878712503"
    })
    void ddmsGivesTheReferenceValues(
            String currency, double logLikelihood, double one, double ten, double year, double risk, double shortfall) {
        Ddms model = currency.equals("DEM") ? Table2.DDMS_MARK : Table2.DDMS_POUND;
        try (UnivariateFilter filter = model.newFilter()) {
            filter.observeAll(RealData.returns("fx-weekly.csv", currency, "1974-01-01", "1998-12-23"));
            assertThat(filter.logLikelihood()).isCloseTo(logLikelihood, withinPercentage(1e-8));
            assertThat(new double[] {
                        filter.variance(1),
                        filter.variance(10),
                        filter.variance(250),
                        filter.valueAtRisk(0.99),
                        filter.expectedShortfall(0.99)
                    })
                    .containsExactly(new double[] {one, ten, year, risk, shortfall}, within(1e-10));
        }
    }

    @Test
    void describesItsRegimesAsThePaperDoes() {
        assertThat(Table2.DDMS_MARK.ergodicProbability(1)).isCloseTo(0.39, within(0.005));
        assertThat(Table2.DDMS_POUND.ergodicProbability(1)).isCloseTo(0.80, within(0.01));
        assertThat(Table2.DDMS_MARK.hazard(1, 10)).isCloseTo(1 / (1 + Math.exp(0.728 + 1.18)), within(1e-15));
        assertThat(Table2.DDMS_MARK.volatility(2, 99)).isCloseTo(1.588 * 1.588, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "25, 0", "25, 70"})
    void ddmsGradientMatchesDifferences(int tau, double outlier) {
        Ddms model = Ddms.spec(tau).model(Table2.DDMS_POUND.parameters());
        double[] returns = model.simulate(150, 1)[0];
        returns[60] = outlier;
        returns[61] = -2 * outlier;
        Structures.assertGradient(model, returns);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, normal", "3, 1, normal", "2, 9, normal", "2, 1, t", "1, 4, t"})
    void msArchGradientMatchesDifferences(int order, int tau, String law) {
        Spec<MsArch> spec = MsArch.spec(order, tau).withOption("dist", law);
        double[] theta =
                Arrays.copyOf(new double[] {0.1, 0.2, 0.3, 2}, spec.parameters().size());
        Arrays.setAll(theta, i -> i < 4 ? theta[i] : i < 4 + order ? 0.03 * i : 1.5 - 0.45 * (i - 4 - order));
        theta[theta.length - 1] += law.equals("t") ? 5 : 0;
        MsArch model = model(spec, theta);
        double[] returns = model.simulate(120, 2)[0];
        returns[50] = 60;
        Structures.assertGradient(model, returns);
    }

    @Test
    void msArchIsHamiltonsFilter() {
        double[] returns = Table2.ARCH_MARK.simulate(200, 3)[0];
        double leaveFirst = 1 / (1 + Math.exp(5.662));
        double leaveSecond = 1 / (1 + Math.exp(3.819));
        double first = leaveSecond / (leaveFirst + leaveSecond);
        double[] squares = new double[returns.length + 2];
        Arrays.fill(squares, (first * 1.705 + (1 - first) * 0.367) / (1 - 0.039 - 0.096 - 0.152));
        double expected = 0;
        for (int t = 1; t < returns.length; t++) {
            squares[t + 2] = Math.pow(returns[t] + 0.058 - 0.055 * returns[t - 1], 2);
            double arch = 0.039 * squares[t + 1] + 0.096 * squares[t] + 0.152 * squares[t - 1];
            first = first * (1 - leaveFirst) + (1 - first) * leaveSecond;
            double joint = first * density(squares[t + 2], 1.705 + arch);
            double total = joint + (1 - first) * density(squares[t + 2], 0.367 + arch);
            expected += Math.log(total);
            first = joint / total;
        }
        assertThat(Table2.ARCH_MARK.logLikelihood(returns)).isCloseTo(expected, within(1e-10));
    }

    private static double density(double square, double variance) {
        return Math.exp(-0.5 * square / variance) / Math.sqrt(2 * Math.PI * variance);
    }

    @Test
    void longForecastsReachTheUnconditionalVariance() {
        try (UnivariateFilter duration = Table2.DDMS_POUND.newFilter();
                UnivariateFilter arch = Table2.ARCH_MARK.newFilter()) {
            duration.observeAll(new double[] {1, 8, -6});
            arch.observeAll(new double[] {1, 8, -6});
            assertThat(duration.variance(1_000_000))
                    .isCloseTo(Table2.DDMS_POUND.unconditionalVariance(), within(1e-12));
            assertThat(arch.variance(1_000_000)).isCloseTo(Table2.ARCH_MARK.unconditionalVariance(), within(1e-12));
        }
    }

    @Test
    void theSmootherSurvivesAnyOutlierAndEndsAtTheFilter() {
        for (DurationModel model : new DurationModel[] {Table2.DDMS_POUND, Table2.ARCH_POUND}) {
            double[] returns = model.simulate(120, 4)[0];
            Arrays.fill(returns, 10, 50, 0);
            returns[50] = 1e100;
            returns[51] = -300;
            returns[80] = 300;
            double[] smoothed = model.smooth(returns).smoothed("regime_1");
            assertThat(Arrays.stream(smoothed)).hasSize(120).allMatch(p -> p >= 0 && p <= 1);
            assertThat(smoothed[119]).isCloseTo(model.filter(returns).filtered("regime_1")[119], within(1e-12));
            assertThat(model.logLikelihood(returns)).isFinite();
            assertThat(model.mostLikelyRegimes(returns)[80]).isEqualTo(1);
            assertThat(model.mostLikelyRegimes(returns)[30]).isEqualTo(2);
            assertThat(model.smooth(new double[] {1}).smoothed("regime_1"))
                    .containsExactly(new double[] {model.ergodicProbability(1)}, within(1e-12));
        }
    }

    @Test
    void refusesParametersThatMakeNoModel() {
        assertThatThrownBy(() -> model(Ddms.spec(25), 0, 0, 1, 1, -0.125, 0, 1, 1, 0, 0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("zeta_1")
                .hasMessageContaining("duration 8");
        assertThatThrownBy(() -> model(MsArch.spec(2), 0, 0, 1, 2, 0.5, 0.6, 1, 1))
                .hasMessageContaining("less than 1");
        assertThatThrownBy(() -> Ddms.spec(4097)).hasMessageContaining("from 1 to 4096");
        assertThatThrownBy(() -> Ddms.specChoosingTau().model(Table2.DDMS_MARK.parameters()))
                .hasMessageContaining("tau=auto");
    }
}
