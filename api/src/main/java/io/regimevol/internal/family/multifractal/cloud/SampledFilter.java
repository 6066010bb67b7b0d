package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import io.regimevol.kernel.math.SplitMix;
import io.regimevol.kernel.particle.ParticleCloud;
import io.regimevol.kernel.particle.ParticleMoves;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The particle filter of section 4.2. It carries weights from period to period, and resamples systematically once they
 * have grown uneven. A period in which it collapses is drawn again, with a {@link ImportanceRedraw}. A period's
 * random numbers depend only on the seed and on the period's number.
 */
public class SampledFilter extends CloudFilter {
    public static final int MAX_PARTICLES = 4_000_000;

    /** The most words in a cloud, of which a filter has two: 320 MB in all. */
    private static final long MAX_WORDS = 20_000_000;

    private static final double RESAMPLE_BELOW = 0.5;
    private static final int HEADER = 7;

    // Stand-ins for a warm-up: a cloud that is mostly padding, and one of several tiles.
    private static final int FEW = 50;
    private static final int MANY = 1100;

    // The four uses of random numbers in a period.
    private static final int MOVE = 0;
    private static final int SECOND_MOVE = 1;
    private static final int KICK = 2;
    private static final int COMB = 3;

    protected final long seed;
    private final ParticleMoves moves;
    private final @Nullable ImportanceRedraw redraw;
    private final double[] chances;
    private final int[] ancestors;
    private boolean resampled;
    private double chancesSpan;
    private long key;
    private long period;
    private double effectiveSize;
    private double smallestEffectiveSize;
    private long collapses;

    @SuppressWarnings("this-escape")
    public SampledFilter(Model model, CloudModel structure, int particles, long seed) {
        super(model, structure, checked(structure.chains, particles));
        this.seed = seed;
        moves = new ParticleMoves(offHeap, cloud, structure.chains.follow, structure.chains.loading);
        redraw = ImportanceRedraw.suits(structure.chains, particles) ? new ImportanceRedraw(structure.chains) : null;
        chances = new double[structure.chains.frequencies()];
        ancestors = new int[particles + 1];
        restart();
    }

    /** Returns a fresh filter of this class with so many particles. */
    protected Filter resized(int particles) {
        return new SampledFilter(model(), structure, particles, seed);
    }

    @Override
    protected final Filter scratch() {
        return resized(particles());
    }

    @Override
    protected final List<Filter> standIns() {
        return List.of(resized(FEW), resized(MANY));
    }

    private static int checked(Chains chains, int particles) {
        checkSize(chains.count(), chains.frequencies(), chains.signs, particles);
        return particles;
    }

    /** Refuses a cloud that would be too large. */
    public static void checkSize(int chains, int frequencies, boolean signs, int particles) {
        Checks.range("k", frequencies, 1, ParticleCloud.MAX_FREQUENCIES);
        Checks.range("particles", particles, 1, MAX_PARTICLES);
        long most = MAX_WORDS / (1 + (long) chains * (signs ? 1 : frequencies));
        if (particles > most) {
            throw new BadInputException(
                    "this model's state leaves room for at most " + most + " particles, not " + particles);
        }
    }

    @Override
    protected final void restart() {
        RandomGenerator random = Seeds.stream(seed, 1);
        key = random.nextLong();
        double[] values = new double[structure.chains.count()];
        for (int i = 0; i < chances.length; i++) {
            for (int p = 0; p < cloud.size(); p++) {
                structure.chains.drawErgodic(i, values, random);
                for (int c = 0; c < values.length; c++) {
                    cloud.set(p, c, i, values[c]);
                }
            }
        }
        cloud.weighEqually();
        period = 0;
        effectiveSize = cloud.size();
        smallestEffectiveSize = effectiveSize;
        collapses = 0;
        changed();
    }

    @Override
    protected final void predict(ParticleCloud target, double periods) {
        if (periods != chancesSpan) {
            for (int i = 0; i < chances.length; i++) {
                chances[i] = structure.chains.chance(i, periods);
            }
            chancesSpan = periods;
        }
        moves.move(target, chances, keyFor(MOVE));
    }

    @Override
    protected final double stepRow(double periods, double[] row) {
        if (redraw != null) {
            spare.copyFrom(cloud);
        }
        double logDensity = super.stepRow(periods, row);
        effectiveSize = conditionedSize();
        smallestEffectiveSize = Math.min(smallestEffectiveSize, effectiveSize);
        if (effectiveSize < collapseBelow()) {
            collapses++;
            if (redraw != null) {
                cloud.copyFrom(spare);
                moves.move(cloud, chances, keyFor(SECOND_MOVE));
                redraw.kick(spare, cloud, periods, keyFor(KICK));
                logDensity = condition(cloud, periods, row);
            }
        }
        resampled = conditionedSize() < RESAMPLE_BELOW * cloud.size();
        if (resampled) {
            ParticleCloud weighted = cloud;
            spare.resampleFrom(weighted, SplitMix.uniform(keyFor(COMB), 0), ancestors);
            cloud = spare;
            spare = weighted;
        }
        period++;
        return logDensity;
    }

    @Override
    protected final void skip() {
        super.skip();
        period++;
    }

    private long keyFor(int use) {
        return SplitMix.at(key, 4 * period + use);
    }

    /** Returns a copy of each particle's place before the latest period; no values if none has changed its place. */
    final int[] ancestors() {
        return resampled ? ancestors.clone() : new int[0];
    }

    @Override
    public final double[][] smooth(double[][] columns) {
        return new LagSmoother(this, columns).run();
    }

    private int collapseBelow() {
        return Math.clamp(cloud.size() / 100, 10, 100);
    }

    @Override
    protected final double[] exportState() {
        double[] values = cloud.export(HEADER);
        values[0] = (double) (key >> 32);
        values[1] = (double) (key & 0xffffffffL);
        values[2] = (double) period;
        values[3] = effectiveSize;
        values[4] = smallestEffectiveSize;
        values[5] = (double) collapses;
        values[6] = cloud.size();
        return values;
    }

    @Override
    protected final void importState(double[] values) {
        if (values[6] != cloud.size()) {
            throw new BadInputException("the filter state has " + (long) values[6] + " particles, not " + cloud.size());
        }
        key = (long) values[0] << 32 | (long) values[1];
        period = (long) values[2];
        effectiveSize = values[3];
        smallestEffectiveSize = values[4];
        collapses = (long) values[5];
        cloud.load(values, HEADER);
        changed();
    }

    public final int particles() {
        requireOpen();
        return cloud.size();
    }

    public final double effectiveSampleSize() {
        requireOpen();
        return effectiveSize;
    }

    public final double smallestEffectiveSampleSize() {
        requireOpen();
        return smallestEffectiveSize;
    }

    public final long collapses() {
        requireOpen();
        return collapses;
    }

    public final List<String> warnings() {
        if (collapses() == 0) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "the particle filter collapsed at %d of %d observations: the effective sample size fell below %d, to"
                        + " %.1f of %d particles at the least. The log-likelihood is then likely too low, and the next"
                        + " forecasts are noisy; more particles help",
                collapses,
                observations(),
                collapseBelow(),
                smallestEffectiveSize,
                cloud.size()));
    }
}
