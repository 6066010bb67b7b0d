package io.regimevol.garch;

import io.regimevol.garch.GarchForm.Mean;
import io.regimevol.garch.GarchForm.Order;
import io.regimevol.internal.estimate.Coordinate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One series of a sample beside its place in a model: its scale, its starting values, and its spikes. */
final class Series {
    private static final double MEDIAN_SQUARED_NORMAL = 0.455;
    private static final double COEFFICIENT_UNIT = 0.2;
    private static final double LEAST_NU = 2.1;

    /** So many degrees of freedom that the t model does as well as the normal one that it nests. */
    static final double MOST_NU = 1e5;

    static final double USUAL_NU = 7;

    /** A variance this far below the typical one is examined for a spike. */
    private static final double SUSPECT = 1e-3;

    /** A spike goes at least this much further. */
    private static final double COLLAPSED = 0.1;

    /** A variance that collapses onto this many returns or fewer is a spike even if they are not zero. */
    private static final int HANDFUL = 5;

    final Layout layout;
    final double[] returns;

    /** The mean square about the centre. */
    final double variance;

    /** The same with outliers cut back, which is where a search starts. */
    final double trimmedVariance;

    private final double centre;
    private final double typicalVariance;

    Series(Layout layout, double[] returns) {
        Tape.values(layout, returns.length);
        this.layout = layout;
        this.returns = returns;
        double median = layout.form.mean() == Mean.ZERO ? 0 : median(returns.clone());
        double[] squares =
                Arrays.stream(returns).map(r -> (r - median) * (r - median)).toArray();
        double typical =
                median(Arrays.stream(squares).filter(square -> square > 0).toArray()) / MEDIAN_SQUARED_NORMAL;
        double reach = 6 * Math.sqrt(typical);
        centre = layout.form.mean() == Mean.ZERO
                ? 0
                : Arrays.stream(returns)
                                .map(r -> Math.clamp(r, median - reach, median + reach))
                                .sum()
                        / returns.length;
        typicalVariance = typical;
        variance = Arrays.stream(squares).sum() / returns.length;
        trimmedVariance = Arrays.stream(squares)
                        .map(square -> Math.min(square, reach * reach))
                        .sum()
                / returns.length;
    }

    private Series(Layout layout, Series same) {
        this.layout = layout;
        returns = same.returns;
        variance = same.variance;
        trimmedVariance = same.trimmedVariance;
        centre = same.centre;
        typicalVariance = same.typicalVariance;
    }

