package io.regimevol.internal.horizon;

import io.regimevol.Forecast;
import io.regimevol.internal.Checks;
import java.util.Optional;

/** A forecast whose shocks may be normal, and leave the hidden state alone. Its prices and risk are then exact. */
public interface ChainForecast {
    /** Returns what decides the coming variances, or nothing if more than a chain does. */
    Optional<VarianceChain> varianceChain();

    /** Asks any forecast for that. */
    static Optional<VarianceChain> of(Forecast forecast) {
        return forecast instanceof ChainForecast chained ? chained.varianceChain() : Optional.empty();
    }

    static boolean isExact(Forecast forecast, int horizon) {
        Checks.horizon(horizon);
        return of(forecast).filter(chain -> chain.obstacle(horizon).isEmpty()).isPresent();
    }
}
