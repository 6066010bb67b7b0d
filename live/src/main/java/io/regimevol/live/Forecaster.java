package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Forecast;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.SeasonalLoss;
import io.regimevol.internal.Vectors;
import io.regimevol.internal.model.Summarised;
import io.regimevol.risk.ExactRisk;
import io.regimevol.sampling.SeasonalProfile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A filter, with the forecasts that it writes into a snapshot. It is replaced as a whole when a model is swapped in. */
final class Forecaster implements AutoCloseable {
    private static final long FARTHEST = LiveSettings.LONGEST_PERIOD.toNanos();

    final Filter filter;
    private final Forecast[] assets;
    private final ExactRisk[][] risks;
    private final ExpiryLaws[] laws;
    private final double[] state;
    private final boolean hasDensity;
    private final @Nullable SeasonalProfile profile;
    private final long period;
    private final @Nullable Summarised summarised;

    Forecaster(Model model, LiveSettings settings) {
        Spec<?> spec = model.spec();
        requireLive(spec);
        filter = model.newFilter();
        assets = new Forecast[spec.assets()];
        Arrays.setAll(assets, asset -> filter.forecast(Vectors.unit(assets.length, asset)));
        Outlook outlook = settings.values.outlook;
        risks = new ExactRisk[assets.length][outlook.riskHorizons().size()];
        laws = new ExpiryLaws[outlook.expiries().isEmpty() ? 0 : assets.length];
        try {
            Arrays.setAll(laws, asset -> new ExpiryLaws(assets[asset], settings));
            for (int asset = 0; asset < assets.length; asset++) {
                Forecast forecast = assets[asset];
                Arrays.setAll(
                        risks[asset],
                        i -> ExactRisk.following(
                                forecast, outlook.riskHorizons().get(i)));
            }
        } catch (RuntimeException e) {
            filter.close();
            throw e;
        }
        state = new double[model.stateNames().size()];
        hasDensity = spec.hasDensity();
        profile = settings.profile;
        period = settings.values.modelPeriod.toNanos();
        summarised =
                filter instanceof Summarised quick && quick.prepareSummary(settings.values.horizons) ? quick : null;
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
            if (hasDensity && !into.pending.leave(into, asset, forecast, nextWeight)) {
                double level = into.level();
                into.setRisk(
                        asset,
                        forecast.valueAtRisk(level),
                        forecast.expectedShortfall(level),
                        forecast.mean(),
                        nextWeight);
            }
            for (int i = 0; i < into.horizons.length; i++) {
                int horizon = into.horizons[i];
                double weight = horizon == 1 ? nextWeight : weight(into, horizon);
                into.set(block + Snapshot.VARIANCES + i, forecast.cumulativeVariance(horizon) * weight);
            }
            describeOutlook(into, asset);
        }
        if (assets.length == 2) {
            into.set(Snapshot.CORRELATION, filter.correlation(0, 1, 1));
        }
        into.set(Snapshot.LOG_LIKELIHOOD, filter.logLikelihood());
        filter.filteredState(state);
        System.arraycopy(state, 0, into.words, into.blockOf(assets.length), state.length);
        into.setLong(Snapshot.FAILED, 0);
    }

    /** Takes an observation, and brings a snapshot that this forecaster has described before up to date. */
    void observe(double periods, double[] row, Snapshot into) {
        if (summarised == null) {
            filter.observeOver(periods, row);
            describe(into);
            return;
        }
        summarised.updateOver(periods, row[0]);
        int variances = into.blockOf(0) + Snapshot.VARIANCES;
        double nextWeight = weight(into, 1);
        summarised.summarise(into.words, variances, into.blockOf(1), into.pending.reopen(into, nextWeight));
        for (int i = 0; profile != null && i < into.horizons.length; i++) {
            into.words[variances + i] *= into.horizons[i] == 1 ? nextWeight : weight(into, into.horizons[i]);
        }
        describeOutlook(into, 0);
        into.set(Snapshot.LOG_LIKELIHOOD, filter.logLikelihood());
    }

    private void describeOutlook(Snapshot into, int asset) {
        for (int i = 0; i < risks[asset].length; i++) {
            describeRisk(into, asset, i);
        }
        if (laws.length > 0) {
            laws[asset].describe(into, asset);
        }
    }

    /** Blanks the estimates, so that a reader who overlooks the flag does not price on stale ones. */
    static void describeFailure(Snapshot into) {
        into.set(Snapshot.LOG_LIKELIHOOD, Double.NaN);
        into.set(Snapshot.CORRELATION, Double.NaN);
        for (int asset = 0; asset < into.assets(); asset++) {
            Arrays.fill(into.words, into.blockOf(asset) + Snapshot.VALUE_AT_RISK, into.blockOf(asset + 1), Double.NaN);
        }
        Arrays.fill(into.words, into.blockOf(into.assets()), into.clockWord, Double.NaN);
        Arrays.fill(into.words, into.outlookOf(0), into.words.length, Double.NaN);
        into.setLong(Snapshot.FAILED, 1);
    }

    @Override
    public void close() {
        filter.close();
    }

    /** Gets the exact prices and risk compiled, if the settings ask for any. */
    void warmOutlook() {
        Arrays.stream(risks[0]).limit(1).forEach(ExactRisk::warmUp);
        Arrays.stream(laws).limit(1).forEach(ExpiryLaws::warmUp);
    }

    private void describeRisk(Snapshot into, int asset, int index) {
        int horizon = into.outlook.riskHorizons().get(index);
        int word = into.outlookOf(asset) + into.outlook.riskAt(index);
        ExactRisk risk = risks[asset][index];
        double weight = weight(into, horizon);
        double mean = weight == 1 ? 0 : assets[asset].cumulativeMean(horizon);
        into.set(word, SeasonalLoss.of(risk.valueAtRisk(into.level()), mean, weight));
        into.set(word + 1, SeasonalLoss.of(risk.expectedShortfall(into.level()), mean, weight));
    }

    private double weight(Snapshot snapshot, int horizon) {
        if (profile == null || snapshot.sequence() == 0) {
            return 1;
        }
        long ahead = horizon > FARTHEST / period ? FARTHEST : horizon * period;
        return profile.meanWeight(snapshot.time(), snapshot.time() + ahead);
    }
}
