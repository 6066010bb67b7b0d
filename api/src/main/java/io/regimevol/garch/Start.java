package io.regimevol.garch;

import io.regimevol.BadInputException;
import io.regimevol.garch.RsGarch.Variant;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The state before any observation: the ergodic law and the regimes' unconditional variances, or a single regime's
 * pre-sample variance. It also decides whether coefficients make a model at all. Immutable.
 */
final class Start {
    private static final double ROUNDING = 1e-12;
    private static final double SMALLEST = 1e-100;
    private static final double LARGEST = 1e100;

    final Recursion recursion;
    final double[] probabilities;
    final double[] variances;
    private final Layout layout;
    private final int regimes;
    private final double presample;
    private final @Nullable String fault;

    /** Starts from the unconditional variances, unless {@code presample} is positive. */
    Start(Recursion recursion, double presample) {
        this.recursion = recursion;
        this.presample = presample;
        layout = recursion.layout;
        regimes = layout.regimes;
        probabilities = new double[regimes];
        variances = new double[regimes];
        String wrong = checkCoefficients();
        wrong = wrong != null ? wrong : findProbabilities();
        fault = wrong != null ? wrong : layout.separate() ? findOwnVariances() : findJointVariances();
    }

    static Start of(Layout layout, double[] theta) {
        Recursion recursion = new Recursion(layout, theta);
        return new Start(recursion, recursion.presample);
    }

    boolean admissible() {
        return fault == null;
    }

    Start orRefuse() {
        if (fault != null) {
            throw new BadInputException(fault);
        }
        return this;
    }

    private @Nullable String checkCoefficients() {
        for (int i = 0; i < regimes; i++) {
            if (!(recursion.omega[i] >= SMALLEST && recursion.omega[i] <= LARGEST)) {
                return name(layout.omega[i]) + " must be from 1e-100 to 1e100, not " + recursion.omega[i];
            }
            if (recursion.leaving(i) > 1 + ROUNDING) {
                return "the probabilities of leaving regime " + (i + 1) + " come to " + recursion.leaving(i)
                        + ", which is more than 1";
            }
        }
        for (int cell = 0; cell < layout.alpha.length; cell++) {
            if (layout.isLeverage(cell / regimes) && recursion.alpha[cell] + recursion.alpha[cell - regimes] < 0) {
                return name(layout.alpha[cell - regimes]) + " + " + name(layout.alpha[cell])
                        + " is negative, so a fall could make the variance negative";
            }
        }
        if (!Arrays.stream(recursion.beta).allMatch(beta -> beta >= 0)
                || !Arrays.stream(recursion.transition).allMatch(p -> p >= 0)
                || IntStream.range(0, layout.alpha.length)
                        .anyMatch(cell -> recursion.alpha[cell] < 0 && !layout.isLeverage(cell / regimes))) {
            return "a coefficient is negative";
        }
        return Math.abs(recursion.mu) <= LARGEST * (1 - Math.abs(recursion.phi)) && presample <= LARGEST
                ? null
                : "the mean and the pre-sample variance must be at most 1e100 in size";
    }

    private @Nullable String findProbabilities() {
        double[] unit = new double[regimes];
        unit[regimes - 1] = 1;
        return solve(balance(), unit, probabilities)
                        && Arrays.stream(probabilities).allMatch(p -> p > 1e-14)
                ? null
                : "the transition probabilities leave a regime that is never reached, or never left";
    }

    /** Returns the balance equations of the ergodic law, the last replaced by its sum. */
    private RealMatrix balance() {
        RealMatrix balance = MatrixUtils.createRealMatrix(regimes, regimes);
        for (int i = 0; i < regimes; i++) {
            for (int j = 0; j < regimes; j++) {
                double flow = i == j ? recursion.leaving(i) : -recursion.transition[j * regimes + i];
                balance.setEntry(i, j, i == regimes - 1 ? 1 : flow);
            }
        }
        return balance;
    }

    private @Nullable String findOwnVariances() {
        for (int i = 0; i < regimes; i++) {
            double persistence = recursion.persistence(i);
            if (presample > 0 ? persistence > 1 + ROUNDING : persistence > 1 - ROUNDING) {
                String sum = (layout.form.leverage() ? "alpha + gamma / 2 + beta" : "alpha + beta") + " is "
                        + (float) persistence + " beside " + name(layout.omega[i]);
                return sum
                        + (regimes > 1
                                ? "; the haas variant needs it below 1 in every regime"
                                : persistence > 1 + ROUNDING
                                        ? ", so forecasts would explode; it must be at most 1"
                                        : ", so there is no unconditional variance to start from; give "
                                                + name(layout.presample));
            }
            variances[i] = presample > 0
                    ? recursion.omega[i] + persistence * presample
                    : recursion.omega[i] / (1 - persistence);
        }
        return null;
    }

    /** Solves Klaassen's (10), for any lags, in terms of each variance times its regime's probability. */
    private @Nullable String findJointVariances() {
        double memory = IntStream.range(0, recursion.beta.length)
                .mapToDouble(cell -> probabilities[cell % regimes] * recursion.beta[cell])
                .sum();
        if (layout.variant == Variant.GRAY && memory >= 1) {
            return "beta averages " + (float) memory
                    + " over the regimes, so the gray variant's variance would explode";
        }
        boolean solved = solve(feedback(), vector(i -> recursion.omega[i] * probabilities[i]), variances);
        Arrays.setAll(variances, i -> variances[i] / probabilities[i]);
        return solved && Arrays.stream(variances).allMatch(variance -> variance > 0 && variance < 1e120)
                ? null
                : "the unconditional variances do not exist: alpha + beta is too large for how long the regimes last";
    }

