package io.regimevol.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first simulated cases of the {@link ModeStudy} that the search was not tuned on. */
@Tag("studies")
class ModeStudyTest {
    @ParameterizedTest
    @CsvSource({"garch, 25", "msm, 15", "rs-garch, 8"})
    void defaultFitsReachTheBestOfManyRandomStarts(String family, int cases) {
        for (int i = 0; i < cases; i++) {
            StudyCase study = new StudyCase(family, StudyCase.FIRST_HELD_OUT + 2 * i);
            ModeStudy.Optimum optimum = ModeStudy.bestOf(study, 20);
            assertThat(optimum.any()).isFinite();
            assertThat(optimum.shortfall(ModeStudy.defaultFit(study)))
                    .as("%s, case %d", family, i)
                    .isLessThan(ModeStudy.MISS);
        }
    }
}
