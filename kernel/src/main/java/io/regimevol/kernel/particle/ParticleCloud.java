package io.regimevol.kernel.particle;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.regimevol.kernel.memory.OffHeap;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Weighted particles, off-heap. A particle holds one value for each chain and frequency, the slowest frequency first:
 * either a sign, or any real number. Memory is by columns: a word of signs per chain, or a double per chain and
 * frequency, and last the weights, which come to 1.
 */
public final class ParticleCloud {
    /** A word has four fields of 16 bits, and the top eight bits of each hold signs. */
    public static final int MAX_FREQUENCIES = 32;

    final int size;
    final int padded;
    final int chains;
    final int frequencies;
    final boolean signs;
    final MemorySegment memory;
    private final int weightColumn;

    /** Makes room for {@code size} particles, which hold signs or else real numbers. */
    public ParticleCloud(OffHeap owner, int size, int chains, int frequencies, boolean signs) {
        this.size = size;
        this.chains = chains;
        this.frequencies = frequencies;
        this.signs = signs;
        padded = Math.ceilDiv(size, 8) * 8;
        weightColumn = signs ? chains : chains * frequencies;
        memory = owner.doubles((weightColumn + 1L) * padded);
    }

    public int size() {
        return size;
    }

    /** Returns one value; a sign is 1 or -1. */
    public double get(int particle, int chain, int frequency) {
        if (signs) {
            return (memory.get(JAVA_LONG, offset(chain, particle)) >>> bit(frequency) & 1) * 2 - 1;
        }
        return memory.get(JAVA_DOUBLE, offset(column(chain, frequency), particle));
    }

    public void set(int particle, int chain, int frequency, double value) {
        if (signs) {
            setSign(particle, chain, frequency, ~Double.doubleToRawLongBits(value) >>> 63);
        } else {
            memory.set(JAVA_DOUBLE, offset(column(chain, frequency), particle), value);
        }
    }

    void setSign(int particle, int chain, int frequency, long high) {
        long at = offset(chain, particle);
        int bit = bit(frequency);
        memory.set(JAVA_LONG, at, (memory.get(JAVA_LONG, at) & ~(1L << bit)) | (high << bit));
    }

    public double weight(int particle) {
        return memory.get(JAVA_DOUBLE, offset(weightColumn, particle));
    }

    public void setWeight(int particle, double weight) {
        memory.set(JAVA_DOUBLE, offset(weightColumn, particle), weight);
    }

    /** Returns one frequency's signs of up to 32 chains, with bit c set where chain c is high. */
    public int signsAt(int particle, int frequency) {
        int bit = bit(frequency);
        int high = 0;
        for (int chain = 0; chain < chains; chain++) {
            high |= ((int) (memory.get(JAVA_LONG, offset(chain, particle)) >>> bit) & 1) << chain;
        }
        return high;
    }

    /** Copies the weights of {@code count} particles, beginning with {@code first}. */
    public void readWeights(int first, double[] into, int count) {
        read(weightColumn, first, into, count);
    }

    public void writeWeights(int first, double[] from, int count) {
        write(weightColumn, first, from, count);
    }

    public void weighEqually() {
        double weight = 1.0 / size;
        long base = offset(weightColumn, 0);
        for (int p = 0; p < size; p++) {
            memory.set(JAVA_DOUBLE, base + 8L * p, weight);
        }
    }

    /** Becomes a copy of a cloud of the same shape. */
    public void copyFrom(ParticleCloud other) {
        memory.copyFrom(other.memory);
    }

    /**
     * Becomes a systematic resample of another cloud: the particles that lie under a comb of equally spaced teeth.
     *
     * @param shift the comb's position, from 0 to 1
     * @param ancestors work space, one longer than the cloud
     */
    public void resampleFrom(ParticleCloud other, double shift, int[] ancestors) {
        // Each particle marks its first tooth. One with no tooth is overwritten by the next, which needs no branch.
        Arrays.fill(ancestors, 0);
        long weights = offset(weightColumn, 0);
        double reach = shift;
        for (int p = 0; p < size; p++) {
            ancestors[Math.min((int) reach, size)] = p;
            reach += size * other.memory.get(JAVA_DOUBLE, weights + 8L * p);
        }
        int latest = 0;
        for (int p = 0; p < size; p++) {
            latest = Math.max(latest, ancestors[p]);
            ancestors[p] = latest;
        }
        for (int column = 0; column < weightColumn; column++) {
            gather(other.memory, offset(column, 0), ancestors);
        }
        weighEqually();
    }

    private void gather(MemorySegment source, long base, int[] ancestors) {
        for (int p = 0; p < size; p++) {
            memory.set(JAVA_LONG, base + 8L * p, source.get(JAVA_LONG, base + 8L * ancestors[p]));
        }
    }

    /** Returns all columns, after {@code header} free places. No word of signs is a NaN, so each survives a copy. */
    public double[] export(int header) {
        int length = (weightColumn + 1) * padded;
        double[] values = new double[header + length];
        MemorySegment.copy(memory, JAVA_DOUBLE, 0, values, header, length);
        return values;
    }

    /** Takes back what {@link #export} gave. */
    public void load(double[] values, int header) {
        MemorySegment.copy(values, header, memory, JAVA_DOUBLE, 0, values.length - header);
    }

    void readSigns(int chain, int first, long[] into, int count) {
        MemorySegment.copy(memory, JAVA_LONG, offset(chain, first), into, 0, count);
    }

    void read(int column, int first, double[] into, int count) {
        MemorySegment.copy(memory, JAVA_DOUBLE, offset(column, first), into, 0, count);
    }

    void write(int column, int first, double[] from, int count) {
        MemorySegment.copy(from, 0, memory, JAVA_DOUBLE, offset(column, first), count);
    }

    int column(int chain, int frequency) {
        return chain * frequencies + frequency;
    }

    long offset(int column, int particle) {
        return ((long) column * padded + particle) * Double.BYTES;
    }

    /** The four fastest frequencies have the top bit of each field, the next four the bit below, and so on. */
    int bit(int frequency) {
        int rank = frequencies - 1 - frequency;
        return 16 * (rank % 4) + 15 - rank / 4;
    }
}
