package io.regimevol.kernel.particle;

import static io.regimevol.kernel.math.SplitMix.at;
import static io.regimevol.kernel.particle.ParticleTiles.TILE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.regimevol.kernel.math.SplitMix;
import io.regimevol.kernel.memory.Backend;
import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;

/**
 * Moves every particle one step. At each frequency, a chain follows a common arrival with its own probability, and else
 * has arrivals of its own. On an arrival it takes a fair sign or a standard normal value, correlated with a draw that
 * all chains share.
 *
 * <p>Frequent arrivals are drawn for four frequencies at once, in vectors. Rare ones are reached by skipping to one
 * random particle in each block. Every particle makes exactly the model's transition, though particles are not
 * independent of each other; an unbiased likelihood needs no more.
 */
public final class ParticleMoves {
    static final long FIELD_TOPS = 0x8000_8000_8000_8000L;

    /** A group of four frequencies is drawn in vectors if its fastest has this chance of an arrival. */
    private static final double FREQUENT = 1.0 / 16;

    /** Below this chance, a frequency is skipped even in such a group, where 15 bits would be too coarse. */
    private static final double RARE = 1.0 / 256;

    /** Each chain and frequency reads the pool of normal draws this much further on than the last. */
    private static final int POOL_SPACING = 8;

    private final double[] follow;
    private final double[] loading;
    private final int frequencies;
    private final Group group = new Group();
    private final MemorySegment arrivals;
    private final SplitMix random = new SplitMix();
    private final double[] pool;
    private final long[] words = new long[TILE];
    private final double[] arrived = new double[TILE];
    private final double[] values = new double[TILE];
    private final double[] fresh = new double[TILE];
    private final double[] shared = new double[TILE];

    /**
     * One chain's step at four frequencies. Each chance is four fields of 16 bits: added to 15 random bits, it carries
     * into the field's top bit that often. A dissent is an arrival whose sign is opposite to the shared one.
     */
    static final class Group {
        long sharedKey;
        long ownKey;
        long common;
        long arrivalAlone;
        long arrivalInCommon;
        long dissentAlone;
        long dissentInCommon;
        long forced;
        int shift;
    }

    /**
     * Prepares to move clouds shaped like {@code shape}.
     *
     * @param follow each chain's probability of following the common arrival
     * @param loading the correlation of each chain's draws with the shared draw
     */
    public ParticleMoves(OffHeap owner, ParticleCloud shape, double[] follow, double[] loading) {
        this.follow = follow.clone();
        this.loading = loading.clone();
        frequencies = shape.frequencies;
        arrivals = owner.doubles(shape.signs ? 0 : shape.padded);
        pool = new double[shape.signs ? 0 : shape.size + POOL_SPACING * (shape.chains + 1) * frequencies];
    }

    /** Moves a cloud, given each frequency's chance of an arrival, which must not fall from one to the next. */
    public void move(ParticleCloud cloud, double[] chances, long key) {
        random.start(at(key, -1));
        for (int i = 0; i < pool.length; i++) {
            pool[i] = random.nextGaussian();
        }
        int frequent = 0;
        while (frequent < frequencies && chances[frequencies - 1 - frequent] > (frequent % 4 == 0 ? FREQUENT : RARE)) {
            frequent++;
        }
        for (int chain = 0; chain < cloud.chains && frequent > 0; chain++) {
            switchFrequent(cloud, chain, chances, frequent, key);
        }
        for (int frequency = 0; frequency < frequencies - frequent; frequency++) {
            switchRare(cloud, frequency, chances[frequency], at(key, ParticleCloud.MAX_FREQUENCIES + frequency));
        }
    }

    private void switchFrequent(ParticleCloud cloud, int chain, double[] chances, int frequent, long key) {
        MemorySegment target = cloud.signs ? cloud.memory : arrivals.fill((byte) 0);
        long base = cloud.signs ? cloud.offset(chain, 0) : 0;
        // Real values are drawn afterwards, so for them every arrival only sets its bit.
        group.forced = cloud.signs ? 0 : -1;
        for (int rank = 0; rank < frequent; rank += 4) {
            prepare(chain, chances, rank, Math.min(4, frequent - rank), at(key, rank));
            if (Backend.VECTOR) {
                VectorParticles.switchGroup(group, target, base, cloud.padded);
            } else {
                switchGroup(target, base, cloud.padded);
            }
        }
        if (!cloud.signs) {
            redraw(cloud, chain, frequent);
        }
    }

