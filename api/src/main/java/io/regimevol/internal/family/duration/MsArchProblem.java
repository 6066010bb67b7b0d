package io.regimevol.internal.family.duration;

import static io.regimevol.internal.family.duration.DurationStructure.ALPHA;
import static io.regimevol.internal.family.duration.DurationStructure.OMEGA;

import io.regimevol.internal.estimate.Coordinate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The fit of {@code ms-arch}. */
final class MsArchProblem extends ReturnsProblem {
    MsArchProblem(DurationStructure structure, double[] returns) {
        super(structure, returns);
    }

    @Override
    public List<Coordinate> coordinates() {
        List<Coordinate> all = new ArrayList<>(meanCoordinates());
        all.addAll(Collections.nCopies(2, Coordinate.logarithmic(0, 1e-8 * scale * scale, 1e8 * scale * scale)));
        all.addAll(Collections.nCopies(structure.order(), Coordinate.linear(0.1, 0, 0.999)));
        all.addAll(Hazards.coordinates(tau).subList(0, structure.shapes() - structure.gamma()));
        all.addAll(structure.shocks().coordinates());
        return all;
    }

    @Override
    protected double[] draw(RandomGenerator random) {
        double[] theta = new double[structure.size()];
        theta[MU] = random.nextBoolean() ? median : 0;
        Arrays.fill(theta, ALPHA, structure.gamma(), random.nextDouble(0.05, 0.6) / structure.order());
        double[] shapes = structure.shocks().starts();
        System.arraycopy(shapes, 0, theta, structure.shapes(), shapes.length);
        return redraw(redraw(theta, 0, random), 1, random);
    }

    @Override
    protected double[] redraw(double[] theta, int regime, RandomGenerator random) {
        double[] moved = Arrays.copyOf(theta, structure.gamma() + 4);
        double logShare = regime == 0 ? -5 * Math.pow(random.nextDouble(0.3, 1), 2) : random.nextDouble(-0.7, 2);
        moved[OMEGA + regime] = scale * scale * Math.exp(logShare);
        Hazards.draw(tau, regime, random, moved, structure.gamma());
        double[] redrawn = theta.clone();
        System.arraycopy(moved, 0, redrawn, 0, structure.shapes());
        return redrawn;
    }

    @Override
    public Optional<String> irregularity(double[] theta) {
        DurationReturns model = new DurationReturns(structure, theta);
        double omega = Math.min(theta[OMEGA], theta[OMEGA + 1]);
        double least = Math.pow(COLLAPSED * scale, 2);
        // An intercept of zero is harmless as long as the lags keep the variance up.
        double[] past = model.startingSquares();
        for (int t = 1; t < returns.length && omega < least; t++) {
            double square = Math.pow(shock(theta, returns, t), 2);
            if (omega + model.arch(past) < least && square < 9 * least) {
                return Optional.of(COLLAPSE);
            }
            DurationReturns.push(past, square);
        }
        return runaway(model.unconditionalVariance(0).orElseThrow());
    }

    @Override
    public double[] canonical(double[] theta) {
        double[] ordered = theta.clone();
        if (theta[OMEGA] > theta[OMEGA + 1]) {
            Hazards.swapRegimes(ordered, OMEGA, ALPHA);
            Hazards.swapRegimes(ordered, structure.gamma(), structure.shapes());
        }
        return ordered;
    }

    @Override
    public List<String> warnings(double[] theta) {
        DurationReturns model = new DurationReturns(structure, theta);
        double gain = valueAt(theta) - oneRegimeValue(theta);
        return regimeWarnings(model.chain, gain, structure.shapes() - structure.gamma() + 1);
    }

    /** Returns the likelihood with one intercept for both regimes, the best of a grid around their mean. */
    private double oneRegimeValue(double[] theta) {
        DurationReturns model = new DurationReturns(structure, theta);
        double[] merged = theta.clone();
        double best = Double.NEGATIVE_INFINITY;
        for (int step = -5; step <= 5; step++) {
            Arrays.fill(merged, OMEGA, ALPHA, model.chain.ergodicMean(model.variances) * Math.exp(0.06 * step));
            best = Math.max(best, valueAt(merged));
        }
        return best;
    }
}
