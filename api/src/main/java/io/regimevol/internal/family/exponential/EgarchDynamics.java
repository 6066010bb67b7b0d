package io.regimevol.internal.family.exponential;

import io.regimevol.BadInputException;
import io.regimevol.Model;
import io.regimevol.internal.mean.ShockVariances;
import io.regimevol.internal.shock.FeedbackSampler;

/**
 * EGARCH at given parameters. With g the news and h the next variance, the expected variance j periods after it is
 * h^(beta^j) times the product over i below j of E exp(beta^i (omega + g)).
 */
final class EgarchDynamics extends ExponentialDynamics {
    /** A power of beta below this counts as zero, which keeps subnormals out of long forecasts. */
    private static final double FORGOTTEN = 1e-20;

    private final EgarchEquation egarch;
    private final NewsMoments news;
    private final double firstVariance;

    EgarchDynamics(EgarchStructure structure, double[] theta) {
        super(structure, theta);
        egarch = structure.equation(theta);
        news = new NewsMoments(egarch, law);
        if (presample == 0 && !(Math.abs(meanLogVariance()) < Math.log(LARGEST_VARIANCE))) {
            throw new BadInputException("omega / (1 - beta1) puts the long-run variance beyond 1e-100 to 1e100, so"
                    + " there is none to start from; give presample");
        }
        firstVariance = presample > 0 ? presample : Math.exp(meanLogVariance());
    }

    private double meanLogVariance() {
        return (egarch.omega() + news.mean()) / (1 - egarch.beta());
    }

    @Override
    double firstVariance() {
        return firstVariance;
    }

    @Override
    double afterGap(double variance) {
        return EgarchEquation.variance(egarch.omega() + news.mean() + egarch.beta() * Math.log(variance));
    }

    @Override
    ShockVariances forecasts(ExponentialState origin) {
        return new ShockVariances() {
            private double logOrigin;
            private double weight;
            private double logProduct;

            @Override
            public double shockVariance(int horizon) {
                if (horizon == 1) {
                    weight = 1;
                    logProduct = 0;
                    return origin.variance;
                }
                logOrigin = horizon == 2 ? Math.log(origin.variance) : logOrigin;
                if (weight > FORGOTTEN) {
                    logProduct += weight * egarch.omega() + news.logMeanExp(weight);
                    weight *= egarch.beta();
                }
                return EgarchEquation.variance(weight * logOrigin + logProduct);
            }
        };
    }

    @Override
    public double[][] simulate(Model model, int periods, long seed) {
        return new FeedbackSampler(law, () -> new ExponentialState(this)).simulate(periods, seed);
    }
}
