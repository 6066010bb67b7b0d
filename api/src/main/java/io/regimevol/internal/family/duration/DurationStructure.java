package io.regimevol.internal.family.duration;

import io.regimevol.BadInputException;
import io.regimevol.Parameter;
import io.regimevol.internal.Checks;
import io.regimevol.internal.estimate.Problem;
import io.regimevol.internal.mean.MeanEquation;
import io.regimevol.internal.shock.Normal;
import io.regimevol.internal.shock.ShockFamily;
import io.regimevol.internal.spec.Dynamics;
import io.regimevol.internal.spec.Family;
import io.regimevol.internal.spec.LikelihoodStructure;
import io.regimevol.internal.spec.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The structure of {@code ddms} and {@code ms-arch}. Their parameters are mu, phi and each regime's omega, then the
 * zetas or the alphas, then the hazards, and last the error law's.
 *
 * @param arch whether the variance is the regime's intercept plus lagged squares, and not a function of the duration
 * @param order the number of those lags
 */
public record DurationStructure(boolean arch, int order, int tau, ShockFamily shocks) implements LikelihoodStructure {
    public static final Family DDMS = new Family(
            "ddms",
            "two regimes whose hazard and volatility depend on their duration",
            List.of("tau"),
            options -> TauChoice.parse(
                    options, Hazards.USUAL_TAU, tau -> new DurationStructure(false, 0, tau, Normal.FAMILY)));
    public static final Family MS_ARCH = new Family(
            "ms-arch",
            "ARCH whose intercept switches between two regimes",
            List.of("p", "tau", "dist"),
            options -> TauChoice.parse(
                    options,
                    1,
                    tau -> new DurationStructure(true, options.integer("p", 3), tau, ShockFamily.of(options, 1))));

    static final int OMEGA = 2;
    static final int ZETA = 4;
    static final int ALPHA = 4;
    private static final int MAX_ORDER = 100;

    public DurationStructure {
        Checks.range("the ARCH order p", order, 0, MAX_ORDER);
    }

    int gamma() {
        return arch ? ALPHA + order : ZETA + 2;
    }

    /** Returns where the hazards end. Switching ARCH with constant transitions leaves their slopes out. */
    int shapes() {
        return gamma() + (arch && tau == 1 ? 2 : 4);
    }

    int size() {
        return shapes() + shocks.shapes().size();
    }

    @Override
    public Family family() {
        return arch ? MS_ARCH : DDMS;
    }

    @Override
    public Map<String, String> options() {
        return !arch
                ? Options.of("tau", tau)
                : shocks.isNormal()
                        ? Options.of("p", order, "tau", tau)
                        : Options.of("p", order, "tau", tau, "dist", shocks);
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = MeanEquation.AR1.parameters(1);
        for (String name : arch ? List.of("omega_1", "omega_2") : List.of("omega_1", "omega_2", "zeta_1", "zeta_2")) {
            all.add(arch ? Parameter.named(name).above(0) : Parameter.named(name));
        }
        for (int lag = 1; lag <= order; lag++) {
            all.add(Parameter.named("alpha" + lag).atLeast(0).below(1));
        }
        all.addAll(Hazards.PARAMETERS.subList(0, shapes() - gamma()));
        all.addAll(shocks.parameters());
        return all;
    }

    @Override
    public List<String> stateNames() {
        return Hazards.REGIMES;
    }

    @Override
    public Dynamics at(double[] theta) {
        DurationReturns model = new DurationReturns(this, theta);
        model.fault().ifPresent(fault -> {
            throw new BadInputException(fault);
        });
        return model;
    }

    @Override
    public Problem problem(double[][] columns) {
        return arch ? new MsArchProblem(this, columns[0]) : new DdmsProblem(this, columns[0]);
    }

    /** Returns the structures that this one nests, one restriction at a time. */
    List<DurationStructure> restrictions(int mostLags) {
        List<DurationStructure> nested = new ArrayList<>();
        if (tau > 1) {
            nested.add(new DurationStructure(arch, order, 1, shocks));
        }
        if (order > 0) {
            nested.add(new DurationStructure(arch, Math.min(order - 1, mostLags), tau, shocks));
        }
        if (shocks.simpler() != null) {
            nested.add(new DurationStructure(arch, order, tau, shocks.simpler()));
        }
        return nested;
    }
}
