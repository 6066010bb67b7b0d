package io.regimevol.kernel.duration;

import io.regimevol.kernel.memory.OffHeap;

/**
 * A duration filter that remembers a sample, so as to go back over it: for the smoother, the gradient and the most
 * likely path. A long sample is kept as checkpoints, between which the filter is run again. One thread at a time.
 */
public final class DurationTape implements AutoCloseable {
    private static final int WHOLE_SAMPLE_BYTES = 24 << 20;
    private static final int BLOCK_BYTES = 512 << 10;

    private final OffHeap owner = new OffHeap();
    private final double[] values;
    private final double[] expectations;
    private final double[] logFirsts;
    private final double[] logSeconds;
    private final int block;
    private final double[][] checkpoints;
    private final DurationFilter filter;
    private final DurationBackward backward;
    private DurationEmissions emissions;
    private boolean weighed;
    private int steps;
    private int blockInMemory;

    /** Makes room for {@code capacity} steps, and starts at the ergodic law. */
    public DurationTape(DurationEmissions emissions, int capacity) {
        this(emissions, capacity, blockLength(DurationMemory.rowBytes(emissions.chain.states), capacity));
    }

    /** Once the filter must run twice anyway, short blocks are best: they stay in the cache. */
    private static int blockLength(int rowBytes, int capacity) {
        return (long) rowBytes * capacity <= WHOLE_SAMPLE_BYTES
                ? Integer.MAX_VALUE
                : Math.max(BLOCK_BYTES / rowBytes, (int) Math.sqrt(capacity / 2.0));
    }

    DurationTape(DurationEmissions emissions, int capacity, int longestBlock) {
        this.emissions = emissions;
        values = new double[capacity];
        expectations = new double[capacity];
        logFirsts = new double[capacity];
        logSeconds = new double[capacity];
        block = Math.clamp(capacity, 1, longestBlock);
        filter = new DurationFilter(owner, emissions, block + 1, true);
        backward = new DurationBackward(owner, filter.memory);
        checkpoints = new double[Math.ceilDiv(capacity, block)][filter.savedLength()];
    }

    /** Forgets the sample, and restarts with other parameters of the same tau. */
    public void load(DurationEmissions next) {
        emissions = next;
        filter.load(next);
        steps = 0;
    }

    /** Records a {@link DurationFilter#observe}. */
    public double observe(double value) {
        weighed = false;
        checkpointIfDue();
        double logDensity = filter.observe(value);
        values[steps] = value;
        expectations[steps++] = filter.lastExpectation();
        return logDensity;
    }

    /** Records a {@link DurationFilter#weigh}. A sample has steps of one kind only. */
    public double weigh(double logFirst, double logSecond) {
        weighed = true;
        checkpointIfDue();
        logFirsts[steps] = logFirst;
        logSeconds[steps++] = logSecond;
        return filter.weigh(logFirst, logSecond);
    }

    /** Returns what the latest observed value was expected to be, the period before. */
    public double lastExpectation() {
        return filter.lastExpectation();
    }

    private void checkpointIfDue() {
        if (steps == 0 || steps == (blockInMemory + 1) * block) {
            blockInMemory = steps / block;
            filter.save(checkpoints[blockInMemory]);
            filter.restore(checkpoints[blockInMemory]);
        }
    }

    /** Ends the forward pass. */
    public void turn() {
        double[] law = new double[emissions.chain.states];
        filter.law(law);
        backward.begin(law, emissions.shifted);
    }

    /** Returns a regime's smoothed probability in the period that the backward pass has reached. */
    public double smoothed(int regime) {
        return (regime == 0 ? backward.first : backward.second) / (backward.first + backward.second);
    }

    /**
     * Goes back over one step.
     *
     * @param pull the objective's derivative by that step's {@link #lastExpectation()}, where later values depend on it
     * @return the objective's derivative by that step's value
     */
    public double back(double pull) {
        steps--;
        if (steps < blockInMemory * block) {
            replay(--blockInMemory);
        }
        long earlier = filter.memory.row(steps - blockInMemory * block);
        backward.step(earlier, earlier + filter.memory.rowBytes, values[steps], expectations[steps], pull);
        return backward.slope;
    }

    private void replay(int index) {
        filter.restore(checkpoints[index]);
        for (int t = index * block; t < (index + 1) * block; t++) {
            if (weighed) {
                filter.weigh(logFirsts[t], logSeconds[t]);
            } else {
                filter.observe(values[t]);
            }
        }
    }

    /** Returns the derivatives, once the backward pass has reached the start. */
    public DurationGradient gradient() {
        return new DurationGradient(emissions, backward);
    }

    /** Goes back over the whole sample, and returns each regime's probability at the start and after every step. */
    public double[][] smooth() {
        double[][] regimes = new double[2][steps + 1];
        turn();
        while (true) {
            regimes[0][steps] = smoothed(0);
            regimes[1][steps] = smoothed(1);
            if (steps == 0) {
                return regimes;
            }
            back(0);
        }
    }

    /** Returns the most likely states, at the start and after every recorded step. */
    public int[] mostLikelyPath() {
        return DurationPath.mostLikely(emissions, steps, values, logFirsts, logSeconds);
    }

    @Override
    public void close() {
        owner.close();
    }
}
