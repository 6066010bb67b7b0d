package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.kernel.particle.ParticleCloud;
import io.regimevol.kernel.particle.ParticleProduct;

/**
 * Forecast moments of a cloud. Each particle's future is integrated in closed form, one frequency at a time, so a
 * forecast adds no simulation error to that of the cloud. A horizon may be any real number from 0.
 */
final class CloudMoments {
    private final CloudModel structure;
    private final Chains process;
    private final boolean simultaneous;
    private final ParticleProduct product;
    private final int[] chains;
    private final double[] exponents;
    private int terms;

    CloudMoments(CloudModel structure, ParticleCloud shape) {
        this.structure = structure;
        process = structure.chains;
        simultaneous = process.simultaneous();
        int capacity = 2 * structure.multipliers.getFirst().chains().length;
        product = new ParticleProduct(shape, capacity);
        chains = new int[capacity];
        exponents = new double[capacity];
    }

    /** Returns the covariance of two assets' returns: equations (3.3) and (3.4), with the mean of the product. */
    double covariance(ParticleCloud cloud, int first, int second, double horizon) {
        double perFrequency = takeRootOfProduct(structure.multipliers.get(first), structure.multipliers.get(second));
        int k = process.frequencies();
        return structure.sigma[first]
                * structure.sigma[second]
                * structure.correlation[first][second]
                * Math.exp(k * perFrequency)
                * mean(cloud, 0, k, horizon);
    }

    /** Writes each multiplier's expected value at each frequency. */
    void multipliers(ParticleCloud cloud, double horizon, double[] into) {
        int k = process.frequencies();
        for (int m = 0; m < structure.multipliers.size(); m++) {
            takeRootOfProduct(structure.multipliers.get(m), structure.multipliers.get(m));
            for (int i = 0; i < k; i++) {
                into[m * k + i] = mean(cloud, i, i + 1, horizon);
            }
        }
    }

    /** Sets the terms of sqrt(one * other), and returns the log of its mean were the chains independent. */
    private double takeRootOfProduct(Multiplier one, Multiplier other) {
        terms = 0;
        addRoot(one);
        addRoot(other);
        product.clearTerms();
        double logMean = -0.5 * (one.logNormaliser(process) + other.logNormaliser(process));
        for (int j = 0; j < terms; j++) {
            product.addTerm(chains[j], exponents[j]);
            logMean += process.logMean(exponents[j]);
        }
        return logMean;
    }

    private void addRoot(Multiplier multiplier) {
        for (int m = 0; m < multiplier.chains().length; m++) {
            int j = 0;
            while (j < terms && chains[j] != multiplier.chains()[m]) {
                j++;
            }
            if (j == terms) {
                chains[terms] = multiplier.chains()[m];
                exponents[terms++] = 0;
            }
            exponents[j] += 0.5 * multiplier.exponents()[m];
        }
    }

    /** More than two chains meet only in a factor model, where they switch all together or independently. */
    private double mean(ParticleCloud cloud, int from, int to, double horizon) {
        for (int i = from; i < to; i++) {
            double kept = 1 - process.chance(i, horizon);
            if (terms > 1 && simultaneous) {
                product.setFrequency(i, -kept, 0, kept);
            } else if (terms == 2 && process.count() == structure.assets()) {
                setPair(i, kept, horizon);
            } else {
                product.setFrequency(i, 0, kept, 0);
            }
        }
        return product.mean(cloud, from, to, simultaneous ? 0 : 1);
    }

    private void setPair(int frequency, double kept, double horizon) {
        double chance = process.chance(frequency, 1);
        double lambda = process.follow[chains[0]] * process.follow[chains[1]];
        double both = chance * ((1 - lambda) * chance + lambda);
        double either = Math.min(2 * chance - both, 1);
        double anyArrival = horizon == 0 ? 0 : -Math.expm1(horizon * Math.log1p(-either));
        double drawnTogether = anyArrival * both / either;
        double correlation = process.loading[chains[0]] * process.loading[chains[1]];
        double excess = process.signs
                ? correlation * Math.tanh(exponents[0]) * Math.tanh(exponents[1])
                : Math.expm1(correlation * exponents[0] * exponents[1]);
        product.setFrequency(frequency, drawnTogether * excess, kept, 1 - anyArrival - kept * kept);
    }
}
