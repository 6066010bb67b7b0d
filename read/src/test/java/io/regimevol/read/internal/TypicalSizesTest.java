package io.regimevol.read.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TypicalSizesTest {
    @Test
    void selectsWhatSortingWould() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            // Few distinct values give many ties, and zeros must be passed over.
            double[] terms = random.ints(1 + random.nextInt(60), 0, 2 + random.nextInt(50))
                    .asDoubleStream()
                    .toArray();
            double[] sorted =
                    Arrays.stream(terms).filter(term -> term > 0).sorted().toArray();
            double level = random.nextDouble();
            Double expected = sorted.length == 0 ? Double.NaN : sorted[(int) (level * (sorted.length - 1))];
            assertThat(Double.valueOf(TypicalSizes.quantile(terms, level))).isEqualTo(expected);
        }
    }
}
