package io.regimevol.internal.estimate;

import io.regimevol.Filter;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Holds a model of any family against its sample. A likelihood scores forecasts of one period, so it can peak where one
 * jump is explained at the cost of an absurd variance further ahead. The guard sees a model only through its filter.
 */
public final class Guard {
    /** A year of daily data: far enough for the present state to fade, and near enough to be priced. */
    private static final int HORIZON = 250;

    private static final int RECENT = 20;
    private static final int MOST_NAMED = 5;
    private static final double NOTABLE_ZERO_SHARE = 0.1;
    private static final double LEAST_RATIO = 0.05;

    /** The highest ratios to the sample's variance: of a forecast without a warning, of any, and unconditionally. */
    private record Limits(double quiet, double forecast, double unconditional) {}

    private static final Limits USUAL = new Limits(5, 10, 20);

    /** A jump has inflated the sample's variance already, and zeros pull a model's up by fattening its tails. */
    private static final Limits STRICT = new Limits(2.5, 2.5, 5);

    /**
     * What one series shows. The benchmarks give way to the latest periods, from which a forecast starts. Only a lasting
     * rise, over the last twentieth of the sample, excuses a high unconditional variance.
     */
    private record Evidence(
            List<DrivingObservation> drivers,
            double zeroShare,
            double variance,
            double upper,
            double lasting,
            double lower) {
        Limits limits() {
            return drivers.isEmpty() && zeroShare < NOTABLE_ZERO_SHARE ? USUAL : STRICT;
        }
    }

    private final Spec<?> spec;
    private final FitOptions options;
    private final double[][] columns;
    private final List<Evidence> evidence = new ArrayList<>();

    public Guard(Spec<?> spec, FitOptions options, double[][] columns) {
        this.spec = spec;
        this.options = options;
        this.columns = columns;
        for (int asset = 0; asset < spec.assets(); asset++) {
            evidence.add(examine(asset));
        }
    }

    private boolean realized() {
        return spec.input() == Spec.Input.REALIZED;
    }

    private Evidence examine(int asset) {
        double[] squares = Vectors.map(columns[asset], value -> realized() ? value : value * value);
        int n = squares.length;
        List<DrivingObservation> drivers = DrivingObservation.among(squares);
        double variance = Vectors.mean(squares);
        double recent = Vectors.mean(Arrays.copyOfRange(squares, Math.max(0, n - RECENT), n));
        double lasting = Vectors.mean(Arrays.copyOfRange(squares, Math.max(0, n - Math.max(RECENT, n / RECENT)), n));
        for (DrivingObservation driver : drivers) {
            squares[driver.period()] = 0;
        }
        double zeroShare = (double) Samples.zeros(columns[spec.returnColumn(asset)]) / n;
        return new Evidence(
                drivers,
                zeroShare,
                variance,
                Math.max(variance, recent),
                Math.max(variance, lasting),
                Math.min(Vectors.mean(squares), recent));
    }

    /** Returns what is wrong with a model's long run, if anything. It takes one pass over the sample. */
    public Optional<LongRun> doubt(Model model) {
        try (Filter filter = model.newFilter()) {
            return doubt(filter);
        }
    }

    /** Does the same with a filter that has seen nothing, and leaves it at the end of the sample. */
    public Optional<LongRun> doubt(Filter filter) {
        return doubt(filter, 0, spec.assets(), columns);
    }

    /** Does the same for a model of one of the series alone. */
    public Optional<LongRun> doubt(Model alone, int asset) {
        try (Filter filter = alone.newFilter()) {
            return doubt(filter, asset, 1, columns[asset]);
        }
    }

    private Optional<LongRun> doubt(Filter filter, int first, int assets, double[]... sample) {
        double[] unconditional = Vectors.generate(assets, i -> filter.covariance(i, i, 1));
        filter.observeAll(sample);
        Optional<LongRun> worst = Optional.empty();
        for (int i = 0; i < assets && worst.map(LongRun::credible).orElse(true); i++) {
            Optional<LongRun> doubt = judge(first + i, unconditional[i], filter.covariance(i, i, HORIZON));
            worst = doubt.isPresent() ? doubt : worst;
        }
        return worst;
    }

