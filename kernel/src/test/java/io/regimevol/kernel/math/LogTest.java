package io.regimevol.kernel.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LogTest {
    @Test
    void agreesWithTheJdkAtEveryScale() {
        SplittableRandom random = new SplittableRandom(1);
        double worst = 0;
        for (int i = 0; i < 200_000; i++) {
            double x = Math.exp(random.nextDouble(-1, 1) * (i % 2 == 0 ? 1 : 700));
            double expected = StrictMath.log(x);
            worst = Math.max(worst, Math.abs(Log.of(x) - expected) / Math.max(1, Math.abs(expected)));
        }
        assertThat(worst).isLessThan(3e-16);
    }
}
