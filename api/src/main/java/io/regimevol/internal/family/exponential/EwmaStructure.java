package io.regimevol.internal.family.exponential;

import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Parameter;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.mean.MeanEquation;
import io.regimevol.internal.shock.ShockFamily;
import io.regimevol.internal.spec.DeclaredSpec;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.Options;
import java.util.List;
import java.util.Map;

/** The structure of {@code ewma}. */
public final class EwmaStructure extends ExponentialStructure {
    public static final Family FAMILY = new Family(
            "ewma",
            "RiskMetrics' exponentially weighted moving average of squared returns",
            List.of("dist"),
            options -> new EwmaStructure(ShockFamily.of(options, 1)));

    private static final Parameter DECAY =
            Parameter.named("decay").above(0).below(1).withDefault(0.94);

    private EwmaStructure(ShockFamily shocks) {
        super(MeanEquation.ZERO, shocks, List.of(DECAY));
    }

    @Override
    public Family family() {
        return FAMILY;
    }

    @Override
    public Map<String, String> options() {
        return Options.of("dist", shocks);
    }

    @Override
    VarianceEquation equation(double[] theta) {
        return new EwmaEquation(theta[coefficientsAt], theta[presampleAt]);
    }

    @Override
    public Dynamics at(double[] theta) {
        return new EwmaDynamics(this, theta);
    }

    @Override
    public Problem problem(double[][] columns) {
        return new EwmaProblem(this, columns[0]);
    }

    /** RiskMetrics' own model has nothing to search for, and that is no failure. */
    @Override
    public <M extends Model> FitResult<M> fit(DeclaredSpec<M> spec, FitOptions options, double[][] columns) {
        FitResult<M> fit = super.fit(spec, options, columns);
        return fit.freeParameters() > 0
                ? fit
                : new FitResult<>(
                        fit.model(),
                        fit.observations(),
                        fit.logLikelihood(),
                        true,
                        0,
                        fit.standardErrors(),
                        fit.robustStandardErrors(),
                        fit.typedWarnings().stream()
                                .filter(warning -> !warning.equals(Estimator.NO_SEARCH))
                                .toList());
    }
}
