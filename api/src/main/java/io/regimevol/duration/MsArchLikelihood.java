package io.regimevol.duration;

import static io.regimevol.duration.MsArchSpec.ALPHA;
import static io.regimevol.duration.MsArchSpec.OMEGA;

import io.regimevol.internal.chain.ChainLikelihood;
import io.regimevol.internal.chain.Hazards;
import io.regimevol.kernel.DurationEmissions;
import io.regimevol.kernel.DurationTape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

final class MsArchLikelihood extends ChainLikelihood {
    private final MsArchSpec spec;
    private final double[] returns;
    private final double[] arches;

    /** Period t's squared shock is at {@code t + order}; those up to period 0 are the long-run mean. */
    private final double[] squares;

    private final double[] bySquare;

    MsArchLikelihood(MsArchSpec spec, double[] returns) {
        super(returns.length);
        this.spec = spec;
        this.returns = returns;
        arches = new double[returns.length];
        squares = new double[returns.length + spec.order()];
        bySquare = new double[squares.length];
    }

    @Override
    protected @Nullable DurationTape forward(double[] theta, double[] terms) {
        MsArchTables tables = new MsArchTables(spec, theta);
        if (!tables.stationary()) {
            return null;
        }
        DurationTape tape = load(DurationEmissions.neutral(tables.chain));
        double[] past = tables.startingSquares();
        Arrays.fill(squares, 0, spec.order() + 1, tables.meanSquare);
        terms[0] = 0;
        for (int t = 1; t < returns.length; t++) {
            double shock = ReturnsProblem.shock(theta, returns, t);
            double square = shock * shock;
            arches[t] = tables.arch(past);
            squares[t + spec.order()] = square;
            MsArchTables.push(past, square);
            terms[t] = tape.weigh(
                    MsArchTables.logDensity(square, theta[OMEGA] + arches[t]),
                    MsArchTables.logDensity(square, theta[OMEGA + 1] + arches[t]));
        }
        return tape;
    }

    @Override
    protected void backward(DurationTape tape, double[] theta, double[] gradient) {
        int order = spec.order();
        Arrays.fill(bySquare, 0);
        for (int t = returns.length - 1; t > 0; t--) {
            int now = t + order;
            double byArch = 0;
            for (int regime = 0; regime < 2; regime++) {
                double precision = 1 / (theta[OMEGA + regime] + arches[t]);
                double weight = 0.5 * tape.smoothed(regime) * precision;
                double byVariance = weight * (squares[now] * precision - 1);
                gradient[OMEGA + regime] += byVariance;
                byArch += byVariance;
                bySquare[now] -= weight;
            }
            for (int lag = 0; lag < order; lag++) {
                gradient[ALPHA + lag] += byArch * squares[now - 1 - lag];
                bySquare[now - 1 - lag] += byArch * theta[ALPHA + lag];
            }
            double byShock = 2 * ReturnsProblem.shock(theta, returns, t) * bySquare[now];
            ReturnsProblem.addShockGradient(byShock, returns, t, gradient);
            tape.back(0);
        }
        double[] byLogit = tape.gradient().byLogit;
        addStartGradient(new MsArchTables(spec, theta), byLogit, gradient);
        double[] byGamma = new double[4];
        Hazards.addLineGradient(byLogit, byGamma, 0);
        System.arraycopy(byGamma, 0, gradient, spec.gamma(), spec.size() - spec.gamma());
    }

    /** Adds what flows through the squares before the sample, which depend on the ergodic law. */
    private void addStartGradient(MsArchTables tables, double[] byLogit, double[] gradient) {
        double byMeanOmega = Arrays.stream(bySquare, 0, spec.order() + 1).sum() / (1 - tables.persistence);
        for (int lag = 0; lag < spec.order(); lag++) {
            gradient[ALPHA + lag] += byMeanOmega * tables.meanSquare;
        }
        double[] byLogErgodic = new double[byLogit.length];
        for (int i = 0; i < byLogit.length; i++) {
            gradient[OMEGA + i % 2] += byMeanOmega * tables.chain.ergodic(i);
            byLogErgodic[i] = byMeanOmega * tables.chain.ergodic(i) * tables.omegas[i];
        }
        tables.chain.addErgodicGradient(byLogErgodic, byLogit);
    }
}
