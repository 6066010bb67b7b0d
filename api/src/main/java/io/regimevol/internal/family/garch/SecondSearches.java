package io.regimevol.internal.family.garch;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.internal.ParameterValues;
import io.regimevol.internal.estimate.Estimator;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Warning;
import io.regimevol.internal.model.PlainModel;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Reviews a fit of several regimes, and searches again where they are out of order or their forecasts explode. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record SecondSearches<M extends Model>(
        DeclaredSpec<M> spec, GarchStructure structure, FitOptions options, double[][] columns) {
    /** The variance, over the sample's, at which Gray's forecasts count as exploding. */
    private static final double EXPLODED = 100;

    FitResult<M> review(FitResult<M> first) {
        FitResult<M> fit = first;
        GarchSample returns = new GarchSample(new CoefficientIndex(structure, 0), columns[0]);
        if (options.fixed().isEmpty()
                && !SwitchingProblem.rising(
                        returns.start(ParameterValues.toArray(spec, fit.model().parameters())).variances)) {
            fit = search(SwitchingProblem.Demand.ORDER, fit);
        }
        // Gray's forecasts can explode although (10) exists, and further ahead than the guard looks.
        if (structure.variant() == GarchStructure.Variant.GRAY
                && fit.model().unconditionalVariance(0) > EXPLODED * returns.variance) {
            fit = search(SwitchingProblem.Demand.STABLE_REGIMES, fit);
        }
        return options.warmStart().isEmpty() ? fit.plus(compareWithOneRegime(fit), 0) : fit;
    }

    private FitResult<M> search(SwitchingProblem.Demand demand, FitResult<M> otherwise) {

        try {
            return Estimator.fit(spec, new SwitchingProblem(structure, columns, demand), options, columns);
        } catch (BadInputException noSuchMaximum) {
            return otherwise;
        }
    }

    /** Warns where the regimes do not pay for their parameters, by the criterion of Hannan and Quinn. */
    private List<Warning> compareWithOneRegime(Fit<M> fit) {
        GarchStructure.Order longest = Collections.max(
                structure.orders(),
                Comparator.comparingInt(GarchStructure.Order::variances)
                        .thenComparingInt(GarchStructure.Order::squares));
        Fit<?> single;
        try {
            single = PlainModel.spec(structure.withRegimes(List.of(longest)))
                    .fit(FitOptions.defaults().withThreads(options.threads()).withStandardErrors(false), columns[0]);
        } catch (BadInputException noRegularMaximum) {
            return List.of();
        }
        double gain = fit.logLikelihood() - single.logLikelihood();
        int extra = fit.freeParameters() - single.freeParameters();
        if (extra <= 0 || gain > extra * Math.log(Math.log(fit.observations()))) {
            return List.of();
        }
        return List.of(Warning.Kind.MODEL.of(String.format(
                Locale.ROOT,
                "the data give little evidence of %d regimes: %d more parameters than plain garch change the"
                        + " log-likelihood by only %+.1f",
                structure.regimes(),
                extra,
                gain)));
    }
}
