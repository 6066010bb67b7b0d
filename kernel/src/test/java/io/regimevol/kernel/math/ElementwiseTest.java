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

    @Test
    void aPowerLawIsThatOfTheJdksLogarithmAtAnyLength() {
        SplittableRandom random = new SplittableRandom(3);
        for (int length = 1; length <= 25; length++) {
            for (double square : new double[] {0, 1e-200, 1e-9, 0.7, 1e9, 1e200}) {
                double[] precisions =
                        random.doubles(length, -30, 30).map(Math::exp).toArray();
                double[] peaks = random.doubles(length, -5, 5).toArray();
                double[] kernels = new double[length];
                double[] logs = new double[length];
                Elementwise.powerLaw(square, 3.5, precisions, peaks, kernels, logs);
                for (int i = 0; i < length; i++) {
                    double kernel = Math.log1p(square * precisions[i]);
                    assertThat(kernels[i]).isCloseTo(kernel, within(1e-15 * (1 + kernel)));
                    assertThat(logs[i]).isCloseTo(peaks[i] - 3.5 * kernel, within(1e-14 * (1 + kernel)));
                }
            }
        }
    }
}