    /** Returns the same returns in another model. */
    Series in(Layout other) {
        boolean sameCentre = (other.form.mean() == Mean.ZERO) == (layout.form.mean() == Mean.ZERO);
        return sameCentre ? new Series(other, this) : new Series(other, returns);
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    Start start(double[] theta) {
        return Tape.start(layout, theta, returns);
    }

    /** Sets the coordinates of this series' parameters. */
    void describe(List<Coordinate> coordinates) {
        set(coordinates, Coordinate.linear(0.2 * Math.sqrt(trimmedVariance)), layout.mu);
        set(coordinates, Coordinate.linear(COEFFICIENT_UNIT, -0.999, 0.999), layout.phi);
        set(coordinates, Coordinate.logarithmic(2, LEAST_NU, MOST_NU), layout.nu);
        Coordinate level = Coordinate.logarithmic(0, 1e-9 * Math.min(typicalVariance, variance), 1e3 * variance);
        set(coordinates, level, layout.omega);
        set(coordinates, level, layout.presample);
        double most = layout.separate() ? 1 : 3;
        for (int cell = 0; cell < layout.alpha.length; cell++) {
            double reach = layout.newsPerLag * most;
            double least = layout.isLeverage(cell / layout.regimes) ? -reach : 0;
            set(coordinates, Coordinate.linear(COEFFICIENT_UNIT, least, reach), layout.alpha[cell]);
        }
        // Beyond 1, two regimes can take turns to halve and double the variance, which imitates fat tails.
        set(coordinates, Coordinate.linear(COEFFICIENT_UNIT, 0, 1), layout.beta);
        set(coordinates, Coordinate.logistic(0, 1, 1e-6), layout.transition);
    }

    private static void set(List<Coordinate> coordinates, Coordinate coordinate, int... places) {
        for (int place : places) {
            if (place != Layout.ABSENT) {
                coordinates.set(place, coordinate);
            }
        }
    }

    /** Writes starting values for all but the variance equations and the transitions. */
    void startCommon(double[] theta) {
        Layout.write(theta, layout.mu, centre);
        Layout.write(theta, layout.phi, 0);
        Layout.write(theta, layout.nu, USUAL_NU);
        Layout.write(theta, layout.presample, variance);
    }

    /**
     * Writes one regime's variance equation.
     *
     * @param level its long-run variance over the sample's
     * @param decay the ratio of each lag's coefficient to that of the lag before
     */
    void startRegime(double[] theta, int regime, double level, double alpha, double beta, double decay) {
        Order order = layout.orders.get(regime);
        double news = order.squares() == 0 ? 0 : order.variances() == 0 ? Math.min(0.7, 3 * alpha) : alpha;
        double memory = order.variances() == 0 ? 0 : beta;
        theta[layout.omega[regime]] = level * trimmedVariance * (1 - news - memory);
        for (int n = 0; n < order.squares() * layout.newsPerLag; n++) {
            double share = layout.isLeverage(n) ? 0 : share(n / layout.newsPerLag, order.squares(), decay);
            theta[layout.alpha[n * layout.regimes + regime]] = news * share;
        }
        for (int lag = 0; lag < order.variances(); lag++) {
            theta[layout.beta[lag * layout.regimes + regime]] = memory * share(lag, order.variances(), decay);
        }
    }

    private static double share(int lag, int lags, double decay) {
        double sum = 0;
        for (int other = 0; other < lags; other++) {
            sum += Math.pow(decay, other);
        }
        return Math.pow(decay, lag) / sum;
    }

    /** Tells a variance that has collapsed onto zeros or a few returns from one that follows a truly calm spell. */
    Optional<String> spike(double[] theta) {
        Start start = start(theta);
        Recursion recursion = start.recursion;
        double suspect = SUSPECT * typicalVariance * (1 + 2 * recursion.width);
        int periods = start.admissible() ? periodsToExamine(start, suspect) : 0;
        Track track = new Track(start);
        int[] narrow = new int[layout.regimes];
        int[] zeros = new int[layout.regimes];
        double[] least = new double[layout.regimes];
        double[] variances = new double[layout.regimes];
        Arrays.fill(least, suspect);
        for (int t = 0; t < periods; t++) {
            double value = returns[t];
            for (int i = 0; i < layout.regimes; i++) {
                variances[i] = track.get(layout.varianceAt + i);
            }
            track.move(value);
            for (int i = 0; i < layout.regimes; i++) {
                if (variances[i] < suspect && track.get(layout.filteredAt + i) > 0.5) {
                    narrow[i]++;
                    zeros[i] += value == 0 ? 1 : 0;
                    least[i] = Math.min(least[i], variances[i]);
                }
            }
        }
        for (int i = 0; i < layout.regimes; i++) {
            if (2 * zeros[i] > narrow[i] && least[i] < COLLAPSED * suspect) {
                return Optional.of("has a spike where a variance collapses onto returns that are exactly zero");
            }
            if (layout.regimes > 1 && narrow[i] <= HANDFUL && least[i] < COLLAPSED * suspect) {
                return Optional.of("has a spike where a regime's variance collapses onto a few returns");
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the number of periods after which no variance is suspect. It follows lower bounds from the first lags
     * alone, which is far cheaper than filtering.
     */
    private int periodsToExamine(Start start, double suspect) {
        Recursion model = start.recursion;
        if (Arrays.stream(model.omega).allMatch(omega -> omega >= COLLAPSED * suspect)) {
            return 0;
        }
        double[] bounds = start.variances.clone();
        double least = Arrays.stream(bounds).min().orElseThrow();
        int periods = 0;
        for (int t = 0; t < returns.length; t++) {
            periods = least < suspect ? t + 1 : periods;
            double residual = model.residual(returns, t);
            double earlier = least;
            least = Double.MAX_VALUE;
            for (int i = 0; i < bounds.length; i++) {
                double gamma = layout.form.leverage() && residual < 0 ? model.alpha[bounds.length + i] : 0;
                double memory =
                        layout.varianceLags == 0 ? 0 : model.beta[i] * (layout.separate() ? bounds[i] : earlier);
                bounds[i] = model.omega[i] + (model.alpha[i] + gamma) * residual * residual + memory;
                least = bounds[i] < least ? bounds[i] : least;
            }
        }
        return periods;
    }
}
