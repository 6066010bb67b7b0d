package io.regimevol.kernel.particle;

import static io.regimevol.kernel.particle.ParticleTiles.TILE;

import java.util.Arrays;

/**
 * Weighs particles by a normal density. Each series has a scale whose logarithm is linear in the levels of a few chains,
 * a level being the sum of a chain's values. Matrices are square, and their zeros cost nothing.
 */
public final class ParticleWeights {
    /** Scales are held below exp(100), so that squares stay finite. */
    private static final double HIGHEST_LOG_SCALE = 100;

    /** Adding this and taking it away again rounds a weight below 1e-100 to zero. */
    private static final double FLUSH = 1e-84;

    private static final double LEAST_TOTAL = 1e-150;

    private final int[][] chains;
    private final double[][] slopes;
    private final double[] intercepts;
    private final long[] words = new long[TILE];
    private final double[][] levels;
    private final double[][] scales;
    private final double[][] results;
    private final double[] work = new double[TILE];
    private final double[] sums = new double[TILE];
    private final double[] table = new double[TILE];
    private double effectiveSize;

    /** Series n has the log scale {@code intercepts[n]} plus {@code slopes[n]} times the levels of {@code chains[n]}. */
    public ParticleWeights(ParticleCloud shape, int[][] chains, double[][] slopes, double[] intercepts) {
        this.chains = chains;
        this.slopes = new double[chains.length][];
        this.intercepts = intercepts.clone();
        for (int n = 0; n < chains.length; n++) {
            // Signs are counted, and their sum is twice the count less the frequencies.
            this.slopes[n] =
                    Arrays.stream(slopes[n]).map(s -> shape.signs ? 2 * s : s).toArray();
            this.intercepts[n] -=
                    shape.signs ? shape.frequencies * Arrays.stream(slopes[n]).sum() : 0;
        }
        levels = new double[shape.chains][TILE];
        scales = new double[chains.length][TILE];
        results = new double[Math.ceilDiv(shape.size, TILE)][TILE];
    }

    /**
     * Multiplies each weight by exp(-|matrix u|^2 / 2) times the product of u, where u holds the inverse scales, and
     * normalises. Returns the log of the normaliser.
     */
    public double condition(ParticleCloud cloud, double[][] matrix) {
        boolean byTable = cloud.signs && cloud.chains == 1;
        double peak = byTable ? tabulate(cloud.frequencies + 1, matrix) : logDensities(cloud, matrix, false);
        double total = multiply(cloud, peak, byTable);
        // The likeliest state may have no weight, and then the others' densities may all have vanished beside it.
        if (!(total > LEAST_TOTAL)) {
            peak = logDensities(cloud, matrix, true);
            total = multiply(cloud, peak, false);
        }
        Arrays.fill(sums, 0);
        for (int first = 0; first < cloud.size; first += TILE) {
            int count = Math.min(TILE, cloud.size - first);
            normalise(results[first / TILE], 1 / total, sums, count);
            cloud.writeWeights(first, results[first / TILE], count);
        }
        effectiveSize = 1 / ParticleTiles.sum(sums);
        return peak + StrictMath.log(total);
    }

    /** Returns one over the sum of the squared weights that {@link #condition} left. */
    public double effectiveSize() {
        return effectiveSize;
    }

    /** Works out |matrix u|^2 for each particle, where u holds the scales. {@link #square} then gives them. */
    public void measure(ParticleCloud cloud, double[][] matrix) {
        for (int first = 0; first < cloud.size; first += TILE) {
            int count = Math.min(TILE, cloud.size - first);
            readLevels(cloud, first, count);
            logScales(count, 1);
            Arrays.fill(results[first / TILE], 0);
            addSquares(results[first / TILE], 1, matrix, count);
        }
    }

    public double square(int particle) {
        return results[particle / TILE][particle % TILE];
    }

    private double logDensities(ParticleCloud cloud, double[][] matrix, boolean onlyWeighted) {
        double peak = Double.NEGATIVE_INFINITY;
        for (int first = 0; first < cloud.size; first += TILE) {
            int count = Math.min(TILE, cloud.size - first);
            double[] logDensity = results[first / TILE];
            readLevels(cloud, first, count);
            logDensitiesOfLevels(logDensity, matrix, count);
            for (int p = 0; onlyWeighted && p < count; p++) {
                logDensity[p] = cloud.weight(first + p) > 0 ? logDensity[p] : Double.NEGATIVE_INFINITY;
            }
            peak = ParticleTiles.max(peak, logDensity, count);
        }
        return peak;
    }

