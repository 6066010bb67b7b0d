package io.regimevol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.kernel.memory.OffHeap;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import io.regimevol.testing.ModelFixtures;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every model promises, checked on every model. */
@Tag("backends")
@ParameterizedClass
@MethodSource("io.regimevol.testing.ModelFixtures#names")
class ModelContractTest {
    private static final int PERIODS = 80;

    private final long bytesBefore = OffHeap.bytesInUse();
    private final Model model;
    private final Spec<?> spec;
    private final double[][] sample;
    private final double[] weights;
    private final Filter filter;

    ModelContractTest(String fixture) {
        model = ModelFile.read(ModelFixtures.FOLDER.resolve(fixture));
        spec = model.spec();
        sample = ModelFixtures.sample(model, PERIODS);
        weights = ModelFixtures.weights(model);
        filter = model.newFilter();
    }

    @AfterEach
    void closingFreesAllNativeMemory() {
        filter.close();
        assertThat(OffHeap.bytesInUse()).isLessThanOrEqualTo(bytesBefore);
    }

    private double[] row(int t) {
        return Arrays.stream(sample).mapToDouble(column -> column[t]).toArray();
    }

    private double[] answers(Filter of) {
        Forecast forecast = of.forecast(weights);
        double[] state = new double[model.stateNames().size()];
        of.predictedState(state);
        return new double[] {
            of.logLikelihood(),
            (double) of.observations(),
            forecast.mean(),
            forecast.variance(1),
            forecast.cumulativeVariance(3),
            spec.hasDensity() ? forecast.expectedShortfall(0.99) : 0,
            Arrays.stream(state).sum()
        };
    }

    @Test
    void itsFileAndItsNameReadBack() {
        assertThat(ModelFile.fromJson(ModelFile.toJson(model))).isEqualTo(model);
        assertThat(Models.spec(spec.name(), spec.options()).parameters()).hasSameSizeAs(spec.parameters());
    }

    @Test
    void tickByTickEqualsBatchAcrossQueriesAndARestore() {
        try (Filter resumed = model.newFilter()) {
            for (int t = 0; t < PERIODS; t++) {
                if (t == PERIODS / 2) {
                    resumed.restore(FilterState.fromBytes(filter.state().toBytes()));
                    assertThat(answers(resumed)).containsExactly(answers(filter));
                }
                Filter running = t < PERIODS / 2 ? filter : resumed;
                running.observe(row(t));
                if (t % 7 == 0) {
                    answers(running);
                }
            }
            filter.reset();
            filter.observeAll(sample);
            assertThat(answers(resumed)).containsExactly(answers(filter));
        }
    }

