package io.regimevol.duration;

import io.regimevol.PathSampler;
import io.regimevol.internal.Checks;
import io.regimevol.internal.chain.ChainWalk;
import io.regimevol.internal.law.Law;
import io.regimevol.internal.law.NormalMixture;

final class DdmsFilter extends AutoregressiveFilter {
    private final DdmsTables tables;
    private final NormalMixture mixture;

    DdmsFilter(Ddms model, DdmsTables tables) {
        super(model, tables.mu, tables.phi, tables.emissions, tables.variances);
        this.tables = tables;
        mixture = new NormalMixture(tables.chain.states());
    }

    @Override
    double absorb(double shock) {
        return regimes.observe(shock);
    }

    @Override
    double nextShockVariance() {
        return ahead.next();
    }

    @Override
    public Law law() {
        double mean = mean();
        ahead.begin(regimes);
        ahead.next();
        mixture.clear();
        for (int i = 0; i < tables.chain.states(); i++) {
            mixture.add(ahead.probability(i), mean, tables.emissions.deviation(i));
        }
        return mixture;
    }

    @Override
    public PathSampler paths() {
        double first = mean();
        DdmsTables frozen = tables;
        ChainWalk walk = ChainWalk.from(frozen.chain, regimes);
        return (horizon, random) -> {
            Checks.horizon(horizon);
            double phi = frozen.phi;
            double last = 0;
            double covariance = 0;
            double sum = 0;
            double integrated = 0;
            int state = walk.first(random);
            for (int h = 0; h < horizon; h++) {
                state = walk.next(state, random);
                integrated += frozen.variances[state];
                last = phi * phi * last + frozen.variances[state];
                sum += 2 * phi * covariance + last;
                covariance = phi * covariance + last;
            }
            return new PathSampler.Path(
                    cumulativeMean(frozen.mu, phi, first, horizon), sum, Double.POSITIVE_INFINITY, integrated);
        };
    }
}
