package io.regimevol.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regimevol.BadInputException;
import io.regimevol.FilterState;
import io.regimevol.UnivariateFilter;
import io.regimevol.msm.Msm;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFileTest {
    private static FilterState state() {
        try (UnivariateFilter filter = Msm.of(2, 1.5, 1, 3, 0.5).newFilter()) {
            filter.update(0.4);
            return filter.state();
        }
    }

    @Test
    void everyTruncationAndEveryFlippedBitIsRefused() {
        byte[] bytes = state().toBytes();
        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> FilterState.fromBytes(cut)).hasMessageContaining("truncated");
        }
        for (int bit = 0; bit < 8 * bytes.length; bit++) {
            byte[] damaged = bytes.clone();
            damaged[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThatThrownBy(() -> FilterState.fromBytes(damaged)).isInstanceOf(BadInputException.class);
        }
    }

    @Test
    void anotherModelsStateIsRefusedByWhatDiffers(@TempDir Path folder) {
        Path file = folder.resolve("state");
        StateFile.write(state(), file);
        try (UnivariateFilter other = Msm.of(2, 1.6, 1, 3, 0.5).newFilter()) {
            assertThatThrownBy(() -> other.restore(StateFile.read(file)))
                    .hasMessageContainingAll("another model", "m0=1.5", "1.6");
            assertThat(other.observations()).isZero();
        }
    }
}
