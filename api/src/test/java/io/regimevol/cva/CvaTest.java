package io.regimevol.cva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.UnivariateFilter;
import io.regimevol.cva.CvaStudy.Forecaster;
import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchForm;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CvaTest {
    private static final int[] LAGS = {1, 2, 5};
    private static final int FUNCTIONS = 6;
    private static final int FUTURE = 4;
    private static final CvaForm SMALL = CvaForm.defaults()
            .withLags(LAGS)
            .withSmoothing(6, 3)
            .withBasis(1 + LAGS.length + FUNCTIONS, 4)
            .withFuture(FUTURE)
            .withCutOff(1e-12);
    private static final double[] RETURNS = Garch.spec(GarchForm.defaults())
            .model(Map.of("mu", 0.02, "omega", 0.03, "alpha1", 0.12, "beta1", 0.85))
            .simulate(600, 1)[0];

    @Test
    void correlationsAreTheRootsOfHotellingsEigenproblem() {
        Cva model = Cva.spec(SMALL.withRank(FUTURE)).fit(RETURNS).model();
        int split = LAGS.length + FUNCTIONS;
        int last = split + FUTURE - 1;
        RealMatrix all = new Covariance(rows(model, RETURNS.length - FUTURE)).getCovarianceMatrix();
        RealMatrix cross = all.getSubMatrix(0, split - 1, split, last);
        RealMatrix product = MatrixUtils.inverse(all.getSubMatrix(split, last, split, last))
                .multiply(cross.transpose())
                .multiply(MatrixUtils.inverse(all.getSubMatrix(0, split - 1, 0, split - 1)))
                .multiply(cross);
        double[] expected = Arrays.stream(new EigenDecompositionNonSymmetric(product).getEigenvalues())
                .mapToDouble(root -> -Math.sqrt(root.getReal()))
                .sorted()
                .map(Math::abs)
                .toArray();
        assertThat(model.canonicalCorrelations()).containsExactly(expected, within(1e-9));
    }

    @Test
    void atFullRankEachForecastIsThatOfLeastSquares() {
        Cva model = Cva.spec(SMALL.withRank(FUTURE)).fit(RETURNS).model();
        int split = LAGS.length + FUNCTIONS;
        double[][] rows = rows(model, RETURNS.length - FUTURE);
        double[][] basis =
                Arrays.stream(rows).map(row -> Arrays.copyOf(row, split)).toArray(double[][]::new);
        double[] forecasts = model.volatilities(RETURNS);
        double[] now = basis(model, RETURNS.length);
        try (UnivariateFilter filter = model.newFilter()) {
            filter.observeAll(RETURNS);
            for (int h = 0; h < FUTURE; h++) {
                int column = split + h;
                OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
                regression.newSampleData(
                        Arrays.stream(rows).mapToDouble(row -> row[column]).toArray(), basis);
                double[] b = regression.estimateRegressionParameters();
                double expected = get(model, "level")
                        * (b[0]
                                + IntStream.range(0, split)
                                        .mapToDouble(i -> b[i + 1] * now[i])
                                        .sum());
                assertThat(forecasts[h]).isCloseTo(expected, withinPercentage(1e-7));
                assertThat(filter.variance(h + 1))
                        .isCloseTo(get(model, "kappa") * expected * expected, withinPercentage(1e-7));
            }
            assertThat(filter.variance(FUTURE + 1)).isEqualTo(filter.variance(1000));
        }
    }

    @Test
    void itBeatsALinearForecastOnTheHenonMap() {
        SplittableRandom random = new SplittableRandom(3);
        double[] returns = new double[900];
        double x = 0.1;
        double earlier = 0;
        for (int t = 0; t < returns.length; t++) {
            double next = 1 - 1.4 * x * x + 0.3 * earlier;
            earlier = x;
            x = next;
            returns[t] = (2 + x + 0.02 * random.nextGaussian()) * (random.nextBoolean() ? 1 : -1);
        }
        CvaForm form = CvaForm.defaults().withLags(1, 2, 3).withSmoothing(1, 1).withFuture(3);
        double linear = errorOutOfSample(form.withBasis(4, 1).withRank(3), returns);
        double radial = errorOutOfSample(form.withBasis(34, 15), returns);
        assertThat(linear).isGreaterThan(0.5);
        assertThat(radial).isLessThan(0.1);
    }

    private static double errorOutOfSample(CvaForm form, double[] returns) {
        Cva model = Cva.spec(form)
                .fit(FitOptions.defaults().withFixed("mu", 0), Arrays.copyOf(returns, 600))
                .model();
        double[] variances = model.filter(returns).variance(0);
        return Math.sqrt(IntStream.range(600, returns.length)
                .mapToDouble(t -> Math.pow(Math.sqrt(variances[t] / get(model, "kappa")) - Math.abs(returns[t]), 2))
                .average()
                .orElseThrow());
    }

    @Test
    @Tag("studies")
    void thePapersSettingsFitInAnyUnitAndSurviveAFile(@TempDir Path folder) {
        Fit<Cva> fit = Cva.spec(CvaForm.defaults()).fit(RETURNS);
        ModelFile.write(fit.model(), folder.resolve("cva.json"));
        assertThat(ModelFile.read(folder.resolve("cva.json"))).isEqualTo(fit.model());
        assertThat(Cva.spec(CvaForm.defaults()).model(fit.model().parameters())).isEqualTo(fit.model());
        assertThat(fit.logLikelihood()).isNaN();

        double[] scaled = Arrays.stream(RETURNS).map(r -> r * 1e-7).toArray();
        double[] forecasts = Cva.spec(CvaForm.defaults()).fit(scaled).model().volatilities(scaled);
        assertThat(Arrays.stream(forecasts).map(y -> y * 1e7).toArray())
                .containsExactly(fit.model().volatilities(RETURNS), within(1e-5));
    }

    @Test
    void theSeedDecidesTheRadialFunctions() {
        FitOptions other = FitOptions.defaults().withSeed(2);
        assertThat(Cva.spec(SMALL).fit(other, RETURNS).model())
                .isEqualTo(Cva.spec(SMALL).fit(other.withThreads(1), RETURNS).model())
                .isNotEqualTo(Cva.spec(SMALL).fit(RETURNS).model());
    }

    @Test
    void whateverNeedsADensityIsExplained() {
        Cva model = Cva.spec(SMALL).fit(RETURNS).model();
        try (UnivariateFilter filter = model.newFilter()) {
            List<ThrowingCallable> questions = List.of(
                    () -> filter.valueAtRisk(0.99),
                    () -> filter.forecast(-2).expectedShortfall(0.99),
                    () -> filter.cdf(0),
                    filter::paths,
                    () -> model.simulate(10, 1),
                    () -> model.logLikelihood(RETURNS));
            questions.forEach(question -> assertRefused(question, "not their distribution"));
        }
    }

    @Test
    void badSamplesAndOptionsAreRefusedByName() {
        double[] even =
                IntStream.range(0, 600).mapToDouble(t -> t % 2 == 0 ? 1 : -1).toArray();
        assertRefused(() -> Cva.spec(SMALL).fit(even), "does not change");
        assertRefused(() -> Cva.spec(CvaForm.defaults()).fit(Arrays.copyOf(RETURNS, 400)), "at least 418");
        assertRefused(() -> Cva.spec(SMALL).fit(FitOptions.defaults().withFixed("kappa", 2), RETURNS), "only mu");
        assertRefused(() -> Models.spec("cva", Map.of("rank", "91")), "from 1 to 90");
        assertRefused(() -> Models.spec("cva", Map.of("basis", "12")), "from 13 to 400");
        assertRefused(() -> Models.spec("cva", Map.of("lags", "3,2")), "must rise");
        assertRefused(() -> Models.spec("cva", Map.of("lags", "1,x")), "whole numbers");
        assertRefused(() -> CvaStudy.run(SMALL, 595, FitOptions.defaults(), RETURNS), "at least 605");
    }

    @Test
    void aSeriesWithFewDistinctPastsGetsTheRankThatItHas() {
        double[] cycle = IntStream.range(0, 600)
                .mapToDouble(t -> (1 + t % 3) * (t % 2 == 0 ? 1 : -1))
                .toArray();
        Fit<Cva> fit = Cva.spec(SMALL.withSmoothing(1, 1).withRank(4)).fit(cycle);
        assertThat(fit.warnings()).singleElement().asString().contains("only 2 canonical");
        assertThat(fit.model().volatilities(cycle)).containsExactly(new double[] {1, 2, 3, 1}, within(1e-9));
    }

    @Test
    @Tag("studies")
    void theStudyUsesNoLaterReturnAndAnyNumberOfThreads() {
        double[] returns = Arrays.copyOf(RETURNS, 212);
        CvaStudy study = CvaStudy.run(SMALL, 200, FitOptions.defaults().withThreads(1), returns);
        double[] changed = returns.clone();
        changed[205] = 9;
        CvaStudy other = CvaStudy.run(SMALL, 200, FitOptions.defaults().withThreads(3), changed);
        for (Forecaster forecaster : Forecaster.values()) {
            double[] forecasts = study.forecasts(forecaster);
            assertThat(other.forecasts(forecaster)).startsWith(Arrays.copyOf(forecasts, 6));
            assertThat(other.forecasts(forecaster)[6]).isNotEqualTo(forecasts[6]);
        }
        double[] window = Arrays.copyOfRange(returns, 3, 203);
        assertThat(study.outcomes()[3])
                .isCloseTo(Math.abs(returns[203] - Arrays.stream(window).sum() / 200), within(1e-12));
        Garch garch = Garch.spec(GarchForm.defaults().withMean(GarchForm.Mean.AR1))
                .fit(window)
                .model();
        double variance = garch.filter(Arrays.copyOfRange(returns, 3, 204)).variance(0)[200];
        assertThat(study.forecasts(Forecaster.GARCH_ABSOLUTE)[3])
                .isCloseTo(Math.sqrt(2 / Math.PI * variance), within(1e-12));
    }

    private static void assertRefused(ThrowingCallable call, String words) {
        assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContaining(words);
    }

    /** Rebuilds each period's basis and future from the model's public parameters. */
    private static double[][] rows(Cva model, int last) {
        return IntStream.rangeClosed(10, last)
                .mapToObj(t -> {
                    double[] row = Arrays.copyOf(basis(model, t), LAGS.length + FUNCTIONS + FUTURE);
                    for (int h = 0; h < FUTURE; h++) {
                        row[LAGS.length + FUNCTIONS + h] = smoothed(model, t + h);
                    }
                    return row;
                })
                .toArray(double[][]::new);
    }

    private static double[] basis(Cva model, int t) {
        double[] basis = new double[LAGS.length + FUNCTIONS];
        for (int i = 0; i < LAGS.length; i++) {
            basis[i] = smoothed(model, t - LAGS[i]);
        }
        for (int n = 1; n <= FUNCTIONS; n++) {
            double distance = 0;
            for (int i = 0; i < LAGS.length; i++) {
                distance = Math.hypot(distance, basis[i] - get(model, "centre_" + n + "_" + (i + 1)));
            }
            basis[LAGS.length + n - 1] = Math.exp(-Math.pow(distance / get(model, "radius_" + n), 2) / 2);
        }
        return basis;
    }

    private static double smoothed(Cva model, int t) {
        double sum = 0;
        double weights = 0;
        for (int age = 0; age < 6; age++) {
            sum += Math.exp(-age / 3.0) * Math.abs(RETURNS[t - age] - get(model, "mu"));
            weights += Math.exp(-age / 3.0);
        }
        return sum / weights / get(model, "level");
    }

    private static double get(Cva model, String name) {
        return model.parameters().get(name);
    }
}
