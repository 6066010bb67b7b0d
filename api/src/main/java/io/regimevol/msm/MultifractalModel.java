package io.regimevol.msm;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Smoothed;
import io.regimevol.Spec;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Seeds;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.model.ParameterValues;
import io.regimevol.internal.multifractal.Cascade;
import io.regimevol.internal.multifractal.CascadeLikelihood;
import io.regimevol.internal.multifractal.CascadeWalk;
import io.regimevol.internal.multifractal.Structure;
import io.regimevol.kernel.Lattice;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What the models of one series and of two do alike. */
abstract class MultifractalModel extends AbstractModel {
    private static final Map<String, Double> ORDINARY_PAIR = Map.of(
            "m0_1", 1.4, "m0_2", 1.5, "sigma_1", 0.6, "sigma_2", 0.7, "b", 3.0, "gamma", 0.9, "rho", 0.5, "lambda",
            0.6);

    final Cascade cascade;

    MultifractalModel(Spec<?> spec, Structure structure, Map<String, Double> parameters) {
        super(spec, parameters);
        cascade = new Cascade(structure, ParameterValues.toArray(spec, parameters));
        if (!cascade.representable()) {
            throw new BadInputException(
                    "sigma, m0 and k give a state whose standard deviation is outside 1e-40 to 1e40");
        }
    }

    /** Returns fresh filters of ordinary models, in the sizes that between them take every branch of the kernel. */
    final List<Filter> standIns() {
        boolean pair = cascade.structure().series() == 2;
        return Arrays.stream(Lattice.representativeSizes(pair))
                .<Filter>mapToObj(k -> pair
                        ? BivariateMsm.spec(k).model(ORDINARY_PAIR).newFilter()
                        : Msm.of(k, 1.4, 0.6, 3, 0.9).newFilter())
                .toList();
    }

    /** Returns the number of frequencies. */
    public final int k() {
        return cascade.structure().k();
    }

    @Override
    public final List<String> stateNames() {
        return cascade.structure().stateNames();
    }

    @Override
    public final double[][] simulate(int periods, long seed) {
        Checks.simulationLength(spec(), periods);
        return CascadeWalk.simulate(cascade, periods, Seeds.stream(seed, 0));
    }

    @Override
    public final Smoothed smooth(double[]... columns) {
        Checks.sample(spec(), columns);
        try (CascadeLikelihood smoother = new CascadeLikelihood(cascade.structure(), columns)) {
            return Smoothed.of(stateNames(), smoother.smooth(cascade));
        }
    }
}
