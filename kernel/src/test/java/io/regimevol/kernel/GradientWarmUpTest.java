package io.regimevol.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.kernel.lattice.GradientWarmUp;
import io.regimevol.kernel.memory.OffHeap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line drops a warm-up's failure, so only this would show one. */
class GradientWarmUpTest {
    @ParameterizedTest
    @CsvSource({"5, 0", "5, 1", "8, 0", "8, 1"})
    void runsToItsEndAndKeepsNoMemory(int frequencies, int half) {
        long before = OffHeap.bytesInUse();
        GradientWarmUp.run(frequencies, half);
        assertThat(OffHeap.bytesInUse()).isLessThanOrEqualTo(before);
    }
}
