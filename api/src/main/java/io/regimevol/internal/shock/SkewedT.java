package io.regimevol.internal.shock;

import io.regimevol.Parameter;
import io.regimevol.internal.estimate.Coordinate;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Hansen's (1994) skewed t law. It stretches the left half of a {@link StudentT} by 1 - skew and the right half by 1 +
 * skew, which gives the mean a and the deviation b, and then standardises. A negative skew makes losses the longer tail.
 */
public final class SkewedT extends ShockLaw {
    private static final ShockFamily.ShapeParameter SKEW = new ShockFamily.ShapeParameter(
            Parameter.named("skew").above(-1).below(1), Coordinate.linear(0.3, -0.99, 0.99), 0, 0, List.of());

    public static final ShockFamily FAMILY = new ShockFamily(
            "skew-t",
            List.of(StudentT.NU, SKEW),
            StudentT.FAMILY,
            shape -> new SkewedT(new StudentT(shape[0]), shape[1]));

    private final StudentT symmetric;
    private final double skew;
    private final double a;
    private final double b;
    private final double aByNu;
    private final double bByNu;
    private final double aBySkew;
    private final double bBySkew;
    private final double negativeShare;

    private SkewedT(StudentT symmetric, double skew) {
        double aBySkew = -4 * symmetric.partialMean(0);
        double a = aBySkew * skew;
        double b = Math.sqrt(1 + 3 * skew * skew - a * a);
        super(symmetric.logPeak + Math.log(b), symmetric.power);
        this.symmetric = symmetric;
        this.skew = skew;
        this.a = a;
        this.b = b;
        this.aBySkew = aBySkew;
        bBySkew = (3 * skew - a * aBySkew) / b;
        double[] logPeakByNu = new double[1];
        symmetric.addShapeGradient(0, 1, 0, 1, logPeakByNu);
        aByNu = a * (logPeakByNu[0] + 1 / (symmetric.nu - 2) - 1 / (symmetric.nu - 1));
        bByNu = -a * aByNu / b;
        negativeShare = skew < 0 ? longerSideShare() : 1 - longerSideShare();
    }

    /** Returns the share of the variance on the side of the longer tail, all of which lies in one stretched half. */
    private double longerSideShare() {
        double stretch = 1 + Math.abs(skew);
        double end = -Math.abs(a) / stretch;
        double mass = symmetric.tail(end);
        double first = symmetric.partialMean(end);
        double second = mass + end * first * (symmetric.nu - 1) / (symmetric.nu - 2);
        return stretch * stretch * stretch * (second - 2 * end * first + end * end * mass) / (b * b);
    }

    /** Returns the value of the symmetric law that z comes from. */
    private double unskewed(double z) {
        double y = b * z + a;
        return y / stretch(y);
    }

    private double stretch(double side) {
        return side < 0 ? 1 - skew : 1 + skew;
    }

    @Override
    public double kernel(double residual, double variance) {
        double u = unskewed(residual / Math.sqrt(variance));
        return Math.abs(u) < 1e140 ? symmetric.kernel(u, 1) : (symmetric.logPeak - symmetric.logDensity(u)) / power;
    }

    @Override
    public double logDensity(double value) {
        return logPeak - symmetric.logPeak + symmetric.logDensity(unskewed(value));
    }

    @Override
    public double score(double residual, double variance) {
        double deviation = Math.sqrt(variance);
        double u = unskewed(residual / deviation);
        return symmetric.score(u, 1) * b / (stretch(u) * deviation);
    }

    @Override
    public void addShapeGradient(double residual, double variance, double kernel, double weight, double[] byShape) {
        double z = residual / Math.sqrt(variance);
        double u = unskewed(z);
        double byStretched = symmetric.score(u, 1) / stretch(u);
        symmetric.addShapeGradient(u, 1, kernel, weight, byShape);
        byShape[0] += weight * (bByNu / b + byStretched * (bByNu * z + aByNu));
        byShape[1] += weight * (bBySkew / b + byStretched * (bBySkew * z + aBySkew - Math.abs(u)));
    }

    @Override
    protected double tail(double z) {
        double u = unskewed(z);
        double beyond = stretch(u) * symmetric.tail(u);
        return (z > 0) == (u >= 0) ? beyond : 1 - beyond;
    }

    @Override
    public double partialMean(double value) {
        double u = unskewed(value);
        double stretch = stretch(u);
        return stretch * (stretch * symmetric.partialMean(u) + (u < 0 ? -a : a) * symmetric.tail(u)) / b;
    }

    @Override
    public double negativeShare() {
        return negativeShare;
    }

    @Override
    public double draw(RandomGenerator random) {
        double size = Math.abs(symmetric.draw(random));
        return ((2 * random.nextDouble() < 1 - skew ? skew - 1 : 1 + skew) * size - a) / b;
    }

    @Override
    public double varianceOverScale() {
        return symmetric.varianceOverScale();
    }
}
