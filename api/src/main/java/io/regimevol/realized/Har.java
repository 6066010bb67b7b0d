package io.regimevol.realized;

import io.regimevol.BivariateModel;
import io.regimevol.Spec;
import io.regimevol.internal.family.realized.HarStructure;
import io.regimevol.internal.model.AbstractModel;
import io.regimevol.internal.spec.DeclaredSpec;
import java.util.Map;

/**
 * The heterogeneous autoregression of Corsi (2009), "A simple approximate long-memory model of realized volatility", Journal of
 * Financial Econometrics 7: {@code y = mu + beta1 (y1 - mu) + beta5 (y5 - mu) + beta22 (y22 - mu) + lambda z}. Here y is
 * realized variance and yn its mean over the last n periods, or on logs the logarithms of both. Immutable and thread-safe.
 *
 * <p>Its columns are realized variance, then return. The likelihood is conditional on the first 22 periods. On logs,
 * forecasts beyond one period rest on a lognormal approximation.
 */
public final class Har extends AbstractModel implements BivariateModel {
    private Har(DeclaredSpec<Har> spec, Map<String, Double> parameters) {
        super(spec, parameters);
    }

    /** Returns the model on logs, whose forecasts are always positive, or on levels. */
    public static Spec<Har> spec(boolean logs) {
        return new DeclaredSpec<>(new HarStructure(logs), Har::new);
    }

    /** Returns the model on logs with these parameters. */
    public static Har of(double mu, double beta1, double beta5, double beta22, double lambda) {
        return ((DeclaredSpec<Har>) spec(true)).model(mu, beta1, beta5, beta22, lambda);
    }

    /** Returns the long-run forecast of realized variance. */
    public double unconditionalVariance() {
        return unconditionalVariance(0);
    }

    @Override
    public RealizedFilter newFilter() {
        return new ExportedHarFilter(this, dynamics);
    }
}
