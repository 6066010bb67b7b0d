package io.regimevol.internal.shock;

import java.util.random.RandomGenerator;

/** Draws from gamma laws of scale 1, as Marsaglia and Tsang (2000) do. */
public final class GammaDraws {
    private GammaDraws() {}

    public static double draw(double shape, RandomGenerator random) {
        if (shape < 1) {
            return draw(shape + 1, random) * Math.exp(-random.nextExponential() / shape);
        }
        double d = shape - 1.0 / 3;
        while (true) {
            double z = random.nextGaussian();
            double root = 1 + z / Math.sqrt(9 * d);
            double cube = root * root * root;
            double u = random.nextDouble();
            if (cube > 0
                    && (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < z * z / 2 + d * (1 - cube + Math.log(cube)))) {
                return d * cube;
            }
        }
    }
}
