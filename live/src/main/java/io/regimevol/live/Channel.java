package io.regimevol.live;

import io.regimevol.Model;
import io.regimevol.sampling.QuoteVerdict;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One model of an engine: its instruments, its filter and its slot on the board. */
final class Channel {
    final String name;
    final List<String> instruments;
    final LiveSettings settings;
    final QuoteFilter filter;
    private @Nullable Slot slot;

    Channel(String name, List<String> instruments, Model model, LiveSettings settings) {
        this.name = name;
        this.instruments = instruments;
        this.settings = settings;
        filter = new QuoteFilter(model, settings, this::publish);
    }

    void attach(Slot place) {
        slot = place;
        for (QuoteVerdict verdict : QuoteVerdict.values()) {
            place.setCount(verdict, filter.count(verdict));
        }
    }

    void accept(int asset, long time, double bid, double ask) {
        QuoteVerdict verdict = filter.accept(asset, time, bid, ask);
        Objects.requireNonNull(slot).setCount(verdict, filter.count(verdict));
    }

    void publish(Snapshot snapshot) {
        Objects.requireNonNull(slot).publish(snapshot);
    }
}
