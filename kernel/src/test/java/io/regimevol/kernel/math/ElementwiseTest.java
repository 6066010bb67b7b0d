package io.regimevol.kernel.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("backends")
class ElementwiseTest {
    @Test
    void bothMatchStrictMathToTwoUnitsInTheLastPlace() {
        SplittableRandom random = new SplittableRandom(1);
        double[] exponents = new double[2003];
        Arrays.setAll(exponents, i -> i == 0 ? 0 : random.nextDouble(-700, 700) * Math.pow(0.1, i % 12));
        double[] powers = exponents.clone();
        Elementwise.exp(powers);
        double[] logs = powers.clone();
        Elementwise.log(logs);
        for (int i = 0; i < logs.length; i++) {
            assertThat(powers[i]).isCloseTo(StrictMath.exp(exponents[i]), within(2 * Math.ulp(powers[i])));
            assertThat(logs[i]).isCloseTo(StrictMath.log(powers[i]), within(2 * Math.ulp(logs[i])));
        }
    }
}
