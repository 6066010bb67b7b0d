package io.regimevol.duration;

import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.chain.ChainWalk;
import io.regimevol.internal.law.Law;
import io.regimevol.internal.law.NormalMixture;
import io.regimevol.kernel.DurationEmissions;
import java.util.Arrays;

final class MsArchFilter extends AutoregressiveFilter {
    private final MsArchTables tables;
    private final double[] squares;
    private final double[] expectedSquares;
    private final NormalMixture mixture = new NormalMixture(2);

    MsArchFilter(MsArch model, MsArchTables tables) {
        super(model, tables.mu, tables.phi, DurationEmissions.neutral(tables.chain), tables.omegas);
        this.tables = tables;
        squares = tables.startingSquares();
        expectedSquares = new double[squares.length];
    }

    @Override
    double absorb(double shock) {
        double square = shock * shock;
        double arch = tables.arch(squares);
        MsArchTables.push(squares, square);
        return regimes.weigh(
                MsArchTables.logDensity(square, tables.omegas[0] + arch),
                MsArchTables.logDensity(square, tables.omegas[1] + arch));
    }

    @Override
    protected void skip() {
        beginOutlook();
        MsArchTables.push(squares, nextShockVariance());
        super.skip();
    }

    @Override
    protected void restart() {
        super.restart();
        Arrays.fill(squares, tables.meanSquare);
    }

    @Override
    double[] pastSquares() {
        return squares;
    }

    @Override
    void beginOutlook() {
        super.beginOutlook();
        System.arraycopy(squares, 0, expectedSquares, 0, squares.length);
    }

    @Override
    double nextShockVariance() {
        double variance = ahead.next() + tables.arch(expectedSquares);
        MsArchTables.push(expectedSquares, variance);
        return variance;
    }

    @Override
    public Law law() {
        double mean = mean();
        double arch = tables.arch(squares);
        ahead.begin(regimes);
        ahead.next();
        mixture.clear();
        for (int regime = 0; regime < 2; regime++) {
            mixture.add(ahead.regime(regime), mean, Math.sqrt(tables.omegas[regime] + arch));
        }
        return mixture;
    }

    @Override
    public PathSampler paths() {
        double first = mean();
        MsArchTables frozen = tables;
        double[] start = squares.clone();
        ChainWalk walk = ChainWalk.from(frozen.chain, regimes);
        return (horizon, random) -> {
            Checks.horizon(horizon);
            double[] past = start.clone();
            double mean = first;
            double sum = 0;
            double integrated = 0;
            int state = walk.first(random);
            for (int h = 1; ; h++) {
                state = walk.next(state, random);
                double variance = frozen.omegas[state] + frozen.arch(past);
                integrated += variance;
                if (h == horizon) {
                    // The last shock feeds nothing, so it is left undrawn.
                    return new PathSampler.Path(sum + mean, variance, Double.POSITIVE_INFINITY, integrated);
                }
                double shock = Math.sqrt(variance) * random.nextGaussian();
                MsArchTables.push(past, shock * shock);
                sum += mean + shock;
                mean = frozen.mu + frozen.phi * (mean + shock);
            }
        };
    }
}
