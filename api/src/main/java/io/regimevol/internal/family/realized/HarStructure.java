package io.regimevol.internal.family.realized;

import io.regimevol.BadInputException;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.LikelihoodStructure;
import io.regimevol.internal.spec.Measure;
import io.regimevol.internal.spec.Options;
import java.util.List;
import java.util.Map;

/** The structure of {@code har}: mu, the slopes on the means over 1, 5 and 22 periods, and the errors' deviation. */
public record HarStructure(boolean logs) implements LikelihoodStructure {
    public static final Family FAMILY = new Family(
            "har",
            "Corsi's regression of realized variance on its means over 1, 5 and 22 periods",
            List.of("variant"),
            options -> new HarStructure(
                    options.choice("variant", "logs", List.of("levels", "logs")).equals("logs")));

    @Override
    public Family family() {
        return FAMILY;
    }

    @Override
    public Map<String, String> options() {
        return Options.of("variant", logs ? "logs" : "levels");
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                logs
                        ? Parameter.named("mu").atLeast(-200).atMost(200)
                        : Parameter.named("mu").above(0).atMost(1e70),
                Parameter.named("beta1"),
                Parameter.named("beta5"),
                Parameter.named("beta22"),
                Parameter.named("lambda").atLeast(1e-70).atMost(logs ? 5 : 1e70));
    }

    @Override
    public List<Spec.Observed> observes() {
        return Measure.REALIZED.columns();
    }

    @Override
    public Dynamics at(double[] theta) {
        HarEquation equation = new HarEquation(logs, theta);
        if (!equation.isStationary()) {
            throw new BadInputException(
                    "beta1, beta5 and beta22 make forecasts explode; their sum, for one, must be below 1");
        }
        return equation;
    }

    @Override
    public Problem problem(double[][] columns) {
        return new HarProblem(logs, columns[0]);
    }

    @Override
    public <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        Checks.sample(spec, columns);
        RealizedSamples.check(logs, columns[0]);
        Samples.check(spec, columns, 3 * HarEquation.LAGS);
        return LikelihoodStructure.super.fit(spec, options, columns);
    }
}
