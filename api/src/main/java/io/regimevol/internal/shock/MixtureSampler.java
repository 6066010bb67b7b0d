package io.regimevol.internal.shock;

import io.regimevol.PathSampler;
import java.util.List;
import java.util.random.RandomGenerator;

/** Draws each path from one of its members, chosen with equal probability. */
public record MixtureSampler(List<PathSampler> members) implements PathSampler {
    public MixtureSampler {
        members = List.copyOf(members);
    }

    @Override
    public Path draw(int horizon, RandomGenerator random) {
        return members.get(random.nextInt(members.size())).draw(horizon, random);
    }
}
