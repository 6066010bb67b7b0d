package io.regimevol.internal.estimate;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Climbs a log-likelihood whose objective is rough. Resampling makes a simulated likelihood jump even with common random
 * numbers, so derivatives are measured over steps wide enough for the likelihood to fall by several times its noise, as in
 * Kelley's implicit filtering. The curvature comes from those falls and from the correlations of the observations'
 * scores. A step of 1 on any axis is large.
 */
public final class SimulatedSearch {
    private static final double FALL_PER_NOISE = 3;
    private static final double SMOOTH_FALL = 0.01;
    private static final double FIRST_WIDTH = 0.1;
    private static final double WIDEST = 1;
    private static final double[] STRIDES = {0.3, 1, 2, 4};
    private static final int MOST_ROUGH_ROUNDS = 12;
    private static final int MOST_SMOOTH_ROUNDS = 40;
    private static final int NOISE_BLOCK = 100;

    /** A log-likelihood that several threads may evaluate at once. */
    @FunctionalInterface
    public interface Objective {
        /** Returns each observation's log density, or no values at a point that is not allowed. */
        double[] terms(double[] point, long seed);
    }

    private final Objective objective;
    private final boolean rough;
    private final double[] lower;
    private final double[] upper;
    private final double[] widths;
    private final FitOptions options;
    private final AtomicInteger evaluations = new AtomicInteger();
    private Probe centre = new Probe(new double[0], new double[0]);
    private double noise;

    /** The share of the latest step's promised gain that the derivatives' noise does not account for. */
    private double trust;

    private boolean converged;
    private boolean gained;

    private static final class Probe {
        final double[] point;
        final double[] terms;
        final double value;

        Probe(double[] point, double[] terms) {
            this.point = point;
            this.terms = terms;
            double sum = Arrays.stream(terms).sum();
            value = terms.length > 0 && Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
        }
    }

    /** Prepares a search in a box; {@code rough} tells whether the objective depends on its seed. */
    public SimulatedSearch(Objective objective, boolean rough, double[] lower, double[] upper, FitOptions options) {
        this.objective = objective;
        this.rough = rough;
        this.lower = lower;
        this.upper = upper;
        this.options = options;
        widths = Vectors.filled(lower.length, rough ? FIRST_WIDTH : FIRST_WIDTH / 20);
    }

    /** Climbs from the likeliest start, and returns where it ends. */
    public double[] climb(List<double[]> starts) {
        centre = best(evaluate(starts, options.seed()));
        if (centre.value == Double.NEGATIVE_INFINITY) {
            throw new BadInputException(
                    "the likelihood is not finite at any starting point; check the fixed parameters");
        }
        int stalls = 0;
        converged = widths.length == 0;
        for (int round = 0; !converged && round < (rough ? MOST_ROUGH_ROUNDS : MOST_SMOOTH_ROUNDS); round++) {
            noise = rough && round % 3 == 0 ? measureNoise() : noise;
            double[] step = newtonStep();
            List<Probe> tried = evaluate(
                    Arrays.stream(STRIDES)
                            .mapToObj(stride -> along(step, stride))
                            .toList(),
                    options.seed());
            Probe leader = best(tried);
            if (leader.value > centre.value + Math.max(2 * noise, SMOOTH_FALL)) {
                centre = leader;
                gained = true;
                stalls = 0;
                continue;
            }
            // Within the noise the best probe is only the luckiest. A shrunken step averages the rounds' derivatives
            // instead.
            Probe next = rough ? best(evaluate(List.of(along(step, trust / (1 + stalls))), options.seed())) : leader;
            centre = next.value >= centre.value - 3 * noise ? next : centre;
            converged = ++stalls == (rough ? 3 : 2);
        }
        return centre.point.clone();
    }

    /** Tells whether the last rounds gained nothing beyond the noise. */
    public boolean converged() {
        return converged;
    }

    /** Tells whether any round gained more than the noise. */
    public boolean gained() {
        return gained;
    }

    /** Returns the standard deviation of the log-likelihood over seeds, roughly. */
    public double noise() {
        return noise;
    }

    /** Tells whether the search ended on a bound of an axis. */
    public boolean onBound(int axis) {
        return centre.point[axis] <= lower[axis] || centre.point[axis] >= upper[axis];
    }

    /** Returns the outer product of the scores at the end. They come from two seeds, so that their noise drops out. */
    public RealMatrix information() {
        RealMatrix first = scores(stencil(options.seed()));
        RealMatrix product = first.multiplyTransposed(rough ? scores(stencil(options.seed() + 1)) : first);
        return product.add(product.transpose()).scalarMultiply(0.5);
    }

    /** Errors persist from one observation to the next, so they are summed in blocks before they are squared. */
    private double measureNoise() {
        List<Probe> others = evaluate(List.of(centre.point), options.seed() + 1);
        double[] blocks = new double[Math.ceilDiv(centre.terms.length, NOISE_BLOCK)];
        for (int t = 0; t < centre.terms.length; t++) {
            blocks[t / NOISE_BLOCK] += centre.terms[t] - others.getFirst().terms[t];
        }
        return Math.sqrt(Arrays.stream(blocks).map(error -> error * error).sum() / 2);
    }

