package io.regimevol.realized;

import io.regimevol.Model;
import io.regimevol.internal.family.realized.ArmaxEquation;
import io.regimevol.internal.family.realized.ArmaxFilter;
import io.regimevol.internal.family.realized.HarFilter;
import io.regimevol.internal.family.realized.RealizedLaws;
import io.regimevol.internal.spec.Dynamics;

/** Gives the filters their exported type. */
interface ExportedFilter extends RealizedFilter, RealizedLaws {
    @Override
    default double expectedRealizedVariance(int horizon) {
        return RealizedLaws.super.expectedRealizedVariance(horizon);
    }

    @Override
    default int firstNegativeHorizon(int horizon) {
        return RealizedLaws.super.firstNegativeHorizon(horizon);
    }

    @Override
    default double realizedLogDensity(double value) {
        return RealizedLaws.super.realizedLogDensity(value);
    }

    @Override
    default double realizedCdf(double value) {
        return RealizedLaws.super.realizedCdf(value);
    }

    @Override
    default double realizedQuantile(double probability) {
        return RealizedLaws.super.realizedQuantile(probability);
    }

    final class OfArmax extends ArmaxFilter implements ExportedFilter {
        OfArmax(Model model, Dynamics dynamics) {
            super(model, (ArmaxEquation) dynamics);
        }
    }

    final class OfHar extends HarFilter implements ExportedFilter {
        OfHar(Model model, Dynamics dynamics) {
            super(model, dynamics);
        }
    }
}
