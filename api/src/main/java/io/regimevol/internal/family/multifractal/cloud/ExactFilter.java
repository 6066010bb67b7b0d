package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.Model;
import io.regimevol.internal.Vectors;
import io.regimevol.kernel.particle.ParticleCloud;
import java.util.Arrays;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The exact filter of two or more binomial chains: a cloud with one particle for each state, whose weights move while
 * the particles stay. A state's number has one digit per frequency, and a digit one bit per chain.
 */
public final class ExactFilter extends CloudFilter {
    public static final int MAX_CHAINS = 6;
    public static final int MAX_BITS = 12;

    private final int k;
    private final int digits;
    private final double[][][] transitions;
    private final double[] weights;
    private final double[][] rows;
    private final double[] mixed;
    private double transitionSpan;

    public ExactFilter(Model model, CloudModel structure) {
        super(model, structure, 1 << (structure.chains.count() * structure.chains.frequencies()));
        int chains = structure.chains.count();
        k = structure.chains.frequencies();
        digits = 1 << chains;
        transitions = new double[k][digits][digits];
        weights = new double[cloud.size()];
        rows = new double[digits][weights.length / digits];
        mixed = new double[weights.length / digits];
        for (int state = 0; state < weights.length; state++) {
            for (int bit = 0; bit < chains * k; bit++) {
                cloud.set(state, bit % chains, bit / chains, (state >> bit & 1) * 2 - 1);
            }
        }
        restart();
    }

    /** Tells whether a state is small enough. */
    public static boolean holds(int chains, int frequencies) {
        return chains <= MAX_CHAINS && chains * frequencies <= MAX_BITS;
    }

    @Override
    protected void restart() {
        prepare(1);
        Arrays.fill(weights, 1);
        for (int i = 0; i < k; i++) {
            RealVector ergodic = ergodic(i);
            for (int state = 0; state < weights.length; state++) {
                weights[state] *= Math.max(0, ergodic.getEntry((state >> (i * structure.chains.count())) % digits));
            }
        }
        cloud.writeWeights(0, weights, weights.length);
        changed();
    }

    /** Balances the flows between states, which unlike the probabilities of staying are accurate however slow. */
    private RealVector ergodic(int frequency) {
        double chance = structure.chains.chance(frequency, 1);
        RealMatrix flows = MatrixUtils.createRealMatrix(digits, digits);
        for (int from = 0; from < digits; from++) {
            for (int to = 0; to < digits; to++) {
                double flow = from == to ? 0 : transitions[frequency][from][to] / chance;
                flows.addToEntry(to, from, flow);
                flows.addToEntry(from, from, -flow);
            }
        }
        RealVector total = MatrixUtils.createRealVector(digits);
        flows.setRowVector(0, total.mapAdd(1));
        total.setEntry(0, 1);
        return new LUDecomposition(flows).getSolver().solve(total);
    }

    private void prepare(double periods) {
        for (int i = 0; periods != transitionSpan && i < k; i++) {
            double chance = structure.chains.chance(i, periods);
            for (int from = 0; from < digits; from++) {
                for (int to = 0; to < digits; to++) {
                    transitions[i][from][to] = structure.chains.transition(chance, from, to);
                }
            }
        }
        transitionSpan = periods;
    }

    @Override
    protected void predict(ParticleCloud target, double periods) {
        prepare(periods);
        transit(target, false);
    }

    /** Applies each frequency's matrix to the highest digit and then makes that the lowest, so that rows are long. */
    private void transit(ParticleCloud target, boolean backward) {
        target.readWeights(0, weights, weights.length);
        for (int i = k - 1; i >= 0; i--) {
            for (int from = 0; from < digits; from++) {
                System.arraycopy(weights, from * mixed.length, rows[from], 0, mixed.length);
            }
            for (int to = 0; to < digits; to++) {
                Arrays.fill(mixed, 0);
                for (int from = 0; from < digits; from += 4) {
                    mixFour(transitions[i], from, to, backward);
                }
                for (int rest = 0; rest < mixed.length; rest++) {
                    weights[rest * digits + to] = mixed[rest];
                }
            }
        }
        target.writeWeights(0, weights, weights.length);
    }

    private void mixFour(double[][] matrix, int from, int to, boolean backward) {
        double a = backward ? matrix[to][from] : matrix[from][to];
        double b = backward ? matrix[to][from + 1] : matrix[from + 1][to];
        double c = backward ? matrix[to][from + 2] : matrix[from + 2][to];
        double d = backward ? matrix[to][from + 3] : matrix[from + 3][to];
        double[] first = rows[from];
        double[] second = rows[from + 1];
        double[] third = rows[from + 2];
        double[] fourth = rows[from + 3];
        for (int r = 0; r < mixed.length; r++) {
            mixed[r] += (a * first[r] + b * second[r]) + (c * third[r] + d * fourth[r]);
        }
    }

    @Override
    protected double[] exportState() {
        return weights();
    }

    @Override
    protected void importState(double[] values) {
        cloud.writeWeights(0, values, values.length);
        changed();
    }

    /** The forward-backward recursion, with about 2 sqrt(T) laws in memory. */
    @Override
    public double[][] smooth(double[][] columns) {
        int periods = columns[0].length;
        int stretch = (int) Math.sqrt(periods) + 1;
        double[][] checkpoints = new double[Math.ceilDiv(periods, stretch)][];
        for (int t = 0; t < periods; t++) {
            if (t % stretch == 0) {
                checkpoints[t / stretch] = exportState();
            }
            step(columns, t);
        }
        double[][] smoothed = new double[model().stateNames().size()][periods];
        double[][] filtered = new double[stretch][];
        // The spare cloud's weights are the likelihood of the later returns, up to a factor.
        spare.copyFrom(cloud);
        spare.weighEqually();
        for (int t = periods - 1; t >= 0; t--) {
            if (t == periods - 1 || t % stretch == stretch - 1) {
                importState(checkpoints[t / stretch]);
                for (int u = t - t % stretch; u <= t; u++) {
                    step(columns, u);
                    filtered[u % stretch] = exportState();
                }
            }
            describeWith(timesFuture(filtered[t % stretch]), smoothed, t);
            condition(spare, 1, Vectors.row(columns, t, new double[columns.length]));
            transit(spare, true);
        }
        return smoothed;
    }

    private double[] timesFuture(double[] law) {
        double[] product = Vectors.generate(law.length, state -> law[state] * spare.weight(state));
        double total = Arrays.stream(product).sum();
        // Past and future can rule each other out only through weights that were rounded to zero.
        return total > 0 ? Vectors.map(product, weight -> weight / total) : law;
    }
}