    @Test
    void aRefusedInputChangesNothing() {
        filter.observeAll(sample);
        byte[] before = filter.state().toBytes();
        for (double bad : new double[] {Double.NaN, Double.NEGATIVE_INFINITY, 1e200}) {
            double[] row = row(0);
            row[row.length - 1] = bad;
            sample[row.length - 1][PERIODS - 1] = bad;
            assertThatThrownBy(() -> filter.observe(row)).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> filter.observeOver(bad, row(0))).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> filter.observeAll(sample)).isInstanceOf(BadInputException.class);
        }
        Forecast forecast = filter.forecast(weights);
        assertThatThrownBy(() -> forecast.variance(0)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> forecast.cumulativeVariance(Integer.MAX_VALUE)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> forecast.valueAtRisk(1)).isInstanceOf(BadInputException.class);
        assertThat(filter.state().toBytes()).isEqualTo(before);
    }

    @Test
    void useAfterCloseThrows() {
        Forecast forecast = filter.forecast(weights);
        filter.close();
        for (Runnable use : List.<Runnable>of(
                () -> filter.observe(row(0)),
                filter::advance,
                filter::logLikelihood,
                filter::state,
                () -> filter.covariance(0, 0, 1),
                forecast::mean,
                forecast::paths,
                () -> forecast.variance(1),
                () -> forecast.cumulativeVariance(2),
                () -> forecast.termStructure(new double[2], new double[2]),
                () -> forecast.valueAtRisk(0.99))) {
            assertThatThrownBy(use::run).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void staysFiniteThroughAnOutlierZerosAndGaps() {
        filter.observeAll(sample);
        double[] outlier = row(0);
        outlier[spec.returnColumn(0)] = 300 * Math.sqrt(filter.covariance(0, 0, 1));
        filter.observe(outlier);
        assertThat(Arrays.stream(answers(filter))).allMatch(Double::isFinite);
        double[] zeros = row(0);
        for (int asset = 0; asset < spec.assets(); asset++) {
            zeros[spec.returnColumn(asset)] = 0;
        }
        for (int t = 0; t < 50; t++) {
            filter.advance();
            filter.observeOver(t % 2 == 0 ? 1 : 0.3, zeros);
        }
        assertThat(Arrays.stream(answers(filter))).allMatch(Double::isFinite);
        assertThat(filter.forecast(weights).variance(1)).isPositive();
    }

    @Test
    void theTermStructureAgreesWithSingleHorizons() {
        filter.observeAll(sample);
        Forecast forecast = filter.forecast(weights);
        double[] variance = new double[5];
        double[] cumulative = new double[5];
        forecast.termStructure(variance, cumulative);
        for (int h = 1; h <= 5; h++) {
            assertThat(forecast.variance(h)).isCloseTo(variance[h - 1], withinPercentage(1e-9));
            assertThat(forecast.cumulativeVariance(h)).isCloseTo(cumulative[h - 1], withinPercentage(1e-9));
        }
        double portfolio = 0;
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights.length; j++) {
                portfolio += weights[i] * weights[j] * filter.covariance(i, j, 2);
            }
        }
        assertThat(portfolio).isCloseTo(variance[1], withinPercentage(1e-9));
    }

    @Test
    void theLawAndThePathsAgreeWithTheForecasts() {
        filter.observeAll(sample);
        Forecast forecast = filter.forecast(weights);
        if (!spec.hasDensity()) {
            assertThatThrownBy(() -> forecast.valueAtRisk(0.99)).hasMessageContaining("density");
            return;
        }
        double loss = forecast.valueAtRisk(0.99);
        assertThat(forecast.cdf(-loss)).isCloseTo(0.01, within(1e-10));
        assertThat(forecast.expectedShortfall(0.99)).isGreaterThan(loss);
        double step = 1e-4 * Math.abs(loss);
        assertThat((forecast.cdf(step - loss) - forecast.cdf(-step - loss)) / (2 * step))
                .isCloseTo(Math.exp(forecast.logDensity(-loss)), withinPercentage(1e-3));

        PathSampler paths = forecast.paths();
        SplittableRandom random = new SplittableRandom(1);
        StreamingStatistics squares = new StreamingStatistics();
        double mean = forecast.cumulativeMean(5);
        for (int i = 0; i < 5000; i++) {
            PathSampler.Path path = paths.draw(5, random);
            squares.addValue(path.variance() + Math.pow(path.mean() - mean, 2));
        }
        double error = squares.getStandardDeviation() / Math.sqrt(5000) * (forecast.simulated(5) ? 2 : 1);
        assertThat(squares.getMean()).isCloseTo(forecast.cumulativeVariance(5), within(4 * error + 1e-9));
    }

    @Test
    void smoothingEndsWhereFilteringDoes() {
        if (model.stateNames().isEmpty()) {
            assertThat(model.filter(sample).stateNames()).isEmpty();
            return;
        }
        Filtered filtered = model.filter(sample);
        Smoothed smoothed = model.smooth(sample);
        for (String name : model.stateNames()) {
            assertThat(smoothed.smoothed(name)[PERIODS - 1])
                    .isCloseTo(filtered.filtered(name)[PERIODS - 1], within(1e-9));
        }
    }
}
