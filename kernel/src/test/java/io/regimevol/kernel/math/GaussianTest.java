package io.regimevol.kernel.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("backends")
class GaussianTest {
    /** The values are mpmath's ncdf. */
    @ParameterizedTest
    @CsvSource({
        "-36, 4.182624065797283e-284",
        "-20, 2.7536241186062337e-89",
        "-8.5, 9.479534822203318e-18",
        "-2.25, 0.012224472655044703",
        "-0.5, 0.3085375387259869",
        "0, 0.5",
        "1, 0.8413447460685429",
        "6, 0.9999999990134123"
    })
    void theCdfKeepsItsPrecisionInTheTail(double z, double expected) {
        assertThat(Gaussian.cdf(z)).isCloseTo(expected, withinPercentage(1e-12));
        MixtureTail copies = new MixtureTail(4);
        for (int i = 0; i < 4; i++) {
            copies.add(0.25, 0, 1);
        }
        copies.evaluate(z, 1);
        assertThat(copies.tail()).isCloseTo(expected, withinPercentage(1e-12));
        assertThat(copies.density()).isCloseTo(Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI), withinPercentage(1e-12));
    }
}
