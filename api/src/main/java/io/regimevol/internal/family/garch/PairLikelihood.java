package io.regimevol.internal.family.garch;

import io.regimevol.internal.estimate.Likelihood;
import io.regimevol.internal.shock.SphericalLaw;
import java.util.Arrays;

/** The likelihood of a pair: each series' own tape, joined by the density of the two errors. */
final class PairLikelihood implements Likelihood {
    private final GarchSample[] series;
    private final GeneralLikelihood[] tapes = new GeneralLikelihood[2];
    private final InitialState[] starts = new InitialState[2];
    private final double[][] errors;
    private final int rhoAt;

    PairLikelihood(GarchSample first, GarchSample second) {
        series = new GarchSample[] {first, second};
        Arrays.setAll(tapes, n -> new GeneralLikelihood(series[n].index, series[n].returns));
        errors = new double[2][first.returns.length];
        rhoAt = first.index.names.indexOf("rho");
    }

    @Override
    public double value(double[] theta, double[] terms) {
        for (int n = 0; n < 2; n++) {
            starts[n] = series[n].start(theta);
            if (!starts[n].admissible()) {
                return Double.NEGATIVE_INFINITY;
            }
            tapes[n].run(starts[n]);
        }
        double rho = theta[rhoAt];
        double sum = 0;
        for (int t = 0; t < terms.length; t++) {
            double deviations = 1;
            for (int n = 0; n < 2; n++) {
                double deviation = Math.sqrt(tapes[n].variance(t, 0));
                errors[n][t] = (series[n].returns[t] - starts[n].recursion.mean.mu()) / deviation;
                deviations *= deviation;
            }
            terms[t] = PairState.logDensity(
                    starts[0].recursion, rho, PairState.distance(errors[0][t], errors[1][t], rho), deviations);
            sum += terms[t];
        }
        return sum;
    }

    @Override
    public double gradient(double[] theta, double[] terms, double[] gradient) {
        double value = value(theta, terms);
        Arrays.fill(gradient, 0);
        if (!Double.isFinite(value)) {
            return value;
        }
        SphericalLaw law = (SphericalLaw) starts[0].recursion.law;
        CoefficientGradient shared = new CoefficientGradient(series[0].index);
        double rho = theta[rhoAt];
        double inverse = 1 / (1 - rho * rho);
        for (int t = 0; t < terms.length; t++) {
            double one = errors[0][t];
            double other = errors[1][t];
            double distance = PairState.distance(one, other, rho);
            double weight = law.pairWeight(distance);
            law.addPairShapeGradient(distance, 1, shared.shapes);
            gradient[rhoAt] += inverse * (rho + weight * (one * other - rho * distance));
            // Each error gives way to the derivative by it.
            errors[0][t] = -weight * inverse * (one - rho * other);
            errors[1][t] = -weight * inverse * (other - rho * one);
        }
        shared.addTo(gradient);
        for (int n = 0; n < 2; n++) {
            tapes[n].byError = errors[n];
            tapes[n].differentiate(starts[n], gradient);
        }
        return value;
    }
}
