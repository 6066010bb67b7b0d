package io.regimevol.internal.family.multifractal;

import static org.assertj.core.api.Assertions.assertThat;

import io.regimevol.internal.shock.Normal;
import io.regimevol.internal.shock.ShockFamily;
import io.regimevol.internal.shock.StudentT;
import io.regimevol.internal.spec.Measure;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A new error law may have no shape parameter, as the logistic has none. */
class ShapelessLawTest {
    private static final ShockFamily FIXED_T = new ShockFamily("t5", List.of(), null, _ -> new StudentT(5));

    @Test
    void isNotTakenForTheNormalLaw() {
        assertThat(FIXED_T.isNormal()).isFalse();
        assertThat(ShockFamily.all()).filteredOn(ShockFamily::isNormal).containsExactly(Normal.FAMILY);
    }

    @Test
    void staysOffTheLatticesQuadraticForm() {
        assertThat(new Extensions(FIXED_T, false, Measure.RETURNS, Extensions.Tick.AUTO, false).isPaper())
                .isFalse();
        assertThat(Extensions.NONE.isPaper()).isTrue();
    }
}
