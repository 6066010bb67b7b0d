package io.regimevol.internal.family.duration;

import static io.regimevol.internal.family.duration.DurationStructure.OMEGA;
import static io.regimevol.internal.family.duration.DurationStructure.ZETA;

import io.regimevol.internal.estimate.Coordinate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The fit of {@code ddms}. */
final class DdmsProblem extends ReturnsProblem {
    /** The unit of omega, whose square is a standard deviation. */
    private final double root;

    DdmsProblem(DurationStructure structure, double[] returns) {
        super(structure, returns);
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
    public Map<String, Double> held() {
        return tau > 1 ? Map.of() : Map.of("zeta_1", 0.0, "zeta_2", 0.0, "gamma2_1", 0.0, "gamma2_2", 0.0);
    }

    @Override
    protected double[] draw(RandomGenerator random) {
        double[] theta = new double[structure.size()];
        theta[MU] = random.nextBoolean() ? median : 0;
        for (int regime = 0; regime < 2; regime++) {
            drawVolatility(theta, regime, random);
            Hazards.draw(tau, regime, random, theta, structure.gamma());
        }
        return theta;
    }

    @Override
    protected double[] redraw(double[] theta, int regime, RandomGenerator random) {
        double[] moved = theta.clone();
        drawVolatility(moved, regime, random);
        Hazards.draw(tau, regime, random, moved, structure.gamma());
        if (random.nextBoolean()) {
            Hazards.draw(tau, 1 - regime, random, moved, structure.gamma());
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
        DurationReturns model = new DurationReturns(structure, theta);
        double closest = Double.POSITIVE_INFINITY;
        for (int t = 1; t < returns.length; t++) {
            closest = Math.min(closest, Math.abs(shock(theta, returns, t)));
        }
        for (int i = 0; i < model.chain.states(); i++) {
            double deviation = model.emissions.deviation(i);
            // A narrow state does no harm if no return lies in it, or if it is too rare for its density to count.
            if (deviation < COLLAPSED * scale
                    && closest < 3 * deviation
                    && model.chain.ergodic(i) * scale > 0.01 * deviation) {
                return Optional.of(COLLAPSE);
            }
        }
        return runaway(model.unconditionalVariance(0).orElseThrow());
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
        DurationReturns model = new DurationReturns(structure, theta);
        if (model.chain.regimeMean(model.variances, 0) > model.chain.regimeMean(model.variances, 1)) {
            Hazards.swapRegimes(ordered, OMEGA, structure.size());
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
        DurationReturns model = new DurationReturns(structure, theta);
        List<String> warnings = regimeWarnings(model.chain, valueAt(theta) - oneRegime, tau == 1 ? 3 : 7);

        for (int regime = 0; regime < 2; regime++) {
            if (model.roots[regime] * model.roots[2 * tau - 2 + regime] < 0) {
                warnings.add("the volatility of regime " + (regime + 1) + " passes through zero near duration "
                        + Math.round(-theta[OMEGA + regime] / theta[ZETA + regime])
                        + ", which in effect ends it there");
            }
        }
        return warnings;
    }
}
