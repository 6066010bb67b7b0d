package io.regimevol.backtest;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** All that one contender fitted and forecast in a backtest. */
public final class ModelRun {
    /** One series' variance does not feel all the parameters of a large model. */
    private static final int MOST_TELLING_PARAMETERS = 10;

    private final Contender contender;
    private final BacktestSample sample;
    private final BacktestOptions options;
    private final List<Window> windows;
    private final List<Forecasts> forecasts;
    private final double[][] states;
    private final Map<Integer, Diagnosis> diagnoses = new ConcurrentHashMap<>();

    ModelRun(
            Contender contender,
            BacktestSample sample,
            BacktestOptions options,
            List<Window> windows,
            List<Forecasts> forecasts,
            double[][] states) {
        this.contender = contender;
        this.sample = sample;
        this.options = options;
        this.windows = List.copyOf(windows);
        this.forecasts = forecasts;
        this.states = states;
    }

    /** Returns the contender's label. */
    public String label() {
        return contender.label();
    }

    /** Returns the estimation windows, oldest first; a fixed split has one. */
    public List<Window> windows() {
        return windows;
    }

    /** Returns the model of the last window. */
    public Model model() {
        return windows.getLast().model();
    }

    /** Returns the forecasts at one of the backtest's horizons. */
    public Forecasts forecasts(int horizon) {
        return forecasts.stream()
                .filter(atHorizon -> atHorizon.horizon() == horizon)
                .findFirst()
                .orElseThrow(() -> new BadInputException("the backtest has no horizon " + horizon));
    }

    /** Returns the verdict on the risk forecasts at one of the backtest's horizons; empty for a model without a density. */
    public Optional<Verdict> verdict(int horizon) {
        return diagnosis(horizon).risk().map(RiskTests::verdict);
    }

    /** Returns one of {@link Model#stateNames()} in each test period, given the data up to and including it. */
    public double[] filtered(String stateName) {
        int index = model().stateNames().indexOf(stateName);
        if (index < 0) {
            throw new BadInputException("no state is named " + stateName + "; there are " + model().stateNames());
        }
        return states[index].clone();
    }

    /** Returns the portfolio's variance in each of the {@code periods} periods after the data. It filters anew. */
    public double[] termStructure(int periods) {
        Checks.horizon(periods);
        double[] variance = new double[periods];
        try (Filter filter = model().newFilter()) {
            double[][] columns = sample.columnsFor(model().spec());
            filter.observeAll(Vectors.slice(columns, windows.getLast().start(), sample.length()));
            filter.forecast(sample.weightsFor(model().spec())).termStructure(variance, new double[periods]);
        }
        return variance;
    }

    /** Tells whether the backtest fitted the model, and was not given it. */
    public boolean estimated() {
        return contender.givenModel() == null;
    }

    Diagnosis diagnosis(int horizon) {
        Forecasts own = forecasts(horizon);
        return diagnoses.computeIfAbsent(
                horizon, _ -> Diagnosis.of(own, model().spec().hasDensity(), allowance(own), options));
    }

    /** How far the luck of the estimation samples moves the mean QLIKE, as a standard deviation. */
    double luck(int horizon) {
        if (!estimated()) {
            return 0;
        }
        int parameters = Math.min(contender.estimatedParameters(model().spec()).size(), MOST_TELLING_PARAMETERS);
        double deviation = Math.sqrt(parameters) * EstimationNoise.lossDeviation(windows);
        if (!model().spec().observes().contains(Spec.Observed.REALIZED_VARIANCE)) {
            return deviation;
        }
        // Realized variance pins the estimates down better than squared returns, whose relative error has variance 2.
        Forecasts own = forecasts(horizon);
        double[] errors = Efficiency.relativeErrors(own.observedVariance(), own.expectedVariance());
        double variance = Orthonormal.dot(errors, errors, errors.length) / errors.length;
        return variance * horizon < 2 ? deviation * variance * horizon / 2 : deviation;
    }

    private Allowance allowance(Forecasts own) {
        if (!estimated()) {
            return Allowance.NONE;
        }
        double[] weights = sample.weightsFor(model().spec());
        return new Allowance(
                Influence.of(
                        model(), contender.estimatedParameters(model().spec()), weights, own.horizon(), options.seed()),
                EstimationNoise.of(windows, sample.length()),
                own.horizon());
    }
}
