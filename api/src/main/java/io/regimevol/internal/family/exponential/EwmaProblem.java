package io.regimevol.internal.family.exponential;

import io.regimevol.internal.estimate.Coordinate;
import java.util.List;

/** The fit of {@code ewma}. */
final class EwmaProblem extends ExponentialProblem {
    EwmaProblem(EwmaStructure structure, double[] returns) {
        super(structure, returns);
    }

    @Override
    List<Coordinate> coefficientCoordinates() {
        return List.of(Coordinate.logistic(0, 1, 1e-6));
    }

    @Override
    public List<double[]> starts() {
        return List.of(start(0.8), start(0.95), start(0.995));
    }

    @Override
    public boolean hasLongRun() {
        return false;
    }

    /** RiskMetrics' own model has nothing to search for. */
    @Override
    public boolean needsSearch() {
        return false;
    }
}
