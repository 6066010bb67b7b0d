package io.regimevol.cva;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Spec;
import io.regimevol.UnivariateFilter;
import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchForm;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.Workers;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.family.cva.Predictor;
import io.regimevol.internal.family.cva.Training;
import io.regimevol.stats.Accuracy;
import io.regimevol.stats.ForecastErrors;
import io.regimevol.stats.NeweyWest;
import io.regimevol.stats.TestResult;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;

/**
 * The rolling comparison in section 6 of Pilgram and others. Each period, {@link Cva} and a normal AR(1)-GARCH(1, 1) are
 * fitted afresh to the window before it, and forecast the distance of its return from that window's mean: the paper's
 * (23). Immutable; arrays are returned as copies, with one element per forecast.
 */
public final class CvaStudy {
    /** The paper's window, in periods. */
    public static final int DEFAULT_WINDOW = 500;

    private static final int FEWEST_FORECASTS = 10;
    private static final int MOST_FORECASTS = 20_000;
    private static final List<String> GARCH_PARAMETERS = List.of("mu", "phi", "omega", "alpha1", "beta1");

    /** What is scored against the absolute return. */
    public enum Forecaster {
        /** The first element of the canonical variate forecast. */
        CVA,
        /** GARCH's standard deviation, as in the paper. It is a quarter too high for an absolute return. */
        GARCH_DEVIATION,
        /** GARCH's expected absolute return, sqrt(2 / pi) times its standard deviation: the fair rival. */
        GARCH_ABSOLUTE
    }

    private record Day(double outcome, double typical, double cva, int rank, double deviation, Garch garch) {}

    private final List<Day> days;

    private CvaStudy(List<Day> days) {
        this.days = days;
    }

    /**
     * Forecasts every return after the first {@code window}, from 10 to 20,000 of them. Of the options, the seed, the
     * threads and the progress listener count; the listener hears the number of the window in hand.
     *
     * @throws BadInputException if the sample is too short or too long, or a window cannot be fitted
     */
    public static CvaStudy run(CvaForm form, int window, FitOptions options, double[] returns) {
        Spec<Cva> spec = Cva.spec(form);
        Estimator.requireExact(spec, options);
        Checks.range("the window", window, Training.shortest(form.structure), Training.LONGEST);
        int count = Samples.check(spec, new double[][] {returns}, window + FEWEST_FORECASTS) - window;
        Checks.range("the number of forecasts", count, FEWEST_FORECASTS, MOST_FORECASTS);
        Day[] days = new Day[count];
        Workers.run(count, options.threads(), (first, worker) -> {
            if (worker == 0) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("the study was interrupted");
                }
                options.progress().report("windows", first, Double.NaN);
            }
            try {
                days[first] = forecast(form, returns, first, first + window, options.seed());
            } catch (BadInputException e) {
                throw new BadInputException(
                        "in the window of returns " + (first + 1) + " to " + (first + window) + ": " + e.getMessage(),
                        e);
            }
        });
        return new CvaStudy(List.of(days));
    }

    private static Day forecast(CvaForm form, double[] returns, int first, int end, long seed) {
        double[] sample = Arrays.copyOfRange(returns, first, end);
        Garch garch = Garch.spec(GarchForm.defaults().withMean(GarchForm.Mean.AR1))
                .fit(FitOptions.defaults().withThreads(1).withStandardErrors(false), sample)
                .model();
        double mean = Vectors.mean(sample);
        Training training = new Training(form.structure, sample, mean, Seeds.stream(seed, first));
        Predictor predictor = new Predictor(training.form, training.values);
        try (UnivariateFilter filter = garch.newFilter()) {
            filter.observeAll(sample);
            return new Day(
                    Math.abs(returns[end] - mean),
                    predictor.level,
                    predictor.volatilitiesAfter(sample)[0],
                    predictor.correlations.length,
                    Math.sqrt(filter.variance(1)),
                    garch);
        }
    }

    /** Returns the absolute returns that were forecast. */
    public double[] outcomes() {
        return each(Day::outcome);
    }

    /** Returns one forecaster's forecasts of them. */
    public double[] forecasts(Forecaster forecaster) {
        return switch (forecaster) {
            case CVA -> each(Day::cva);
            case GARCH_DEVIATION -> each(Day::deviation);
            case GARCH_ABSOLUTE -> each(day -> Math.sqrt(2 / Math.PI) * day.deviation());
        };
    }

    /** Returns a column of the paper's Table 3. */
    public ForecastErrors errors(Forecaster forecaster) {
        return ForecastErrors.of(outcomes(), forecasts(forecaster));
    }

    /** Returns Pesaran and Timmermann's test, on whether forecast and outcome lie above their window's mean outcome. */
    public TestResult direction(Forecaster forecaster) {
        return Accuracy.pesaranTimmermann(aboveTypical(outcomes()), aboveTypical(forecasts(forecaster)));
    }

    /** Returns Diebold and Mariano's test on squared errors; the statistic is negative where CVA beats the rival. */
    public TestResult against(Forecaster rival) {
        return Accuracy.dieboldMariano(
                Accuracy.squaredErrors(outcomes(), forecasts(Forecaster.CVA)),
                Accuracy.squaredErrors(outcomes(), forecasts(rival)),
                NeweyWest.lags(days.size(), 1));
    }

    /** Returns the rank chosen in each window. */
    public int[] ranks() {
        return days.stream().mapToInt(Day::rank).toArray();
    }

    /** Returns the means of GARCH's estimates over the windows: the paper's Table 2. */
    public Map<String, Double> meanGarchParameters() {
        Map<String, Double> means = new LinkedHashMap<>();
        for (String name : GARCH_PARAMETERS) {
            means.put(name, Vectors.mean(each(day -> day.garch().parameters().getOrDefault(name, Double.NaN))));
        }
        return Collections.unmodifiableMap(means);
    }

    private double[] aboveTypical(double[] values) {
        return Vectors.generate(values.length, t -> values[t] - days.get(t).typical());
    }

    private double[] each(ToDoubleFunction<Day> value) {
        return days.stream().mapToDouble(value).toArray();
    }
}
