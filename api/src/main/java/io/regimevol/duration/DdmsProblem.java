package io.regimevol.duration;

import static io.regimevol.duration.DdmsTables.GAMMA;
import static io.regimevol.duration.DdmsTables.OMEGA;
import static io.regimevol.duration.DdmsTables.SIZE;
import static io.regimevol.duration.DdmsTables.ZETA;

import io.regimevol.internal.chain.Hazards;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.NestedFits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;

final class DdmsProblem extends ReturnsProblem {
    /** The unit of omega, whose square is a standard deviation. */
    private final double root;

    DdmsProblem(int tau, double[] returns) {
        super(tau, returns);
        root = Math.sqrt(scale);
    }

    @Override
    public List<Coordinate> coordinates() {
        Coordinate omega = Coordinate.linear(0.25 * root, -100 * root, 100 * root);
        Coordinate zeta = Coordinate.linear(0.25 * root / tau, -100 * root / tau, 100 * root / tau);
        List<Coordinate> all = new ArrayList<>(meanCoordinates());
        all.addAll(List.of(omega, omega, zeta, zeta));
        all.addAll(Hazards.coordinates(tau));
        return all;
    }

    @Override
    public Likelihood newLikelihood() {
        return new DdmsLikelihood(tau, returns);
    }

    @Override
    public Map<String, Double> held() {
        return tau > 1 ? Map.of() : Map.of("zeta_1", 0.0, "zeta_2", 0.0, "gamma2_1", 0.0, "gamma2_2", 0.0);
    }

    @Override
    public List<double[]> nestedMaxima(NestedFits fits) {
        if (tau == 1) {
            return List.of();
        }
        DdmsSpec markov = new DdmsSpec(1);
        return fits.estimates(markov, new DdmsProblem(1, returns)).stream()
                .map(estimates -> NestedFits.padded(estimates, markov.parameters()))
                .toList();
    }

    @Override
    protected double[] draw(RandomGenerator random) {
        double[] theta = new double[SIZE];
        theta[MU] = random.nextBoolean() ? median : 0;
        for (int regime = 0; regime < 2; regime++) {
            drawVolatility(theta, regime, random);
            Hazards.draw(tau, regime, random, theta, GAMMA);
        }
        return theta;
    }

    @Override
    protected double[] redraw(double[] theta, int regime, RandomGenerator random) {
        double[] moved = theta.clone();
        drawVolatility(moved, regime, random);
        Hazards.draw(tau, regime, random, moved, GAMMA);
        if (random.nextBoolean()) {
            Hazards.draw(tau, 1 - regime, random, moved, GAMMA);
        }
        return moved;
    }

    private void drawVolatility(double[] theta, int regime, RandomGenerator random) {
        double young = root * (regime == 0 ? random.nextDouble(0.4, 1.2) : random.nextDouble(0.8, 1.6));
        double old = root * (regime == 0 ? random.nextDouble(0.15, 1.1) : random.nextDouble(0.6, 1.6));
        theta[ZETA + regime] = tau == 1 ? 0 : (old - young) / (tau - 1);
        theta[OMEGA + regime] = young - theta[ZETA + regime];
    }

    @Override
    public Optional<String> irregularity(double[] theta) {
        DdmsTables tables = new DdmsTables(tau, theta);
        double closest = Double.POSITIVE_INFINITY;
        for (int t = 1; t < returns.length; t++) {
            closest = Math.min(closest, Math.abs(shock(theta, returns, t)));
        }
        for (int i = 0; i < tables.chain.states(); i++) {
            double deviation = tables.emissions.deviation(i);
            // A narrow state does no harm if no return lies in it, or if it is too rare for its density to count.
            if (deviation < COLLAPSED * scale
                    && closest < 3 * deviation
                    && tables.chain.ergodic(i) * scale > 0.01 * deviation) {
                return Optional.of(COLLAPSE);
            }
        }
        return runaway(tables.unconditionalVariance());
    }

    @Override
    public double[] canonical(double[] theta) {
        double[] ordered = theta.clone();
        for (int regime = 0; regime < 2; regime++) {
            if (theta[OMEGA + regime] + theta[ZETA + regime] < 0) {
                ordered[OMEGA + regime] *= -1;
                ordered[ZETA + regime] *= -1;
            }
        }
        DdmsTables tables = new DdmsTables(tau, theta);
        if (tables.chain.regimeMean(tables.variances, 0) > tables.chain.regimeMean(tables.variances, 1)) {
            Hazards.swapRegimes(ordered, OMEGA, SIZE);
        }
        return ordered;
    }

    @Override
    public List<String> warnings(double[] theta) {
        double squares = 0;
        for (int t = 1; t < returns.length; t++) {
            squares += Math.pow(shock(theta, returns, t), 2);
        }
        int count = returns.length - 1;
        double oneRegime = -0.5 * count * (Math.log(2 * Math.PI * squares / count) + 1);
        DdmsTables tables = new DdmsTables(tau, theta);
        List<String> warnings = regimeWarnings(tables.chain, valueAt(theta) - oneRegime, tau == 1 ? 3 : 7);

        for (int regime = 0; regime < 2; regime++) {
            if (tables.roots[regime] * tables.roots[2 * tau - 2 + regime] < 0) {
                warnings.add("the volatility of regime " + (regime + 1) + " passes through zero near duration "
                        + Math.round(-theta[OMEGA + regime] / theta[ZETA + regime])
                        + ", which in effect ends it there");
            }
        }
        return warnings;
    }
}
