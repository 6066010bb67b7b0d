package io.regimevol.internal.family.multifractal.cloud;

import io.regimevol.kernel.math.SplitMix;
import io.regimevol.kernel.particle.ParticleCloud;
import java.util.Arrays;

/**
 * Importance sampling for a period that the plain move missed. A huge return may need several slow components of one
 * chain to rise at once, which no particle does by chance. So after the move, most particles are kicked: low signs of one
 * chain turn high, and for some particles whole frequencies do too. Each weight is then multiplied by the model's
 * probability of the step over this scheme's, which is at most 4.
 */
final class ImportanceRedraw {
    /** The memo of transitions has 4^chains entries for each frequency. */
    private static final int MAX_CHAINS = 8;

    private static final int LEAST_PARTICLES = 100;
    private static final double CHAIN_KICK = 0.7;
    private static final double FREQUENCY_KICK = 0.4;
    private static final double LEAST_WEIGHT = 1e-100;

    private final Chains process;
    private final int chains;
    private final int allHigh;
    private final double[][] transitions;
    private final double[] chainRatios;
    private final double[] wideRatios;
    private double span;

    ImportanceRedraw(Chains process) {
        this.process = process;
        chains = process.count();
        allHigh = (1 << chains) - 1;
        transitions = new double[process.frequencies()][1 << (2 * chains)];
        chainRatios = new double[chains];
        wideRatios = new double[chains];
    }

    static boolean suits(Chains process, int particles) {
        return process.signs && process.count() <= MAX_CHAINS && particles >= LEAST_PARTICLES;
    }

    /** Kicks and reweighs a cloud that has just moved from {@code before} over a span of periods. */
    void kick(ParticleCloud before, ParticleCloud moved, double periods, long key) {
        for (int i = 0; periods != span && i < transitions.length; i++) {
            Arrays.fill(transitions[i], Double.NaN);
        }
        span = periods;
        int rotation = (int) (4 * SplitMix.uniform(key, -1));
        for (int p = 0; p < moved.size(); p++) {
            double weight = moved.weight(p) * kick(before, moved, p, (p + rotation) % 4, SplitMix.at(key, p));
            moved.setWeight(p, weight > LEAST_WEIGHT ? weight : 0);
        }
    }

    /** Of the four kinds, 0 is left alone, 1 and 2 are kicked in a chain, and 3 in whole frequencies as well. */
    private double kick(ParticleCloud before, ParticleCloud moved, int particle, int kind, long key) {
        int target = (int) (chains * SplitMix.uniform(key, -1));
        Arrays.fill(chainRatios, 1);
        Arrays.fill(wideRatios, 1);
        for (int i = 0; i < transitions.length; i++) {
            int raised = kind > 0 && SplitMix.uniform(key, 2L * i) < CHAIN_KICK ? 1 << target : 0;
            raised = kind == 3 && SplitMix.uniform(key, 2L * i + 1) < FREQUENCY_KICK ? allHigh : raised;
            for (int rest = raised; rest != 0; rest &= rest - 1) {
                moved.set(particle, Integer.numberOfTrailingZeros(rest), i, 1);
            }
            int from = before.signsAt(particle, i);
            int to = moved.signsAt(particle, i);
            double chance = transition(i, from, to);
            if (chance < Double.MIN_NORMAL) {
                return 0;
            }
            double inverse = 1 / chance;
            for (int c = 0; c < chains; c++) {
                boolean high = (to >> c & 1) == 1;
                double ratio = high ? 1 + CHAIN_KICK * transition(i, from, to ^ (1 << c)) * inverse : 1 - CHAIN_KICK;
                chainRatios[c] *= ratio;
                wideRatios[c] *= (1 - FREQUENCY_KICK) * ratio + (to == allHigh ? FREQUENCY_KICK * inverse : 0);
            }
        }
        double sum = 1;
        for (int c = 0; c < chains; c++) {
            sum += (2 * chainRatios[c] + wideRatios[c]) / chains;
        }
        return 4 / sum;
    }

    private double transition(int frequency, int from, int to) {
        double[] memo = transitions[frequency];
        int entry = from << chains | to;
        if (Double.isNaN(memo[entry])) {
            memo[entry] = process.transition(process.chance(frequency, span), from, to);
        }
        return memo[entry];
    }
}
