package io.regimevol.pricing;

import io.regimevol.internal.horizon.VarianceLaw;
import io.regimevol.kernel.math.BellSums;
import io.regimevol.kernel.math.Exp;
import io.regimevol.kernel.math.Gaussian;

/**
 * The price on a {@link VarianceLaw}. An option is worth Black's value at the lowest variance, plus the root of the
 * strike times the sum of the bells, each tilted by exp(-V / 8).
 */
final class ExactPrice extends RelativePrice {
    /** A time value counts as known if it is this many times the wide bell's part of it. */
    private static final double RESOLVED = 50;

    /** Beyond this many of its deviations, the lowest variance adds far less than that bell does. */
    private static final double FARTHEST = 9;

    final VarianceLaw law;

    // The exponent of a bell of variance v is -spread / v - tilt v.
    private double spread;
    private double tilt;
    private double rootStrike;

    ExactPrice(VarianceLaw law) {
        this.law = law;
    }

    @Override
    void sum() {
        BellSums bells = law.bells;
        double inverse = 1 / law.scale;
        double z = moneyness * inverse;
        spread = z * z / 2;
        tilt = law.scale * law.scale / 8;
        rootStrike = Math.sqrt(strike);
        double perRoot = 1 / rootStrike;
        timeValue = 0;
        exercise = 0;
        density = 0;
        // Black's part comes first, so that its long chain of divisions runs beside the bells' loop.
        double least = leastDeviation();
        if (Math.abs(moneyness) < (FARTHEST + least) * least) {
            double d2 = d2(least);
            // Black's two tails share one exponential.
            double bell = Gaussian.PEAK_DENSITY * (d2 * d2 < 1400 ? Exp.of(-0.5 * d2 * d2) : 0);
            exercise = cdf(side * d2, bell);
            timeValue = side * (cdf(side * (d2 + least), strike * bell) - strike * exercise);
            density = bell / least;
        }
        bells.evaluate(spread, tilt);
        double value = law.scale * bells.sum;
        timeValue += rootStrike * value;
        exercise += side * (z * bells.overVariance - value / 2) * perRoot;
        density += ((z * z * bells.overSquare - bells.overVariance) * inverse - value / 4) * perRoot;
        timeValue = timeValue < 0 ? 0 : timeValue;
    }

    @Override
    double densitySlope() {
        double slope = 0;
        for (int bell = 0; bell < law.bells.size; bell++) {
            double variance = variance(bell);
            double fall = moneyness / variance;
            double curve = fall * fall - 1 / variance - 0.25;
            slope += term(bell) * (2 * fall / variance - curve * (fall + 0.5));
        }
        double least = leastDeviation();
        return slope / rootStrike + Gaussian.density(d2(least)) * d2(least) / (least * least);
    }

    @Override
    double deviation() {
        return law.deviation();
    }

    @Override
    void scale(double factor) {
        law.scale *= factor;
    }

    @Override
    double byScale(boolean digital) {
        double sum = 0;
        for (int bell = 0; bell < law.bells.size; bell++) {
            double fall = moneyness / variance(bell);
            double growth = 1 + moneyness * fall - variance(bell) / 4;
            sum += term(bell) * (digital ? (fall - 0.5) * growth - 2 * fall : growth);
        }
        double least = leastDeviation();
        double bell = Gaussian.density(d2(least));
        return digital
                ? side * (sum / rootStrike - bell * (d2(least) + least))
                : sum * rootStrike + strike * bell * least;
    }

    @Override
    double standardError(boolean digital) {
        return Double.isNaN(timeValue) ? timeValue : 0;
    }

    @Override
    boolean isResolved() {
        return timeValue > RESOLVED * rootStrike * term(0);
    }

    private static double cdf(double z, double itsDensity) {
        double tail = itsDensity * Gaussian.millsRatio(Math.abs(z));
        return z > 0 ? 1 - tail : tail;
    }

    private double term(int bell) {
        return law.scale * law.bells.bell(bell, spread, tilt);
    }

    private double variance(int bell) {
        return law.scale * law.scale * law.bells.variances[bell];
    }

    private double leastDeviation() {
        return law.scale * Math.sqrt(law.lowest);
    }

    private double d2(double deviation) {
        return -moneyness / deviation - deviation / 2;
    }
}
