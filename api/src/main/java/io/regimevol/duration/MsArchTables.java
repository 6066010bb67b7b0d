package io.regimevol.duration;

import io.regimevol.internal.chain.Hazards;
import io.regimevol.kernel.DurationChain;
import io.regimevol.kernel.Gaussian;
import java.util.Arrays;

/** What the parameters of an {@link MsArch} come to, and its recursion. Past squares are kept newest first. Immutable. */
final class MsArchTables {
    final double[] theta;
    final double mu;
    final double phi;
    final double[] alphas;
    final double persistence;
    final DurationChain chain;

    /** The intercept in each state. */
    final double[] omegas;

    final double meanSquare;

    MsArchTables(MsArchSpec spec, double[] theta) {
        this.theta = theta;
        mu = theta[ReturnsProblem.MU];
        phi = theta[ReturnsProblem.PHI];
        alphas = Arrays.copyOfRange(theta, MsArchSpec.ALPHA, spec.gamma());
        persistence = Arrays.stream(alphas).sum();
        chain = Hazards.chain(spec.tau(), Arrays.copyOf(theta, spec.gamma() + 4), spec.gamma());
        omegas = new double[chain.states()];
        Arrays.setAll(omegas, state -> theta[MsArchSpec.OMEGA + state % 2]);
        meanSquare = chain.ergodicMean(omegas) / (1 - persistence);
    }

    boolean stationary() {
        return persistence < 1;
    }

    double unconditionalVariance() {
        return meanSquare / (1 - phi * phi);
    }

    double[] startingSquares() {
        double[] squares = new double[alphas.length];
        Arrays.fill(squares, meanSquare);
        return squares;
    }

    double arch(double[] squares) {
        double sum = 0;
        for (int lag = 0; lag < alphas.length; lag++) {
            sum += alphas[lag] * squares[lag];
        }
        return sum;
    }

    static void push(double[] squares, double square) {
        double carried = square;
        for (int lag = 0; lag < squares.length; lag++) {
            double older = squares[lag];
            squares[lag] = carried;
            carried = older;
        }
    }

    static double logDensity(double square, double variance) {
        return -0.5 * (Math.log(variance) + Math.min(square / variance, 1e300)) - Gaussian.LOG_SQRT_TWO_PI;
    }
}
