package io.regimevol.internal.family.realized;

import static io.regimevol.internal.family.realized.ArmaxStructure.ALPHA;
import static io.regimevol.internal.family.realized.ArmaxStructure.BETA;
import static io.regimevol.internal.family.realized.ArmaxStructure.GAMMA;
import static io.regimevol.internal.family.realized.ArmaxStructure.LAMBDA;
import static io.regimevol.internal.family.realized.ArmaxStructure.PHI;
import static io.regimevol.internal.family.realized.ArmaxStructure.PSI;
import static io.regimevol.internal.family.realized.ArmaxStructure.THETA1;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.family.duration.ChainProblem;
import io.regimevol.internal.family.duration.Hazards;
import io.regimevol.internal.model.PlainModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The fit of either model of realized variance. */
final class ArmaxProblem extends ChainProblem {
    private static final double NEAR_UNIT_ROOT = 0.999;
    private static final double ABSURD_LEVEL = 10;
    private static final double HANDFUL = 20;
    private static final double NARROW = 0.1;

    private final ArmaxStructure structure;
    private final double[][] columns;
    private final boolean logs;
    private final double mean;
    private final double rootMeanSquareChange;
    private final double median;
    private final double highest;

    /** The typical size of a change in the modelled value, which a few spikes do not move much. */
    private final double scale;

    ArmaxProblem(ArmaxStructure structure, double[][] columns) {
        super(structure.tau, columns[0].length);
        this.structure = structure;
        this.columns = columns;
        logs = structure.logs;
        double[] values = Vectors.map(columns[0], realized -> ArmaxEquation.value(logs, realized));
        scale = typicalSize(IntStream.range(1, values.length).mapToDouble(t -> values[t] - values[t - 1]));
        mean = Arrays.stream(values).average().orElseThrow();
        rootMeanSquareChange = Samples.scale(IntStream.range(1, values.length)
                .mapToDouble(t -> values[t] - values[t - 1])
                .toArray());
        Arrays.sort(values);
        median = values[values.length / 2];
        highest = values[values.length - 1];
        if (scale <= 1e-9 * Math.abs(median)) {
            throw new BadInputException("the realized variance is flat, so there is nothing to model");
        }
        if (scale < 1e-60 || scale > 1e60) {
            throw new BadInputException("realized variance moves by " + scale + "; rescale it to 1e-60 to 1e60");
        }
    }

