package io.regimevol.internal.model;

import io.regimevol.Forecast;
import java.util.List;

/** A forecast that mixes others with equal weights. */
public interface PooledForecast {
    List<Forecast> pooled();
}
