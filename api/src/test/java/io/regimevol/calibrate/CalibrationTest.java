package io.regimevol.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.store.ModelFile;
import io.regimevol.store.Models;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    private static final Spec<?> SPEC = Models.spec("msm", Map.of("k", "2"));
    private static final Model TRUTH = SPEC.model(Map.of("m0", 1.6, "sigma", 0.7, "b", 6.0, "gamma", 0.2));
    private static final double[] RETURNS = TRUTH.simulate(600, 3)[0];
    private static final Instrument DEM = Instrument.of("DEM", RETURNS);
    private static final FitOptions OPTIONS = FitOptions.defaults().withThreads(1);
    private static final Calibration JOB = Calibration.of(SPEC, OPTIONS);
    private static final Outcome.Fitted COLD = (Outcome.Fitted) JOB.fit(DEM);

    @Test
    void givesThePlainFit() {
        assertThat(ModelFile.fromJson(COLD.modelFile()))
                .isEqualTo(SPEC.fit(RETURNS).model());
        assertThat(COLD.warmStarted()).isFalse();
    }

    @Test
    void resumesTheWholeFitOnAnyNumberOfThreads() {
        assertThat(Calibration.of(SPEC, OPTIONS.withThreads(2)).resume(DEM, COLD.modelFile()))
                .contains(COLD);
    }

    @Test
    void resumesNothingWhoseInputsChanged() {
        double[] nudged = RETURNS.clone();
        nudged[300] = Math.nextUp(nudged[300]);
        for (Instrument other : List.of(
                Instrument.of("DEM", nudged),
                Instrument.of("JPY", RETURNS),
                DEM.withNote("last", "2003-10-30"),
                DEM.withPrevious(COLD.modelFile()))) {
            assertThat(JOB.resume(other, COLD.modelFile())).isEmpty();
        }
        for (FitOptions other : List.of(
                OPTIONS.withFixed("b", 3),
                OPTIONS.withFreed("b"),
                OPTIONS.withSeed(2),
                OPTIONS.withParticles(10),
                OPTIONS.withMethod(FitOptions.Method.FULL),
                OPTIONS.withStandardErrors(false),
                OPTIONS.withWarmStart(TRUTH))) {
            assertThat(Calibration.of(SPEC, other).resume(DEM, COLD.modelFile()))
                    .isEmpty();
        }
        assertThat(Calibration.of(Models.spec("msm", Map.of("k", "3")), OPTIONS).resume(DEM, COLD.modelFile()))
                .isEmpty();
    }

    @Test
    void resumesNoFileThatWasCutOrEdited() {
        String file = COLD.modelFile();
        assertThat(JOB.resume(DEM, file.substring(0, file.length() - 5))).isEmpty();
        assertThat(JOB.resume(DEM, file.replaceFirst("\"sigma\": [^,]+", "\"sigma\": 0.5")))
                .isEmpty();
        assertThat(JOB.resume(DEM, ModelFile.toJson(COLD.fit().model()))).isEmpty();
    }

    @Test
    void warmStartReachesTheSameMaximumSooner() {
        int[] evaluations = {0};
        Calibration counted =
                Calibration.of(SPEC, OPTIONS.withProgress((stage, count, best) -> evaluations[0] = count));
        counted.fit(DEM);
        int cold = evaluations[0];
        Outcome.Fitted warm = (Outcome.Fitted) counted.fit(DEM.withPrevious(ModelFile.toJson(TRUTH)));
        assertThat(warm.warmStarted()).isTrue();
        assertThat(warm.fit().logLikelihood()).isCloseTo(COLD.fit().logLikelihood(), within(1e-6));
        assertThat(evaluations[0]).isLessThan(cold / 2);
    }

    @Test
    void unusablePreviousModelGivesTheColdFitAndAWarning() {
        String file = COLD.modelFile();
        for (String previous : List.of("{", file.replace("DEM", "JPY"), file.replace("\"k\": 2", "\"k\": 3"))) {
            Outcome.Fitted outcome = (Outcome.Fitted) JOB.fit(DEM.withPrevious(previous));
            assertThat(outcome.warmStarted()).isFalse();
            assertThat(outcome.fit().model()).isEqualTo(COLD.fit().model());
            assertThat(outcome.fit().warnings()).anyMatch(warning -> warning.contains("previous model was not used"));
        }
    }

    @Test
    void badInstrumentGivesItsReason() {
        Outcome outcome = JOB.fit(Instrument.of("peg", new double[100]).withPrevious(ModelFile.toJson(TRUTH)));
        assertThat(((Outcome.Failed) outcome).reason()).contains("flat");
    }

    @Test
    void interruptionIsNoFailureOfTheInstrument() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> JOB.fit(DEM)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
