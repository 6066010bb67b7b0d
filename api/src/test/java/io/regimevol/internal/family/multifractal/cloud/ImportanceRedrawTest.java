package io.regimevol.internal.family.multifractal.cloud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.kernel.memory.OffHeap;
import io.regimevol.kernel.particle.ParticleCloud;
import io.regimevol.kernel.particle.ParticleMoves;
import org.junit.jupiter.api.Test;

class ImportanceRedrawTest {
    private static final int PARTICLES = 200_000;

    @Test
    void kickedParticlesWeighWhatTheModelGivesEvenToStatesThatNoneWouldReach() {
        Chains chains = new Chains(2, 1e5, 0.01, true, new double[] {0.9, 0.4}, new double[] {0.9, 0.9});
        double[] chances = {chains.chance(0, 1), chains.chance(1, 1)};
        double[] mass = new double[16];
        try (OffHeap memory = new OffHeap()) {
            ParticleCloud before = new ParticleCloud(memory, PARTICLES, 2, 2, true);
            ParticleCloud moved = new ParticleCloud(memory, PARTICLES, 2, 2, true);
            before.weighEqually();
            moved.copyFrom(before);
            new ParticleMoves(memory, moved, chains.follow, chains.loading).move(moved, chances, 1);
            new ImportanceRedraw(chains).kick(before, moved, 1, 2);
            for (int p = 0; p < PARTICLES; p++) {
                mass[4 * moved.signsAt(p, 0) + moved.signsAt(p, 1)] += moved.weight(p);
            }
        }
        // All low; one chain up at either frequency or both; both chains up at the slow one, and at both.
        for (int state : new int[] {0, 1, 2, 4, 8, 5, 10, 12, 15}) {
            double expected = chains.transition(chances[0], 0, state / 4) * chains.transition(chances[1], 0, state % 4);
            assertThat(mass[state]).as("state " + state).isCloseTo(expected, withinPercentage(5));
        }
    }
}
