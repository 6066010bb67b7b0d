package io.regimevol.duration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.regimevol.Fit;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.Likelihood;
import java.util.Map;

/** Assertions shared by the tests of the models on a duration chain. */
public final class DurationChecks {
    private DurationChecks() {}

    public static <M extends Model> M model(Spec<M> spec, double... theta) {
        return spec.model(ParameterValues.toMap(spec, theta));
    }

    /** Compares a likelihood with the model's filter, and its gradient with differences of that filter. */
    public static void assertGradient(Model model, Likelihood likelihood, double[]... columns) {
        double[] theta = ParameterValues.toArray(model.spec(), model.parameters());
        double[] gradient = new double[theta.length];
        double value = likelihood.gradient(theta, new double[columns[0].length], gradient);
        assertThat(value).isCloseTo(model.logLikelihood(columns), within(1e-12 * Math.abs(value)));
        for (int i = 0; i < theta.length; i++) {
            double[] up = theta.clone();
            double[] down = theta.clone();
            up[i] += 1e-6;
            down[i] -= 1e-6;
            double difference = (model(model.spec(), up).logLikelihood(columns)
                            - model(model.spec(), down).logLikelihood(columns))
                    / 2e-6;
            assertThat(gradient[i])
                    .as(model.spec().parameters().get(i).name())
                    .isCloseTo(difference, within(1e-5 * Math.abs(difference) + 1e-8 * Math.abs(value)));
        }
    }

    /** Checks that every estimate is within four standard errors of the truth, and at least as likely. */
    public static void assertRecovers(Model truth, int periods) {
        double[][] sample = truth.simulate(periods, 1);
        Fit<?> fit = truth.spec().fit(sample);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.logLikelihood()).isGreaterThan(truth.logLikelihood(sample));
        for (Map.Entry<String, Double> parameter : truth.parameters().entrySet()) {
            double error = fit.standardErrors().get(parameter.getKey());
            assertThat(error).as(parameter.getKey()).isBetween(0.0, 1.0);
            assertThat(fit.model().parameters().get(parameter.getKey()))
                    .as(parameter.getKey())
                    .isCloseTo(parameter.getValue(), within(4 * error));
        }
    }
}
