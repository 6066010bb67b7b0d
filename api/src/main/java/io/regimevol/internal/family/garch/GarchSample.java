package io.regimevol.internal.family.garch;

/** One column of a sample, with the index of its coefficients. */
final class GarchSample extends SampleScale {
    final CoefficientIndex index;

    GarchSample(CoefficientIndex index, double[] returns) {
        GeneralLikelihood.values(index, returns.length);
        super(returns, index.mu != CoefficientIndex.ABSENT);
        this.index = index;
    }

    InitialState start(double[] theta) {
        return SeriesLikelihood.start(index, theta, returns);
    }
}
