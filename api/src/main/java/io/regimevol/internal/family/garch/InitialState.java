package io.regimevol.internal.family.garch;

import io.regimevol.BadInputException;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.family.garch.GarchStructure.Variant;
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
final class InitialState {
    final Recursion recursion;
    final double[] probabilities;
    final double[] variances;
    private final CoefficientIndex index;
    private final int regimes;
    final double presample;
    private final @Nullable String fault;

    /** Starts from the unconditional variances, unless {@code presample} is positive. */
    InitialState(Recursion recursion, double presample) {
        this.recursion = recursion;
        this.presample = presample;
        index = recursion.index;
        regimes = index.regimes;
        probabilities = new double[regimes];
        variances = new double[regimes];
        String wrong = recursion.fault(presample);
        wrong = wrong != null ? wrong : findProbabilities();
        fault = wrong != null ? wrong : index.separate() ? findOwnVariances() : findJointVariances();
    }

    static InitialState of(CoefficientIndex index, double[] theta) {
        Recursion recursion = new Recursion(index, theta);
        return new InitialState(recursion, recursion.presample);
    }

    boolean admissible() {
        return fault == null;
    }

    InitialState orRefuse() {
        if (fault != null) {
            throw new BadInputException(fault);
        }
        return this;
    }

    private @Nullable String findProbabilities() {
        double[] unit = new double[regimes];
        unit[regimes - 1] = 1;
        return solve(balance(), unit, probabilities) && Vectors.least(probabilities) > 1e-14
                ? null
                : "the transition probabilities leave a regime that is never reached, or never left";
    }

    /** Returns the balance equations of the ergodic law, the last replaced by its sum. */
    RealMatrix balance() {
        return MatrixUtils.createRealMatrix(Vectors.matrix(regimes, regimes, (i, j) -> {
            double flow = i == j ? recursion.leaving(i) : -recursion.transition[j * regimes + i];
            return i == regimes - 1 ? 1 : flow;
        }));
    }

    private @Nullable String findOwnVariances() {
        for (int i = 0; i < regimes; i++) {
            double excess = recursion.excessPersistence(i);
            double persistence = recursion.persistence(i) + excess;
            if (presample > 0 ? persistence > 1 + Recursion.ROUNDING : persistence > 1 - Recursion.ROUNDING) {
                String sum = (index.structure.leverage() ? "alpha + gamma / 2 + beta" : "alpha + beta")
                        + (excess == 0 ? " is " : ", with gamma reweighted for the skew, is ") + (float) persistence
                        + " beside " + index.name(index.omega[i]);
                return sum
                        + (regimes > 1
                                ? "; the haas variant needs it below 1 in every regime"
                                : persistence > 1 + Recursion.ROUNDING
                                        ? ", so forecasts would explode; it must be at most 1"
                                        : ", so there is no unconditional variance to start from; give "
                                                + index.name(index.presample));
            }
            variances[i] = presample > 0
                    ? recursion.omega[i] + recursion.persistence(i) * presample
                    : recursion.omega[i] / (1 - (regimes == 1 ? persistence : recursion.persistence(i)));
        }
        return null;
    }

    /** Solves Klaassen's (10), for any lags, in terms of each variance times its regime's probability. */
    private @Nullable String findJointVariances() {
        double memory = IntStream.range(0, recursion.beta.length)
                .mapToDouble(cell -> probabilities[cell % regimes] * recursion.beta[cell])
                .sum();
        if (index.variant == Variant.GRAY && memory >= 1) {
            return "beta averages " + (float) memory
                    + " over the regimes, so the gray variant's variance would explode";
        }
        boolean solved = solve(feedback(), vector(i -> recursion.omega[i] * probabilities[i]), variances);
        Arrays.setAll(variances, i -> variances[i] / probabilities[i]);
        return solved && Arrays.stream(variances).allMatch(variance -> variance > 0 && variance < 1e120)
                ? null
                : "the unconditional variances do not exist: alpha + beta is too large for how long the regimes last";
    }

    RealMatrix feedback() {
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
        return presample > 0 ? presample : Vectors.dot(probabilities, variances);
    }

    /** Writes the starting state at the head of an array. */
    void write(double[] states) {
        double level = level();
        Arrays.fill(states, 0, index.size, level);
        System.arraycopy(probabilities, 0, states, 0, regimes);
        System.arraycopy(probabilities, 0, states, index.filteredAt, regimes);
        System.arraycopy(variances, 0, states, index.varianceAt, regimes);
        for (int n = 0; n < index.news; n++) {
            states[index.newsAt + n] = index.share(n) * level;
        }
        states[index.returnAt] = recursion.mean.longRun();
    }

    double[] moved(double[] masses) {
        double[] moved = new double[regimes];
        for (int cell = 0; cell < recursion.transition.length; cell++) {
            moved[cell % regimes] += masses[cell / regimes] * recursion.transition[cell];
        }
        return moved;
    }

    double[] vector(IntToDoubleFunction byRegime) {
        return Vectors.generate(regimes, byRegime);
    }

    static boolean solve(RealMatrix matrix, double[] right, double[] solution) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        if (solver.isNonSingular()) {
            Arrays.setAll(solution, solver.solve(new ArrayRealVector(right))::getEntry);
        }
        return solver.isNonSingular();
    }
}
