package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.sampling.SeasonalProfile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A filter, with the forecasts that it writes into a snapshot. It is replaced as a whole when a model is swapped in. */
final class Forecaster implements AutoCloseable {
    private static final long FARTHEST = LiveSettings.LONGEST_PERIOD.toNanos();
    private static final long BLANK = Double.doubleToRawLongBits(Double.NaN);

    final Filter filter;
    private final Forecast[] assets;
    private final double[] state;
    private final boolean hasDensity;
    private final @Nullable SeasonalProfile profile;
    private final long period;

    Forecaster(Model model, LiveSettings settings) {
        Spec<?> spec = model.spec();
        requireLive(spec);
        filter = model.newFilter();
        assets = new Forecast[spec.assets()];
        for (int asset = 0; asset < assets.length; asset++) {
            double[] weights = new double[assets.length];
            weights[asset] = 1;
            assets[asset] = filter.forecast(weights);
        }
        state = new double[model.stateNames().size()];
        hasDensity = spec.hasDensity();
        profile = settings.values.profile;
        period = settings.values.modelPeriod.toNanos();
    }

    static void requireLive(Spec<?> spec) {
        if (spec.assets() > 2) {
            throw new BadInputException("a live model has one asset or two, not " + spec.assets());
        }
    }

    void describe(Snapshot into) {
        double nextWeight = weight(into, 1);
        for (int asset = 0; asset < assets.length; asset++) {
            Forecast forecast = assets[asset];
            int block = into.blockOf(asset);
            if (hasDensity) {
                double level = into.level();
                into.set(block + Snapshot.VALUE_AT_RISK, weighted(forecast.valueAtRisk(level), forecast, nextWeight));
                into.set(
                        into.outlookOf(asset) + Snapshot.SHORTFALL,
                        weighted(forecast.expectedShortfall(level), forecast, nextWeight));
            }
            for (int i = 0; i < into.horizons.length; i++) {
                int horizon = into.horizons[i];
                double weight = horizon == 1 ? nextWeight : weight(into, horizon);
                into.set(block + Snapshot.VARIANCES + i, forecast.cumulativeVariance(horizon) * weight);
            }
        }
        if (assets.length == 2) {
            into.set(Snapshot.CORRELATION, filter.correlation(0, 1, 1));
        }
        into.set(Snapshot.LOG_LIKELIHOOD, filter.logLikelihood());
        filter.filteredState(state);
        int first = into.blockOf(assets.length);
        for (int i = 0; i < state.length; i++) {
            into.set(first + i, state[i]);
        }
        into.words[Snapshot.FAILED] = 0;
    }

    /** Blanks the estimates, so that a reader who overlooks the flag does not price on stale ones. */
    static void describeFailure(Snapshot into) {
        into.set(Snapshot.LOG_LIKELIHOOD, Double.NaN);
        into.set(Snapshot.CORRELATION, Double.NaN);
        for (int asset = 0; asset < into.assets(); asset++) {
            Arrays.fill(into.words, into.blockOf(asset) + Snapshot.VALUE_AT_RISK, into.blockOf(asset + 1), BLANK);
        }
        Arrays.fill(into.words, into.blockOf(into.assets()), into.clockWord, BLANK);
        Arrays.fill(into.words, into.outlookOf(0), into.words.length, BLANK);
        into.words[Snapshot.FAILED] = 1;
    }

    @Override
    public void close() {
        filter.close();
    }

    /** Returns what a period's loss comes to in a period of another seasonal weight. */
    private static double weighted(double loss, Forecast forecast, double weight) {
        return weight == 1 ? loss : (loss + forecast.mean()) * Math.sqrt(weight) - forecast.mean() * weight;
    }

    private double weight(Snapshot snapshot, int horizon) {
        if (profile == null || snapshot.sequence() == 0) {
            return 1;
        }
        long ahead = horizon > FARTHEST / period ? FARTHEST : horizon * period;
        return profile.meanWeight(snapshot.time(), snapshot.time() + ahead);
    }
}
