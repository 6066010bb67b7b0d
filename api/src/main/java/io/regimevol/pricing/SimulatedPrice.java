package io.regimevol.pricing;

import io.regimevol.kernel.math.Gaussian;
import io.regimevol.kernel.math.MixtureTail;

/** The price over equally likely paths, each of which leaves it lognormal about a forward of its own. */
final class SimulatedPrice extends RelativePrice {
    /** A time value counts as known if it is this many standard errors. */
    private static final double SIGNIFICANT = 2;

    private final double[] logForwards;
    private final double[] deviations;
    private final int paths;

    // The law of the log price, and the same with the asset as the unit of account.
    private final MixtureTail cash;
    private final MixtureTail asset;

    /** Keeps the arrays. */
    SimulatedPrice(double[] logForwards, double[] deviations) {
        this.logForwards = logForwards;
        this.deviations = deviations;
        paths = deviations.length;
        cash = new MixtureTail(paths);
        asset = new MixtureTail(paths);
        scale(1);
    }

    /** It also makes the paths' own mean the forward (Duan and Simonato 1998), so that put-call parity holds. */
    @Override
    void scale(double factor) {
        double mean = 0;
        for (int i = 0; i < paths; i++) {
            logForwards[i] *= factor;
            deviations[i] *= factor;
            mean += Math.exp(logForwards[i]);
        }
        double shift = Math.log(mean / paths);
        cash.clear();
        asset.clear();
        for (int i = 0; i < paths; i++) {
            logForwards[i] -= shift;
            double convexity = deviations[i] * deviations[i] / 2;
            cash.add(1.0 / paths, logForwards[i] - convexity, deviations[i]);
            asset.add(Math.exp(logForwards[i]) / paths, logForwards[i] + convexity, deviations[i]);
        }
    }

    @Override
    void sum() {
        asset.evaluate(-side * moneyness, -side);
        cash.evaluate(-side * moneyness, -side);
        exercise = cash.tail();
        density = cash.density();
        timeValue = Math.max(0, side * (asset.tail() - strike * exercise));
    }

    @Override
    double densitySlope() {
        return -side * cash.densitySlope();
    }

    @Override
    double deviation() {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < paths; i++) {
            sum += logForwards[i];
            squares += deviations[i] * deviations[i] + logForwards[i] * logForwards[i];
        }
        return Math.sqrt((squares - sum * sum / paths) / paths);
    }

    @Override
    double byScale(boolean digital) {
        double centre = 0;
        for (int i = 0; i < paths; i++) {
            centre += asset.weight(i) * logForwards[i];
        }
        double sum = 0;
        for (int i = 0; i < paths; i++) {
            double deviation = deviations[i];
            double bell = Gaussian.density(d2(i)) / paths;
            sum += digital
                    ? side * bell * ((moneyness - centre) / deviation - deviation / 2)
                    : strike * bell * deviation + side * assetPart(i) * (logForwards[i] - centre);
        }
        return sum;
    }

    /** Setting the paths' mean hedges each of them with the option's own delta, which takes most of the error away. */
    @Override
    double standardError(boolean digital) {
        double mean = digital ? exercise : timeValue;
        double hedge = digital ? side * density : forwardDelta();
        double squares = 0;
        for (int i = 0; i < paths; i++) {
            double chance = Gaussian.cdf(side * d2(i));
            double value = digital ? chance : side * (paths * assetPart(i) - strike * chance);
            double miss = value - mean - hedge * (paths * asset.weight(i) - 1);
            squares += miss * miss;
        }
        return Math.sqrt(squares / (paths - 1) / paths);
    }

    @Override
    boolean isResolved() {
        return timeValue > SIGNIFICANT * standardError(false);
    }

    private double assetPart(int path) {
        return asset.weight(path) * Gaussian.cdf(side * (d2(path) + deviations[path]));
    }

    private double d2(int path) {
        return (logForwards[path] - moneyness) / deviations[path] - deviations[path] / 2;
    }
}
