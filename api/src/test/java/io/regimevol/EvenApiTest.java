package io.regimevol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.regimevol.duration.Ddms;
import io.regimevol.duration.MsArch;
import io.regimevol.garch.Ewma;
import io.regimevol.garch.Garch;
import io.regimevol.garch.GarchForm;
import io.regimevol.msm.BivariateMsm;
import io.regimevol.msm.Msm;
import io.regimevol.realized.Armax;
import io.regimevol.realized.ArmaxForm;
import io.regimevol.store.ModelFile;
import io.regimevol.testing.ModelFixtures;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every model offers in the same way. */
class EvenApiTest {
    @ParameterizedTest
    @MethodSource("io.regimevol.testing.ModelFixtures#names")
    @Tag("studies")
    void forecastsTendToTheUnconditionalVariance(String fixture) {
        Model model = ModelFile.read(ModelFixtures.FOLDER.resolve(fixture));
        try (Filter filter = model.newFilter()) {
            // A moving average never forgets its level, so only its first forecasts are unconditional.
            if (!(model instanceof Ewma)) {
                filter.observeAll(ModelFixtures.sample(model, 30));
            }
            assertThat(model.unconditionalVariance(0))
                    .isCloseTo(filter.covariance(0, 0, Forecast.MAX_HORIZON), withinPercentage(1));
        }
        assertThatThrownBy(() -> model.unconditionalVariance(model.spec().assets()))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void ofTakesTheParametersInTheirOrder() {
        assertThat(Garch.of(0, 0.1, 0.1, 0.7).unconditionalVariance()).isCloseTo(0.5, within(1e-12));
        assertThat(BivariateMsm.of(2, 1.4, 1.5, 0.6, 0.7, 3, 0.9, 0.5, 0.6).parameters())
                .containsEntry("sigma_2", 0.7)
                .containsEntry("lambda", 0.6)
                .containsEntry("rho_m", 1.0);
        assertThat(MsArch.of(1, 1, 0, 0, 1, 1, 0.5, 2, 2).unconditionalVariance())
                .isCloseTo(2, within(1e-12));
        assertThatThrownBy(() -> Ddms.of(5, 0, 0)).hasMessageContaining("omega_1 is missing");
        assertThatThrownBy(() -> Armax.of(ArmaxForm.defaults(), new double[9]))
                .hasMessageContaining("number of parameters");
    }

    @Test
    void aTypedReadNamesWhatTheFileHolds() {
        Path file = ModelFixtures.FOLDER.resolve("msm.json");
        assertThat(ModelFile.read(file, Msm.class).k()).isPositive();
        assertThatThrownBy(() -> ModelFile.read(file, Garch.class))
                .hasMessageContaining("holds msm, which is no Garch");
    }

    @Test
    void anOptionIsSetAsInAFile() {
        Spec<Garch> student = Garch.spec(GarchForm.defaults()).withOption("dist", "t");
        assertThat(student).isEqualTo(Garch.spec(GarchForm.defaults().withErrors(GarchForm.Errors.T)));
        assertThatThrownBy(() -> student.withOption("dits", "t")).hasMessageContaining("did you mean dist");
    }

    @Test
    @Tag("studies")
    void aMultifractalSpecTakesParticles() {
        double[][] sample = Msm.of(2, 1.5, 1, 3, 0.3).simulate(300, 1);
        FitOptions options = FitOptions.defaults().withParticles(200).withStandardErrors(false);
        assertThat(Msm.spec(2).fit(options, sample).logLikelihood())
                .isCloseTo(Msm.spec(2).fit(sample).logLikelihood(), within(4.0));
        assertThatThrownBy(() -> Garch.spec(GarchForm.defaults()).fit(options, sample))
                .hasMessageContaining("takes no particles");
    }
}
