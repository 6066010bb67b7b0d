package io.regimevol;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** How to estimate a model. Immutable: each {@code with} method returns a changed copy. */
public final class FitOptions {
    /** The estimator. A model refuses one that it does not have. */
    public enum Method {
        /** The model's usual estimator: full maximum likelihood wherever that is practical. */
        DEFAULT,
        /** All parameters at once, by maximum likelihood. */
        FULL,
        /** Each series' own parameters first, then those that link the series. */
        TWO_STEP,
        /** Independent multifractal series that share their frequencies. */
        COMBINED_UNIVARIATE
    }

    /** Hears how a fit is going. Called on the thread that started the fit; an exception from it ends the fit. */
    @FunctionalInterface
    public interface Progress {
        /** Reports the present stage, the likelihood evaluations in it, and its best log-likelihood, NaN if none. */
        void report(String stage, int evaluations, double logLikelihood);
    }

    private static final int MAX_THREADS = 1024;

    // Written only on a fresh copy, before that copy is wrapped in a final field.
    private static final class Values {
        Method method = Method.DEFAULT;
        Map<String, Double> fixed = new TreeMap<>();
        Set<String> freed = new TreeSet<>();

        @Nullable
        Model warmStart;

        boolean standardErrors = true;
        int threads = Runtime.getRuntime().availableProcessors();
        int particles;
        long seed = 1;
        IntFunction<String> labels = period -> "observation " + (period + 1);
        Progress progress = (stage, evaluations, logLikelihood) -> {};
    }

    private final Values values;

    private FitOptions(Values values) {
        this.values = values;
    }

    /** Returns the options of a global search on all cores, with standard errors. */
    public static FitOptions defaults() {
        return new FitOptions(new Values());
    }

    /** Chooses the estimator. */
    public FitOptions withMethod(Method method) {
        return with(copy -> copy.method = method);
    }

    /** Holds a parameter at a value. */
    public FitOptions withFixed(String parameter, double value) {
        return with(copy -> {
            copy.fixed.put(parameter, value);
            copy.freed.remove(parameter);
        });
    }

    /** Estimates a parameter that is otherwise held at its default, such as {@code rho_m}. */
    public FitOptions withFreed(String parameter) {
        return with(copy -> {
            copy.freed.add(parameter);
            copy.fixed.remove(parameter);
        });
    }

    /**
     * Climbs from an earlier model to the nearest maximum. The global search runs only if that climb fails, or ends at
     * a long-run variance that is not credible.
     */
    public FitOptions withWarmStart(Model start) {
        return with(copy -> copy.warmStart = start);
    }

    /** Turns standard errors on or off. Without them a warm refit is several times faster. */
    public FitOptions withStandardErrors(boolean wanted) {
        return with(copy -> copy.standardErrors = wanted);
    }

    /** Limits the threads, the caller's included. The result does not depend on their number. */
    public FitOptions withThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException("threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        return with(copy -> copy.threads = threads);
    }

    /** Asks for simulated maximum likelihood with this many particles. */
    public FitOptions withParticles(int particles) {
        if (particles < 1) {
            throw new BadInputException("particles must be positive, not " + particles);
        }
        return with(copy -> copy.particles = particles);
    }

    /** Seeds whatever is random in the fit. */
    public FitOptions withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Reports progress to a listener. */
    public FitOptions withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    /** Names the sample's periods in warnings, by their dates for example. The function counts them from 0. */
    public FitOptions withLabels(IntFunction<String> labels) {
        return with(copy -> copy.labels = labels);
    }

    /** Returns the name of a period, counted from 0. Without {@link #withLabels}, the first is "observation 1". */
    public String label(int period) {
        return values.labels.apply(period);
    }

    /** Returns the estimator. */
    public Method method() {
        return values.method;
    }

    /** Returns the parameters held at a value. */
    public Map<String, Double> fixed() {
        return Collections.unmodifiableMap(values.fixed);
    }

    /** Returns the optional parameters that are to be estimated. */
    public Set<String> freed() {
        return Collections.unmodifiableSet(values.freed);
    }

    /** Returns the model to climb from, if any. */
    public Optional<Model> warmStart() {
        return Optional.ofNullable(values.warmStart);
    }

    /** Tells whether standard errors are computed. */
    public boolean standardErrors() {
        return values.standardErrors;
    }

    /** Returns the most threads that the fit may use. */
    public int threads() {
        return values.threads;
    }

    /** Returns the number of particles asked for, or 0 if the model is left to choose. */
    public int particles() {
        return values.particles;
    }

    /** Returns the seed. */
    public long seed() {
        return values.seed;
    }

    /** Returns the progress listener. */
    public Progress progress() {
        return values.progress;
    }

    private FitOptions with(Consumer<Values> change) {
        Values copy = new Values();
        copy.method = values.method;
        copy.fixed = new TreeMap<>(values.fixed);
        copy.freed = new TreeSet<>(values.freed);
        copy.warmStart = values.warmStart;
        copy.standardErrors = values.standardErrors;
        copy.threads = values.threads;
        copy.particles = values.particles;
        copy.seed = values.seed;
        copy.labels = values.labels;
        copy.progress = values.progress;
        change.accept(copy);
        return new FitOptions(copy);
    }
}