    @Override
    public List<Coordinate> coordinates() {
        Coordinate level = new Coordinate(
                Coordinate.Scale.LINEAR, scale, median, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        double steepest = (logs ? 20 : 1000) * scale / tau;
        Coordinate slope = Coordinate.linear(scale / tau, -steepest, steepest);
        Coordinate lambda = Coordinate.logarithmic(0, 1e-4 * scale, 1e6 * scale);
        double widest = structure.terms - 1e-4;
        List<Coordinate> full = new ArrayList<>(List.of(level, level, slope, slope, lambda, lambda));
        full.addAll(Hazards.coordinates(tau));
        full.add(Coordinate.linear(0.1, -0.9999, 0.9999));
        full.add(Coordinate.linear(0.1, -2, 2));
        full.add(Coordinate.linear(0.2, -Math.abs(widest), Math.abs(widest)));
        full.add(Coordinate.linear(0.2, -0.9999, 0.9999));
        return structure.select(full);
    }

    @Override
    public Likelihood newLikelihood() {
        return new ArmaxLikelihood(structure, columns);
    }

    @Override
    public Effort effort() {
        return structure.switching ? super.effort() : new Effort(12, 0, 400, false);
    }

    @Override
    public Map<String, Double> held() {
        return structure.switching && tau == 1
                ? Map.of("psi_1", 0.0, "psi_2", 0.0, "gamma2_1", 0.0, "gamma2_2", 0.0)
                : Map.of();
    }

    /** The switching model is not held against those with fewer terms than the paper's, as each is a long search. */
    @Override
    public List<double[]> nestedMaxima(NestedFits fits) {
        List<ArmaxStructure> nested = new ArrayList<>();
        if (structure.switching) {
            nested.add(new ArmaxStructure(structure.terms, structure.squares, logs, tau > 1, 1));
        }
        if (structure.terms > (structure.switching ? 1 : 0)) {
            nested.add(new ArmaxStructure(structure.terms - 1, structure.squares, logs, structure.switching, tau));
        }
        if (structure.squares && !structure.switching) {
            nested.add(new ArmaxStructure(structure.terms, false, logs, false, 1));
        }
        List<double[]> maxima = new ArrayList<>();
        for (ArmaxStructure smaller : nested) {
            PlainModel.estimates(fits, smaller)
                    .map(estimates -> smaller.expand(NestedFits.padded(estimates, smaller.parameters)))
                    .ifPresent(full -> maxima.add(structure.select(full)));
        }
        return maxima;
    }

    @Override
    protected double[] draw(RandomGenerator random) {
        double[] full = new double[ArmaxStructure.SIZE];
        full[BETA] = 1 - Math.pow(random.nextDouble(0.15, 0.9), 2);
        full[ALPHA] = random.nextDouble(0, 0.3) * (1 - full[BETA]);
        full[THETA1] = -random.nextDouble(0, 0.85) * full[BETA];
        drawRegime(full, 0, random);
        drawRegime(full, 1, random);
        if (!structure.switching) {
            // One normal law must cover the spikes too. Started narrower, the climb wanders off to absorb them.
            full[PHI] = mean;
            full[LAMBDA] = rootMeanSquareChange;
        }
        return structure.select(full);
    }

    @Override
    protected double[] redraw(double[] theta, int regime, RandomGenerator random) {
        double[] full = structure.expand(theta);
        double lambda = full[LAMBDA + regime];
        drawRegime(full, regime, random);
        full[LAMBDA + regime] = random.nextBoolean() ? lambda : full[LAMBDA + regime];
        return structure.select(full);
    }

    private void drawRegime(double[] full, int regime, RandomGenerator random) {
        double young = median + scale * (regime == 0 ? random.nextDouble(-1, 0.5) : random.nextDouble(-0.3, 2));
        double rise = scale * (regime == 0 ? random.nextDouble(-1, 1) : random.nextDouble(-2, 4));
        full[PHI + regime] = young;
        full[PSI + regime] = tau == 1 ? 0 : rise / tau;
        full[LAMBDA + regime] = scale * (regime == 0 ? random.nextDouble(0.3, 1.1) : random.nextDouble(0.8, 3));
        Hazards.draw(tau, regime, random, full, GAMMA);
    }

    @Override
    public Optional<String> irregularity(double[] theta) {
        ArmaxEquation equation = new ArmaxEquation(structure, theta);
        for (int regime = 0; regime < 2; regime++) {
            // A regime with a mean of its own can thread a handful of days closely, well before lambda reaches zero.
            boolean handful = structure.switching && expectedVisits(equation.chain, regime) < HANDFUL;
            if (equation.emissions.deviation(regime) < (handful ? NARROW : COLLAPSED) * scale) {
                return Optional.of(
                        "grows without bound where a lambda collapses onto values that the mean fits exactly");
            }
        }
        double[] variances = Vectors.map(
                equation.levels, level -> logs ? ArmaxEquation.boundedExp(level - highest) : Math.abs(level / highest));
        return structure.switching && equation.chain.ergodicMean(variances) > ABSURD_LEVEL
                ? Optional.of("rises toward a long-run level of over 10 times the sample's highest")
                : Optional.empty();
    }

    @Override
    public double[] canonical(double[] theta) {
        ArmaxEquation equation = new ArmaxEquation(structure, theta);
        double[] full = structure.expand(theta);
        if (equation.chain.regimeMean(equation.levels, 0) > equation.chain.regimeMean(equation.levels, 1)) {
            Hazards.swapRegimes(full, PHI, BETA);
        }
        return structure.select(full);
    }

    @Override
    public List<String> warnings(double[] theta) {
        ArmaxEquation equation = new ArmaxEquation(structure, theta);
        List<String> warnings = new ArrayList<>();
        try (ArmaxLikelihood likelihood = new ArmaxLikelihood(structure, columns)) {
            int count = observations() - 1;
            double value = likelihood.value(theta, new double[count + 1]);
            if (structure.switching) {
                // The same forecasts with one normal error stand in for the linear model.
                double variance = Math.pow(Samples.scale(likelihood.errors), 2) * (count + 1) / count;
                double jacobian =
                        logs ? Arrays.stream(likelihood.values).skip(1).sum() : 0;
                double linear = -0.5 * count * (Math.log(2 * Math.PI * variance) + 1) - jacobian;
                warnings.addAll(regimeWarnings(equation.chain, value - linear, tau == 1 ? 4 : 8));
            }
            long negative = IntStream.rangeClosed(1, count)
                    .filter(t -> !logs && likelihood.values[t] <= likelihood.errors[t])
                    .count();
            if (negative > 0) {
                warnings.add(negative + " of the " + count + " one-step forecasts of realized variance are negative;"
                        + " those of variant=logs never are");
            }
        }
        long impossible = RealizedSamples.negatives(columns[0]);
        if (impossible > 0) {
            warnings.add(impossible + " of the realized variances are negative, which no sum of squares can be");
        }
        double persistence = equation.beta + (logs ? 0 : equation.alpha);
        if (persistence > NEAR_UNIT_ROOT) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the persistence is %.5f, all but a unit root, so distrust long forecasts",
                    persistence));
        } else if (!logs && equation.longRunValue <= 0) {
            warnings.add("the long-run forecast of realized variance is negative");
        }
        return warnings;
    }
}
