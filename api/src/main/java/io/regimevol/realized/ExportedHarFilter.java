package io.regimevol.realized;

import io.regimevol.Model;
import io.regimevol.internal.family.realized.HarFilter;
import io.regimevol.internal.spec.Dynamics;

/** A {@link HarFilter} as a {@link RealizedFilter}. */
final class ExportedHarFilter extends HarFilter implements RealizedFilter {
    ExportedHarFilter(Model model, Dynamics dynamics) {
        super(model, dynamics);
    }
}
