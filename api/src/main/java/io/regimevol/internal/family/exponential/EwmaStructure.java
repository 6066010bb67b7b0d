package io.regimevol.internal.family.exponential;

import io.regimevol.Parameter;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.mean.MeanEquation;
import io.regimevol.internal.shock.ShockFamily;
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
}
