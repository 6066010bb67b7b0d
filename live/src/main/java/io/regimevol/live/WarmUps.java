package io.regimevol.live;

import io.regimevol.BadInputException;
import io.regimevol.Filter;
import io.regimevol.Model;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Has the JVM compile one engine's tick path before real quotes take it, once for each kind of model. Thread-safe. */
final class WarmUps {
    /** Compiled code belongs to the JVM, so a later engine needs no second warm-up. */
    private static final Set<String> REHEARSED = ConcurrentHashMap.newKeySet();

    private final boolean wanted;
    private final Map<String, Boolean> confirmed = new HashMap<>();

    WarmUps(boolean wanted) {
        this.wanted = wanted;
    }

    /** Models of one kind run the same code, whatever their parameters. */
    static String kindOf(Model model) {
        return model.spec().name() + new TreeMap<>(model.spec().options());
    }

    /** Returns whether the model's updates and forecasts are confirmed to be compiled and free of allocation. */
    synchronized boolean warm(Model model, LiveSettings settings) {
        if (!wanted) {
            return false;
        }
        Forecaster.requireLive(model.spec());
        String kind = kindOf(model);
        // The filter comes first, as the scratch quotes would crawl through vector loops that are not yet compiled.
        boolean warm = confirmed.computeIfAbsent(kind, _ -> warmFilter(model));
        String path = kind + settings.branches();
        if (!REHEARSED.contains(path)) {
            ScratchQuotes.run(plain(model), settings);
            REHEARSED.add(path);
            // The scratch quotes may have made the JVM throw some of the filter's code away.
            warm = warm && warmFilter(model);
            confirmed.put(kind, warm);
        }
        return warm;
    }

    /** Like {@link #warm}, but checks a kind that was warm again, as the JVM can drop code at any time. */
    synchronized boolean rewarm(Model model, LiveSettings settings) {
        confirmed.remove(kindOf(model), true);
        return warm(model, settings);
    }

    private static boolean warmFilter(Model model) {
        try (Filter filter = plain(model).newFilter()) {
            return filter.tryWarmUp();
        }
    }

    /** Returns the spec's own model with these parameters, so that a caller's wrapper sees no scratch quotes. */
    private static Model plain(Model model) {
        try {
            return model.spec().model(model.parameters());
        } catch (BadInputException e) {
            // A model can hold more than its parameters.
            return model;
        }
    }
}