    private Optional<LongRun> judge(int asset, double unconditional, double forecast) {
        Evidence sample = evidence.get(asset);
        Limits limits = sample.limits();
        double variance = forecast;
        boolean credible = within(forecast, sample, limits.forecast() * sample.upper());
        if (credible && !within(unconditional, sample, limits.unconditional() * sample.lasting())) {
            variance = unconditional;
            credible = false;
        }
        return credible && within(forecast, sample, limits.quiet() * sample.upper())
                ? Optional.empty()
                : Optional.of(new LongRun(asset, variance / sample.variance(), credible));
    }

    private static boolean within(double variance, Evidence sample, double most) {
        return variance >= LEAST_RATIO * sample.lower() && variance <= most;
    }

    /** Returns the warnings that the sample deserves under any model. */
    public List<Warning> sampleWarnings() {
        List<String> warnings = new ArrayList<>();
        for (int asset = 0; asset < evidence.size(); asset++) {
            Evidence sample = evidence.get(asset);
            if (sample.zeroShare() >= NOTABLE_ZERO_SHARE
                    && !"true".equals(spec.options().get("tick"))) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "%.0f%% of the returns in %s are exactly zero, which no continuous law explains; leave out"
                                + " rows that were filled in, or sample at a longer interval",
                        100 * sample.zeroShare(),
                        Samples.label(spec, asset)));
            }
            if (!sample.drivers().isEmpty()) {
                warnings.add(describeDrivers(asset, sample.drivers()));
            }
        }
        return Warning.Kind.SAMPLE.of(warnings);
    }

    private String describeDrivers(int asset, List<DrivingObservation> drivers) {
        boolean one = drivers.size() == 1;
        double least = drivers.stream()
                .mapToDouble(DrivingObservation::overNeighbours)
                .min()
                .orElseThrow();
        return String.format(
                Locale.ROOT,
                "the fit is driven by %s: %s %.0f times the size of those around, and %.0f%% of the sample's variance;"
                        + " check for a split, a gap or a bad price",
                nameDrivers(asset),
                one ? "it is" : "they are at least",
                realized() ? least : Math.sqrt(least),
                100 * drivers.stream().mapToDouble(DrivingObservation::share).sum());
    }

    private String nameDrivers(int asset) {
        List<DrivingObservation> drivers = evidence.get(asset).drivers();
        String places = drivers.stream()
                .limit(MOST_NAMED)
                .map(driver -> options.label(driver.period())
                        + String.format(Locale.ROOT, " (%.4g)", columns[asset][driver.period()]))
                .collect(Collectors.joining(", "));
        return (realized() ? "the realized variance" : "the return")
                + (drivers.size() == 1 ? "" : "s")
                + ofSeries(asset)
                + " at "
                + places
                + (drivers.size() > MOST_NAMED ? " and " + (drivers.size() - MOST_NAMED) + " more" : "");
    }

    private String ofSeries(int asset) {
        return spec.assets() == 1 ? "" : " of " + Samples.label(spec, asset);
    }

    /** Returns the warning about an estimate with this long run. */
    public Warning warning(LongRun doubt) {
        return Warning.Kind.LONG_RUN.of("the fitted model's " + describe(doubt)
                + ", so distrust its forecasts and prices beyond a few periods" + cause(doubt));
    }

    /** Returns the warning about an estimate that was preferred to a maximum higher by {@code loss}. */
    Warning warning(LongRun setAside, double loss, String instead) {
        return Warning.Kind.SET_ASIDE.of(String.format(
                Locale.ROOT,
                "%s a maximum whose %s; that is not credible, so %s%s",
                loss > 0
                        ? String.format(Locale.ROOT, "the log-likelihood is higher by %.2f at", loss)
                        : "the search found",
                describe(setAside),
                instead,
                cause(setAside)));
    }

    private String describe(LongRun doubt) {
        return "long-run variance" + ofSeries(doubt.asset()) + " is " + doubt.inWords();
    }

    private String cause(LongRun doubt) {
        Evidence sample = evidence.get(doubt.asset());
        if (!sample.drivers().isEmpty()) {
            return "; the likely cause is " + nameDrivers(doubt.asset());
        }
        return sample.zeroShare() < NOTABLE_ZERO_SHARE ? "" : "; the likely cause is the returns that are exactly zero";
    }
}
