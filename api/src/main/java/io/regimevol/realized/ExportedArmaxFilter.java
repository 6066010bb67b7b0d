package io.regimevol.realized;

import io.regimevol.Model;
import io.regimevol.internal.family.realized.ArmaxEquation;
import io.regimevol.internal.family.realized.ArmaxFilter;
import io.regimevol.internal.spec.Dynamics;

/** An {@link ArmaxFilter} as a {@link RealizedFilter}. */
final class ExportedArmaxFilter extends ArmaxFilter implements RealizedFilter {
    ExportedArmaxFilter(Model model, Dynamics dynamics) {
        super(model, (ArmaxEquation) dynamics);
    }
}
