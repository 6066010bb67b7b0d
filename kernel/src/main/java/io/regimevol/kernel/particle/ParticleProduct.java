package io.regimevol.kernel.particle;

import static io.regimevol.kernel.particle.ParticleTiles.TILE;

import java.util.Arrays;

/**
 * The weighted mean over particles of a product over frequencies, which is the form of every forecast moment. A term is
 * e = exp(exponent times a chain's value), scaled to mean 1, and a frequency contributes
 *
 * <pre>constant + product of (1 + kept (e - 1)) + joint * product of (e - centre)</pre>
 */
public final class ParticleProduct {
    private static final double HIGHEST_EXPONENT = 300;

    private final int[] chains;
    private final double[] slopes;
    private final double[] intercepts;
    private final double[] constant;
    private final double[] kept;
    private final double[] joint;
    private final boolean signs;
    private final long[][] words;
    private final double[] product = new double[TILE];
    private final double[] term = new double[TILE];
    private final double[] separate = new double[TILE];
    private final double[] together = new double[TILE];
    private final double[] sums = new double[TILE];
    private int terms;

    /** Prepares for clouds shaped like {@code shape}, and up to {@code capacity} terms. */
    public ParticleProduct(ParticleCloud shape, int capacity) {
        chains = new int[capacity];
        slopes = new double[capacity];
        intercepts = new double[capacity];
        words = new long[capacity][TILE];
        constant = new double[shape.frequencies];
        kept = new double[shape.frequencies];
        joint = new double[shape.frequencies];
        signs = shape.signs;
    }

    public void clearTerms() {
        terms = 0;
    }

    public void addTerm(int chain, double exponent) {
        chains[terms] = chain;
        // For a sign e is linear in the bit; for a normal value its logarithm is linear.
        slopes[terms] = signs ? 2 * Math.tanh(exponent) : exponent;
        intercepts[terms] = signs ? 1 - 0.5 * slopes[terms] : -0.5 * exponent * exponent;
        terms++;
    }

    public void setFrequency(int frequency, double constant, double kept, double joint) {
        this.constant[frequency] = constant;
        this.kept[frequency] = kept;
        this.joint[frequency] = joint;
    }

    /** Returns the mean of the product over the frequencies from {@code from} up to {@code to}. */
    public double mean(ParticleCloud cloud, int from, int to, double centre) {
        Arrays.fill(sums, 0);
        for (int first = 0; first < cloud.size; first += TILE) {
            int count = Math.min(TILE, cloud.size - first);
            cloud.readWeights(first, product, count);
            for (int j = 0; signs && j < terms; j++) {
                cloud.readSigns(chains[j], first, words[j], count);
            }
            for (int frequency = from; frequency < to; frequency++) {
                multiply(cloud, first, count, frequency, centre);
            }
            ParticleTiles.addScaled(sums, 1, product, count);
        }
        return ParticleTiles.sum(sums);
    }

    private void multiply(ParticleCloud cloud, int first, int count, int frequency, double centre) {
        double keep = kept[frequency];
        boolean plain = joint[frequency] == 0 && constant[frequency] == 0;
        for (int j = 0; j < terms; j++) {
            loadTerm(cloud, first, count, frequency, j);
            double slope = signs ? slopes[j] : 1;
            double intercept = signs ? intercepts[j] : 0;
            double keptIntercept = 1 - keep + keep * intercept;
            if (j == 0 && !plain) {
                double share = joint[frequency];
                ParticleTiles.setLinear(separate, keep * slope, term, keptIntercept, count);
                ParticleTiles.setLinear(together, share * slope, term, share * (intercept - centre), count);
                continue;
            }
            ParticleTiles.multiplyByLinear(plain ? product : separate, keep * slope, term, keptIntercept, count);
            if (!plain) {
                ParticleTiles.multiplyByLinear(together, slope, term, intercept - centre, count);
            }
        }
        if (!plain) {
            ParticleTiles.addScaled(separate, 1, together, count);
            ParticleTiles.multiplyByLinear(product, 1, separate, constant[frequency], count);
        }
    }

    private void loadTerm(ParticleCloud cloud, int first, int count, int frequency, int j) {
        if (signs) {
            ParticleTiles.selectBit(term, words[j], cloud.bit(frequency), count);
        } else {
            cloud.read(cloud.column(chains[j], frequency), first, term, count);
            ParticleTiles.setLinear(term, slopes[j], term, intercepts[j], count);
            ParticleTiles.exp(term, 0, HIGHEST_EXPONENT, count);
        }
    }
}