    /** One chain of signs has so few levels that each one's density is worked out once. Returns the largest log. */
    private double tabulate(int count, double[][] matrix) {
        for (int level = 0; level < count; level++) {
            levels[0][level] = level;
        }
        logDensitiesOfLevels(table, matrix, count);
        double peak = ParticleTiles.max(Double.NEGATIVE_INFINITY, table, count);
        ParticleTiles.exp(table, -peak, 0, count);
        return peak;
    }

    private static void lookUp(double[] into, double[] table, long[] words, int count) {
        for (int p = 0; p < count; p++) {
            into[p] = table[Long.bitCount(words[p])];
        }
    }

    private void logDensitiesOfLevels(double[] into, double[][] matrix, int count) {
        logScales(count, -1);
        System.arraycopy(scales[0], 0, into, 0, count);
        for (int n = 1; n < scales.length; n++) {
            ParticleTiles.addScaled(into, 1, scales[n], count);
        }
        addSquares(into, -0.5, matrix, count);
    }

    private void readLevels(ParticleCloud cloud, int first, int count) {
        for (int chain = 0; chain < levels.length; chain++) {
            if (cloud.signs) {
                cloud.readSigns(chain, first, words, count);
                ParticleTiles.countBits(levels[chain], words, count);
                continue;
            }
            cloud.read(cloud.column(chain, 0), first, levels[chain], count);
            for (int frequency = 1; frequency < cloud.frequencies; frequency++) {
                cloud.read(cloud.column(chain, frequency), first, work, count);
                ParticleTiles.addScaled(levels[chain], 1, work, count);
            }
        }
    }

    private void logScales(int count, double sign) {
        for (int n = 0; n < scales.length; n++) {
            ParticleTiles.setLinear(scales[n], sign * slopes[n][0], levels[chains[n][0]], sign * intercepts[n], count);
            for (int j = 1; j < chains[n].length; j++) {
                ParticleTiles.addScaled(scales[n], sign * slopes[n][j], levels[chains[n][j]], count);
            }
        }
    }

    private void addSquares(double[] into, double factor, double[][] matrix, int count) {
        for (double[] scale : scales) {
            ParticleTiles.exp(scale, 0, HIGHEST_LOG_SCALE, count);
        }
        for (double[] row : matrix) {
            boolean begun = false;
            for (int n = 0; n < row.length; n++) {
                if (row[n] != 0 && begun) {
                    ParticleTiles.addScaled(work, row[n], scales[n], count);
                } else if (row[n] != 0) {
                    ParticleTiles.setLinear(work, row[n], scales[n], 0, count);
                    begun = true;
                }
            }
            if (begun) {
                ParticleTiles.addSquares(into, factor, work, count);
            }
        }
    }

    private double multiply(ParticleCloud cloud, double peak, boolean byTable) {
        Arrays.fill(sums, 0);
        for (int first = 0; first < cloud.size; first += TILE) {
            int count = Math.min(TILE, cloud.size - first);
            if (byTable) {
                cloud.readSigns(0, first, words, count);
                lookUp(results[first / TILE], table, words, count);
            } else {
                ParticleTiles.exp(results[first / TILE], -peak, 0, count);
            }
            cloud.readWeights(first, work, count);
            multiply(results[first / TILE], work, sums, count);
        }
        return ParticleTiles.sum(sums);
    }

    private static void multiply(double[] densities, double[] weights, double[] sums, int count) {
        for (int p = 0; p < count; p++) {
            double product = densities[p] * weights[p];
            densities[p] = product;
            sums[p] += product;
        }
    }

    private static void normalise(double[] weights, double factor, double[] squares, int count) {
        for (int p = 0; p < count; p++) {
            double weight = (weights[p] * factor + FLUSH) - FLUSH;
            weights[p] = weight;
            squares[p] += weight * weight;
        }
    }
}
