package io.regimevol.internal.family.garch;

import io.regimevol.internal.estimate.Coordinate;
import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.estimate.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A problem in variables whose admissible region is a box, so that the search can slide along its edges: alpha + gamma
 * stands for gamma, one coefficient gives way to what is left of a persistence of 1, and each transition probability is
 * a share of what the others leave. Fixed parameters stand for themselves.
 */
final class Reparameterisation implements Problem {
    private static final double LEAST_SLACK = 1e-6;

    private static final double SHRUNK = 0.005;

    private enum Kind {
        /** theta = x - sum. */
        OFFSET,
        /** theta = x (1 - sum). */
        SHARE,
        /** theta = (1 - x) (1 - sum). */
        SLACK
    }

    /** Makes one parameter from its variable and a weighted sum of parameters that are already made. */
    private static class Link {
        final Kind kind;
        final int place;
        final double[] weights;

        Link(Kind kind, int place, double[] weights) {
            this.kind = kind;
            this.place = place;
            this.weights = weights.clone();
        }

        double sum(double[] theta) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * theta[i];
            }
            return sum;
        }

        void addSlopes(double[] theta, double bySum, double[] gradient) {
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] += bySum * weights[i];
            }
        }

        double factor(double variable) {
            return kind == Kind.SLACK ? 1 - variable : variable;
        }
    }

    /** A slack that also leaves room for what skewed errors add to the persistence through gamma. */
    private static final class SkewedSlack extends Link {
        private static final double STEP = 1e-6;

        private final CoefficientIndex index;
        private final int regime;

        SkewedSlack(int place, double[] weights, CoefficientIndex index, int regime) {
            super(Kind.SLACK, place, weights);
            this.index = index;
            this.regime = regime;
        }

        private double excess(double[] theta) {
            return new Recursion(index, theta).excessPersistence(regime);
        }

        @Override
        double sum(double[] theta) {
            return super.sum(theta) + excess(theta);
        }

        /** A law does not give the derivatives of its negative share, so these are differences. */
        @Override
        void addSlopes(double[] theta, double bySum, double[] gradient) {
            super.addSlopes(theta, bySum, gradient);
            if (excess(theta) == 0) {
                return;
            }
            double[] moved = theta.clone();
            for (int i = 0; i < theta.length; i++) {
                moved[i] = theta[i] + STEP;
                double up = excess(moved);
                moved[i] = theta[i] - STEP;
                gradient[i] += bySum * (up - excess(moved)) / (2 * STEP);
                moved[i] = theta[i];
            }
        }
    }

    private final GarchProblem problem;
    private final double[] fixed;
    private final List<Link> links = new ArrayList<>();
    private final List<Coordinate> coordinates;

    /** Replaces the parameters whose entry in {@code fixed} is NaN. */
    Reparameterisation(GarchProblem problem, double[] fixed) {
        this.problem = problem;
        this.fixed = fixed;
        coordinates = new ArrayList<>(problem.coordinates());
        for (GarchSample series : problem.series) {
            linkLeverage(series.index);
            for (int regime = 0; regime < series.index.regimes; regime++) {
                linkPersistence(series.index, regime);
                linkTransitions(series.index, regime);
            }
        }
    }

    /** Lets a free parameter's variable be that parameter plus a weighted sum of others. */
    void offset(int place, double[] weights) {
        links.add(new Link(Kind.OFFSET, place, weights));
    }

    boolean free(int place) {
        return place != CoefficientIndex.ABSENT && Double.isNaN(fixed[place]);
    }

    private void linkLeverage(CoefficientIndex index) {
        for (int cell = 0; cell < index.alpha.length; cell++) {
            int gamma = index.alpha[cell];
            if (gamma == CoefficientIndex.ABSENT || !index.isLeverage(cell / index.regimes)) {
                continue;
            }
            int alpha = index.alpha[cell - index.regimes];
            Coordinate range = coordinates.get(alpha);
            if (free(gamma)) {
                double[] weights = new double[fixed.length];
                weights[alpha] = 1;
                offset(gamma, weights);
                coordinates.set(gamma, range);
            } else {
                double least = Math.max(0, -fixed[gamma]);
                coordinates.set(alpha, Coordinate.linear(range.unit(), least, least + range.highest()));
            }
        }
    }

    private void linkPersistence(CoefficientIndex index, int regime) {
        double[] weights = new double[fixed.length];
        int pivot = CoefficientIndex.ABSENT;
        for (int cell = regime; cell < index.alpha.length; cell += index.regimes) {
            CoefficientIndex.write(weights, index.alpha[cell], index.share(cell / index.regimes));
            pivot = pivot == CoefficientIndex.ABSENT && !index.structure.leverage() && free(index.alpha[cell])
                    ? index.alpha[cell]
                    : pivot;
        }
        for (int cell = index.beta.length - index.regimes + regime; cell >= 0; cell -= index.regimes) {
            CoefficientIndex.write(weights, index.beta[cell], 1);
            pivot = free(index.beta[cell]) ? index.beta[cell] : pivot;
        }
        if (problem.stableRegimes() && pivot != CoefficientIndex.ABSENT) {
            weights[pivot] = 0;
            links.add(
                    index.structure.leverage()
                            ? new SkewedSlack(pivot, weights, index, regime)
                            : new Link(Kind.SLACK, pivot, weights));
            coordinates.set(pivot, Coordinate.logarithmic(0, LEAST_SLACK, 1));
        }
    }

    private void linkTransitions(CoefficientIndex index, int regime) {
        double[] weights = new double[fixed.length];
        int row = regime * index.regimes;
        for (int to = 0; to < index.regimes; to++) {
            CoefficientIndex.write(weights, index.transition[row + to], free(index.transition[row + to]) ? 0 : 1);
        }
        for (int to = 0; to < index.regimes; to++) {
            int place = index.transition[row + to];
            if (free(place)) {
                links.add(new Link(Kind.SHARE, place, weights));
                weights[place] = 1;
            }
        }
    }

    double[] toTheta(double[] point) {
        double[] theta = point.clone();
        for (Link link : links) {
            double sum = link.sum(theta);
            theta[link.place] =
                    link.kind == Kind.OFFSET ? point[link.place] - sum : link.factor(point[link.place]) * (1 - sum);
        }
        return theta;
    }

    /** Also puts the regimes in order, unless that would move a fixed value, and fills in the pre-sample variance. */
    @Override
    public double[] toParameters(double[] point) {
        double[] plain = toTheta(point);
        double[] ordered = problem.canonical(plain);
        boolean keepsFixed = IntStream.range(0, fixed.length).allMatch(i -> free(i) || fixed[i] == ordered[i]);
        double[] theta = keepsFixed ? ordered : plain;
        for (GarchSample series : problem.series) {
            CoefficientIndex.write(theta, series.index.presample, problem.presample(series, theta));
        }
        return theta;
    }

    /** Returns the point of the given parameters, with the fixed values put in. */
    @Override
    public double[] toPoint(double[] given) {
        double[] theta = given.clone();
        for (int i = 0; i < theta.length; i++) {
            theta[i] = free(i) ? theta[i] : fixed[i];
        }
        double[] point = theta.clone();
        for (Link link : links) {
            double sum = link.sum(theta);
            double share = sum < 1 ? theta[link.place] / (1 - sum) : 0;
            point[link.place] = link.kind == Kind.OFFSET ? theta[link.place] + sum : link.factor(share);
        }
        return point;
    }

    private void pullBack(double[] point, double[] gradient) {
        double[] theta = toTheta(point);
        for (Link link : links.reversed()) {
            double slope = gradient[link.place];
            double bySum = -slope;
            if (link.kind != Kind.OFFSET) {
                gradient[link.place] = (link.kind == Kind.SLACK ? -slope : slope) * (1 - link.sum(theta));
                bySum *= link.factor(point[link.place]);
            }
            link.addSlopes(theta, bySum, gradient);
        }
    }

    @Override
    public int observations() {
        return problem.observations();
    }

    @Override
    public List<Coordinate> coordinates() {
        return coordinates;
    }

    @Override
    public Likelihood newLikelihood() {
        return problem.newLikelihood().through(this::toTheta, this::pullBack);
    }

    @Override
    public List<double[]> starts() {
        List<double[]> starts = new ArrayList<>(problem.starts());
        int[] coefficients = problem.series.stream()
                .flatMapToInt(
                        series -> IntStream.concat(Arrays.stream(series.index.alpha), Arrays.stream(series.index.beta)))
                .filter(place -> place != CoefficientIndex.ABSENT)
                .toArray();
        if (!Arrays.stream(coefficients).allMatch(this::free)) {
            // A large fixed coefficient leaves little room for the others.
            for (double[] start : problem.starts()) {
                Arrays.stream(coefficients).forEach(place -> start[place] *= SHRUNK);
                starts.add(start);
            }
        }
        return starts.stream().map(this::toPoint).toList();
    }

    @Override
    public List<double[]> departures(double[] nested) {
        return problem.departures(toTheta(nested)).stream().map(this::toPoint).toList();
    }

    @Override
    public double worthOfCredibility() {
        return problem.worthOfCredibility();
    }

    @Override
    public Effort effort() {
        return problem.effort();
    }

    @Override
    public List<double[]> neighbours(double[] point) {
        return problem.neighbours(toTheta(point)).stream().map(this::toPoint).toList();
    }

    @Override
    public Optional<String> irregularity(double[] point) {
        return problem.irregularity(toTheta(point));
    }

    @Override
    public int maxThreads() {
        return problem.maxThreads();
    }
}
