package io.regimevol.realized;

import io.regimevol.Model;
import io.regimevol.internal.family.realized.ArmaxEquation;
import io.regimevol.internal.family.realized.ArmaxFilter;
import io.regimevol.internal.spec.Dynamics;

/** Gives the filter its exported type. */
final class ExportedFilter extends ArmaxFilter implements RealizedFilter {
    ExportedFilter(Model model, Dynamics dynamics) {
        super(model, (ArmaxEquation) dynamics);
    }
}
