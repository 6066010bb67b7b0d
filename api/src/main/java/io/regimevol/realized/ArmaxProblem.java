package io.regimevol.realized;

import static io.regimevol.realized.Layout.ALPHA;
import static io.regimevol.realized.Layout.BETA;
import static io.regimevol.realized.Layout.GAMMA;
import static io.regimevol.realized.Layout.LAMBDA;
import static io.regimevol.realized.Layout.PHI;
import static io.regimevol.realized.Layout.PSI;
import static io.regimevol.realized.Layout.THETA1;

import io.regimevol.BadInputException;
import io.regimevol.Spec;
import io.regimevol.internal.chain.ChainProblem;
import io.regimevol.internal.chain.Hazards;
import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.NestedFits;
import io.regimevol.internal.estimate.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

final class ArmaxProblem extends ChainProblem {
    private static final double NEAR_UNIT_ROOT = 0.999;
    private static final double ABSURD_LEVEL = 10;
    private static final double HANDFUL = 20;
    private static final double NARROW = 0.1;

    private final Layout layout;
    private final double[][] columns;
    private final boolean logs;
    private final double mean;
    private final double rootMeanSquareChange;
    private final double median;
    private final double highest;

    /** The typical size of a change in the modelled value, which a few spikes do not move much. */
    private final double scale;

    ArmaxProblem(Layout layout, double[][] columns) {
        super(layout.tau, columns[0].length);
        this.layout = layout;
        this.columns = columns;
        logs = layout.form.logs();
        double[] values = Arrays.stream(columns[0])
                .map(realized -> Equation.value(logs, realized))
                .toArray();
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
        double widest = layout.form.movingAverageTerms() - 1e-4;
        List<Coordinate> full = new ArrayList<>(List.of(level, level, slope, slope, lambda, lambda));
        full.addAll(Hazards.coordinates(tau));
        full.add(Coordinate.linear(0.1, -0.9999, 0.9999));
        full.add(Coordinate.linear(0.1, -2, 2));
        full.add(Coordinate.linear(0.2, -Math.abs(widest), Math.abs(widest)));
        full.add(Coordinate.linear(0.2, -0.9999, 0.9999));
        return layout.select(full);
    }

    @Override
    public Likelihood newLikelihood() {
        return new ArmaxLikelihood(layout, columns);
    }

    @Override
    public Effort effort() {
        return layout.switching ? super.effort() : new Effort(12, 0, 400, false);
    }

    @Override
    public Map<String, Double> held() {
        return layout.switching && tau == 1
                ? Map.of("psi_1", 0.0, "psi_2", 0.0, "gamma2_1", 0.0, "gamma2_2", 0.0)
                : Map.of();
    }

    /** The switching model is not held against those with fewer terms than the paper's, as each is a long search. */
    @Override
    public List<double[]> nestedMaxima(NestedFits fits) {
        ArmaxForm form = layout.form;
        List<Layout> nested = new ArrayList<>();
        if (layout.switching) {
            nested.add(tau > 1 ? Layout.switching(form, 1) : Layout.linear(form));
        }
        if (form.movingAverageTerms() > (layout.switching ? 1 : 0)) {
            ArmaxForm shorter = form.withMovingAverageTerms(form.movingAverageTerms() - 1);
            nested.add(layout.switching ? Layout.switching(shorter, tau) : Layout.linear(shorter));
        }
        if (form.squaredReturn() && !layout.switching) {
            nested.add(Layout.linear(form.withSquaredReturn(false)));
        }
        List<double[]> maxima = new ArrayList<>();
        for (Layout smaller : nested) {
            Spec<?> spec = smaller.switching ? SmArmax.spec(smaller.tau, smaller.form) : Armax.spec(smaller.form);
            fits.estimates(spec, new ArmaxProblem(smaller, columns))
                    .map(estimates -> smaller.expand(NestedFits.padded(estimates, smaller.parameters)))
                    .ifPresent(full -> maxima.add(layout.select(full)));
        }
        return maxima;
    }

    @Override
    protected double[] draw(RandomGenerator random) {
        double[] full = new double[Layout.SIZE];
        full[BETA] = 1 - Math.pow(random.nextDouble(0.15, 0.9), 2);
        full[ALPHA] = random.nextDouble(0, 0.3) * (1 - full[BETA]);
        full[THETA1] = -random.nextDouble(0, 0.85) * full[BETA];
        drawRegime(full, 0, random);
        drawRegime(full, 1, random);
        if (!layout.switching) {
            // One normal law must cover the spikes too. Started narrower, the climb wanders off to absorb them.
            full[PHI] = mean;
            full[LAMBDA] = rootMeanSquareChange;
        }
        return layout.select(full);
    }

    @Override
    protected double[] redraw(double[] theta, int regime, RandomGenerator random) {
        double[] full = layout.expand(theta);
        double lambda = full[LAMBDA + regime];
        drawRegime(full, regime, random);
        full[LAMBDA + regime] = random.nextBoolean() ? lambda : full[LAMBDA + regime];
        return layout.select(full);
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
        Equation equation = new Equation(layout, theta);
        for (int regime = 0; regime < 2; regime++) {
            // A regime with a mean of its own can thread a handful of days closely, well before lambda reaches zero.
            boolean handful = layout.switching && expectedVisits(equation.chain, regime) < HANDFUL;
            if (equation.emissions.deviation(regime) < (handful ? NARROW : COLLAPSED) * scale) {
                return Optional.of(
                        "grows without bound where a lambda collapses onto values that the mean fits exactly");
            }
        }
        double[] variances = Arrays.stream(equation.levels)
                .map(level -> logs ? Equation.boundedExp(level - highest) : Math.abs(level / highest))
                .toArray();
        return layout.switching && equation.chain.ergodicMean(variances) > ABSURD_LEVEL
                ? Optional.of("rises toward a long-run level of over 10 times the sample's highest")
                : Optional.empty();
    }

    @Override
    public double[] canonical(double[] theta) {
        Equation equation = new Equation(layout, theta);
        double[] full = layout.expand(theta);
        if (equation.chain.regimeMean(equation.levels, 0) > equation.chain.regimeMean(equation.levels, 1)) {
            Hazards.swapRegimes(full, PHI, BETA);
        }
        return layout.select(full);
    }

    @Override
    public List<String> warnings(double[] theta) {
        Equation equation = new Equation(layout, theta);
        List<String> warnings = new ArrayList<>();
        try (ArmaxLikelihood likelihood = new ArmaxLikelihood(layout, columns)) {
            int count = observations() - 1;
            double value = likelihood.value(theta, new double[count + 1]);
            if (layout.switching) {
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
