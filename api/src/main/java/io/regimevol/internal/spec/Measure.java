package io.regimevol.internal.spec;

import io.regimevol.Spec;
import java.util.List;

/** The choices of the option {@code observe}: what a model of one asset sees in each period. */
public enum Measure {
    RETURNS,
    RANGE,
    REALIZED;

    public List<Spec.Observed> columns() {
        return this == RETURNS
                ? List.of(Spec.Observed.RETURN)
                : List.of(this == RANGE ? Spec.Observed.RANGE : Spec.Observed.REALIZED_VARIANCE, Spec.Observed.RETURN);
    }
}
