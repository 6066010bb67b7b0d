package io.regimevol.garch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;

/** Assertions shared by the tests of the GARCH family. */
public final class GarchChecks {
    private GarchChecks() {}

    /** Checks that each parameter that the likelihood estimates is within four standard errors of the truth. */
    public static Fit<?> assertRecovers(Model truth, FitOptions options, int periods) {
        double[][] sample = truth.simulate(periods, 1);
        Fit<?> fit = truth.spec().fit(options, sample);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.logLikelihood()).isCloseTo(fit.model().logLikelihood(sample), within(1e-7));
        truth.parameters().forEach((name, value) -> {
            if (!name.equals("presample") && !name.startsWith("x_")) {
                double error = fit.standardErrors().get(name);
                assertThat(error).as(name).isBetween(0.0, 0.3 * Math.max(1, value));
                assertThat(fit.model().parameters().get(name)).as(name).isCloseTo(value, within(4 * error));
            }
        });
        return fit;
    }
}
