package io.regimevol.duration;

import static io.regimevol.duration.MsArchSpec.ALPHA;
import static io.regimevol.duration.MsArchSpec.OMEGA;

import io.regimevol.internal.chain.Hazards;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.NestedFits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

final class MsArchProblem extends ReturnsProblem {
    /** A model with more lags than this is held against the one with this many, and not against each in between. */
    private static final int MOST_NESTED_LAGS = 4;

    private final MsArchSpec spec;

    MsArchProblem(MsArchSpec spec, double[] returns) {
        super(spec.tau(), returns);
        this.spec = spec;
    }

    @Override
    public List<Coordinate> coordinates() {
        List<Coordinate> all = new ArrayList<>(meanCoordinates());
        all.addAll(Collections.nCopies(2, Coordinate.logarithmic(0, 1e-8 * scale * scale, 1e8 * scale * scale)));
        all.addAll(Collections.nCopies(spec.order(), Coordinate.linear(0.1, 0, 0.999)));
        all.addAll(Hazards.coordinates(tau));
        return all.subList(0, spec.size());
    }

    @Override
    public Likelihood newLikelihood() {
        return new MsArchLikelihood(spec, returns);
    }

    @Override
    public List<double[]> nestedMaxima(NestedFits fits) {
        List<MsArchSpec> nested = new ArrayList<>();
        if (tau > 1) {
            nested.add(new MsArchSpec(spec.order(), 1));
        }
        if (spec.order() > 0) {
            nested.add(new MsArchSpec(Math.min(spec.order() - 1, MOST_NESTED_LAGS), tau));
        }
        return nested.stream()
                .flatMap(smaller -> fits.estimates(smaller, new MsArchProblem(smaller, returns)).stream())
                .map(estimates -> NestedFits.padded(estimates, spec.parameters()))
                .toList();
    }

    @Override
    protected double[] draw(RandomGenerator random) {
        double[] theta = new double[spec.size()];
        theta[MU] = random.nextBoolean() ? median : 0;
        Arrays.fill(theta, ALPHA, spec.gamma(), random.nextDouble(0.05, 0.6) / spec.order());
        return redraw(redraw(theta, 0, random), 1, random);
    }

    @Override
    protected double[] redraw(double[] theta, int regime, RandomGenerator random) {
        double[] moved = Arrays.copyOf(theta, spec.gamma() + 4);
        double logShare = regime == 0 ? -5 * Math.pow(random.nextDouble(0.3, 1), 2) : random.nextDouble(-0.7, 2);
        moved[OMEGA + regime] = scale * scale * Math.exp(logShare);
        Hazards.draw(tau, regime, random, moved, spec.gamma());
        return Arrays.copyOf(moved, spec.size());
    }

    @Override
    public Optional<String> irregularity(double[] theta) {
        MsArchTables tables = new MsArchTables(spec, theta);
        double omega = Math.min(theta[OMEGA], theta[OMEGA + 1]);
        double least = Math.pow(COLLAPSED * scale, 2);
        // An intercept of zero is harmless as long as the lags keep the variance up.
        double[] past = tables.startingSquares();
        for (int t = 1; t < returns.length && omega < least; t++) {
            double square = Math.pow(shock(theta, returns, t), 2);
            if (omega + tables.arch(past) < least && square < 9 * least) {
                return Optional.of(COLLAPSE);
            }
            MsArchTables.push(past, square);
        }
        return runaway(tables.unconditionalVariance());
    }

    @Override
    public double[] canonical(double[] theta) {
        double[] ordered = theta.clone();
        if (theta[OMEGA] > theta[OMEGA + 1]) {
            Hazards.swapRegimes(ordered, OMEGA, ALPHA);
            Hazards.swapRegimes(ordered, spec.gamma(), spec.size());
        }
        return ordered;
    }

    @Override
    public List<String> warnings(double[] theta) {
        MsArchTables tables = new MsArchTables(spec, theta);
        double gain = valueAt(theta) - oneRegimeValue(theta);
        List<String> warnings = regimeWarnings(tables.chain, gain, spec.size() - spec.gamma() + 1);

        return warnings;
    }

    /** Returns the likelihood with one intercept for both regimes, the best of a grid around their mean. */
    private double oneRegimeValue(double[] theta) {
        MsArchTables tables = new MsArchTables(spec, theta);
        double[] merged = theta.clone();
        double best = Double.NEGATIVE_INFINITY;
        for (int step = -5; step <= 5; step++) {
            Arrays.fill(merged, OMEGA, ALPHA, tables.chain.ergodicMean(tables.omegas) * Math.exp(0.06 * step));
            best = Math.max(best, valueAt(merged));
        }
        return best;
    }
}