    private double[] newtonStep() {
        List<Probe> stencil = stencil(options.seed());
        RealMatrix scores = scores(stencil);
        RealMatrix outer = scores.multiplyTransposed(scores);
        double[] step = new double[widths.length];
        double[] derivatives = new double[widths.length];
        double[] scales = new double[widths.length];
        for (int axis = 0; axis < widths.length; axis++) {
            derivatives[axis] = Arrays.stream(scores.getRow(axis)).sum();
            double curvature = curvature(axis, stencil.get(2 * axis), stencil.get(2 * axis + 1), outer);
            scales[axis] = Math.sqrt(curvature / outer.getEntry(axis, axis));
            double wanted = Math.sqrt(2 * Math.max(FALL_PER_NOISE * noise, SMOOTH_FALL) / curvature);
            widths[axis] = Math.min(WIDEST, Math.clamp(wanted, widths[axis] / 3, widths[axis] * 3));
        }
        int[] free = IntStream.range(0, widths.length)
                .filter(axis ->
                        derivatives[axis] != 0 && centre.point[axis] != (derivatives[axis] > 0 ? upper : lower)[axis])
                .toArray();
        if (free.length == 0) {
            return step;
        }
        RealMatrix hessian = MatrixUtils.createRealMatrix(free.length, free.length);
        RealVector gradient = MatrixUtils.createRealVector(free.length);
        for (int i = 0; i < free.length; i++) {
            gradient.setEntry(i, derivatives[free[i]]);
            for (int j = 0; j < free.length; j++) {
                hessian.setEntry(i, j, outer.getEntry(free[i], free[j]) * scales[free[i]] * scales[free[j]]);
            }
            // This keeps a step on a flat axis below about 1.
            hessian.addToEntry(i, i, Math.abs(derivatives[free[i]]) + 1e-6);
        }
        RealMatrix inverse = new LUDecomposition(hessian, 0).getSolver().getInverse();
        RealVector solution = inverse.operate(gradient);
        double fromNoise = 0;
        for (int i = 0; i < free.length; i++) {
            step[free[i]] = solution.getEntry(i);
            double width = stencil.get(2 * free[i]).point[free[i]] - stencil.get(2 * free[i] + 1).point[free[i]];
            fromNoise += inverse.getEntry(i, i) * 2 * Math.pow(noise / width, 2);
        }
        trust = Math.max(0, 1 - fromNoise / solution.dotProduct(gradient));
        return step;
    }

    /** The second difference, where there is room for one; never so small that noise alone could have made it. */
    private double curvature(int axis, Probe above, Probe below, RealMatrix outer) {
        double up = above.point[axis] - centre.point[axis];
        double down = centre.point[axis] - below.point[axis];
        double least = Math.max(2 * noise, 1e-9) / (widths[axis] * widths[axis]);
        if (Math.min(up, down) < widths[axis] / 2) {
            return Math.max(least, outer.getEntry(axis, axis));
        }
        double bend = 2 * ((centre.value - above.value) / up + (centre.value - below.value) / down) / (up + down);
        return Math.max(Math.max(least, bend), rough ? 0 : 0.1 * outer.getEntry(axis, axis));
    }

    /** Returns a probe above and one below the centre for each axis; the centre stands in for one not allowed. */
    private List<Probe> stencil(long seed) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < 2 * widths.length; i++) {
            double[] point = centre.point.clone();
            point[i / 2] += i % 2 == 0 ? widths[i / 2] : -widths[i / 2];
            points.add(point);
        }
        return evaluate(points, seed).stream()
                .map(probe -> probe.value > Double.NEGATIVE_INFINITY ? probe : centre)
                .toList();
    }

    private RealMatrix scores(List<Probe> stencil) {
        double[][] scores = new double[widths.length][centre.terms.length];
        for (int axis = 0; axis < widths.length; axis++) {
            Probe above = stencil.get(2 * axis);
            Probe below = stencil.get(2 * axis + 1);
            double width = above.point[axis] - below.point[axis];
            Arrays.setAll(scores[axis], t -> width == 0 ? 0 : (above.terms[t] - below.terms[t]) / width);
        }
        return MatrixUtils.createRealMatrix(scores);
    }

    private double[] along(double[] step, double stride) {
        return Vectors.generate(step.length, axis -> centre.point[axis] + stride * step[axis]);
    }

    private static Probe best(List<Probe> probes) {
        return probes.stream()
                .max(Comparator.comparingDouble(probe -> probe.value))
                .orElseThrow();
    }

    private List<Probe> evaluate(List<double[]> points, long seed) {
        Probe[] probes = new Probe[points.size()];
        Workers.run(probes.length, options.threads(), (i, worker) -> {
            int count = evaluations.incrementAndGet();
            if (worker == 0) {
                report(count);
            }
            double[] point =
                    Vectors.generate(widths.length, axis -> Math.clamp(points.get(i)[axis], lower[axis], upper[axis]));
            probes[i] = new Probe(point, objective.terms(point, seed));
        });
        return List.of(probes);
    }

    private void report(int count) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the fit was interrupted");
        }
        double best = centre.terms.length == 0 ? Double.NaN : centre.value;
        options.progress().report(rough ? "simulated likelihood" : "joint likelihood", count, best);
    }
}
