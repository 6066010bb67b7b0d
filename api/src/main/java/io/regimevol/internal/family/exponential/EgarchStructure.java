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

/** The structure of {@code egarch}. */
public final class EgarchStructure extends ExponentialStructure {
    public static final Family FAMILY = new Family(
            "egarch",
            "Nelson's exponential GARCH(1, 1), in which falls and rises may differ",
            List.of("mean", "dist"),
            options -> new EgarchStructure(options.choice("mean", MeanEquation.CONSTANT), ShockFamily.of(options, 1)));

    /** With a negative alpha, a variance that is too low falls further, and the filter never forgets its start. */
    private static final List<Parameter> COEFFICIENTS = List.of(
            Parameter.named("omega"),
            Parameter.named("alpha1").atLeast(0).atMost(5),
            Parameter.named("gamma1").atLeast(-5).atMost(5),
            Parameter.named("beta1").atLeast(0).below(1));

    private EgarchStructure(MeanEquation mean, ShockFamily shocks) {
        super(mean, shocks, COEFFICIENTS);
    }

    @Override
    public Family family() {
        return FAMILY;
    }

    @Override
    public Map<String, String> options() {
        return Options.of("mean", mean, "dist", shocks);
    }

    @Override
    EgarchEquation equation(double[] theta) {
        int at = coefficientsAt;
        return new EgarchEquation(theta[at], theta[at + 1], theta[at + 2], theta[at + 3]);
    }

    @Override
    public Dynamics at(double[] theta) {
        return new EgarchDynamics(this, theta);
    }

    @Override
    public Problem problem(double[][] columns) {
        return new EgarchProblem(this, columns[0], false);
    }
}