    private void prepare(int chain, double[] chances, int firstRank, int fields, long key) {
        group.sharedKey = at(key, -1);
        group.ownKey = at(key, chain);
        group.shift = firstRank / 4;
        group.common = 0;
        group.arrivalAlone = 0;
        group.arrivalInCommon = 0;
        group.dissentAlone = 0;
        group.dissentInCommon = 0;
        double dissent = 0.5 * (1 - loading[chain]);
        for (int field = 0; field < fields; field++) {
            double chance = chances[frequencies - 1 - firstRank - field];
            double alone = (1 - follow[chain]) * chance;
            double inCommon = follow[chain] + alone;
            double dither = SplitMix.uniform(group.ownKey, -1 - field);
            group.common |= field(chance, SplitMix.uniform(group.sharedKey, -1 - field), field);
            group.arrivalAlone |= field(alone, dither, field);
            group.arrivalInCommon |= field(inCommon, dither, field);
            group.dissentAlone |= field(alone * dissent, dither, field);
            group.dissentInCommon |= field(inCommon * dissent, dither, field);
        }
    }

    /** Rounds at random, which leaves no bias. */
    private static long field(double chance, double dither, int field) {
        return Math.min(0x8000, (long) (chance * 0x8000 + dither)) << (16 * field);
    }

    private void switchGroup(MemorySegment target, long base, int padded) {
        for (int p = 0; p < padded; p++) {
            long sharedBits = at(group.sharedKey, p);
            long own = at(group.ownKey, p) & ~FIELD_TOPS;
            long common = (sharedBits & ~FIELD_TOPS) + group.common;
            long arrival = (own + group.arrivalAlone) | ((own + group.arrivalInCommon) & common);
            long dissent = ((own + group.dissentAlone) & ~common) | ((own + group.dissentInCommon) & common);
            long drawn = (sharedBits ^ dissent) | group.forced;
            long word = target.get(JAVA_LONG, base + 8L * p);
            long flips = ((word << group.shift) ^ drawn) & arrival & FIELD_TOPS;
            target.set(JAVA_LONG, base + 8L * p, word ^ (flips >>> group.shift));
        }
    }

    private void redraw(ParticleCloud cloud, int chain, int frequent) {
        for (int first = 0; first < cloud.size; first += TILE) {
            int count = Math.min(TILE, cloud.size - first);
            MemorySegment.copy(arrivals, JAVA_LONG, 8L * first, words, 0, count);
            for (int frequency = frequencies - frequent; frequency < frequencies; frequency++) {
                System.arraycopy(pool, inPool(first, chain, frequency), fresh, 0, count);
                System.arraycopy(pool, inPool(first, -1, frequency), shared, 0, count);
                ParticleTiles.selectBit(arrived, words, cloud.bit(frequency), count);
                cloud.read(cloud.column(chain, frequency), first, values, count);
                blend(values, arrived, fresh, shared, loading[chain], count);
                cloud.write(cloud.column(chain, frequency), first, values, count);
            }
        }
    }

    private static void blend(
            double[] values, double[] arrived, double[] own, double[] shared, double load, int count) {
        double rest = Math.sqrt(1 - load * load);
        for (int p = 0; p < count; p++) {
            values[p] += arrived[p] * (rest * own[p] + load * shared[p] - values[p]);
        }
    }

    /** Chain -1 is the shared draw. No particle meets one place of the pool twice. */
    private int inPool(int particle, int chain, int frequency) {
        return particle + POOL_SPACING * ((chain + 1) * frequencies + frequency);
    }

    private void switchRare(ParticleCloud cloud, int frequency, double chance, long key) {
        long signKey = at(key, -1);
        for (int chain = 0; chain < cloud.chains; chain++) {
            double alone = (1 - follow[chain]) * chance;
            long ownKey = at(key, chain);
            skip(cloud, chain, frequency, alone, 1, at(ownKey, 0), at(ownKey, 1), signKey);
            // The common arrivals have one key for all chains, and so fall on the same particles.
            skip(cloud, chain, frequency, chance, follow[chain] / (1 - alone), at(key, -2), at(ownKey, 2), signKey);
        }
    }

    /** Picks each particle with probability {@code chance}, and gives a share {@code taken} of those an arrival. */
    private void skip(
            ParticleCloud cloud,
            int chain,
            int frequency,
            double chance,
            double taken,
            long pickKey,
            long ownKey,
            long signKey) {
        if (chance == 0 || taken == 0) {
            return;
        }
        int block = Integer.highestOneBit((int) Math.min(1 / chance, 2.0 * cloud.size));
        long pickBelow = (long) (block * chance * 0x1p40);
        long takeBelow = (long) (taken * 0x1p32);
        double load = loading[chain];
        long dissentBelow = (long) ((1 - load) * 0x1p31);
        for (int start = 0; start < cloud.size; start += block) {
            long pick = at(pickKey, start);
            int p = start + ((int) pick & (block - 1));
            long own = at(ownKey, start);
            if (pick >>> 24 >= pickBelow || own >>> 32 >= takeBelow || p >= cloud.size) {
                continue;
            }
            if (cloud.signs) {
                cloud.setSign(p, chain, frequency, (at(signKey, p) ^ ((own & 0xffffffffL) - dissentBelow)) >>> 63);
            } else {
                double drawn = Math.sqrt(1 - load * load) * pool[inPool(p, chain, frequency)];
                cloud.set(p, chain, frequency, drawn + load * pool[inPool(p, -1, frequency)]);
            }
        }
    }
}
