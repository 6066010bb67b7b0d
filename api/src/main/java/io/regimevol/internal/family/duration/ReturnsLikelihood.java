package io.regimevol.internal.family.duration;

import static io.regimevol.internal.family.duration.DurationStructure.ALPHA;
import static io.regimevol.internal.family.duration.DurationStructure.OMEGA;

import io.regimevol.internal.Vectors;
import io.regimevol.internal.shock.ShockLaw;
import io.regimevol.kernel.duration.DurationGradient;
import io.regimevol.kernel.duration.DurationTape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The likelihood of {@link DurationReturns}. With lagged squares it gives the kernel each regime's density. */
final class ReturnsLikelihood extends ChainLikelihood {
    private final DurationStructure structure;
    private final double[] returns;
    private final double[] arches;

    /** Period t's squared shock is at {@code t + order}; those up to period 0 are the long-run mean. */
    private final double[] squares;

    private final double[] bySquare;

    ReturnsLikelihood(DurationStructure structure, double[] returns) {
        super(returns.length);
        this.structure = structure;
        this.returns = returns;
        arches = new double[returns.length];
        squares = new double[returns.length + structure.order()];
        bySquare = new double[squares.length];
    }

    @Override
    protected @Nullable DurationTape forward(double[] theta, double[] terms) {
        DurationReturns model = new DurationReturns(structure, theta);
        if (model.fault().isPresent()) {
            return null;
        }
        DurationTape tape = load(model.emissions);
        double[] past = model.startingSquares();
        Arrays.fill(squares, 0, structure.order() + 1, model.meanSquare);
        terms[0] = 0;
        for (int t = 1; t < returns.length; t++) {
            double shock = ReturnsProblem.shock(theta, returns, t);
            double square = shock * shock;
            arches[t] = model.arch(past);
            squares[t + structure.order()] = square;
            DurationReturns.push(past, square);
            terms[t] = structure.arch()
                    ? tape.weigh(
                            model.logDensity(shock, theta[OMEGA] + arches[t]),
                            model.logDensity(shock, theta[OMEGA + 1] + arches[t]))
                    : tape.observe(shock);
        }
        return tape;
    }

    @Override
    protected void backward(DurationTape tape, double[] theta, double[] gradient) {
        DurationReturns model = new DurationReturns(structure, theta);
        double[] byGamma = new double[4];
        Hazards.addLineGradient(
                structure.arch() ? throughLags(model, tape, gradient) : throughDurations(model, tape, gradient),
                byGamma,
                0);
        System.arraycopy(byGamma, 0, gradient, structure.gamma(), structure.shapes() - structure.gamma());
    }

    /** Adds the derivatives by the mean and the volatilities, and returns those by each state's log odds of staying. */
    private double[] throughDurations(DurationReturns model, DurationTape tape, double[] gradient) {
        for (int t = returns.length - 1; t > 0; t--) {
            ReturnsProblem.addShockGradient(tape.back(0), returns, t, gradient);
        }
        DurationGradient byState = tape.gradient();
        double[] byRoot = Vectors.generate(model.roots.length, i -> 2 * byState.byLogDeviation[i] / model.roots[i]);
        Hazards.addLineGradient(byRoot, gradient, OMEGA);
        return byState.byLogit;
    }

    /** Does the same for switching ARCH. */
    private double[] throughLags(DurationReturns model, DurationTape tape, double[] gradient) {
        int order = structure.order();
        double[] theta = model.theta;
        double[] byShape = new double[structure.shocks().shapes().size()];
        Arrays.fill(bySquare, 0);
        for (int t = returns.length - 1; t > 0; t--) {
            int now = t + order;
            double shock = ReturnsProblem.shock(theta, returns, t);
            double byShock = 2 * shock * bySquare[now];
            double byArch = 0;
            for (int regime = 0; regime < 2; regime++) {
                double variance = theta[OMEGA + regime] + arches[t];
                double weight = tape.smoothed(regime);
                double score = model.law.score(shock, variance);
                double byVariance = weight * ShockLaw.byVariance(shock, variance, score);
                model.law.addShapeGradient(shock, variance, model.law.kernel(shock, variance), weight, byShape);
                gradient[OMEGA + regime] += byVariance;
                byArch += byVariance;
                byShock += weight * score;
            }
            for (int lag = 0; lag < order; lag++) {
                gradient[ALPHA + lag] += byArch * squares[now - 1 - lag];
                bySquare[now - 1 - lag] += byArch * theta[ALPHA + lag];
            }

            ReturnsProblem.addShockGradient(byShock, returns, t, gradient);
            tape.back(0);
        }
        double[] byLogit = tape.gradient().byLogit;
        addStartGradient(model, byLogit, gradient);
        System.arraycopy(byShape, 0, gradient, structure.shapes(), byShape.length);
        return byLogit;
    }

    /** Adds what flows through the squares before the sample, which depend on the ergodic law. */
    private void addStartGradient(DurationReturns model, double[] byLogit, double[] gradient) {
        double byMeanOmega = Arrays.stream(bySquare, 0, structure.order() + 1).sum() / (1 - model.persistence);
        for (int lag = 0; lag < structure.order(); lag++) {
            gradient[ALPHA + lag] += byMeanOmega * model.meanSquare;
        }
        double[] byLogErgodic = new double[byLogit.length];
        for (int i = 0; i < byLogit.length; i++) {
            gradient[OMEGA + i % 2] += byMeanOmega * model.chain.ergodic(i);
            byLogErgodic[i] = byMeanOmega * model.chain.ergodic(i) * model.variances[i];
        }
        model.chain.addErgodicGradient(byLogErgodic, byLogit);
    }
}
