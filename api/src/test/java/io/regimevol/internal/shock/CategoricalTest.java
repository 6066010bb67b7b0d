package io.regimevol.internal.shock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class CategoricalTest {
    @Test
    void neverGivesAnIndexWithoutWeight() {
        Categorical law = new Categorical(new double[] {0, 2, 0, 0, 6, 0});
        assertThat(DoubleStream.of(0, 0.1, 0.25, 0.26, 1).mapToInt(law::quantile))
                .containsExactly(1, 1, 1, 4, 4);
    }
}
