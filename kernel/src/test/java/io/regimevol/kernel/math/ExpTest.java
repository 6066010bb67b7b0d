package io.regimevol.kernel.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExpTest {
    @Test
    void agreesWithTheJdkAtEveryScale() {
        SplittableRandom random = new SplittableRandom(1);
        double worst = 0;
        for (int i = 0; i < 200_000; i++) {
            double x = random.nextDouble(-1, 1) * (i % 2 == 0 ? 1 : 700);
            double expected = StrictMath.exp(x);
            worst = Math.max(worst, Math.abs(Exp.of(x) - expected) / Math.ulp(expected));
        }
        assertThat(worst).isLessThanOrEqualTo(2);
        assertThat(Exp.of(0)).isEqualTo(1);
    }
}