    private RealMatrix feedback() {
        RealMatrix feedback = MatrixUtils.createRealIdentityMatrix(regimes);
        for (int j = 0; j < regimes; j++) {
            double[] reached = new double[regimes];
            reached[j] = 1;
            for (int lag = 0; lag < recursion.lags(); lag++) {
                reached = moved(reached);
                for (int i = 0; i < regimes; i++) {
                    feedback.addToEntry(i, j, -recursion.persistence(i, lag) * reached[i]);
                }
            }
        }
        return feedback;
    }

    /** Returns what stands in for every square and variance before the sample. */
    double level() {
        return presample > 0
                ? presample
                : Arrays.stream(vector(i -> probabilities[i] * variances[i])).sum();
    }

    /** Writes the starting state at the head of an array. */
    void write(double[] states) {
        double level = level();
        Arrays.fill(states, 0, layout.size, level);
        System.arraycopy(probabilities, 0, states, 0, regimes);
        System.arraycopy(probabilities, 0, states, layout.filteredAt, regimes);
        System.arraycopy(variances, 0, states, layout.varianceAt, regimes);
        for (int n = 0; n < layout.news; n++) {
            states[layout.newsAt + n] = layout.share(n) * level;
        }
        states[layout.returnAt] = recursion.mu / (1 - recursion.phi);
    }

    /** Carries the derivatives by the starting state back to the coefficients. */
    void differentiate(double[] byState, Slopes slopes) {
        double byReturn = byState[layout.returnAt] / (1 - recursion.phi);
        slopes.mu += byReturn;
        slopes.phi += byReturn * recursion.mu / (1 - recursion.phi);
        double byLevel = byLevel(byState);
        double[] byVariance = vector(i -> byState[layout.varianceAt + i]);
        if (presample > 0) {
            slopes.omega[0] += byVariance[0];
            slopes.addPersistence(0, byVariance[0] * presample);
            slopes.presample += byLevel + byVariance[0] * recursion.persistence(0);
            return;
        }
        double[] byProbability = vector(i -> byState[i] + byLevel * variances[i]);
        Arrays.setAll(byVariance, i -> byVariance[i] + byLevel * probabilities[i]);
        if (layout.separate()) {
            for (int i = 0; i < regimes; i++) {
                double byOmega = byVariance[i] / (1 - recursion.persistence(i));
                slopes.omega[i] += byOmega;
                slopes.addPersistence(i, byOmega * variances[i]);
            }
        } else {
            differentiateJointVariances(byVariance, byProbability, slopes);
        }
        double[] byBalance = new double[regimes];
        solve(balance().transpose(), byProbability, byBalance);
        byBalance[regimes - 1] = 0;
        for (int cell = 0; cell < slopes.transition.length; cell++) {
            int from = cell / regimes;
            slopes.transition[cell] += probabilities[from] * (byBalance[cell % regimes] - byBalance[from]);
        }
    }

    private double byLevel(double[] byState) {
        double sum = 0;
        for (int at = layout.varianceAt + regimes; at < layout.returnAt; at++) {
            sum += byState[at] * (at < layout.newsAt ? 1 : layout.share(at - layout.newsAt));
        }
        return sum;
    }

    private void differentiateJointVariances(double[] byVariance, double[] byProbability, Slopes slopes) {
        double[] byEquation = new double[regimes];
        solve(feedback().transpose(), vector(i -> byVariance[i] / probabilities[i]), byEquation);
        for (int i = 0; i < regimes; i++) {
            slopes.omega[i] += byEquation[i] * probabilities[i];
            byProbability[i] += byEquation[i] * recursion.omega[i] - byVariance[i] * variances[i] / probabilities[i];
        }
        double[][] lagged = new double[recursion.lags() + 1][];
        lagged[0] = vector(i -> probabilities[i] * variances[i]);
        for (int lag = 1; lag < lagged.length; lag++) {
            lagged[lag] = moved(lagged[lag - 1]);
        }
        double[] byLagged = new double[regimes];
        for (int lag = recursion.lags() - 1; lag >= 0; lag--) {
            double[] byEarlier = new double[regimes];
            for (int i = 0; i < regimes; i++) {
                slopes.addPersistence(i, lag, byEquation[i] * lagged[lag + 1][i]);
                double total = byLagged[i] + byEquation[i] * recursion.persistence(i, lag);
                for (int j = 0; j < regimes; j++) {
                    slopes.transition[j * regimes + i] += total * lagged[lag][j];
                    byEarlier[j] += total * recursion.transition[j * regimes + i];
                }
            }
            byLagged = byEarlier;
        }
    }

    private double[] moved(double[] masses) {
        double[] moved = new double[regimes];
        for (int cell = 0; cell < recursion.transition.length; cell++) {
            moved[cell % regimes] += masses[cell / regimes] * recursion.transition[cell];
        }
        return moved;
    }

    private double[] vector(IntToDoubleFunction byRegime) {
        double[] vector = new double[regimes];
        Arrays.setAll(vector, byRegime);
        return vector;
    }

    private String name(int place) {
        return layout.names.get(place);
    }

    private static boolean solve(RealMatrix matrix, double[] right, double[] solution) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        if (solver.isNonSingular()) {
            Arrays.setAll(solution, solver.solve(new ArrayRealVector(right))::getEntry);
        }
        return solver.isNonSingular();
    }
}
