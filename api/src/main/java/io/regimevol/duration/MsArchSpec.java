package io.regimevol.duration;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.chain.Hazards;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.model.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The hazards' slopes come last, and are left out where transitions are constant. */
record MsArchSpec(int order, int tau) implements Spec<MsArch> {
    static final int OMEGA = 2;
    static final int ALPHA = 4;

    int gamma() {
        return ALPHA + order;
    }

    int size() {
        return gamma() + (tau == 1 ? 2 : 4);
    }

    @Override
    public String name() {
        return "ms-arch";
    }

    @Override
    public Map<String, String> options() {
        return Options.of("p", order, "tau", tau);
    }

    @Override
    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>(ReturnsProblem.MEAN_PARAMETERS);
        all.add(Parameter.named("omega_1").above(0));
        all.add(Parameter.named("omega_2").above(0));
        for (int lag = 1; lag <= order; lag++) {
            all.add(Parameter.named("alpha" + lag).atLeast(0).below(1));
        }
        all.addAll(Hazards.PARAMETERS);
        return List.copyOf(all.subList(0, size()));
    }

    @Override
    public MsArch model(Map<String, Double> parameters) {
        return new MsArch(this, parameters);
    }

    @Override
    public Fit<MsArch> fit(FitOptions options, double[]... columns) {
        Samples.check(this, columns);
        return Estimator.fit(this, new MsArchProblem(this, columns[0]), options, columns);
    }
}
