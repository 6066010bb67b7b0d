package io.regimevol.calibrate;

import io.regimevol.BadInputException;
import io.regimevol.Fit;
import io.regimevol.FitOptions;
import io.regimevol.Model;
import io.regimevol.Spec;
import io.regimevol.internal.estimate.FitResult;
import io.regimevol.internal.estimate.Warning;
import io.regimevol.store.ModelFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;

/**
 * Fits one model to any number of instruments, one call each. A bad instrument gives a reason and not an exception.
 * Immutable and thread-safe; a call allocates, does no I/O, and frees its native memory before it returns.
 */
public final class Calibration {
    private static final String INSTRUMENT = "instrument";
    private static final String FINGERPRINT = "fingerprint";
    private static final String START = "start";
    private static final String CHOSEN_BY = "chosenBy";

    private final Spec<?> spec;
    private final FitOptions options;

    private Calibration(Spec<?> spec, FitOptions options) {
        this.spec = spec;
        this.options = options;
    }

    /** Returns the job for one model. To run instruments side by side, give the options one thread. */
    public static Calibration of(Spec<?> spec, FitOptions options) {
        return new Calibration(spec, options);
    }

    /**
     * Fits an instrument, from its previous model if it has a usable one.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public Outcome fit(Instrument instrument) {
        try {
            // Without a likelihood there is no search to start.
            return (instrument.previous == null || !spec.hasDensity())
                    ? fitted(
                            instrument,
                            estimate(spec, options, instrument),
                            options.warmStart().isPresent())
                    : refit(instrument, instrument.previous);
        } catch (BadInputException e) {
            return new Outcome.Failed(String.valueOf(e.getMessage()));
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            return new Outcome.Failed("internal error: " + e);
        }
    }

    /**
     * Returns the fit in a saved model file, if {@link #fit} made it from the same data, notes, previous model and
     * options, and its parameters have not been edited since. The number of threads may differ.
     */
    public Optional<Outcome.Fitted> resume(Instrument instrument, String modelFile) {
        try {
            Model model = ModelFile.fromJson(modelFile);
            SavedFit saved = SavedFit.parse(modelFile);
            return saved.note(FINGERPRINT)
                    .filter(fingerprint(instrument, model)::equals)
                    .map(same -> {
                        boolean warm = saved.note(START).equals(Optional.of("warm"));
                        return new Outcome.Fitted(saved.toFit(model), modelFile, warm);
                    });
        } catch (BadInputException damaged) {
            return Optional.empty();
        }
    }

    private Outcome.Fitted refit(Instrument instrument, String previous) {
        try {
            Model start = start(instrument.name, previous);
            Spec<?> chosen = start.spec().name().equals(spec.name()) ? spec : start.spec();
            return fitted(instrument, estimate(chosen, options.withWarmStart(start), instrument), true);
        } catch (BadInputException unusable) {
            Fit<?> fit = FitResult.copyOf(estimate(spec, options, instrument))
                    .plus(
                            List.of(Warning.Kind.SEARCH.of(
                                    "the previous model was not used: " + unusable.getMessage())),
                            0);
            return fitted(instrument, fit, false);
        }
    }

    private Fit<?> estimate(Spec<?> chosen, FitOptions given, Instrument instrument) {
        FitOptions how = instrument.labels.isEmpty() ? given : given.withLabels(instrument.labels::get);
        // A chosen model may observe less than the spec that chose it.
        List<double[]> columns = new ArrayList<>();
        for (int c = 0; c < instrument.columns.length; c++) {
            if (c >= spec.columns()
                    || chosen.observes().contains(spec.observes().get(c))) {
                columns.add(instrument.columns[c]);
            }
        }
        return chosen.fit(how, columns.toArray(double[][]::new));
    }

    private Model start(String instrument, String previous) {
        Model start = ModelFile.fromJson(previous);
        Spec<?> other = start.spec();
        boolean ours = other.name().equals(spec.name())
                ? settles(other.options())
                : SavedFit.parse(previous).note(CHOSEN_BY).equals(Optional.of(chooser()));
        if (!ours) {
            throw new BadInputException("it is " + other.name() + " with " + other.options());
        }
        String owner = SavedFit.parse(previous).note(INSTRUMENT).orElse(instrument);
        if (!owner.equals(instrument)) {
            throw new BadInputException("it belongs to " + owner);
        }
        return start;
    }

    /** Whether a fitted model's options are the spec's, but for those that the spec left to the fit. */
    private boolean settles(Map<String, String> fitted) {
        Map<String, String> settled = new HashMap<>(spec.options());
        settled.replaceAll((name, value) -> value.equals("auto") ? fitted.get(name) : value);
        settled.values().removeIf(Objects::isNull);
        return settled.equals(fitted);
    }

    private String chooser() {
        return spec.name() + new TreeMap<>(spec.options());
    }

    private Outcome.Fitted fitted(Instrument instrument, Fit<?> fit, boolean warm) {
        Map<String, String> source = new HashMap<>(instrument.notes);
        source.put(INSTRUMENT, instrument.name);
        source.put(START, warm ? "warm" : "cold");
        if (!fit.model().spec().name().equals(spec.name())) {
            source.put(CHOSEN_BY, chooser());
        }
        source.put(SavedFit.FREE_PARAMETERS, Integer.toString(fit.freeParameters()));
        source.put(FINGERPRINT, fingerprint(instrument, fit.model()));
        return new Outcome.Fitted(fit, ModelFile.toJson(fit, source), warm);
    }

    /** Digests all that a result depends on, and the result. Lengths keep neighbouring fields apart. */
    private String fingerprint(Instrument instrument, Model result) {
        MessageDigest digest = sha256();
        List<Object> fields = List.of(
                instrument.name,
                instrument.notes,
                String.valueOf(instrument.previous),
                spec.name(),
                new TreeMap<>(spec.options()),
                options.method(),
                options.fixed(),
                options.freed(),
                options.warmStart().map(ModelFile::toJson).orElse(""),
                options.standardErrors(),
                options.particles(),
                options.seed(),
                ModelFile.toJson(result));
        for (Object field : fields) {
            String text = field.toString();
            digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
        }
        for (double[] column : instrument.columns) {
            ByteBuffer bytes =
                    ByteBuffer.allocate(Double.BYTES * (column.length + 1)).putLong(column.length);
            bytes.asDoubleBuffer().put(column);
            digest.update(bytes.rewind());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM must have SHA-256", e);
        }
    }
}
