package io.regimevol.internal.family.realized;

import io.regimevol.internal.family.duration.ProjectedLaw;
import io.regimevol.internal.shock.Law;
import io.regimevol.internal.shock.NormalMixture;
import io.regimevol.kernel.duration.DurationChain;
import io.regimevol.kernel.duration.DurationEmissions;
import java.util.Arrays;

/** The laws of the next period's modelled value and return, refilled in place from the chain's present law. */
final class NextPeriodLaws {
    private final ArmaxEquation equation;
    private final ProjectedLaw present;
    private final NormalMixture mixture;

    private final LognormalVariance[] errors = new LognormalVariance[2];

    NextPeriodLaws(ArmaxEquation equation, ProjectedLaw present) {
        this.equation = equation;
        this.present = present;
        mixture = new NormalMixture(Math.max(2 * equation.chain.states(), 2 * LognormalVariance.NODES));
        Arrays.setAll(
                errors, regime -> new LognormalVariance(equation.logs ? equation.emissions.deviation(regime) : 0));
    }

    /** Returns the exact law of y: one normal for each of the chain's moves. */
    Law value(double known) {
        DurationChain chain = equation.chain;
        DurationEmissions emissions = equation.emissions;
        mixture.clear();
        for (int i = 0; i < chain.states(); i++) {
            double mass = present.probability(i);
            mixture.add(mass * chain.stay(i), known + emissions.stayMean(i), emissions.deviation(i % 2));
            mixture.add(mass * chain.leave(i), known + emissions.leaveMean(i), emissions.deviation(1 - i % 2));
        }
        return mixture;
    }

    /** Returns the variance of what the chain emits next, given its mean. */
    double emissionVariance(double mean) {
        DurationChain chain = equation.chain;
        DurationEmissions emissions = equation.emissions;
        double sum = 0;
        for (int i = 0; i < chain.states(); i++) {
            double staying = meanSquare(emissions.stayMean(i) - mean, emissions.deviation(i % 2));
            double leaving = meanSquare(emissions.leaveMean(i) - mean, emissions.deviation(1 - i % 2));
            sum += present.probability(i) * (chain.stay(i) * staying + chain.leave(i) * leaving);
        }
        return sum;
    }

    private static double meanSquare(double mean, double deviation) {
        return mean * mean + deviation * deviation;
    }

    Law normalReturn(double variance) {
        mixture.clear();
        mixture.add(1, 0, Math.sqrt(variance));
        return mixture;
    }

    /** Returns the law of a normal return whose variance, in each regime, is lognormal about that regime's forecast. */
    Law mixedReturn(double known) {
        DurationChain chain = equation.chain;
        DurationEmissions emissions = equation.emissions;
        mixture.clear();
        for (int regime = 0; regime < 2; regime++) {
            double centre = known + 0.5 * emissions.deviation(regime) * emissions.deviation(regime);
            double probability = 0;
            double sum = 0;
            for (int i = 0; i < chain.states(); i++) {
                boolean stays = i % 2 == regime;
                double mass = present.probability(i) * (stays ? chain.stay(i) : chain.leave(i));
                probability += mass;
                sum += mass
                        * ArmaxEquation.boundedExp(centre + (stays ? emissions.stayMean(i) : emissions.leaveMean(i)));
            }
            if (sum > 0) {
                errors[regime].addTo(mixture, probability, sum / probability);
            }
        }
        return mixture;
    }
}
