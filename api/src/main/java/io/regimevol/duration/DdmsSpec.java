package io.regimevol.duration;

import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Parameter;
import io.regimevol.Spec;
import io.regimevol.internal.chain.Hazards;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.Samples;
import io.regimevol.internal.model.Options;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

record DdmsSpec(int tau) implements Spec<Ddms> {
    private static final List<Parameter> PARAMETERS = Stream.of(
                    ReturnsProblem.MEAN_PARAMETERS.stream(),
                    Stream.of("omega_1", "omega_2", "zeta_1", "zeta_2").map(Parameter::named),
                    Hazards.PARAMETERS.stream())
            .flatMap(part -> part)
            .toList();

    @Override
    public String name() {
        return "ddms";
    }

    @Override
    public Map<String, String> options() {
        return Options.of("tau", tau);
    }

    @Override
    public List<Parameter> parameters() {
        return PARAMETERS;
    }

    @Override
    public Ddms model(Map<String, Double> parameters) {
        return new Ddms(this, parameters);
    }

    @Override
    public Fit<Ddms> fit(FitOptions options, double[]... columns) {
        Samples.check(this, columns);
        return Estimator.fit(this, new DdmsProblem(tau, columns[0]), options, columns);
    }
}
