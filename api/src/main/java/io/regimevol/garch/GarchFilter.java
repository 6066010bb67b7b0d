package io.regimevol.garch;

import io.regimevol.Model;
import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.law.Law;
import io.regimevol.internal.model.AbstractUnivariateFilter;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The filter of one series, with any number of regimes. */
final class GarchFilter extends AbstractUnivariateFilter {
    /** Periods that a simulation draws and discards, to forget its start. */
    static final int BURN_IN = 2000;

    private final Track initial;
    private final Track track;
    private final Layout layout;
    private final Moments moments;
    private final ErrorLaw errors;
    private double lastVariance;

    GarchFilter(Model model, Start start) {
        super(model);
        initial = new Track(start);
        track = initial.copy();
        layout = start.recursion.layout;
        moments = new Moments(track);
        errors = new ErrorLaw(start.recursion);
    }

    static double[][] simulate(Model model, Start start, int periods, long seed) {
        Checks.simulationLength(model.spec(), periods);
        RandomGenerator random = Seeds.stream(seed, 0);
        Track track = new Track(start);
        double[] returns = new double[periods];
        for (int t = -BURN_IN; t < periods; t++) {
            returns[Math.max(t, 0)] = track.draw(track.drawVariance(random), random);
        }
        return new double[][] {returns};
    }

    @Override
    protected double step(double value) {
        return track.step(value);
    }

    @Override
    protected void skip() {
        track.skip();
    }

    @Override
    protected void restart() {
        track.set(initial);
    }

    @Override
    protected double[] exportState() {
        return track.save();
    }

    @Override
    protected void importState(double[] values) {
        track.load(values, 0);
    }

    @Override
    protected void describeState(boolean predicted, double[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = track.get(predicted ? i : layout.filteredAt + i);
        }
    }

    @Override
    public Law law() {
        errors.clear(mean());
        for (int i = 0; i < layout.regimes; i++) {
            errors.add(track.get(i), track.get(layout.varianceAt + i));
        }
        return errors.law();
    }

    @Override
    public double mean() {
        requireOpen();
        return track.mean();
    }

    @Override
    public double cumulativeMean(int horizon) {
        double next = mean();
        Checks.horizon(horizon);
        double phi = track.recursion.phi;
        double level = track.recursion.mu / (1 - phi);
        return next + (horizon - 1) * level + (next - level) * (phi - Math.pow(phi, horizon)) / (1 - phi);
    }

    @Override
    public double variance(int horizon) {
        if (horizon == 1) {
            requireOpen();
            return track.variance();
        }
        project(horizon, null, null);
        return lastVariance;
    }

    @Override
    public double cumulativeVariance(int horizon) {
        return project(horizon, null, null);
    }

    @Override
    public void termStructure(double[] variance, double[] cumulativeVariance) {
        project(Checks.termStructure(variance, cumulativeVariance), variance, cumulativeVariance);
    }

    /** Passes the residuals' variances through the mean equation, and returns the variance of the sum. */
    private double project(int horizon, double @Nullable [] variances, double @Nullable [] sums) {
        requireOpen();
        Checks.horizon(horizon);
        double phi = track.recursion.phi;
        double variance = 0;
        double covarianceWithSum = 0;
        double sum = 0;
        for (int h = 0; h < horizon; h++) {
            variance = phi * phi * variance + (h == 0 ? moments.first(track) : moments.next());
            sum += variance + 2 * phi * covarianceWithSum;
            covarianceWithSum = phi * covarianceWithSum + variance;
            if (variances != null && sums != null) {
                variances[h] = variance;
                sums[h] = sum;
            }
        }
        lastVariance = variance;
        return sum;
    }

    @Override
    public boolean simulated(int horizon) {
        requireOpen();
        Checks.horizon(horizon);
        return horizon > 2 && moments.simulates();
    }

    @Override
    public PathSampler paths() {
        requireOpen();
        Track origin = track.copy();
        return (horizon, random) -> {
            Checks.horizon(horizon);
            Track path = origin.copy();
            double sum = 0;
            double variance = path.drawVariance(random);
            double integrated = variance;
            for (int h = 1; h < horizon; h++) {
                sum += path.draw(variance, random);
                variance = path.drawVariance(random);
                integrated += variance;
            }
            return new PathSampler.Path(sum + path.mean(), variance, path.recursion.nu, integrated);
        };
    }
}
