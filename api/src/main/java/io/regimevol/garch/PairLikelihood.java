package io.regimevol.garch;

import io.regimevol.internal.estimate.Likelihood;
import java.util.Arrays;

/** The likelihood of {@link CcGarch}: each series' own tape, joined by the density of the two errors. */
final class PairLikelihood implements Likelihood {
    private final Series[] series;
    private final Tape[] tapes = new Tape[2];
    private final Start[] starts = new Start[2];
    private final double[][] errors;
    private final int rhoAt;

    PairLikelihood(Series first, Series second) {
        series = new Series[] {first, second};
        Arrays.setAll(tapes, n -> new Tape(series[n].layout, series[n].returns));
        errors = new double[2][first.returns.length];
        rhoAt = first.layout.names.indexOf("rho");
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
                errors[n][t] = (series[n].returns[t] - starts[n].recursion.mu) / deviation;
                deviations *= deviation;
            }
            terms[t] = Pair.logDensity(
                    starts[0].recursion, rho, Pair.distance(errors[0][t], errors[1][t], rho), deviations);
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
        Recursion law = starts[0].recursion;
        double rho = theta[rhoAt];
        double inverse = 1 / (1 - rho * rho);
        for (int t = 0; t < terms.length; t++) {
            double one = errors[0][t];
            double other = errors[1][t];
            double distance = Pair.distance(one, other, rho);
            double weight = 1;
            if (law.student) {
                double base = 1 + law.width * distance;
                weight = (law.nu + 2) * law.width / base;
                gradient[law.layout.nu] +=
                        1 / law.nu - law.width + 0.5 * (weight * distance * law.width - Math.log(base));
            }
            gradient[rhoAt] += inverse * (rho + weight * (one * other - rho * distance));
            // Each error gives way to the derivative by it.
            errors[0][t] = -weight * inverse * (one - rho * other);
            errors[1][t] = -weight * inverse * (other - rho * one);
        }
        for (int n = 0; n < 2; n++) {
            tapes[n].differentiate(starts[n], errors[n]).addTo(gradient);
        }
        return value;
    }
}
