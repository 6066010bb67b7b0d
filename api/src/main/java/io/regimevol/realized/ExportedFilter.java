package io.regimevol.realized;

import io.regimevol.internal.family.realized.RealizedLaws;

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
}
