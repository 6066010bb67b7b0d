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
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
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
                            estimate(options, instrument),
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
            FitOptions warm = options.withWarmStart(start(instrument.name, previous));
            return fitted(instrument, estimate(warm, instrument), true);
        } catch (BadInputException unusable) {
            Fit<?> fit = FitResult.copyOf(estimate(options, instrument))
                    .plus(
                            List.of(Warning.Kind.SEARCH.of(
                                    "the previous model was not used: " + unusable.getMessage())),
                            0);
            return fitted(instrument, fit, false);
        }
    }

    private Fit<?> estimate(FitOptions given, Instrument instrument) {
        FitOptions how = instrument.labels.isEmpty() ? given : given.withLabels(instrument.labels::get);
        return spec.fit(how, instrument.columns);
    }

    private Model start(String instrument, String previous) {
        Model start = ModelFile.fromJson(previous);
        Spec<?> other = start.spec();
        if (!other.name().equals(spec.name()) || !other.options().equals(spec.options())) {
            throw new BadInputException("it is " + other.name() + " with " + other.options());
        }
        String owner = SavedFit.parse(previous).note(INSTRUMENT).orElse(instrument);
        if (!owner.equals(instrument)) {
            throw new BadInputException("it belongs to " + owner);
        }
        return start;
    }

    private Outcome.Fitted fitted(Instrument instrument, Fit<?> fit, boolean warm) {
        Map<String, String> source = new HashMap<>(instrument.notes);
        source.put(INSTRUMENT, instrument.name);
        source.put(START, warm ? "warm" : "cold");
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
