package io.regimevol.live;

import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.sampling.QuoteAlerts;
import io.regimevol.sampling.QuoteVerdict;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One model of an engine: its instruments, its filter and its slot on the board. */
final class ModelChannel implements QuoteAlerts {
    private static final QuoteVerdict[] VERDICTS = QuoteVerdict.values();

    final String name;
    final List<String> instruments;
    final LiveSettings settings;
    final QuoteFilter filter;
    final String kind;
    final int regressors;
    volatile boolean warm;
    private @Nullable SnapshotSlot slot;
    private long accepted;
    private boolean recounted;

    ModelChannel(String name, List<String> instruments, Model model, LiveSettings settings) {
        this.name = name;
        this.instruments = instruments;
        this.settings = settings;
        kind = WarmUps.kindOf(model);
        regressors = Collections.frequency(model.spec().observes(), Spec.Observed.REGRESSOR);
        filter = new QuoteFilter(model, settings, this, _ -> publish());
    }

    void attach(SnapshotSlot place) {
        slot = place;
        publishCounts();
    }

    void accept(int asset, long time, double bid, double ask) {
        filter.accept(asset, time, bid, ask);
        if (filter.hasNews()) {
            publish();
        }
        // Nearly every quote changes only the count of accepted quotes.
        if (filter.count(QuoteVerdict.ACCEPTED) == ++accepted && !recounted) {
            Objects.requireNonNull(slot).setCount(QuoteVerdict.ACCEPTED, accepted);
        } else {
            publishCounts();
        }
    }

    /** An instrument's models may take different numbers of its regressors. */
    void setRegressor(int regressor, long time, double value) {
        if (regressor < regressors) {
            filter.setRegressor(regressor, time, value);
        }
    }

    void completeThrough(long time) {
        filter.completeThrough(time);
        if (filter.hasNews()) {
            publish();
        }
        if (recounted) {
            publishCounts();
        }
    }

    void publish() {
        Objects.requireNonNull(slot).publish(filter.snapshot());
        filter.clearNews();
    }

    /** Blanks the estimates for good, as nothing will bring them up to date again. */
    void publishDeath() {
        Forecaster.describeFailure(filter.snapshot());
        publish();
    }

    @Override
    public void onWrongStamp(int instrument, long time) {
        recounted = true;
    }

    @Override
    public void onRewind(long from, long to) {
        recounted = true;
    }

    private void publishCounts() {
        for (QuoteVerdict verdict : VERDICTS) {
            Objects.requireNonNull(slot).setCount(verdict, filter.count(verdict));
        }
        accepted = filter.count(QuoteVerdict.ACCEPTED);
        recounted = false;
    }
}
