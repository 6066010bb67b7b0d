package io.regimevol.internal.horizon;

import io.regimevol.BadInputException;
import io.regimevol.Forecast;
import io.regimevol.internal.Checks;
import io.regimevol.internal.Vectors;
import java.util.Optional;

/** A hidden chain with the variance of a normal shock on each of its levels. */
public final class VarianceChain {
    /** In states times periods. Each takes a hundred or so steps of the chain, so this is some tens of seconds. */
    private static final long MOST_WORK = 250_000_000;

    /** A step of a smaller chain costs as much as one of this size. */
    private static final int FEWEST_STATES = 64;

    private static final double WIDEST_RATIO = 1e12;

    final HiddenChain hidden;
    final double[] variances;
    final double phi;
    final double lowest;
    final double highest;

    /** {@code phi} is the share of each return that an autoregression passes on to the next. */
    public VarianceChain(HiddenChain hidden, double[] variances, double phi) {
        this.hidden = hidden;
        this.variances = variances;
        this.phi = phi;
        lowest = Vectors.least(variances);
        highest = Vectors.largest(variances);
    }

    /** Returns the chain of a position of this size. */
    public VarianceChain times(double weight) {
        return new VarianceChain(hidden, Vectors.map(variances, variance -> variance * (weight * weight)), phi);
    }

    /** Returns the chain of the shocks alone, on which options are priced. */
    public VarianceChain withoutMean() {
        return new VarianceChain(hidden, variances, 0);
    }

    /** Returns what keeps the law at a horizon from being worked out, if anything. */
    public Optional<String> obstacle(int horizon) {
        if (!(highest <= WIDEST_RATIO * lowest && lowest >= 1e-200 && highest <= 1e200)) {
            return Optional.of("its states' variances run from " + lowest + " to " + highest
                    + ", and may differ by a factor of 1e12 at most");
        }
        long longest = MOST_WORK / Math.max(hidden.states(), FEWEST_STATES);
        return horizon <= longest
                ? Optional.empty()
                : Optional.of("with " + hidden.states() + " states the horizon is limited to " + longest + ", not "
                        + horizon);
    }

    /** Returns the chain of a forecast, and refuses one that has none or is beyond the limits. */
    public static VarianceChain require(Forecast forecast, int horizon) {
        Checks.horizon(horizon);
        Optional<VarianceChain> chain = ChainForecast.of(forecast);
        if (chain.isEmpty()) {
            throw refusal("that takes a finite hidden state, and normal shocks that do not move the variance");
        }
        Optional<String> obstacle = chain.get().obstacle(horizon);
        if (obstacle.isPresent()) {
            throw refusal(obstacle.get());
        }
        return chain.get();
    }

    static BadInputException refusal(String reason) {
        return new BadInputException("the model has no exact law over several periods: " + reason);
    }
}
